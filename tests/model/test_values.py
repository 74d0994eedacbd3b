import pytest

from ontoshelf.model.dates import parse_date
from ontoshelf.model.identifiers import find_orcid, identify, parse_doi, parse_url
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.pages import parse_pages
from ontoshelf.model.vocabulary import vocabulary


@pytest.mark.parametrize(
    ("text", "date"),
    [
        ("2004-03-09 16:05:00", "2004-03-09"),
        ("20040309", "2004-03-09"),
        ("2004.0", "2004"),
        ("9 März 2004", "2004-03-09"),
        ("March 2004", "2004-03"),
        ("03-19-2004", "2004-03-19"),
        ("09.03.2004", "2004-03-09"),
        ("03/09/2004", "2004"),
        ("2004-02-31", "2004-02"),
        ("1921?-1923?", "1921"),
        ("1921-1923", "1921"),
        ("May", ""),
        ("0000", ""),
    ],
)
def test_dates(text, date):
    assert parse_date(text, Mappings()) == date


@pytest.mark.parametrize(
    ("text", "pages"),
    [
        ("118-26", "118-126"),
        ("pp. 5 -- 9.", "5-9"),
        ("S81-3", "S81-S83"),
        ("e1002", "e1002"),
        ("7-7", "7"),
        ("n.p.", ""),
    ],
)
def test_pages(text, pages):
    assert parse_pages(text) == pages


@pytest.mark.parametrize(
    ("text", "doi"),
    [
        ("https://dx.doi.org/10.5555/AB%2F1(2).", "10.5555/ab/1(2)"),
        ("DOI: 10.5555/x", "10.5555/x"),
        ("http://example.org/summary?doi=10.1.1.12.3456", ""),
        ("A reply to 10.5555/x", ""),
    ],
)
def test_dois(text, doi):
    assert parse_doi(text) == doi


@pytest.mark.parametrize(
    ("text", "identifier"),
    [
        ("arXiv:0901.0001v2", ("arxiv", "0901.0001")),
        ("PMID: 123", ("pmid", "123")),
        ("hdl:99/1", ("handle", "99/1")),
        ("ISSN: 1234-5679", ("issn", "1234-5679")),
        ("1234-5678", None),
        ("0-306-40615-2", ("isbn", "9780306406157")),
        ("0306406152", None),
    ],
)
def test_other_identifiers(text, identifier):
    assert identify(text) == identifier


def test_orcid_needs_its_check_digit():
    assert find_orcid("https://orcid.org/0000-0002-1825-0097") == "0000-0002-1825-0097"
    assert find_orcid("0000-0002-1825-0098") == ""


def test_urls_are_safe_iris():
    assert parse_url("HTTP://Example.org/a b>[1]%#x#y") == "http://example.org/a%20b%3E%5B1%5D%25#x%23y"
    assert parse_url("javascript:alert(1)") == ""


@pytest.mark.parametrize(
    ("text", "tag"), [("en_US", "en-US"), ("FRE", "fr"), ("English", "en"), ("eng, ita", "en"), ("other", "")]
)
def test_languages(text, tag):
    assert vocabulary(Mappings()).language(text) == tag
