"""Validate some nodes of a stored graph with just what the shipped shapes look at around them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache

from pyoxigraph import NamedNode, QueryTriples, RdfFormat, Store, Triple

from ontoshelf.graph.engines import quickly
from ontoshelf.graph.findings import Finding
from ontoshelf.graph.terms import PREFIXES, SHELF
from ontoshelf.graph.validate import shipped_shapes

# Neighbours keep their classes, for sh:class, but only nodes with a class of this suffix are targets.
_FOCUS = "-focus"
_TYPE = NamedNode(PREFIXES["rdf"] + "type")


def shard(store: Store, nodes: Sequence[str]) -> bytes:
    """The nodes' triples, their neighbours' classes, and what inverse and sequence paths reach, as N-Triples."""
    inverses, sequences = _paths()
    parts = [
        ("?s ?p ?o", "?s ?p ?o"),
        ("?s a ?focus", f"?s a ?class BIND (IRI(CONCAT(STR(?class), '{_FOCUS}')) AS ?focus)"),
        ("?o a ?class", "?s ?p ?o FILTER isIRI(?o) ?o a ?class"),
        *((f"?other {name} ?s", f"?other {name} ?s") for name in inverses),
        *((f"?other {then} ?o", f"?s {first} ?other . ?other {then} ?o") for first, then in sequences),
    ]
    values = " ".join(f"<{node}>" for node in nodes)
    pieces = []
    for template, pattern in parts:
        query = f"CONSTRUCT {{ {template} }} {{ VALUES ?s {{ {values} }} LATERAL {{ {pattern} }} }}"
        triples = store.query(query, prefixes={"shelf": SHELF})
        assert isinstance(triples, QueryTriples)
        pieces.append(triples.serialize(format=RdfFormat.N_TRIPLES) or b"")
    return b"".join(pieces)


def validate_shard(data: bytes) -> list[Finding]:
    return quickly(data.decode(), re.sub(r"sh:targetClass shelf:\w+", rf"\g<0>{_FOCUS}", shipped_shapes()))


def nodes(store: Store) -> Iterator[str]:
    typed = (quad.subject for quad in store.quads_for_pattern(None, _TYPE, None))
    return iter(dict.fromkeys(node.value for node in typed if isinstance(node, NamedNode)))


def affected(store: Store, changes: Iterable[Triple]) -> set[str]:
    """The nodes whose findings may differ once these triples are added or removed."""
    firsts = [NamedNode(name.replace("shelf:", SHELF)) for name in {first for first, _ in _paths()[1]}]
    subjects, retyped, found = set(), set(), set()
    for triple in changes:
        subjects.add(triple.subject)
        if triple.predicate == _TYPE:
            retyped.add(triple.subject)
        else:
            found.add(triple.object)
    for node in subjects:
        for predicate in [None] if node in retyped else firsts:
            found.update(quad.subject for quad in store.quads_for_pattern(None, predicate, node))
    return {node.value for node in subjects | found if isinstance(node, NamedNode)}


@cache
def _paths() -> tuple[set[str], set[tuple[str, str]]]:
    shapes = shipped_shapes()
    inverses = re.findall(r"sh:inversePath (shelf:\w+)", shapes)
    return set(inverses), set(re.findall(r"sh:path \( (shelf:\w+) (shelf:\w+) \)", shapes))
