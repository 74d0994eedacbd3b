import pytest

from ontoshelf.model.mappings import Mappings
from ontoshelf.records.formats import read_item
from tests.records.xml_formats.reading import ORCID, SAMPLES, check, credited, items, read


def marc(*fields, leader="00000nam a2200000 a 4500"):
    """A record from lines such as "245 $aTitle $bsubtitle"."""
    body = ""
    for tag, *parts in (field.split(" $") for field in fields):
        subfields = "".join(f'<subfield code="{part[0]}">{part[1:]}</subfield>' for part in parts)
        body += f'<datafield tag="{tag}">{subfields}</datafield>'
    return read(f"<record><leader>{leader}</leader>{body}</record>")[0]


def test_a_catalogued_book_loses_its_punctuation():
    book = read(SAMPLES["marc"])[0]
    check(book, title="Les mousses: une flore", type="Book", date="1998", publisher="Tourbe", language="fr", url="")
    check(book, series="Flores", number="12", keywords=("Mosses -- France",), funders=("Peat Trust",))
    assert book.identifiers == (("isbn", "9780306406157"),)
    assert credited(book) == [("author", "Anne Marie Lefèvre", ORCID, "Fen Institute"), ("editor", "Al Poe")]
    assert book.authors[0].name.life_dates == "1950-"


def test_invenio_marc_has_a_journal_and_references():
    paper = read(SAMPLES["marc"])[1]
    check(paper, type="JournalArticle", date="2004-03-03", venue="Bog Lett.", volume="7", issue="2", pages="118-126")
    check(paper, doi="10.1234/bog.2", identifiers=(("arxiv", "hep-th/0401001"),))
    assert paper.fulltext_url == "https://example.org/a2.pdf"
    assert [(each.text, each.doi, each.identifiers) for each in paper.references] == [
        ("A. Poe, Bog Lett. 1 (1998) 5", "10.1234/bog.1", ()),
        ("arXiv:hep-th/9901001", "", (("arxiv", "hep-th/9901001"),)),
    ]


@pytest.mark.parametrize(
    ("field", "expected"),
    [
        (
            "773 $tBogs. $gVol. 7, no. 2 (Mar. 2004), p. 5-9",
            {"venue": "Bogs", "volume": "7", "issue": "2", "pages": "5-9"},
        ),
        ("773 $tBogs $g7(2), 5-9 $x0317-8471", {"volume": "7", "issue": "2", "pages": "5-9", "type": "JournalArticle"}),
        ("773 $tAll bogs $z0306406152 $gp. 5-9", {"type": "BookArticle", "volume": "", "pages": "5-9"}),
        ("773 $a10.1234/other $iisVersionOf $ndoi", {"doi": "", "issue": "", "related_dois": ("10.1234/other",)}),
        ("502 $aThesis (Ph. D.)--Moor University, 2004.", {"type": "DoctoralThesis", "degree": "Ph. D."}),
        ("502 $bM.S. $cMoor University $d2004.", {"type": "MastersThesis", "date": "2004"}),
        ("264 $b[publisher not identified], $c[19--?]", {"publisher": "", "date": ""}),
        ("260 $b[s.n.], $cc1987.", {"publisher": "", "date": "1987"}),
        ("536 $aSponsored by the Peat Research Council", {"funders": ()}),
        ("088 $aFEN-12", {"type": "TechnicalReport", "number": "FEN-12"}),
        ("041 $agerfre", {"language": "de"}),
    ],
)
def test_marc_fields(field, expected):
    check(marc("245 $aPeat.", field), title="Peat", **expected)


def test_marc_names():
    record = marc("100 $aRoe, Al, $cJr., $d1901-1980.", "700 $aPoe, Jo. $4ths", "700 $aDoe, B.", "710 $aMoor. $bPress.")
    assert credited(record) == [
        ("author", "Al Roe Jr."),
        ("author", "B. Doe"),
        ("advisor", "Jo Poe"),
        ("contributor", "Moor. Press"),
    ]


def test_oai_marc():
    (record,) = read("""<oai_marc xmlns="http://www.openarchives.org/OAI/1.1/oai_marc" type="a" level="m">
        <fixfield id="8">"990101s1998    xx"</fixfield>
        <varfield id="245" i1="0" i2="0"><subfield label="a">Peat</subfield></varfield></oai_marc>""")
    check(record, title="Peat", date="1998", type="Book")


def test_mods_keeps_the_work_apart_from_its_host():
    (record,) = read(SAMPLES["mods"])
    check(record, title="L'eau des tourbières: un bilan", other_titles=("The water of bogs",), type="JournalArticle")
    check(record, venue="Bog Letters", volume="7", issue="2", pages="118-126", date="2004-03-02", language="fr")
    check(record, doi="10.1234/bog.3", identifiers=(("issn", "0317-8471"),), keywords=("bogs", "water"))
    check(record, url="https://example.org/3", fulltext_url="https://example.org/get/3", abstract="Où va l'eau.")
    assert credited(record) == [("author", "Ana Ruiz Soto", ORCID, "Fen Institute"), ("contributor", "Al Poe")]
    assert record.authors[0].name.family == "Ruiz Soto"
    assert [(each.text, each.doi) for each in record.references] == [("On peat", "10.1234/bog.1")]


def test_a_collection_is_no_venue():
    host = '<relatedItem type="host" displayLabel="Collection"><titleInfo><title>Maps</title></titleInfo></relatedItem>'
    (record,) = read(f"<mods>{host}<typeOfResource>cartographic</typeOfResource></mods>")
    check(record, venue="", series="Maps", type="Map")


@pytest.mark.parametrize("kernel", ["2.1", "2.2", "3", "4"])
def test_datacite(kernel):
    (record,) = read(SAMPLES["datacite"].replace("kernel-4", f"kernel-{kernel}"))
    check(record, title="Peat depths: a survey", type="ConferencePaper", date="2004-03-02", abstract="Deep. Very deep.")
    check(record, doi="10.1234/bog.4", url="https://doi.org/10.1234/bog.4", related_dois=("10.1234/bog.9",))
    check(record, venue="Proceedings of Bog Days", pages="5-9", funders=("Peat Trust",), identifiers=())
    assert credited(record) == [
        ("author", "Eva Müller", ORCID, "Fen Institute"),
        ("author", "Al Poe"),
        ("author", "Green Marsh"),
        ("advisor", "Jo Doe"),
    ]
    assert [author.name.family for author in record.authors] == ["Müller", "Poe", ""]
    assert [(each.doi, each.identifiers) for each in record.references] == [
        ("10.1234/bog.1", ()),
        ("", (("arxiv", "0704.0001"),)),
    ]


def test_openaire_as_dspace_writes_it():
    (record,) = read("""<resource xmlns="http://namespace.openaire.eu/schema/oaire/" xmlns:d="urn:datacite">
        <d:titles><d:title>Peat</d:title></d:titles>
        <d:identifier identifierType="Handle">http://hdl.handle.net/9999/5</d:identifier>
        <d:relatedIdentifiers>
          <d:relatedIdentifier relatedIdentifierType="CITATION">RP04a</d:relatedIdentifier>
          <d:relatedIdentifier relatedIdentifierType="DOI">10.1234/a</d:relatedIdentifier>
          <d:relatedIdentifier relatedIdentifierType="DOI" relationType="IsVersionOf">10.1234/A</d:relatedIdentifier>
        </d:relatedIdentifiers>
        <resourceType uri="http://purl.org/coar/resource_type/c_3248">parte</resourceType>
        <file objectType="dataset">https://example.org/data</file><file>https://example.org/text</file>
        <citationTitle>All bogs</citationTitle><citationStartPage>5</citationStartPage></resource>""")
    check(record, doi="10.1234/a", related_dois=(), citation="", url="http://hdl.handle.net/9999/5")
    check(record, type="BookArticle", venue="All bogs", pages="5", fulltext_url="https://example.org/text")


def test_dim():
    (record,) = read(SAMPLES["dim"])
    check(record, title="Turfeiras", type="MastersThesis", degree="Master of Science", date="2004-03", notes=())
    check(record, funders=("Peat Research Council",), affiliations=("Moor University",), keywords=("bogs",))
    assert set(record.identifiers) == {("handle", "9999/5"), ("pmid", "123456")}
    assert credited(record) == [("author", "João Sá", ORCID), ("author", "Al Poe"), ("advisor", "Jo Doe")]


def test_a_local_field_is_reported_until_a_table_names_it():
    (item,) = items(SAMPLES["dim"])
    assert "field moor.periodical not read" in read_item(item, Mappings()).repairs
    ours = Mappings((("qualified_fields.tsv", "field\tmeaning\nmoor.periodical\tvenue\n"),))
    check(read_item(item, ours), venue="Bog Letters", repairs=())


def test_xoai():
    def nest(path, **fields):
        inner = "".join(f'<field name="{name}">{value}</field>' for name, value in fields.items())
        return "".join(f'<element name="{name}">' for name in path.split()) + inner + "</element>" * len(path.split())

    file = nest("bitstreams bitstream", format="application/pdf", url="https://example.org/1")
    (record,) = read(
        '<metadata xmlns="http://www.lyncode.com/xoai">'
        + nest("dc title en_US", value="Peat")
        + nest("dc contributor author none", value="Roe, Jane", authority=ORCID)
        + nest("bundles bundle", name=f"ORIGINAL</field>{file}<field>")
        + "</metadata>"
    )
    check(record, title="Peat", fulltext_url="https://example.org/1", repairs=())
    assert credited(record) == [("author", "Jane Roe", ORCID)]


def test_dspace_archive_format():
    (record,) = read("""<dublin_core><dcvalue element="title" qualifier="none">Peat</dcvalue>
        <dcvalue element="date" qualifier="issued">2004</dcvalue></dublin_core>""")
    check(record, title="Peat", date="2004")


def test_etd_ms():
    (record,) = read("""<thesis xmlns="http://www.ndltd.org/standards/metadata/etdms/1.0/"><title>Peat</title>
        <creator>Roe, Jane</creator><contributor role="advisor">Poe, Al</contributor><date>2004</date>
        <degree><name>D.Sc.</name><level>doctoral</level><grantor>Moor University</grantor></degree></thesis>""")
    check(record, title="Peat", type="DoctoralThesis", degree="D.Sc.", date="2004", affiliations=("Moor University",))
    assert credited(record) == [("author", "Jane Roe"), ("advisor", "Al Poe")]


def test_dif():
    (record,) = read("""<DIF xmlns="http://gcmd.gsfc.nasa.gov/Aboutus/xml/dif/"><Entry_Title>Depths</Entry_Title>
        <Data_Set_Citation><Dataset_Creator>Jane Roe</Dataset_Creator><Dataset_DOI>10.1234/d</Dataset_DOI>
        </Data_Set_Citation><Last_DIF_Revision_Date>2015-10-05</Last_DIF_Revision_Date></DIF>""")
    check(record, title="Depths", type="Dataset", doi="10.1234/d", date="")
    assert credited(record) == [("author", "Jane Roe")]


def test_arxiv():
    (record,) = read(SAMPLES["arxiv"])
    check(record, title="Waves in peat", date="2007-04-03", venue="Bog Lett.", volume="7", number="FEN-07-1")
    check(record, doi="10.1234/bog.6", related_dois=("10.1234/bog.6e",), identifiers=(("arxiv", "0704.9999"),))
    check(record, keywords=("Physics - Geophysics", "xx.YY"), notes=("Comment: 9 pages",), abstract="They are slow.")
    assert credited(record) == [
        ("author", "Zoë van Roe Jr", "Fen Institute"),
        ("author", "Wei Poe"),
        ("author", "The BOG Collaboration"),
    ]
    assert record.authors[2].name.kind == "organization"


@pytest.mark.parametrize(
    ("line", "authors"),
    [
        (r"J\"org Roe, A. Poe, Jr., and B. Doe", [("Jörg Roe",), ("A. Poe Jr.",), ("B. Doe",)]),
        ("A. Poe, B. Doe (Fen and Moor, Lyon)", [("A. Poe",), ("B. Doe", "Fen and Moor, Lyon")]),
        (
            "A. Poe (1 and 2), B. Doe (2) ((1) Fen (UK), (2) Moor)",
            [("A. Poe", "Fen (UK)", "Moor"), ("B. Doe", "Moor")],
        ),
        ("A. Poe (1), B. Doe (3) ((1) Fen)", [("A. Poe", "Fen"), ("B. Doe",)]),
        ("BOG Collaboration: A. Poe, et al", [("BOG Collaboration",), ("A. Poe",)]),
        ("A. Poe, for the BOG Collaboration", [("A. Poe",), ("BOG Collaboration",)]),
        ("A. Poe (for the BOG Collaboration)", [("A. Poe", "BOG Collaboration")]),
        ("Wei (Ann) Poe (Fen", [("Wei Poe", "Fen")]),
    ],
)
@pytest.mark.parametrize("format", ["arXivRaw", "arXivOld"])
def test_the_line_of_authors_as_typed(format, line, authors):
    date = "<date>Tue, 3 Apr 2007 23:26:50 GMT</date>"
    dates = f"<version>{date}</version><version><date>5 Jan 2009</date></version>" if "Raw" in format else date
    parts = f"<id>cs/0704999</id>{dates}<authors>{line}</authors>"
    (record,) = read(f'<{format} xmlns="http://arxiv.org/OAI/{format}/">{parts}</{format}>')
    assert [each[1:] for each in credited(record)] == authors
    check(record, date="2007-04-03", type="Preprint")
