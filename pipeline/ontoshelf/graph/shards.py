"""Validate the descriptions of some entities, with just what the shipped shapes look at around them.

That is the classes of what they point to, and the triples that point to them along an inverse path.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache

from ontoshelf.graph.engines import quickly
from ontoshelf.graph.findings import Finding
from ontoshelf.graph.terms import PREFIXES, SHELF
from ontoshelf.graph.validate import shipped_shapes

# A neighbour gets stand-ins for its classes, which satisfy sh:class but do not make it a target.
_NEAR = "-near"
_TYPE = f"<{PREFIXES['rdf']}type>"
_TYPED = f" {_TYPE} <{SHELF}".encode()


def classes_of(description: bytes) -> str:
    """Those of its first subject, parted by spaces."""
    start, names, place = description[: description.find(b" ")] + _TYPED, [], 0
    while description.startswith(start, place):
        end = description.index(b"> .\n", place + len(start))
        names.append(description[place + len(start) : end])
        place = end + 4
    return b" ".join(names).decode()


def outward(ntriples: bytes) -> tuple[set[str], list[tuple[str, bytes]]]:
    """The IRIs that are pointed to but not described; and each line that shapes follow backwards from one of them."""
    followed, rdf_type = set(_mirrors().values()), _TYPE.encode()
    subjects, objects, lines = set(), set(), []
    for line in ntriples.split(b"\n"):
        if line.endswith(b"> ."):
            subject, predicate, rest = line.split(b" ", 2)
            if predicate == rdf_type:
                subjects.add(subject[1:-1])
            elif rest.startswith(b"<"):
                objects.add(iri := rest[1:-3])
                if predicate in followed:
                    lines.append((iri, line))
    outside = {iri.decode() for iri in objects - subjects}
    return outside, [(iri.decode(), line) for iri, line in lines if iri not in subjects]


def mirrored(ntriples: bytes) -> Iterator[bytes]:
    """In a valid graph, these are the lines that point to a description along an inverse path."""
    mirrors = _mirrors()
    for line in ntriples.splitlines():
        subject, predicate, rest = line.split(b" ", 2)
        if predicate in mirrors:
            yield b" ".join((rest[:-2], mirrors[predicate], subject, b"."))


def validate_shard(ntriples: bytes, neighbours: Iterable[tuple[str, str]]) -> list[Finding]:
    """`ntriples` has the descriptions and the lines that point to them. A neighbour is an IRI and its classes."""
    shapes = shipped_shapes()
    wanted = set(re.findall(r"sh:class shelf:(\w+)", shapes))
    lines = [f"<{SHELF}{name}> <{PREFIXES['rdfs']}subClassOf> <{SHELF}{name}{_NEAR}> .\n" for name in wanted]
    lines += (
        f"<{iri}> {_TYPE} <{SHELF}{name}{_NEAR}> .\n"
        for iri, classes in neighbours
        for name in wanted.intersection(classes.split())
    )
    return quickly("".join(lines) + ntriples.decode(), re.sub(r"sh:class shelf:\w+", rf"\g<0>{_NEAR}", shapes))


@cache
def _mirrors() -> dict[bytes, bytes]:
    """For each predicate that must mirror another, that other."""
    pairs = re.findall(r"sh:inversePath shelf:(\w+) \] ; sh:equals shelf:(\w+)", shipped_shapes())
    return {f"<{SHELF}{mirror}>".encode(): f"<{SHELF}{inverse}>".encode() for inverse, mirror in pairs}
