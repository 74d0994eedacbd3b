from xml.sax.saxutils import escape

import pytest

from ontoshelf.model.item import Item
from ontoshelf.model.mappings import Mappings
from ontoshelf.records.dublin_core import ELEMENTS, OAI_DC
from ontoshelf.records.files import split_file
from ontoshelf.records.formats import read_item


def read(**fields):
    """A record from elements; a bar parts repeated ones."""
    body = "".join(
        f"<d:{name}>{escape(text)}</d:{name}>" for name, texts in fields.items() for text in texts.split("|")
    )
    return read_item(Item("", OAI_DC, f'<dc xmlns="{OAI_DC}" xmlns:d="{ELEMENTS}">{body}</dc>'.encode()), Mappings())


@pytest.mark.parametrize(
    ("dates", "date"),
    [
        ("2011-05-06T10:11:12Z|2011-05-06T10:11:12Z|1987", "1987"),
        ("2011-05-06T10:11:12Z|2011-05-06T10:11:12Z", ""),
        ("2015-05-06T10:11:12Z|2015-05-06T10:11:12Z|2015-01|2014-08", "2015-01"),
        ("2015-05-06T10:11:12Z|2015-05-06T10:11:12Z|2015-01|1987", "1987"),
        ("1999-01-01T08:00:00Z", "1999"),
        ("1999-06-02T07:00:00Z", "1999-06-02"),
        ("2008-02-01|2007-04-03", "2007-04-03"),
        ("info:eu-repo/date/embargoEnd/2001-01-01|2003", "2003"),
        ("undated", ""),
    ],
)
def test_publication_date(dates, date):
    assert read(date=dates).date == date


def test_an_imprint_gives_its_publisher():
    assert read(publisher="Lipsiae [Leipzig] :Fen House,1849-1851.").publisher == "Fen House"


def test_crawl_dates_and_numbers_are_not_the_works():
    record = read(date="2009-04-01|2007-11-01", identifier="http://example.org/s?doi=10.1.1.5.6")
    assert (record.date, record.doi) == ("", "")


@pytest.mark.parametrize(
    ("field", "text"),
    [
        ("source", "Moss Notes; v. 3, n. 1 (2012); 57-69"),
        ("source", "Moss Notes; Vol. 3 No. 1 (2012): Bogs; 57-69"),
        ("source", "Moss Notes, Vol 3, Iss 1, Pp 57-69 (2012)"),
        ("source", "Moss Notes, Fen House, 2012, 3 (1), pp.57-69. ⟨10.5555/x⟩"),
        ("source", "Moss Notes, 3(1), 57-69, (2012-09-19)"),
        ("identifier", "Moss Notes, 3(1) 2012: 57-69."),
        ("identifier", "Moss Notes 3, no. 1 (May 2012): 57-69"),
        ("identifier", "Roe, J. (2012) On the growth of mosses. Moss Notes, 3 (1). pp. 57-69. ISSN 1234-5679"),
    ],
)
def test_regular_citations(field, text):
    record = read(title="On the growth of mosses", **{field: text})
    assert (record.venue, record.volume, record.issue, record.pages) == ("Moss Notes", "3", "1", "57-69")
    assert record.citation == text


def test_citation_without_spaces():
    record = read(identifier="Moss.Rev.C12:034501,2007")
    assert (record.venue, record.volume, record.pages) == ("Moss.Rev.C", "12", "034501")


def test_irregular_citation_is_only_kept():
    record = read(identifier="In Proc. of the 3rd Moss Meeting, Oslo, 2001")
    assert record.citation
    assert not record.venue


def test_a_collection_is_no_venue_and_its_host_no_publisher():
    record = read(date="2001-05-01T07:00:00Z", source="Masters Theses", publisher="Erewhon Works", type="text")
    assert (record.venue, record.series, record.publisher, record.type) == ("", "Masters Theses", "", "MastersThesis")


def test_relations():
    record = read(relation="doi:10.5555/other|info:eu-repo/semantics/altIdentifier/doi/10.5555/own|Fen Papers;63")
    assert (record.doi, record.related_dois) == ("10.5555/own", ("10.5555/other",))
    assert (record.series, record.number) == ("Fen Papers", "63")


def test_links():
    record = read(identifier="http://example.org/a.pdf?x=1&amp;copy=2|http://example.org/a")
    assert (record.url, record.fulltext_url) == ("http://example.org/a", "http://example.org/a.pdf?x=1&copy=2")


@pytest.mark.parametrize(
    ("types", "category"),
    [
        ("PeerReviewed|Book Section", "BookArticle"),
        ("Thesis|info:eu-repo/semantics/masterThesis", "MastersThesis"),
        ("image|posters ; old posters", "Poster"),
        ("text", ""),
    ],
)
def test_types(types, category):
    assert read(type=types).type == category


def test_creators():
    record = read(creator="Roe, Jane; Universidade de Erewhon|None|a@example.org|Poe, Al; Doe, Cy|Poe, Al|Moe, Bo, ed.")
    assert [(author.name.display, author.affiliations) for author in record.authors] == [
        ("Jane Roe", ("Universidade de Erewhon",)),
        ("Al Poe", ()),
        ("Cy Doe", ()),
    ]
    assert [(other.name.display, other.role) for other in record.contributors] == [("Bo Moe", "editor")]
    assert {"placeholder dropped", "repeated name dropped"} <= set(record.repairs)


def test_a_semicolon_between_names_of_one_form_parts_them():
    assert [author.name.family for author in read(creator="Roe J; Doe JKL; Wu X").authors] == ["Roe", "Doe", "Wu"]


def test_contributors():
    record = read(contributor="Bogs (BG) ; Institut Fen|Moss Foundation|Erewhon Archives|Jane Roe <j@example.org>")
    assert (record.affiliations, record.funders) == (("Bogs (BG); Institut Fen",), ("Moss Foundation",))
    assert [(other.name.printed, other.email) for other in record.contributors] == [("Jane Roe", "j@example.org")]


def test_a_bare_orcid_goes_only_to_a_sole_author():
    orcid = "0000-0002-1825-0097"
    assert read(creator="Roe, J.", identifier=orcid).authors[0].orcid == orcid
    assert not any(author.orcid for author in read(creator="Roe, J.|Poe, A.", identifier=orcid).authors)


def test_every_live_record_of_real_repositories_is_read(shared):
    items = {}
    for path in (shared / "data/oai").glob("*/*.xml*"):
        with path.open("rb") as stream:
            found = [item for item in split_file(path.name, stream, Mappings()) if isinstance(item, Item)]
        items |= {item.id: item for item in found if item.format == OAI_DC}
    records = [read_item(item, Mappings()) for item in items.values()]
    assert len(records) == 14_101
    assert sum(bool(record.title) for record in records) > 13_900
    assert not any("@" in credit.name.printed for record in records for credit in record.credited)
