from tests.papers.readers.documents import docx, paragraph, raised, read, roles, run

STYLES = """
<w:docDefaults><w:rPrDefault><w:rPr><w:sz w:val="22"/></w:rPr></w:rPrDefault></w:docDefaults>
<w:style w:styleId="Gross"><w:name w:val="Large"/><w:basedOn w:val="Titel"/><w:rPr><w:b/></w:rPr></w:style>
<w:style w:styleId="Titel"><w:name w:val="Title"/><w:basedOn w:val="Gross"/><w:rPr><w:sz w:val="40"/></w:rPr></w:style>
<w:style w:styleId="U2"><w:name w:val="heading 2"/></w:style>
<w:style w:styleId="V1"><w:name w:val="toc 1"/></w:style>
"""


def test_styles_give_roles_and_looks_in_any_language_and_even_in_a_circle():
    body = paragraph("Tides", "Titel") + paragraph("Methods 3", "V1") + paragraph("Methods", "U2") + paragraph("Text.")
    lines = read("a.docx", docx(body, styles=STYLES)).lines
    assert [(line.text, line.role, line.level, line.size, line.bold) for line in lines] == [
        ("Tides", "title", 0, 20, True),
        ("Methods", "heading", 2, 11, False),
        ("Text.", "", 0, 11, False),
    ]


def test_markers_and_a_bold_opening():
    up = '<w:vertAlign w:val="superscript"/>'
    body = paragraph(run("Ada Quill") + run("1,", up) + run("2*", up) + run(" and Bo Reed"))
    body += paragraph(run("Figure 1.", "<w:b/>") + run(" The tide at noon.", '<w:b w:val="0"/>'))
    authors, caption = read("a.docx", docx(body)).lines
    assert raised(authors) == ["1,2*"]
    assert (caption.lead, caption.bold) == (9, False)


def test_only_what_a_reader_sees_is_read():
    box = f"<w:txbxContent>{paragraph('Boxed')}</w:txbxContent>"
    body = paragraph(
        f"{run('Tides ')}<w:del>{run('fall')}</w:del><w:ins>{run('rise')}</w:ins>{run('secret', '<w:vanish/>')}"
        "<w:r><w:instrText>ADDIN ZOTERO</w:instrText><mc:AlternateContent>"
        f"<mc:Choice>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback></mc:AlternateContent></w:r>"
    )
    assert [line.text for line in read("a.docx", docx(body)).lines] == ["Tides rise", "Boxed"]


def test_automatic_numbers_are_written_out():
    numbering = (
        '<w:abstractNum w:abstractNumId="7"><w:lvl><w:start w:val="1"/><w:numFmt w:val="decimal"/>'
        '<w:lvlText w:val="[%1]"/></w:lvl></w:abstractNum><w:num w:numId="3"><w:abstractNumId w:val="7"/></w:num>'
    )
    listed = '<w:numPr><w:ilvl w:val="0"/><w:numId w:val="3"/></w:numPr>'
    body = paragraph("Quill. Tides.", "Bibliography", listed) + paragraph("Reed. Waves.", "Bibliography", listed)
    assert roles(read("a.docx", docx(body, numbering=numbering))) == [
        ("reference", "[1] Quill. Tides."),
        ("reference", "[2] Reed. Waves."),
    ]


def test_tables_footnotes_and_running_heads():
    rows = "".join(
        "<w:tr>" + "".join(f"<w:tc>{paragraph(cell)}</w:tc>" for cell in row) + "</w:tr>"
        for row in (("Port name", "Depth"), ("Ys", "4"))
    )
    body = paragraph(run("Ada Quill") + '<w:r><w:footnoteReference w:id="9"/></w:r>') + f"<w:tbl>{rows}</w:tbl>"
    note = f'<w:footnote w:id="9">{paragraph("Harbour College")}</w:footnote>'
    layout = read("a.docx", docx(body, footnotes=note, header1=paragraph("Draft")))
    assert roles(layout) == [
        ("", "Ada Quill1"),
        ("row", "Port name Depth"),
        ("row", "Ys 4"),
        ("footnote", "1Harbour College"),
    ]
    assert layout.lines[1].gaps == (9,)
    assert [line.text for line in layout.furniture] == ["Draft"]


def test_an_affiliation_in_brackets_is_parted_from_its_author():
    layout = read("a.docx", docx(paragraph("Ada Quill (Harbour College, Malta)", "Author")))
    assert roles(layout) == [("author", "Ada Quill"), ("affiliation", "Harbour College, Malta")]
