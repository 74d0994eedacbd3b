"""Marks, deletions and resuming, over HTTP."""

import json
import subprocess
import sys
import threading

import pytest

from ontoshelf.model.errors import WrongCall
from tests.harvest.bench import bench_fixture  # noqa: F401
from tests.harvest.repository import DAYS, NOW, SECONDS, Record, Reply, envelope, error

LATER = "2024-06-01T08:00:00Z"


def next_from(bench, **options):
    bench.repository.heal()
    assert bench.harvest(**options).complete
    return bench.repository.asked()[0].arguments.get("from")


def test_a_first_harvest(bench):
    steps = []
    result = bench.harvest({"contact": "me@library.example"}, progress=lambda *step: steps.append(step))
    assert (result.complete, result.received, result.warnings) == (True, 25, ())
    assert bench.intact()
    assert steps == [(10, 25), (20, 25), (25, 25)]
    first = bench.repository.requests[0]
    assert first.arguments == {"verb": "Identify"}
    assert first.headers["User-Agent"].startswith("ontoshelf/")
    assert (first.headers["From"], first.headers["Accept-Encoding"]) == ("me@library.example", "gzip, identity")
    assert json.loads(json.dumps(bench.status())) == bench.status()


@pytest.mark.parametrize(("granularity", "since"), [(SECONDS, "2024-05-10T11:59:59Z"), (DAYS, "2024-05-09")])
def test_the_mark_is_the_date_of_the_first_response(bench, granularity, since):
    bench.repository.granularity = granularity
    bench.harvest(progress=lambda *_: setattr(bench.repository, "now", LATER))
    assert next_from(bench) == since


def test_without_identify_days_are_assumed(bench):
    bench.repository.spoil(Reply(status=500), verb="Identify", times=99)
    assert "Identify failed" in bench.harvest().warnings[0]
    bench.harvest()
    assert bench.repository.asked()[-1].arguments["from"] == "2024-05-09"


def test_changes_and_deletions_arrive_incrementally(bench):
    bench.harvest()
    bench.repository.add(
        Record("oai:test:1", "Revised", LATER), Record("oai:test:2", "", LATER, deleted=True), Record("new", "N", LATER)
    )
    result = bench.harvest()
    assert (result.received, result.deleted) == (2, 1)
    assert bench.intact()


def test_the_later_datestamp_wins_in_any_order(bench):
    versions = [Record("a", "New", LATER), Record("a", "Old"), Record("b", "Old"), Record("b", "New", LATER)]
    bench.repository.spoil(envelope(f"<ListRecords>{''.join(map(Record.xml, versions))}</ListRecords>"))
    bench.harvest()
    assert bench.titles() == {"a": "New", "b": "New"}


def test_each_set_has_its_own_mark(bench):
    bench.repository.add(*(Record(spec, sets=(spec,)) for spec in ("a", "a:b", "ab")))
    bench.harvest(set_spec="a")
    assert set(bench.titles()) == {"a", "a:b"}
    assert next_from(bench, set_spec="ab") is None
    assert next_from(bench, set_spec="a")


def test_until_moves_the_mark_no_further_than_it_covered(bench):
    bench.repository.add(Record("spring", datestamp="2024-03-01T00:00:00Z"))
    assert bench.harvest(until="2024-02-01").received == 25
    assert next_from(bench) == "2024-01-31T23:59:59Z"
    assert bench.intact()
    assert next_from(bench, until="2024-02-01") is None
    assert bench.status()["mark"] == NOW
    assert bench.intact()


def test_a_from_that_leaves_a_gap_moves_no_mark_and_withdraws_nothing(bench):
    bench.harvest(since="2024-03-01")
    assert next_from(bench) is None
    bench.repository.now = LATER
    bench.harvest(since="2024-05-20", full=True)
    assert bench.status()["mark"] == NOW
    assert bench.intact()


@pytest.mark.parametrize(
    ("granularity", "sent"),
    [(SECONDS, ["2024-01-01T09:00:00Z", "2024-01-01T23:59:59Z"]), (DAYS, ["2024-01-01", "2024-01-01"])],
)
def test_from_and_until_share_a_granularity(bench, granularity, sent):
    bench.repository.granularity = granularity
    bench.harvest(since="2024-01-01T10:00:00+01:00", until="2024-01-01")
    assert [[r.arguments["from"], r.arguments["until"]] for r in bench.repository.asked()[:1]] == [sent]


@pytest.mark.parametrize(
    "options", [{"since": "May"}, {"until": "2024-02-30"}, {"since": "2024-02-02", "until": "2024-02-01"}]
)
def test_wrong_dates_are_refused_before_any_request(bench, options):
    with pytest.raises(WrongCall):
        bench.harvest(**options)
    assert not bench.repository.requests


@pytest.mark.parametrize(("policy", "deleted"), [("no", 1), ("transient", 1), ("persistent", 0)])
def test_silent_deletions_are_found_by_a_periodic_full_list(bench, policy, deleted):
    bench.repository.deleted_record = policy
    bench.harvest()
    del bench.repository.records["oai:test:3"]
    assert bench.harvest().deleted == 0
    assert bench.harvest({"full_list_days": 0}).deleted == deleted


def test_a_withdrawn_record_can_come_back(bench):
    bench.harvest()
    record = bench.repository.records.pop("oai:test:3")
    assert bench.harvest(full=True).deleted == 1
    assert bench.intact()
    bench.repository.add(record)
    bench.harvest(full=True)
    assert bench.intact()


def test_only_a_complete_list_withdraws_even_across_runs(bench):
    bench.harvest()
    del bench.repository.records["oai:test:3"]
    bench.repository.spoil(Reply(status=403), page=2)
    assert not bench.harvest(full=True).complete
    assert len(bench.titles()) == 25
    assert bench.harvest().deleted == 1
    assert bench.intact()


@pytest.mark.parametrize("page", [1, 2])
def test_an_empty_or_short_list_withdraws_nothing(bench, page):
    bench.repository.deleted_record = "no"
    bench.harvest()
    bench.repository.spoil(envelope(error("noRecordsMatch")), page)
    assert "that the full list lacks" in bench.harvest({"full_list_days": 0}).warnings[-1]
    assert bench.intact()


@pytest.mark.parametrize("code", ["badResumptionToken", "badArgument", "noRecordsMatch"])
def test_a_saved_token_that_has_expired_restarts_the_list(bench, code):
    bench.repository.spoil(Reply(status=403), page=2)
    bench.harvest()
    bench.repository.spoil(envelope(error(code)), page=2)
    assert bench.harvest({"restarts": 0}).complete
    assert bench.intact()


def test_a_saved_token_is_given_up_in_the_end(bench):
    bench.repository.spoil(Reply(status=404), page=2, times=3)
    assert [bench.harvest().complete for _ in range(4)] == [False, False, False, True]
    assert bench.pages() == [1, 2, 2, 2, 1, 2, 3]


def test_a_killed_harvest_resumes(bench, tmp_path):
    reached = threading.Event()
    bench.repository.spoil(lambda body: reached.set() or Reply(body, delay=30), page=3)
    script = """if True:
        import sys
        from ontoshelf.build.harvesting import harvest
        from ontoshelf.harvest.settings import HarvestSettings
        from ontoshelf.store.database import connect
        harvest(connect(sys.argv[1]), sys.argv[2], settings=HarvestSettings())"""
    with subprocess.Popen([sys.executable, "-c", script, tmp_path / "store.db", bench.repository.url]) as process:
        reached.wait(60)
        process.kill()
    assert (len(bench.titles()), bench.status()["complete"], bench.status()["mark"]) == (20, False, "")
    bench.repository.heal()
    bench.repository.now = LATER
    assert bench.harvest().complete
    assert (bench.pages(), bench.status()["mark"]) == ([3], NOW)
    assert bench.intact()
