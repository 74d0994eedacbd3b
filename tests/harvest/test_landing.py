import pytest

from ontoshelf.harvest.landing import named_pdfs

PAGE = "https://example.org/item/7"


@pytest.mark.parametrize(
    ("html", "paths"),
    [
        ('<meta name="citation_pdf_url" content="/a.pdf?x=1&amp;y=2"><a href="b.pdf">b</a>', ["/a.pdf?x=1&y=2"]),
        ('<META NAME="bepress_citation_pdf_url" CONTENT=" /cgi/view ">', ["/cgi/view"]),
        ('<meta name="eprints.document_url" content="/7/1/é.pdf">', ["/7/1/é.pdf"]),
        ('<base href="/files/"><link rel="item" type="application/pdf" href="a">', ["/files/a"]),
        ('<a href="a.pdf">view</a><a href="a.pdf#page=2">again</a>', ["/item/a.pdf"]),
        ('<a href="/download/7/1" download>Download</a>', ["/download/7/1"]),
        ('<a href="a.pdf">one</a><a href="b.pdf">other</a>', []),
        ('<a href="https://cited.example/a.pdf">a reference</a>', []),
        ('<meta name="citation_pdf_url" content="http://[">', []),
        ("", []),
        ("\x00\x01<<", []),
    ],
)
def test_the_pdfs_that_a_page_names(html, paths):
    assert named_pdfs(html.encode(), PAGE) == [f"https://example.org{path}" for path in paths]


def test_signposting_in_the_header():
    header = '</7.xml>; rel="describedby"; type="text/xml", </7/file>; rel="item"; type="application/pdf"'
    assert named_pdfs(b"<p>Item", PAGE, header) == ["https://example.org/7/file"]
