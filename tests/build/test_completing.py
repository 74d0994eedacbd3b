import pytest
from msgspec.structs import replace

from ontoshelf.build.completing import completed, is_other_work
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name_parser import parse_name
from ontoshelf.model.record import Contributor, Record
from ontoshelf.model.reference import Reference


def author(name, *affiliations):
    return Contributor(parse_name(name, Mappings()), affiliations=affiliations)


RECORD = Record(key="k", title="Tides of the inner harbour", authors=(author("Okafor, N."), author("Lind, Eva")))
PAPER = Record(
    title="Tides of the Inner Harbour: a ten-year series",
    authors=(author("Eva Lind", "Kiel"), author("Ngozi Okafor", "Lagos"), author("Tom Third", "Bergen")),
    date="2019",
    abstract="We measured.",
    doi="10.5555/tides",
    url="https://example.org/printed",
    references=(Reference("An older work."),),
)


def test_the_repository_wins_and_the_paper_adds_what_it_lacks():
    whole = completed(replace(RECORD, date="2020"), PAPER)
    assert (whole.key, whole.title, whole.date, whole.url) == ("k", RECORD.title, "2020", "")
    assert (whole.abstract, whole.doi, whole.references) == (PAPER.abstract, PAPER.doi, PAPER.references)
    assert whole.authors == (author("Okafor, N.", "Lagos"), author("Lind, Eva", "Kiel"))


def test_an_author_keeps_a_stated_affiliation_and_takes_none_from_a_namesake():
    ours = (author("Lind, Eva", "Oslo"), author("Wang, J."), author("Okafor, Chidi"))
    paper = replace(PAPER, authors=(*PAPER.authors, author("Jing Wang", "Xi'an"), author("Jun Wang", "Wuhan")))
    assert completed(replace(RECORD, authors=ours), paper).authors == ours


@pytest.mark.parametrize(
    ("changes", "other"),
    [
        ({}, False),
        ({"title": ""}, False),
        ({"title": "Gezeiten im Binnenhafen"}, False),
        ({"title": "Deposit licence", "authors": ()}, True),
        ({"title": "Moths of the Alps", "authors": (author("Eva Lind"),)}, True),
    ],
)
def test_a_pdf_of_another_work(changes, other):
    assert is_other_work(RECORD, replace(PAPER, **changes)) is other


def test_dois_settle_it_where_titles_differ():
    translated = replace(PAPER, title="Gezeiten im Binnenhafen")
    assert is_other_work(replace(RECORD, doi="10.5555/else"), translated)
    assert not is_other_work(Record(title=RECORD.title, doi=PAPER.doi), translated)


def test_a_doubtful_doi_is_not_added():
    assert not completed(RECORD, replace(PAPER, title="Gezeiten im Binnenhafen")).doi
    assert not completed(replace(RECORD, related_dois=(PAPER.doi,)), PAPER).doi
