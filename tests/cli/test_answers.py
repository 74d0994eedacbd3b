import json

import pytest
from rdflib import Graph
from rdflib.compare import isomorphic

from ontoshelf import Shelf
from tests.using import command, exported

PEOPLE = "SELECT ?name { ?p a shelf:Person ; shelf:canonicalName ?name } ORDER BY ?name"


def test_a_query_is_text_a_file_standard_input_or_a_name(examples, tmp_path):
    (tmp_path / "people.rq").write_text(PEOPLE, encoding="utf-8-sig")
    table = command("query", PEOPLE, "-w", examples).stdout
    assert "Jürgen Müller" in table
    assert command("query", tmp_path / "people.rq", "-w", examples).stdout == table
    assert command("query", "-", "-w", examples, input=PEOPLE).stdout == table
    assert "Wei Chen" in command("query", "namesakes", "-w", examples).stdout
    assert "namesakes" in command("query").stdout


def test_results_come_in_the_w3c_formats(examples):
    rows = command("query", PEOPLE, "--format", "csv", "-w", examples).stdout.splitlines()
    bindings = json.loads(command("query", PEOPLE, "--format", "json", "-w", examples).stdout)["results"]["bindings"]
    assert rows == ["name", *(binding["name"]["value"] for binding in bindings)]


def test_a_syntax_error_gets_its_position(examples):
    done = command("query", "SELECT ?a {\n?a ?b }", "-w", examples)
    assert (done.returncode, done.stdout) == (1, "") and "line 2" in done.stderr


@pytest.mark.parametrize("name", ["graph.ttl", "graph.rdf", "graph.jsonld"])
def test_the_extension_chooses_the_format(examples, tmp_path, name):
    command("export", "-o", tmp_path / name, "-w", examples)
    assert isomorphic(Graph().parse(tmp_path / name), Graph().parse(data=exported(Shelf(examples)), format="nt"))


def test_a_failed_export_leaves_the_old_file(examples, tmp_path):
    (tmp_path / "graph.ttl").write_text("old")
    assert command("export", "--profile", "marc", "-o", tmp_path / "graph.ttl", "-w", examples).returncode == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_the_dataset_describes_itself(examples):
    assert "void#Dataset" in Graph().parse(data=command("export", "--void", "-w", examples).stdout).serialize(
        format="nt"
    )
