"""The ontology: as RDF, and as a page made from it."""

from collections import defaultdict
from functools import cache
from typing import Any, NamedTuple

import pyoxigraph as ox
from starlette.responses import Response

from ontoshelf.graph.terms import PREFIXES, SHELF
from ontoshelf.model.mappings import shipped
from ontoshelf.web.dataset import media_type
from ontoshelf.web.linked_data import rdf
from ontoshelf.web.negotiation import HTML
from ontoshelf.web.pages.drawings import diagram
from ontoshelf.web.visit import Visit

_KINDS = {"Class": "Classes", "ObjectProperty": "Relations", "DatatypeProperty": "Attributes"}


class Term(NamedTuple):
    name: str
    kind: str
    comment: str
    parents: list[str]
    domain: list[str]
    range: list[str]
    inverse: list[str]


def ontology(visit: Visit) -> Response:
    if (wanted := media_type(visit)) != HTML:
        return rdf(
            _triples(), wanted, {name: PREFIXES[name] for name in ("shelf", "owl", "rdf", "rdfs", "skos", "xsd")}
        )
    terms = _terms()
    groups = {heading: [term for term in terms if term.kind == kind] for kind, heading in _KINDS.items()}
    arrows = [(start, term.name, end) for term in groups["Relations"] for start in term.domain for end in term.range]
    kinds = [(term.name, parent) for term in groups["Classes"] for parent in term.parents]
    response = visit.page("ontology", groups=groups, diagram=diagram(arrows, kinds), namespace=SHELF)
    response.headers["Vary"] = "Accept"
    return response


def _triples() -> list[ox.Quad]:
    return sorted(ox.parse(path=shipped("ontology") / "ontoshelf.ttl"), key=lambda quad: str(quad.subject))


@cache
def _terms() -> list[Term]:
    facts: defaultdict[Any, defaultdict[str, list[Any]]] = defaultdict(lambda: defaultdict(list))
    for quad in _triples():
        facts[quad.subject][quad.predicate.value.rpartition("#")[2]].append(quad.object)

    def names(nodes: list[Any]) -> list[str]:
        """Unions are opened, and restrictions left out."""
        found = []
        for node in nodes:
            if isinstance(node, ox.BlankNode):
                found += names(facts[node]["unionOf"] + facts[node]["first"] + facts[node]["rest"])
            elif node.value.startswith((SHELF, PREFIXES["xsd"])):
                found.append(node.value.removeprefix(SHELF).replace(PREFIXES["xsd"], "xsd:"))
        return found

    return [
        Term(
            node.value.removeprefix(SHELF),
            kind,
            " ".join(comment.value for comment in said["comment"]),
            names(said["subClassOf"] + said["subPropertyOf"]),
            *(names(said[each]) for each in ("domain", "range", "inverseOf")),
        )
        for node, said in list(facts.items())
        for kind in _KINDS
        if node.value.startswith(SHELF) and ox.NamedNode(PREFIXES["owl"] + kind) in said["type"]
    ]
