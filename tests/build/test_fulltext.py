import os

import pytest
from msgspec.structs import replace

from ontoshelf.build import fulltext
from ontoshelf.build.progress import silent
from ontoshelf.build.workers import Workers
from ontoshelf.harvest.settings import HarvestSettings
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Record
from tests.harvest import repository
from tests.harvest.site import serving
from tests.papers.body.reading import WORKS, begun, listed
from tests.papers.printing import LISBON, TITLE
from tests.using import by_id, column, row, write_rows


@pytest.fixture
def site():
    with serving() as running:
        running.pages["/moss.pdf"] = listed(begun("Moss is slow [2]."), marker="[{}] ").finish()
        running.pages["/item"] = b'<meta name="citation_pdf_url" content="moss.pdf">'
        yield running


@pytest.fixture
def complete(site, tmp_path):
    def run(*records, download=True, trusted=True):
        hosts = {record.key: site.url for record in records if trusted}
        settings = HarvestSettings(pause=0, retries=0)
        site.asked.clear()
        return fulltext.with_fulltext(
            list(records), hosts, tmp_path, settings, Mappings(), Workers(1), silent, download=download
        )

    return run


def record(site, path, **fields):
    return Record(**{"key": path, "title": TITLE, "url": site.url + path} | fields)


def test_a_second_run_fetches_and_reads_nothing(site, complete, monkeypatch):
    records = record(site, "/item"), record(site, "/gone"), Record(key="bare", title="No link")
    first = complete(*records)
    assert [reference.text for reference in first[0][0].references] == WORKS
    assert first[0][1:] == list(records[1:])
    assert first[1] == [("/gone", f"no full text: {site.url}/gone: HTTP 404")]
    monkeypatch.setattr(fulltext, "extract", None)
    assert complete(*records) == complete(*records, download=False) == first
    assert site.asked == []


def test_without_downloading_nothing_is_asked(site, complete):
    assert complete(record(site, "/item"), download=False) == ([record(site, "/item")], [])
    assert site.asked == []


def test_a_passing_failure_is_tried_again_by_the_next_run(site, complete):
    site.pages["/item"] = [(503, {}, b""), site.pages["/item"]]
    assert "HTTP 503" in complete(record(site, "/item"))[1][0][1]
    assert complete(record(site, "/item"))[1] == []


@pytest.mark.parametrize("change", ["datestamp", "age"])
def test_a_lasting_failure_is_tried_again_when_the_record_changes_or_it_is_old(site, complete, tmp_path, change):
    embargoed = record(site, "/late")
    complete(embargoed)
    site.pages["/late"] = site.pages["/moss.pdf"]
    assert complete(embargoed)[1]
    if change == "age":
        os.utime(next(tmp_path.glob("*/*.failure")), (0, 0))
    assert complete(replace(embargoed, datestamp="2025" * (change == "datestamp")))[1] == []


def test_an_interrupted_run_resumes(site, complete, tmp_path):
    def interrupt(*_):
        raise KeyboardInterrupt

    records = [record(site, "/item"), record(site, "/moss.pdf")]
    hosts, settings = {each.key: site.url for each in records}, HarvestSettings(pause=0)
    with pytest.raises(KeyboardInterrupt):
        fulltext.with_fulltext(records, hosts, tmp_path, settings, Mappings(), Workers(1), interrupt, download=True)
    assert all(each.references for each in complete(*records)[0])
    assert site.asked == ["/robots.txt", "/moss.pdf"]


def test_a_bad_pdf_and_another_works_add_nothing(site, complete):
    site.pages["/cut.pdf"] = site.pages["/moss.pdf"][:700]
    records = [record(site, "/cut.pdf"), record(site, "/item", title="Moths of the High Alps")]
    results, failures = complete(*records)
    assert results == records
    assert "truncated" in failures[0][1]
    assert "another work" in failures[1][1]


def test_the_cache_gives_no_private_file_to_a_record_from_elsewhere(site, complete):
    complete(record(site, "/item"))
    results, failures = complete(record(site, "/item", source=site.url), trusted=False)
    assert not results[0].references
    assert "private address" in failures[0][1]


def test_a_build_completes_harvested_records_only_when_asked(site, shelf, tmp_path):
    more = f"<dc:creator>Roe, Ana</dc:creator><dc:identifier>{site.url}/item</dc:identifier>"
    saved = write_rows(tmp_path / "saved.jsonl", row("saved", "Another Title", url=f"{site.url}/private"))
    with repository.Repository() as harvested:
        harvested.add(repository.Record("oai:moss", TITLE, more=more))
        shelf.build(harvested.url, saved, jobs=1)
        assert site.asked == []
        report = shelf.build(fulltext=True, jobs=1)
    line = by_id(shelf)["oai:moss"]
    assert [reference["text"] for reference in line["references"]] == WORKS
    assert [(author["name"], author["affiliations"]) for author in line["authors"]] == [("Roe, Ana", [LISBON])]
    cited = column(shelf, f'SELECT ?t {{ [] shelf:title "{TITLE}" ; shelf:reference/shelf:title ?t }}')
    assert (len(set(cited)), "Walls as habitats" in cited) == (len(WORKS), True)
    assert site.asked == ["/robots.txt", "/item", "/moss.pdf"]
    assert ["private address" in problem.cause for problem in report.problems] == [True]
