"""Shards, and the check of a revision, find what validating the whole graph would."""

import pytest

from ontoshelf.build import checking
from ontoshelf.build.checking import Checker, Delta
from ontoshelf.build.progress import silent
from ontoshelf.build.workers import Workers
from ontoshelf.graph import triplestore
from ontoshelf.graph.describe import describe
from ontoshelf.graph.engines import quickly
from ontoshelf.graph.shards import classes_of
from ontoshelf.graph.validate import shipped_shapes
from ontoshelf.store.catalog import Catalog
from ontoshelf.store.cataloguing import ENTITY, CatalogWriter
from ontoshelf.store.compression import compress
from tests.graph.sample import entities

BASE = "http://localhost/"
TEXTS = {entity.id: describe(entity, BASE).encode() for entity in entities()}
LINES = b"".join(TEXTS.values()).splitlines()


@pytest.fixture(autouse=True)
def a_shard_for_each_entity(monkeypatch):
    monkeypatch.setattr(checking, "SHARD_TRIPLES", 1)


def without(lost):
    return {id: b"".join(line + b"\n" for line in text.splitlines() if line not in lost) for id, text in TEXTS.items()}


def checker(path, texts):
    path.unlink(missing_ok=True)
    writer = CatalogWriter(path)
    for number, (id, text) in enumerate(texts.items()):
        writer.add({ENTITY: [(number, id, "", b"", b"", 1, classes_of(text), b"", compress(text))]})
    writer.add({"copy": [(c.record.key, "", "", e.id) for e in entities() for c in getattr(e, "copies", ())]})
    writer.commit()
    writer.close()
    return Checker(Catalog(path), BASE, Workers(1), silent)


def faults(findings):
    return {(finding.focus, finding.message) for finding in findings if finding.severity == "violation"}


def whole(texts):
    return faults(quickly(b"".join(texts.values()).decode(), shipped_shapes()))


@pytest.mark.parametrize("step", [2, 3, 7])
def test_shards_find_what_the_whole_graph_does(step, tmp_path):
    damaged = without(set(LINES[::step]))
    assert faults(checker(tmp_path / "new", damaged).everything()) == whole(damaged) != set()


def test_a_revision_shows_every_fault_that_one_lost_triple_causes(tmp_path):
    (tmp_path / "graph.nt").write_bytes(b"".join(TEXTS.values()))
    triplestore.load(tmp_path / "graph.nt", tmp_path / "store")
    old, caught = checker(tmp_path / "old", TEXTS).catalog, 0
    for lost in LINES:
        if expected := whole(texts := without({lost})):
            delta = Delta({id for id in texts if texts[id] != TEXTS[id]}, {lost}, set())
            assert faults(checker(tmp_path / "new", texts).revision(old, delta, tmp_path / "store")[1]) == expected
            caught += 1
    assert caught > 20
