"""A revised edition is the same as one built afresh."""

import contextlib
import random
import re
from collections import Counter

import pytest

from benchmarks.collection import Collection
from ontoshelf import Shelf, ShelfError
from ontoshelf.build import checking, edition, entries
from tests.using import exported, write_rows

MINTED = re.compile(r"(?:document|person|organization)/[0-9a-f]{16}(?:/link/\d+)?")


def without_history(shelf):
    """The graph with each minted id replaced by a digest of what surrounds it, less the retired ids."""
    lines = exported(shelf).decode().splitlines()
    retired = {line.split()[0] for line in lines if line.endswith("#Retired> .")}
    lines = [line for line in lines if line.split()[0] not in retired]
    colours = {}
    for _ in range(3):
        painted = [MINTED.sub(lambda id, known=colours: known.get(id[0], ""), line) for line in lines]
        around = {}
        for line, paint in zip(lines, painted, strict=True):
            for id in MINTED.findall(line):
                around.setdefault(id, []).append(paint)
        colours = {id: str(hash(tuple(sorted(paints)))) for id, paints in around.items()}
    return Counter(painted)


def stored(shelf):
    return {tuple(row.values()) for row in shelf.query("SELECT ?s ?p ?o { ?s ?p ?o }")}


@pytest.mark.parametrize("seed", range(3))
def test_any_sequence_of_changes_ends_as_a_clean_build_does(seed, shelf, tmp_path, monkeypatch):
    monkeypatch.setattr(edition, "REVISE_BELOW", 100)
    choose, collection = random.Random(seed), Collection(60, seed)
    rows = dict(enumerate(map(collection.record, range(40))))
    shelf.build(write_rows(tmp_path / "rows.jsonl", *rows.values()), jobs=1)
    for step in range(6):
        rows[40 + step] = collection.record(40 + step)
        del rows[choose.choice(list(rows))]
        rows[choose.choice(list(rows))].update(
            choose.choice([{"title": ""}, {"year": None}, {"authors": ["Ann Lind"]}])
        )
        write_rows(tmp_path / "rows.jsonl", *rows.values())
        shelf.build(jobs=1)
        a, b = (f"{id}{'#1' * (step % 2)}" for id in choose.sample(list(rows), 2))
        with contextlib.suppress(ShelfError):  # a contradiction, or one person twice
            shelf.decide(choose.choice(["same", "different"]), a, b)
    assert shelf.judgements()

    clean = Shelf(tmp_path / "clean")
    clean.build(tmp_path / "rows.jsonl", jobs=1)
    shelf.export_judgements(tmp_path / "judgements.tsv")
    clean.import_judgements(tmp_path / "judgements.tsv", publish=False)
    clean.build(full=True, jobs=1)
    assert without_history(shelf) == without_history(clean)

    revised = stored(shelf), exported(shelf), shelf.status()["warnings"], shelf.status()["counts"]
    shelf.build(full=True, jobs=1)
    assert (stored(shelf), exported(shelf), shelf.status()["warnings"], shelf.status()["counts"]) == revised


@pytest.mark.parametrize("mode", ["whole", "shards", "revision"])
def test_a_broken_description_is_caught_at_any_size(mode, shelf, tmp_path, monkeypatch):
    rows = list(Collection(10))
    shelf.build(write_rows(tmp_path / "rows.jsonl", *rows[1:]), jobs=1)
    before, describe = exported(shelf), entries.describe
    monkeypatch.setattr(entries, "describe", lambda *arguments: re.sub(".*#authorOf>.*\n", "", describe(*arguments)))
    monkeypatch.setattr(checking, "SHARD_TRIPLES", 1 if mode == "shards" else 10**9)
    monkeypatch.setattr(edition, "REVISE_BELOW", 100 if mode == "revision" else 0)
    with pytest.raises(ShelfError, match="authorOf must mirror"):
        shelf.build(write_rows(tmp_path / "rows.jsonl", *rows), jobs=1)
    assert exported(shelf) == before
