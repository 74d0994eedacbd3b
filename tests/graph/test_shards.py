import pyoxigraph as ox
import pytest

from ontoshelf.graph import shards
from ontoshelf.graph.describe import describe
from ontoshelf.graph.engines import quickly
from ontoshelf.graph.validate import shipped_shapes
from tests.graph.sample import entities

LINES = "".join(describe(entity, "http://localhost/") for entity in entities()).splitlines(keepends=True)


def stored(lines):
    store = ox.Store()
    store.load("".join(lines), ox.RdfFormat.N_TRIPLES)
    return store


def faults(findings):
    return {(finding.focus, finding.message) for finding in findings}


def in_shards(store, batches):
    return set().union(*(faults(shards.validate_shard(shards.shard(store, batch))) for batch in batches))


@pytest.mark.parametrize("step", [2, 3, 7])
def test_shards_find_what_the_whole_graph_does(step):
    damaged = [line for number, line in enumerate(LINES) if number % step]
    store = stored(damaged)
    whole = faults(quickly("".join(damaged), shipped_shapes()))
    assert whole and in_shards(store, ([node] for node in shards.nodes(store))) == whole


def test_the_affected_nodes_show_every_fault_that_one_lost_triple_causes():
    caught = 0
    for lost in LINES:
        rest = [line for line in LINES if line != lost]
        if whole := faults(quickly("".join(rest), shipped_shapes())):
            store, change = stored(rest), [quad.triple for quad in ox.parse(lost, ox.RdfFormat.N_TRIPLES)]
            assert in_shards(store, [sorted(shards.affected(store, change))]) == whole
            caught += 1
    assert caught > 20
