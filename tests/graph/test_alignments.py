"""Alignments, profiles and the data set's description use only terms that exist."""

import csv
import re

import pytest
from pyoxigraph import RdfFormat, Store
from rdflib import OWL, RDF, Graph, URIRef

from ontoshelf.graph import void
from ontoshelf.graph.bundle import ALIGNMENTS
from ontoshelf.graph.profiles import expand, prefixes
from ontoshelf.graph.terms import SHELF
from ontoshelf.model.mappings import Mappings, shipped

KNOWN = prefixes(Mappings())
ROWS = Mappings().rows(ALIGNMENTS)


@pytest.fixture(scope="module")
def ours():
    graph = Graph().parse(shipped("ontology") / "ontoshelf.ttl")
    terms = {term for term in graph.subjects(RDF.type) if isinstance(term, URIRef)}
    return {str(term): "Class" if (term, RDF.type, OWL.Class) in graph else "Property" for term in terms}


@pytest.fixture(scope="module")
def theirs(shared):
    with (shared / "data/vocab/terms.tsv").open(encoding="utf-8") as table:
        return {row["iri"]: row["types"] for row in csv.DictReader(table, delimiter="\t") if row["deprecated"] == "0"}


def test_classes_align_with_classes_and_properties_with_properties(ours, theirs):
    pairs = [(expand(row["subject_id"], KNOWN), expand(row["object_id"], KNOWN)) for row in ROWS]
    assert [(own, other) for own, other in pairs if ours.get(own, "?") not in theirs.get(other, "")] == []
    vocabularies = {row["object_id"].split(":")[0] for row in ROWS}
    assert vocabularies >= {"dcterms", "bibo", "foaf", "org", "prov", "fabio", "cito", "schema"}


def test_the_sssom_header_declares_each_prefix_as_the_code_reads_it():
    declared = dict(re.findall(r"^#   (\w+): (http\S+)$", Mappings().texts(ALIGNMENTS)[0], re.MULTILINE))
    assert declared.keys() == {cell.split(":")[0] for row in ROWS for cell in row.values()}
    assert declared.items() - KNOWN.items() == {("semapv", "https://w3id.org/semapv/vocab/")}


@pytest.mark.parametrize("table", Mappings().names("profiles"))
def test_profiles_use_terms_that_exist(table, ours, theirs):
    rows = Mappings().rows(table)
    names = {name for row in rows for name in re.findall(r'(?<![\w"])[a-z]\w*:[A-Za-z][\w-]*', " ".join(row.values()))}
    assert {name for name in names if expand(name, KNOWN) not in ours | theirs and name[:4] != "xsd:"} == set()
    for row in rows:
        name, kind = (row["object"], "Class") if row["predicate"] == "a" else (row["predicate"], "Property")
        assert kind in theirs[expand(name, KNOWN)], name


def test_the_description_uses_terms_that_exist(theirs):
    store = Store()
    store.load(f"<urn:x:a> a <{SHELF}CanonicalDocument> ; <{SHELF}sameAs> <urn:x:b> .", RdfFormat.TURTLE)
    text = void.describe_dataset(
        store, "http://localhost/", title="T", license="L", publisher="P", modified="2020-01-02"
    )
    graph = Graph().parse(data=text)
    assert {str(term) for term in (*graph.predicates(), *graph.objects(None, RDF.type))} <= theirs.keys()
