import pytest

from ontoshelf.resolve.documents.versions import find_versions
from ontoshelf.resolve.options import Options
from tests.resolve.documents.records import TITLE, record, unplaced


@pytest.mark.parametrize(
    "preprint",
    [
        unplaced(type="preprint", year=2017),
        unplaced(venue="bioRxiv", title=f"{TITLE}: a field study"),
        unplaced(doi="10.48550/arxiv.1801.00001", authors=["N. Okafor"]),
        unplaced(type="preprint", title="How far does Zostera travel?", related_dois=("10.5555/a",)),
    ],
)
def test_a_preprint_is_tied_to_its_article(preprint):
    assert find_versions([record(doi="10.5555/a"), preprint], Options()) == [(1, 0)]


@pytest.mark.parametrize(
    "other",
    [
        record(authors=["Joensen, Marit"]),
        record(title=f"Erratum: {TITLE}"),
        record(title="Tidal mixing and oxygen in deep fjords"),
        record(title=f"{TITLE} II"),
        record(year=2009),
        record(type="dataset"),
        unplaced(type="preprint"),
    ],
)
def test_a_preprint_is_tied_to_nothing_else(other):
    assert find_versions([unplaced(type="preprint"), other], Options()) == []
