"""The saved responses of 92 real repositories, from end to end."""

import csv

import pyshacl
import pytest
from rdflib import Graph

from ontoshelf import Shelf
from tests.conftest import ROOT
from tests.using import column, exported


@pytest.fixture
def responses(shared):
    with (shared / "data/oai/index.tsv").open() as index:
        rows = list(csv.DictReader(index, delimiter="\t"))
    return [shared / "data/oai" / row["file"] for row in rows if row["prefix"] == "oai_dc"]


def test_every_live_record_is_in_a_valid_graph(responses, shelf):
    assert shelf.build(*responses).complete
    assert column(shelf, "SELECT (COUNT(*) AS ?n) { ?copy a shelf:DocumentCopy }") == [14_101]
    assert not shelf.query(r'ASK { ?s shelf:abstract ?text FILTER regex(?text, "\\w@\\w+\\.(edu|org|com)") }').boolean


def test_pyshacl_itself_finds_no_violation(responses, tmp_path):
    shelf = Shelf(tmp_path)
    assert shelf.build(*(path for path in responses if path.suffix == ".xml")).counts["records"] > 500
    graph, shapes = Graph().parse(data=exported(shelf), format="nt"), Graph().parse(ROOT / "shapes/ontoshelf.ttl")
    assert pyshacl.validate(graph, shacl_graph=shapes, allow_warnings=True)[0]
