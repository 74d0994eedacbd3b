"""Resolving around a change gives what resolving everything does, given the same frequencies of words and names."""

import contextlib
import dataclasses
import random
import shutil
import sqlite3

import pytest

from benchmarks.collection import Collection
from ontoshelf import Shelf, ShelfError
from ontoshelf.build import resolving
from ontoshelf.resolve.entities import resolve
from ontoshelf.store import holdings
from ontoshelf.store.catalog import Catalog
from ontoshelf.store.workspace import Workspace
from tests.using import by_id, exported, row, write_rows


@pytest.fixture(autouse=True)
def revise_at_any_size(monkeypatch):
    limits = {"SMALLEST_FOR_RECORDS": 0, "SMALLEST_FOR_JUDGEMENTS": 0, "MOST_DRIFT": 100, "MOST_AT_ONCE": 100}
    for name, value in limits.items():
        monkeypatch.setattr(resolving, name, value)


def published(folder):
    return Workspace(folder).published()


def stamped(folder):
    with contextlib.closing(sqlite3.connect(Workspace(folder).database)) as db:
        return db.execute("SELECT id, digest, deleted, sets FROM datestamp").fetchall()


def built_both_ways(folder):
    """Build by revision, and check it against a whole resolution of a copy."""
    twin = shutil.copytree(folder, folder.with_name("twin"))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(resolving, "resolve", None)
        ours = Shelf(folder).build(jobs=1)
    frozen = Catalog(published(folder)[0].catalog).grounds().frequencies

    def with_those(records, ledger, options):
        return resolve(records, ledger, dataclasses.replace(options, frozen=frozen))

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(resolving, "resolve", with_those)
        theirs = Shelf(twin).build(full=True, jobs=1)
    assert set(exported(Shelf(folder)).splitlines()) ^ set(exported(Shelf(twin)).splitlines()) == set()
    assert (ours.counts, ours.warnings, ours.problems) == (theirs.counts, theirs.warnings, theirs.problems)
    assert stamped(folder) == stamped(twin)
    asked, wanted = ({(call.a, call.b) for call in Shelf(each).review(1000)} for each in (folder, twin))
    assert len(asked ^ wanted) <= len(wanted) / 2
    shutil.rmtree(twin)


EDITS = [{"title": ""}, {"year": None}, {"authors": ["Ann Lind", "Fen Society"]}, {"references": []}, {"venue": "Moss"}]


@pytest.mark.parametrize("seed", range(3))
def test_any_sequence_of_changes(seed, tmp_path):
    choose, collection, folder = random.Random(seed), Collection(60, seed), tmp_path / "shelf"
    waiting = choose.sample(range(70), 70)
    rows = {number: collection.record(number) for number in waiting[:50]}
    shelf = Shelf(folder)
    shelf.build(write_rows(tmp_path / "rows.jsonl", *rows.values()), jobs=1)
    for step in range(6):
        rows |= {number: collection.record(number) for number in waiting[50 + 3 * step : 53 + 3 * step]}
        a, b = (f"{id}{'#1' * (step % 2)}" for id in choose.sample(list(rows), 2))
        with contextlib.suppress(ShelfError):  # a contradiction, one thing twice, or a record that has yet to arrive
            shelf.decide(choose.choice(["same", "same", "different"]), a, b, publish=False)
        if step == 4:
            shelf.withdraw(shelf.judgements()[0].number, publish=False)
        del rows[choose.choice(list(rows))]
        rows[choose.choice(list(rows))].update(choose.choice(EDITS))
        write_rows(tmp_path / "rows.jsonl", *rows.values())
        built_both_ways(folder)


def test_versions_organizations_and_cited_works_follow_their_records(tmp_path):
    title, folder, file = (
        "Burial of eelgrass seeds by lugworms in shallow bays",
        tmp_path / "shelf",
        tmp_path / "r.jsonl",
    )
    cited = f"Lind, P. (2019). {title}. Journal of Coastal Botany, 12, 118-126."
    author = {"name": "Petra Lind", "affiliations": ["CWI"]}
    preprint = row("p", title, author, type="preprint", year=2018)
    citing = row("c", "Lugworms of the north", "Ann Roe", references=[cited, "Roe, A. Sand. Lisbon: Tern, 1990."])
    author = {"name": "Petra Lind", "affiliations": ["Coastal Water Institute (CWI)"]}
    article = row("a", title, author, type="article", year=2019, venue="Journal of Coastal Botany", volume="12")
    shelf = Shelf(folder)
    shelf.build(write_rows(file, preprint, citing), jobs=1)
    for rows in ((preprint, citing, article), (citing, article), (preprint, citing)):
        write_rows(file, *rows)
        built_both_ways(folder)
    shelf.decide("same", by_id(shelf)["c"]["references"][1]["document"], "p", publish=False)
    built_both_ways(folder)
    assert by_id(shelf)["c"]["references"][1]["document"] == by_id(shelf)["p"]["document"]
    shelf.withdraw(1, publish=False)
    built_both_ways(folder)


def test_a_decision_is_published_without_reading_the_records(tmp_path, monkeypatch):
    rows, folder = [row(id, f"Notes on {id}", "Ann Roe") for id in ("moss", "sand", "terns")], tmp_path / "shelf"
    shelf = Shelf(folder)
    before = shelf.build(write_rows(tmp_path / "rows.jsonl", *rows), jobs=1)
    with monkeypatch.context() as patch:
        patch.setattr(holdings, "latest", None)
        shelf.decide("same", "sand", "terns")
    assert by_id(shelf)["sand"]["document"] == by_id(shelf)["terns"]["document"]
    assert sum(deleted for _, _, deleted, _ in stamped(folder)) == 1
    after = shelf.build(jobs=1)
    assert not after.changed and after.counts["records"] == before.counts["records"]
    write_rows(tmp_path / "rows.jsonl", *rows[1:])
    built_both_ways(folder)


def test_all_is_resolved_again_once_enough_has_changed(tmp_path, monkeypatch):
    monkeypatch.setattr(resolving, "MOST_DRIFT", 0.2)
    rows, drifts = list(Collection(16))[1:], []
    for count in range(10, 15):
        Shelf(tmp_path / "shelf").build(write_rows(tmp_path / "rows.jsonl", *rows[:count]), jobs=1)
        drifts.append(published(tmp_path / "shelf")[1].drift)
    assert drifts == [0, 1, 2, 0, 1]
