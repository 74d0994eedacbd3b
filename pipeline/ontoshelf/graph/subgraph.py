"""A part of the graph, small enough for rdflib."""

from collections.abc import Iterator
from typing import Any

import pyoxigraph as ox
import rdflib

from ontoshelf.graph.answer import Results
from ontoshelf.graph.syntaxes import Statement
from ontoshelf.graph.terms import PREFIXES, SHELF
from ontoshelf.model.errors import WrongCall

_TYPE = ox.NamedNode(rdflib.RDF.type)
_NAME = ox.NamedNode(f"{SHELF}canonicalName")
# Things that stand by themselves. Any other node, such as an authorship, belongs to what points to it.
_ENTITIES = {ox.NamedNode(SHELF + name) for name in ("CanonicalDocument", "DocumentCopy", "Person", "Organization")}


def subgraph(store: ox.Store, results: Results) -> rdflib.Graph:
    if isinstance(results, ox.QueryBoolean):
        raise WrongCall("ASK selects nothing: use SELECT, CONSTRUCT or DESCRIBE")
    graph = rdflib.Graph()
    for prefix, namespace in PREFIXES.items():
        graph.bind(prefix, namespace, replace=True)
    for triple in results if isinstance(results, ox.QueryTriples) else _descriptions(store, results):
        graph.add((_term(triple.subject), _term(triple.predicate), _term(triple.object)))
    return graph


def _descriptions(store: ox.Store, rows: ox.QuerySolutions) -> Iterator[Statement]:
    seen = {term for row in rows for term in row if isinstance(term, ox.NamedNode)}
    waiting = list(seen)
    while waiting:
        for quad in store.quads_for_pattern(waiting.pop(), None, None):
            yield quad
            other = quad.object
            if not isinstance(other, ox.NamedNode) or other in seen:
                continue
            seen.add(other)
            types = list(store.quads_for_pattern(other, _TYPE, None))
            if names := list(store.quads_for_pattern(other, _NAME, None)):
                yield from types + names
            elif types and not any(kind.object in _ENTITIES for kind in types):
                waiting.append(other)


def _term(term: Any) -> Any:
    if isinstance(term, ox.NamedNode):
        return rdflib.URIRef(term.value)
    if isinstance(term, ox.BlankNode):
        return rdflib.BNode(term.value)
    if not isinstance(term, ox.Literal):
        raise WrongCall(f"rdflib cannot hold the triple term {term}")
    plain = term.language or term.datatype.value == str(rdflib.XSD.string)
    return rdflib.Literal(term.value, lang=term.language, datatype=None if plain else term.datatype.value)
