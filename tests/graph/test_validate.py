import re
import socket

import pyshacl
import pytest
from rdflib import OWL, RDF, RDFS, SH, BNode, Graph, Literal, Namespace, URIRef

from ontoshelf.graph.describe import describe
from ontoshelf.graph.reason import check_consistency
from ontoshelf.graph.terms import CATEGORIES, SHELF
from ontoshelf.graph.validate import validate
from ontoshelf.model.errors import BadInput, ShelfError
from ontoshelf.model.identity import Work
from ontoshelf.model.mappings import shipped
from ontoshelf.model.record import Record
from tests.graph.sample import SOURCE, entities

BASE, S = "http://localhost/", Namespace(SHELF)
SAMPLE = "".join(describe(entity, BASE, contacts=True) for entity in entities())
SHAPES = Graph().parse(shipped("shapes") / "ontoshelf.ttl")
ONTOLOGY = Graph().parse(shipped("ontology") / "ontoshelf.ttl")


@pytest.fixture
def file(tmp_path):
    def write(text):
        (tmp_path / "graph.nt").write_text(text, encoding="utf-8")
        return tmp_path / "graph.nt"

    return write


def test_the_sample_has_no_finding(file):
    assert validate(file(SAMPLE)).findings == validate(file(SAMPLE), engine="pyshacl").findings == ()


def test_both_engines_catch_a_fault_planted_for_each_constraint(file):
    data, planted = Graph(), set()
    for shape, target in SHAPES.subject_objects(SH.targetClass):
        data.add((BNode(), RDF.type, target))
        for rule in SHAPES.objects(shape, SH.property):
            path, message = SHAPES.value(rule, SH.path), str(SHAPES.value(rule, SH.message))
            for constraint in set(SHAPES.predicates(rule)) - {SH.path, SH.message, SH.severity}:
                focus, name = URIRef(f"{BASE}{len(planted)}"), constraint.removeprefix(str(SH))
                data.add((focus, RDF.type, target))
                if name == "equals":
                    data.add((focus, SHAPES.value(rule, constraint), URIRef(BASE)))
                elif name != "minCount":
                    data.add((focus, path, Literal(True)))
                    data.add((focus, path, Literal(False)))
                planted.add((str(focus), message, f"{SH}{name[0].upper()}{name[1:]}ConstraintComponent"))
    path = file(data.serialize(format="nt"))
    reports = validate(path), validate(path, engine="pyshacl")
    fast, slow = ({(f.focus, f.message, f.component) for f in r.findings if f.focus[0] != "_"} for r in reports)
    assert planted <= fast == slow
    for report in reports:
        assert not report.conforms
        assert {str(m) for m in SHAPES.objects(None, SH.message)} == {cause.message for cause in report.causes()}
        assert len(list(Graph().parse(data=report.w3c()).objects(None, SH.result))) == len(report.findings)


def test_a_warning_names_its_record(file):
    report = validate(file(re.sub(r'.*"Marsh tides".*\n', "", SAMPLE)))
    assert report.conforms
    assert [finding.records for finding in report.findings] == [((SOURCE, "oai:example:p1"),)]


def test_dirty_values_cause_no_violation(file):
    record = Record(title='\x00"\\\ud800 a@b.example', date="2021-02-30", url="http://a b/<")
    text = describe(Work("document/x", record), BASE)
    assert "@" not in text
    assert '"2021-02"' in text
    assert validate(file(text), engine="pyshacl").conforms


def test_a_syntax_error_has_a_position(file):
    with pytest.raises(BadInput, match="line 1"):
        validate(file("<a:b> oops"))


def test_code_and_shapes_use_the_terms_of_the_ontology():
    def terms(graph):
        return {term for triple in graph for term in triple if term.startswith(SHELF)}

    declared = set(ONTOLOGY.subjects(RDFS.comment))
    assert terms(Graph().parse(data=SAMPLE, format="nt")) | terms(SHAPES) | terms(ONTOLOGY) <= declared
    for name, lineage in CATEGORIES.items():
        assert set(ONTOLOGY.transitive_objects(S[name], RDFS.subClassOf)) == {S[n] for n in (*lineage, "Document")}
    assert (None, OWL.imports, None) not in ONTOLOGY


def test_the_thesis_is_covered():
    names = """title subject author authorOrg publishDate publisher volume pageNum bibliography figure equation
    acknowledgment citationContext containedIn source BookArticle ConferencePaper JournalArticle WorkshopPaper
    TechnicalReport Thesis DoctoralThesis MastersThesis alias displayName firstName hasAddress hasEmail
    hasTelephoneNumber identificationNumber lastName middleName nickname organizationName organizationAlias hasType
    hasMember partOf subOrganization booktitle editor institution journal note number pages year Table caption header
    variable projectNO sentence document text reference isReferencedBy similarTo related criteria sameAs coAuthor
    affiliation address email date abstract introduction phone keyword web degree pubnum page"""
    known = {str(term).removeprefix(SHELF) for triple in ONTOLOGY for term in triple}
    assert set(names.split()) <= known


def test_outside_terms_exist_and_the_shapes_are_well_formed(shared):
    vocab = shared / "data/vocab"
    known = {line.split("\t")[1] for line in (vocab / "terms.tsv").read_text().splitlines()}
    used = {str(term) for triple in ONTOLOGY for term in triple if isinstance(term, URIRef)}
    assert {term for term in used if "/ontoshelf/" not in term and "XMLSchema" not in term} <= known
    assert pyshacl.validate(SHAPES, shacl_graph=Graph().parse(vocab / "shacl-shacl.ttl"))[0]


@pytest.mark.usefixtures("java")
def test_hermit_accepts_the_sample_and_catches_a_clash(file):
    assert check_consistency(file(SAMPLE)).consistent
    assert not check_consistency(file(f"{SAMPLE}<{BASE}person/ada> <{RDF.type}> <{S.Organization}> .\n")).consistent


def test_missing_java_is_said_plainly(file, monkeypatch):
    monkeypatch.setenv("PATH", "")
    with pytest.raises(ShelfError, match="needs Java"):
        check_consistency(file(SAMPLE))


def own_shapes(folder, body):
    path = folder / "own.ttl"
    path.write_text(f"@prefix sh: <{SH}> . <urn:own> a sh:NodeShape ; sh:targetClass <{S.Person}> ; {body} .")
    return [path]


def test_a_users_shapes_are_applied(file, tmp_path):
    report = validate(file(SAMPLE), own_shapes(tmp_path, f"sh:property [ sh:path <{S.orcid}> ; sh:minCount 1 ]"))
    assert [(finding.focus, len(finding.records)) for finding in report.findings] == [(f"{BASE}person/bo", 2)]


def test_nothing_is_fetched(file, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        url = f"http://127.0.0.1:{server.getsockname()[1]}/"
        for query in (f"SELECT $this {{ SERVICE <{url}> {{ ?s ?p ?o }} }}", f"SELECT $this FROM <{url}> {{}}"):
            with pytest.raises(BadInput, match="network"):
                validate(file(SAMPLE), own_shapes(tmp_path, f'sh:sparql [ sh:select "{query}" ]'))
        (tmp_path / "graph.jsonld").write_text(f'{{"@context": "{url}", "@id": "urn:x"}}')
        with pytest.raises(BadInput):
            validate(tmp_path / "graph.jsonld")
        with pytest.raises(BlockingIOError):
            server.accept()
