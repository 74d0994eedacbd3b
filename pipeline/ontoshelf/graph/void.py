"""The graph as a data set, in VoID and DCAT, for catalogues and crawlers."""

import re
from collections.abc import Iterator
from contextlib import suppress

import pyoxigraph as ox

from ontoshelf.graph.query import run
from ontoshelf.graph.terms import SHELF
from ontoshelf.model.ids import short_hash

_PREFIXES = {
    "dcat": "http://www.w3.org/ns/dcat#",
    "dcterms": "http://purl.org/dc/terms/",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "shelf": SHELF,
    "void": "http://rdfs.org/ns/void#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
}
_DUMPS = {"dump.nt": "application/n-triples", "dump.ttl": "text/turtle"}
_MEDIA_TYPES = "https://www.iana.org/assignments/media-types/"

_Fact = tuple[ox.NamedNode, str, ox.NamedNode | ox.Literal]


def describe_dataset(
    store: ox.Store, base: str, *, title: str, license: str = "", publisher: str = "", modified: str
) -> str:
    """In Turtle. `license` and `publisher` are each a URL or a name; `modified` is an ISO 8601 date or time."""
    dataset = ox.NamedNode(f"{base}void#dataset")
    facts: list[_Fact] = [
        (dataset, "rdf:type", _term("void:Dataset")),
        (dataset, "rdf:type", _term("dcat:Dataset")),
        (dataset, "dcterms:title", ox.Literal(title)),
        (dataset, "dcterms:modified", _moment(modified)),
        (dataset, "void:uriSpace", ox.Literal(base)),
        *_credit(dataset, "dcterms:license", license, "dcterms:LicenseDocument", "rdfs:label", f"{base}void#license"),
        *_credit(dataset, "dcterms:publisher", publisher, "foaf:Agent", "foaf:name", f"{base}void#publisher"),
        *_access(dataset, base),
        *_contents(dataset, base, store),
    ]
    facts.sort(key=lambda fact: (fact[0] != dataset, fact[0].value, fact[1] != "rdf:type", fact[1]))
    triples = [ox.Triple(subject, _term(name), value) for subject, name, value in facts]
    return (ox.serialize(triples, format=ox.RdfFormat.TURTLE, prefixes=_PREFIXES) or b"").decode()


def _term(name: str) -> ox.NamedNode:
    prefix, local = name.split(":")
    return ox.NamedNode(_PREFIXES[prefix] + local)


def _moment(text: str) -> ox.Literal:
    return ox.Literal(text, datatype=_term("xsd:dateTime" if "T" in text else "xsd:date"))


def _credit(dataset: ox.NamedNode, link: str, text: str, kind: str, label: str, own_iri: str) -> list[_Fact]:
    if text.startswith(("http://", "https://")):
        with suppress(ValueError):
            return [(dataset, link, ox.NamedNode(text))]
    node = ox.NamedNode(own_iri)
    return [(dataset, link, node), (node, "rdf:type", _term(kind)), (node, label, ox.Literal(text))] if text else []


def _access(dataset: ox.NamedNode, base: str) -> Iterator[_Fact]:
    endpoint, service = ox.NamedNode(f"{base}sparql"), ox.NamedNode(f"{base}void#sparql")
    yield dataset, "void:sparqlEndpoint", endpoint
    yield service, "rdf:type", _term("dcat:DataService")
    yield service, "dcat:endpointURL", endpoint
    yield service, "dcat:servesDataset", dataset
    for name, media_type in _DUMPS.items():
        dump, distribution = ox.NamedNode(base + name), ox.NamedNode(f"{base}void#{name}")
        yield dataset, "void:dataDump", dump
        yield dataset, "dcat:distribution", distribution
        yield distribution, "rdf:type", _term("dcat:Distribution")
        yield distribution, "dcat:downloadURL", dump
        yield distribution, "dcat:mediaType", ox.NamedNode(_MEDIA_TYPES + media_type)


def _contents(dataset: ox.NamedNode, base: str, store: ox.Store) -> Iterator[_Fact]:
    classes, properties = _counts(store, "?s a ?term"), _counts(store, "?s ?term ?o")
    (typed,) = run(store, "SELECT (COUNT(DISTINCT ?s) AS ?n) { ?s a ?class }")
    yield dataset, "void:triples", ox.Literal(sum(properties.values()))
    yield dataset, "void:entities", ox.Literal(int(str(typed["n"])))
    yield dataset, "void:classes", ox.Literal(len(classes))
    yield dataset, "void:properties", ox.Literal(len(properties))
    # VoID names a vocabulary by its namespace, less a closing #.
    for vocabulary in sorted({re.sub(r"#[^#]*$|[^/#]*$", "", term) or term for term in classes | properties}):
        yield dataset, "void:vocabulary", ox.NamedNode(vocabulary)
    for row in run(store, "SELECT (MIN(?work) AS ?first) { ?work a shelf:CanonicalDocument ; shelf:sameAs ?copy }"):
        if row["first"]:
            yield dataset, "void:exampleResource", ox.NamedNode(str(row["first"]))
    for kind, measure, counts in (("class", "void:entities", classes), ("property", "void:triples", properties)):
        for term, count in counts.items():
            name = term.removeprefix(SHELF) if term.startswith(SHELF) else short_hash(term)
            partition = ox.NamedNode(f"{base}void#{kind}-{name}")
            yield dataset, f"void:{kind}Partition", partition
            yield partition, "rdf:type", _term("void:Dataset")
            yield partition, f"void:{kind}", ox.NamedNode(term)
            yield partition, measure, ox.Literal(count)


def _counts(store: ox.Store, pattern: str) -> dict[str, int]:
    rows = run(store, f"SELECT ?term (COUNT(*) AS ?n) {{ {pattern} }} GROUP BY ?term ORDER BY ?term")
    return {str(row["term"]): int(str(row["n"])) for row in rows}
