"""Writes one subject's N-Triples."""

import re
from datetime import date
from urllib.parse import quote

from ontoshelf.graph.privacy import without_contacts
from ontoshelf.graph.terms import PREFIXES, SHELF

_TYPE = f"<{PREFIXES['rdf']}type>"
_XSD = PREFIXES["xsd"]
# What N-Triples must escape, what splits lines, and what XML cannot hold.
_SPECIAL = re.compile('["\\\\\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]')
_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\n", "\t": "\\t"}
_NOT_IN_IRI = re.compile(r"[^A-Za-z0-9/._~:@=+-]")
_NOT_IN_URL = re.compile(r'[\s<>"{}|\\^`]')
_DATE = re.compile(r"(?!0000)[0-9]{4}(-[0-9]{2}){0,2}")
_DATE_TYPES = {4: "gYear", 7: "gYearMonth", 10: "date"}


def _escape(text: str) -> str:
    return _SPECIAL.sub(lambda match: _ESCAPES.get(match[0], " "), text)


def _percent(match: re.Match[str]) -> str:
    return quote(match[0], errors="replace")


class Node:
    """Empty values and repeats are dropped."""

    def __init__(self, base: str, contacts: bool, id: str, *classes: str) -> None:
        self.base, self.contacts, self.id = base, contacts, id
        subject = self._iri(id)
        self._start = f"{subject} <{SHELF}"
        self._lines = [f"{subject} {_TYPE} <{SHELF}{name}> .\n" for name in classes]
        self._children: list[Node] = []

    def _iri(self, id: str) -> str:
        return f"<{self.base}{_NOT_IN_IRI.sub(_percent, id)}>"

    def child(self, term: str, id: str, *classes: str) -> "Node":
        """A node that `term` points to, written after this one."""
        node = Node(self.base, self.contacts, id, *classes)
        self._children.append(node)
        self.link(term, id)
        return node

    def part(self, term: str, number: int, *classes: str) -> "Node":
        return self.child(term, f"{self.id}/{term}/{number}", *classes)

    def link(self, term: str, *ids: str) -> None:
        for id in ids:
            if id:
                self._lines.append(f"{self._start}{term}> {self._iri(id)} .\n")

    def text(self, term: str, *values: str) -> None:
        for value in values:
            if value:
                self.code(term, value if self.contacts else without_contacts(value))

    def code(self, term: str, *values: str) -> None:
        """Identifiers, in which an @ is no e-mail address."""
        for value in values:
            if value:
                self._lines.append(f'{self._start}{term}> "{_escape(value)}" .\n')

    def typed(self, term: str, value: object, datatype: str) -> None:
        self._lines.append(f'{self._start}{term}> "{value}"^^<{_XSD}{datatype}> .\n')

    def url(self, term: str, *values: str) -> None:
        for value in values:
            if value and (self.contacts or not value.lower().startswith("mailto:")):
                self.typed(term, _escape(_NOT_IN_URL.sub(_percent, value)), "anyURI")

    def date(self, value: str) -> None:
        """As much of the date as the calendar allows."""
        if not (match := _DATE.match(value)):
            return
        value = match[0]
        try:
            date.fromisoformat((value + "-01-01")[:10])
        except ValueError:
            self.date(value[:-3])
        else:
            self.typed("publishDate", value, _DATE_TYPES[len(value)])
            self.typed("year", int(value[:4]), "integer")

    def ntriples(self) -> str:
        return "".join(dict.fromkeys(self._lines)) + "".join(child.ntriples() for child in self._children)
