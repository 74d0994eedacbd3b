import pytest

from tests.papers.readers.documents import raised, read, roles

PROSE = "The tide in the harbour was measured twice a day for a year, and it rose by a hand's breadth in that time."
TAGS = """
<meta name="citation_title" content="Tides of &lt;i&gt;Ys&lt;/i&gt;"><meta name="description" content="Welcome!">
<meta name="citation_author" content="Quill, Ada"><meta name="citation_author_institution" content="Harbour College">
<meta name="citation_author_orcid" content="https://orcid.org/0000-0002-1825-0097">
<meta name="citation_author" content="Bo Reed"><meta name="citation_journal_title" content="Sea Notes">
<meta name="citation_publication_date" content="2019/03/04"><meta name="DC.Identifier" content="doi:10.5555/YS">
<meta name="citation_firstpage" content="118"><meta name="citation_lastpage" content="26">
"""


def page(body, head=""):
    return read("a.html", f"<html><head>{head}</head><body>{body}</body></html>")


def test_tags_for_indexers_are_stated():
    stated = page("", TAGS).stated
    assert (stated.title, stated.venue, stated.date, stated.pages, stated.doi, stated.type, stated.abstract) == (
        "Tides of Ys", "Sea Notes", "2019-03-04", "118-126", "10.5555/ys", "JournalArticle", "",
    )  # fmt: skip
    assert [(one.name.family, one.affiliations, one.orcid) for one in stated.authors] == [
        ("Quill", ("Harbour College",), "0000-0002-1825-0097"),
        ("Reed", (), ""),
    ]


@pytest.mark.parametrize(
    ("content", "titles"),
    [("citation_author=B. Reed; citation_title=Waves; citation_year=2001", ["Waves"]), ("citation_volume=4;", [])],
)
def test_tagged_references_count_only_when_whole(content, titles):
    stated = page("<p>Text</p>", f'<meta name="citation_reference" content="{content}">').stated
    assert [reference.title for reference in stated.references] == titles


def test_chrome_goes_and_the_paper_stays():
    layout = page(
        f"""<nav>Home</nav><p>Sea Notes online</p><div class="page with-sidebar"><h1>Tides of Ys</h1>
        <div class="shareButtons">Tweet</div><script>let a</script><p class="authors">Ada Quill<sup>1</sup></p>
        <div class="abstract"><h2>Abstract</h2><p>{PROSE}</p></div>
        <section id="related-work"><h2>Related work</h2><p>None.</p></section></div><footer>Imprint</footer>""",
        TAGS,
    )
    assert roles(layout) == [
        ("title", "Tides of Ys"),
        ("author", "Ada Quill1"),
        ("heading", "Abstract"),
        ("abstract", PROSE),
        ("heading", "Related work"),
        ("paragraph", "None."),
    ]
    assert raised(layout.lines[1]) == ["1"]


def test_a_reference_loses_its_buttons_and_keeps_their_doi():
    layout = page(
        f"""<p>{PROSE}</p><ol class="ref-list"><li><div>Reed B.</div><div>Waves. 2001.</div>
        [<a href="https://doi.org/10.5555/w">CrossRef</a>] [<a href="https://example.org">Google Scholar</a>]</li></ol>
        <h2>Peer review</h2><p>Too short.</p>"""
    )
    assert roles(layout)[1:] == [("reference", "1. Reed B. Waves. 2001. doi:10.5555/w")]


def test_tables_of_data_are_rows_and_tables_for_placing_are_not():
    data = "<table><caption>Table 1. Ports</caption><tr><th>Port name</th><th>Depth</th></tr></table>"
    layout = page(f"<table><tr><td><h2>Results</h2>{data}</td></tr></table>")
    assert roles(layout) == [("heading", "Results"), ("caption", "Table 1. Ports"), ("row", "Port name Depth")]
    assert layout.lines[2].gaps == (9,)


@pytest.mark.parametrize(("declared", "used"), [("koi8-r", "koi8-r"), ("latin-1", "utf-8"), ("utf-8", "utf-16")])
def test_encodings(declared, used):
    assert read("a.html", f'<meta charset="{declared}"><p>Прилив</p>'.encode(used)).lines[0].text == "Прилив"


def test_a_digest_is_not_a_second_abstract():
    layout = page(f'<div class="abstract">{PROSE * 3}</div><h2>In brief</h2><div class="abstract"><p>Wet.</p></div>')
    assert [line.role for line in layout.lines] == ["abstract", "heading", "paragraph"]


@pytest.mark.parametrize(("ending", "taken"), [("", True), ("..", False)])
def test_a_description_is_the_abstract_only_when_whole(ending, taken):
    tags = f'<meta name="citation_title" content="Tides"><meta name="description" content="{PROSE * 4}{ending}">'
    assert page("", tags).stated.abstract == PROSE * 4 * taken


def test_a_department_in_a_tag_of_its_own_joins_its_institution():
    parts = ("Department of Tides", "Harbour College", "Salt Lab")
    tags = "".join(f'<meta name="citation_author_institution" content="{part}">' for part in parts)
    assert page("", TAGS + tags).stated.authors[1].affiliations == ("Department of Tides, Harbour College", "Salt Lab")


def test_control_characters_beside_what_is_removed():
    assert roles(page("<p>Tides\x0b<script></script>ri&#1;se</p>")) == [("paragraph", "Tides rise")]
