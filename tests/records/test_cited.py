import pytest
from msgspec.structs import replace

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Record
from ontoshelf.model.reference import Reference
from ontoshelf.records.cited import with_parsed_references

CITATION = "Ito, K. (2008). Sleep in night nurses. Journal of Sleep Research, 12(3), 44-51. doi:10.1234/jsr.8"
RECORD = Record(title="Sleep in Night Nurses", date="2008", citation=CITATION)


def parsed(record):
    return with_parsed_references(record, Mappings())


def test_references_are_parsed_and_what_was_stated_is_kept():
    references = (Reference(CITATION, doi="10.1234/stated", contexts=("As shown.",)), Reference("x" * 20_001))
    record = parsed(Record(references=references))
    first, long = record.references
    assert (first.volume, first.doi, first.contexts) == ("12", "10.1234/stated", ("As shown.",))
    assert (long, record.repairs) == (references[1], ("reference too long to parse",))


def test_a_records_own_citation_fills_only_what_is_missing():
    record = parsed(replace(RECORD, venue="J Sleep Res"))
    assert (record.venue, record.volume, record.issue, record.pages) == ("J Sleep Res", "12", "3", "44-51")
    assert record.doi == "10.1234/jsr.8"


@pytest.mark.parametrize(
    "change",
    [
        {"title": "Wages of harbour pilots"},
        {"type": "Dataset"},
        {"doi": "10.1234/other"},
        {"citation": "Ito, K. (2008) Sleep in night nurses. [Journal (Paginated)]"},
    ],
)
def test_a_citation_of_another_work_or_of_no_venue_fills_nothing(change):
    record = replace(RECORD, **change)
    assert parsed(record) == record
