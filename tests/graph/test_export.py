import io
import json

import pytest
import rdflib
from rdflib import OWL, RDF, RDFS, BNode, Graph, Literal, Namespace, URIRef

from ontoshelf.graph.export import export
from ontoshelf.graph.terms import SHELF
from ontoshelf.model.errors import BadInput, WrongCall
from ontoshelf.model.mappings import Mappings
from tests.graph.built import BASE, write_sample

PARSERS = {"turtle": "turtle", "ntriples": "nt", "nquads": "nquads", "rdfxml": "xml", "jsonld": "json-ld"}
PROFILES = ["dcterms", "schema", "spar"]
AWKWARD = ['"a" \'b\' \\ """', "a\nb\r\nc\r\t", " ]]> <a> &amp; ", "😀𝔸\u2028\x85" * 3000, "", "@id", "shelf:x"]
S = Namespace(SHELF)
pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning:rdflib")


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    return write_sample(tmp_path_factory.mktemp("graph") / "graph.nt")


def exported(path, format="ntriples", **options):
    out = io.BytesIO()
    export(io.BytesIO(path.read_bytes()), out, format=format, base=BASE, **options)
    return out.getvalue()


def loaded(path, format="ntriples", **options):
    dataset, graph = rdflib.Dataset(), Graph()
    dataset.parse(data=exported(path, format, **options), format=PARSERS[format])
    for *triple, _ in dataset.quads():
        graph.add(tuple(triple))
    return graph


def titled(path, titles):
    graph = Graph()
    for title in titles:
        graph.add((URIRef(f"{BASE}document/é?a&b"), S.title, title))
    graph.serialize(path, format="nt", encoding="utf-8")
    return set(graph)


@pytest.mark.parametrize("format", PARSERS)
def test_every_format_holds_the_same_graph(sample, format):
    assert set(loaded(sample, format)) == set(Graph().parse(sample))
    assert set(loaded(sample, format, profile="spar")) == set(loaded(sample, profile="spar"))


@pytest.mark.parametrize("format", PARSERS)
@pytest.mark.parametrize("titles", [[], [*map(Literal, AWKWARD), Literal("x", lang="pt-BR"), Literal(0.25)]])
def test_awkward_text_and_an_empty_graph_survive(tmp_path, format, titles):
    triples = titled(tmp_path / "graph.nt", titles)
    assert set(loaded(tmp_path / "graph.nt", format)) == triples


def test_a_control_character_does_not_break_xml(tmp_path):
    titled(tmp_path / "graph.nt", [Literal("a\x01b")])
    assert list(loaded(tmp_path / "graph.nt", "rdfxml").objects()) == [Literal("a\ufffdb")]


def test_nquads_has_one_graph_and_jsonld_its_own_context(sample):
    assert {line.split()[-2] for line in exported(sample, "nquads").splitlines()} == {f"<{BASE}graph>".encode()}
    assert json.loads(exported(sample, "jsonld"))["@context"]["shelf"] == SHELF


@pytest.mark.parametrize("profile", PROFILES)
def test_a_profile_is_a_whole_graph_of_works_in_its_own_terms(sample, profile):
    source, graph = Graph().parse(sample), loaded(sample, profile=profile)
    nodes = {term for triple in graph for term in triple if isinstance(term, URIRef)}
    assert not [node for node in nodes if str(node).startswith(SHELF)]
    assert not [node for node in nodes if str(node).startswith(BASE) and (node, RDF.type, None) not in graph]
    assert not nodes & set(source.subjects(RDF.type, S.DocumentCopy))
    for kind in (S.CanonicalDocument, S.Person, S.Organization):
        assert nodes >= set(source.subjects(RDF.type, kind)) != set()
    for work in source.subjects(RDF.type, S.CanonicalDocument):
        kept = {*source.objects(work, S.title), *source.objects(work, S.author), *source.objects(work, S.reference)}
        assert kept <= set(graph.objects(work))


def test_a_user_adds_a_profile_without_code(tmp_path):
    path = tmp_path / "graph.nt"
    path.write_text(f'<urn:x:a> <{SHELF}doi> "10.1/a<b>#c" .\n<urn:x:b> <{SHELF}title> "T" .\n')
    rows = [
        "when\tsubject\tpredicate\tobject",
        "\t\tmy:page\t<https://doi.org/{shelf:doi}>",
        '!shelf:doi=*\t<{}#note>\tmy:says\t"no DOI: {shelf:title}"',
    ]
    tables = (("profiles/mine.tsv", "\n".join(rows)), ("prefixes.tsv", "prefix\tnamespace\nmy\turn:my:"))
    assert exported(path, profile="mine", mappings=Mappings(additions=tables)).decode().splitlines() == [
        "<urn:x:a> <urn:my:page> <https://doi.org/10.1/a%3Cb%3E%23c> .",
        '<urn:x:b#note> <urn:my:says> "no DOI: T" .',
    ]


def test_a_bad_row_or_profile_is_named(sample):
    table = ("profiles/schema.tsv", "when\tpredicate\tobject\nshelf:Person\tnope:name\t{}")
    with pytest.raises(BadInput, match=r"profiles/schema\.tsv.*nope:name"):
        exported(sample, profile="schema", mappings=Mappings(additions=(table,)))
    with pytest.raises(WrongCall, match="dcterms, schema, shelf, spar"):
        exported(sample, profile="marc")


@pytest.mark.parametrize(("profile", "format"), [("shelf", "rdfxml"), ("shelf", "jsonld"), ("schema", "turtle")])
def test_with_the_ontology_every_term_is_declared_once(sample, profile, format):
    graph = loaded(sample, format, profile=profile, with_ontology=True)
    assert set(loaded(sample, profile=profile)) < set(graph)
    assert len(list(graph.subjects(RDF.type, OWL.Ontology))) == 1
    assert (None, OWL.imports, None) not in graph
    assert (S.Person, RDFS.subClassOf, rdflib.FOAF.Person) in graph
    kinds = {OWL.Class, OWL.ObjectProperty, OWL.DatatypeProperty, OWL.AnnotationProperty}
    for term in {*graph.predicates(), *graph.objects(None, RDF.type), *graph.objects(None, RDFS.subClassOf)}:
        if not isinstance(term, BNode) and not str(term).startswith((str(RDF), str(RDFS), str(OWL))):
            assert len(kinds & set(graph.objects(term, RDF.type))) == 1, term
