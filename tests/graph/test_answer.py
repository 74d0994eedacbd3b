import csv
import io
import subprocess
import sys

import pytest
from pyoxigraph import Store
from rdflib import Literal, URIRef
from rdflib.query import Result

from ontoshelf.graph.query import run
from ontoshelf.model.errors import BadInput, WrongCall


def values(*terms):
    return run(Store(), f"SELECT ?v {{ VALUES ?v {{ {' '.join(terms)} }} }}")


def written(answer, format):
    out = io.BytesIO()
    answer.write(out, format)
    return out.getvalue()


def test_rows_hold_python_values_and_can_be_read_twice():
    answer = values("shelf:a", "'t'@en", "3", "0.5", "false", "UNDEF", "'2004'^^xsd:gYear", "'x'^^xsd:integer")
    found = [row["v"] for row in answer]
    assert found == ["https://w3id.org/ontoshelf/ontology#a", "t", 3, 0.5, False, None, "2004", "x"]
    assert [type(value) for value in found[2:5]] == [int, float, bool]
    assert [row["v"] for row in answer] == found
    assert (answer.columns, answer.boolean) == (("v",), None)


def test_text_in_csv_is_never_a_formula():
    answer = values("'=1+1'", "'-2'", "-2", "-0.5", "'@a'", "' +a'", r"'\tb'", "'=a'^^xsd:integer", r"'a,\"b\n=c'")
    cells = [row[0] for row in csv.reader(io.StringIO(written(answer, "csv").decode(), newline=""))]
    assert cells == ["v", "'=1+1", "'-2", "-2", "-0.5", "'@a", "' +a", "'\tb", "'=a", "a,\"b\n'=c"]


def test_json_is_the_w3c_format_and_exact():
    result = Result.parse(io.BytesIO(written(values("'=😀'@en", "3"), "json")), format="json")
    assert [row.v for row in result] == [Literal("=😀", lang="en"), Literal(3)]


def test_ask():
    answer = run(Store(), "ASK { ?s ?p ?o }")
    assert (answer.boolean, answer.columns, list(answer)) == (False, (), [])
    assert Result.parse(io.BytesIO(written(answer, "json")), format="json").askAnswer is False
    assert written(answer, "csv") == b"false\r\n"


def test_a_graph_is_three_columns():
    answer = run(Store(), "CONSTRUCT { <urn:x:a> <urn:x:b> 1, 'c'@en } {}")
    assert {"subject": "urn:x:a", "predicate": "urn:x:b", "object": 1} in list(answer)
    rows = {tuple(row) for row in Result.parse(io.BytesIO(written(answer, "json")), format="json")}
    assert rows == {(URIRef("urn:x:a"), URIRef("urn:x:b"), value) for value in (Literal(1), Literal("c", lang="en"))}
    assert written(answer, "csv").startswith(b"subject,predicate,object\r\nurn:x:a,")


def test_failures_name_their_cause():
    with pytest.raises(BadInput, match="urn:x:f"):
        run(Store(), "SELECT (<urn:x:f>(1) AS ?x) {}")
    with pytest.raises(WrongCall, match="csv or json"):
        written(values("1"), "xlsx")


def test_a_query_does_not_wait_for_rdflib():
    code = "import sys, ontoshelf.graph.query; sys.exit('rdflib' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
