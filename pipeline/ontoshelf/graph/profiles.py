"""Say the graph in another vocabulary, by the rules in mappings/profiles/NAME.tsv (see docs/export.md).

A rule sees one node at a time, so a graph of any size can be streamed through.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import groupby, product
from operator import attrgetter
from typing import Any, Literal
from urllib.parse import quote

import pyoxigraph as ox

from ontoshelf.graph.syntaxes import Statement
from ontoshelf.graph.terms import PREFIXES, SHELF
from ontoshelf.model.errors import BadInput, WrongCall
from ontoshelf.model.mappings import Mappings

Node = dict[str, list[Any]]  # the values of each property; under "", the node itself

_TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type"
_SLOT = re.compile(r"\{([^{}]*)\}")
_LITERAL = re.compile(r'"(.*)"(?:\^\^(\S+))?')


@dataclass(frozen=True)
class _Template:
    kind: Literal["values", "iri", "literal"]
    parts: tuple[str, ...]  # text, property, text, property ... text
    datatype: ox.NamedNode | None = None

    def terms(self, node: Node) -> list[Any]:
        """One term for each choice of the properties' values: so none, if a property has no value."""
        if self.kind == "values":
            return node.get(self.parts[1], [])
        terms: list[Any] = []
        for values in product(*(node.get(slot, ()) for slot in self.parts[1::2])):
            text = self.parts[0]
            for value, after in zip(values, self.parts[2::2], strict=True):
                text += self._spell(value, first=not text) + after
            with suppress(ValueError):  # a source's URL that is no IRI gives no link
                terms.append(ox.NamedNode(text) if self.kind == "iri" else ox.Literal(text, datatype=self.datatype))
        return terms

    def _spell(self, value: ox.NamedNode | ox.Literal, first: bool) -> str:
        if self.kind == "literal" or isinstance(value, ox.NamedNode):
            return value.value
        return quote(value.value, safe="/:;(),@!$&'*+=" + ("%?#" if first else ""))


@dataclass(frozen=True)
class _Rule:
    needs: frozenset[tuple[str, str]]  # (property, value), where "" is any value
    lacks: frozenset[tuple[str, str]]
    subject: _Template
    predicate: ox.NamedNode
    object: _Template


class Profile:
    def __init__(self, name: str, mappings: Mappings) -> None:
        table = f"profiles/{name}.tsv"
        if name not in profile_names(mappings):
            raise WrongCall(f"no profile {name!r}: choose from {', '.join(profile_names(mappings))}")
        self._known = prefixes(mappings)
        self.prefixes: dict[str, str] = {}  # those that it writes
        self._rules: list[_Rule] = []
        for row in mappings.rows(table):
            try:
                self._rules.append(self._rule(row))
            except (KeyError, ValueError) as error:
                cause = f"the table has no column {error}" if isinstance(error, KeyError) else error
                raise BadInput(f"mappings/{table}, row {' | '.join(row.values())!r}: {cause}") from None
        self.prefixes.pop("shelf", None)
        self._asked = {fact for rule in self._rules for fact in rule.needs | rule.lacks}
        self._tested = {property for property, _ in self._asked}
        self._plans: dict[frozenset[tuple[str, str]], list[_Rule]] = {}

    def apply(self, triples: Iterable[Statement]) -> Iterator[ox.Triple]:
        for subject, statements in groupby(triples, attrgetter("subject")):
            node: Node = {"": [subject]}
            for statement in statements:
                node.setdefault(statement.predicate.value, []).append(statement.object)
            yield from self._restate(node)

    def _restate(self, node: Node) -> Iterator[ox.Triple]:
        said: dict[ox.NamedNode, dict[ox.Triple, None]] = {}
        for rule in self._plan(node):
            for value in rule.object.terms(node):
                for subject in rule.subject.terms(node):
                    if isinstance(subject, ox.NamedNode):
                        said.setdefault(subject, {})[ox.Triple(subject, rule.predicate, value)] = None
        for triples in said.values():
            yield from triples

    def _plan(self, node: Node) -> list[_Rule]:
        """The rules that apply, worked out once for each kind of node."""
        present = self._tested & node.keys()
        facts = {(name, "") for name in present} | {(name, term.value) for name in present for term in node[name]}
        kind = frozenset(facts & self._asked)
        if kind not in self._plans:
            self._plans[kind] = [rule for rule in self._rules if rule.needs <= kind and not rule.lacks & kind]
        return self._plans[kind]

    def _rule(self, row: Mapping[str, str]) -> _Rule:
        tests = row["when"].split()
        return _Rule(
            needs=frozenset(self._fact(test) for test in tests if not test.startswith("!")),
            lacks=frozenset(self._fact(test[1:]) for test in tests if test.startswith("!")),
            subject=self._template(row.get("subject") or "{}"),
            predicate=ox.NamedNode(_TYPE if row["predicate"] == "a" else self._iri(row["predicate"])),
            object=self._template(row["object"]),
        )

    def _fact(self, test: str) -> tuple[str, str]:
        name, equals, value = test.partition("=")
        if not equals:
            return _TYPE, self._iri(name)
        return self._iri(name), "" if value == "*" else self._iri(value) if ":" in value else value

    def _template(self, cell: str) -> _Template:
        if _SLOT.fullmatch(cell):
            return _Template("values", self._parts(cell))
        if literal := _LITERAL.fullmatch(cell):
            datatype = ox.NamedNode(self._iri(literal[2])) if literal[2] else None
            return _Template("literal", self._parts(literal[1]), datatype)
        iri = self._iri(cell)
        ox.NamedNode(_SLOT.sub("x:", iri, count=1 if iri.startswith("{") else 0).split("{")[0])
        return _Template("iri", self._parts(iri))

    def _parts(self, text: str) -> tuple[str, ...]:
        return tuple(self._iri(part) if odd % 2 and part else part for odd, part in enumerate(_SLOT.split(text)))

    def _iri(self, name: str) -> str:
        iri = expand(name, self._known)
        if (prefix := name.partition(":")[0]) in self._known:
            self.prefixes[prefix] = self._known[prefix]
        return iri


def profile_names(mappings: Mappings) -> list[str]:
    tables = (name.removeprefix("profiles/") for name in mappings.names("profiles"))
    return sorted({"shelf"} | {table.removesuffix(".tsv") for table in tables if table.endswith(".tsv")})


def prefixes(mappings: Mappings) -> dict[str, str]:
    """The prefixes that tables may use."""
    try:
        added = {row["prefix"]: ox.NamedNode(row["namespace"]).value for row in mappings.rows("prefixes.tsv")}
    except (KeyError, ValueError) as error:
        raise BadInput(f"mappings/prefixes.tsv needs a prefix and a namespace IRI in each row: {error}") from None
    return PREFIXES | added | {"shelf": SHELF}


def expand(name: str, known: Mapping[str, str]) -> str:
    """The IRI for prefix:name or <IRI>."""
    if name.startswith("<") and name.endswith(">"):
        return name[1:-1]
    prefix, colon, local = name.partition(":")
    if not colon or prefix not in known:
        raise ValueError(f"{name!r} is neither an <IRI> nor a name with a prefix from mappings/prefixes.tsv")
    return known[prefix] + local
