"""What a curator means by an IRI or an id: an entity of the graph, or a part of one."""

import re
import sqlite3
from collections.abc import Iterator
from typing import NamedTuple

from ontoshelf.model.errors import WrongCall
from ontoshelf.model.identity import Entity, Person, Retired, Work
from ontoshelf.model.name import Name
from ontoshelf.model.record import Record
from ontoshelf.model.text import fold
from ontoshelf.resolve.agents import seated
from ontoshelf.resolve.people.mention import Mention
from ontoshelf.resolve.persons import mentions_of
from ontoshelf.resolve.relinking import citation_anchor
from ontoshelf.resolve.seating import merge
from ontoshelf.store.catalog import Catalog
from ontoshelf.store.ledger import anchors_given

_PLACE = re.compile(r"(.+)(?:#|/authorship/)(\d{1,6})")


class Signature(NamedTuple):
    """A name on a work, and the person that it was resolved to."""

    mention: Mention
    agent: str


class Target(NamedTuple):
    entity: Entity
    label: str
    records: tuple[Record, ...] = ()  # the copies meant, of a document
    signatures: tuple[Signature, ...] = ()  # the mentions meant, of a person
    citations: tuple[str, ...] = ()  # the anchors of the references to a work that is not held
    whole: bool = True

    @property
    def kind(self) -> str:
        return self.entity.id.partition("/")[0]

    @property
    def anchors(self) -> tuple[str, ...]:
        mentions = (anchor for signature in self.signatures for anchor in signature.mention.anchors)
        return tuple(sorted({*(record.key for record in self.records), *mentions, *self.citations}))


class Finder:
    def __init__(self, db: sqlite3.Connection, catalog: Catalog, base: str) -> None:
        self.db, self.catalog, self.base = db, catalog, base

    def find(self, text: str) -> Target:
        """An IRI, with or without the base; a record's id or DOI; or a document or record with #N for its Nth name."""
        text = text.strip().strip("<>")
        if target := self._named(text):
            return target
        if (placed := _PLACE.fullmatch(text)) and (target := self._named(placed[1])) and target.kind == "document":
            return self._nth_name(target, int(placed[2]))
        raise WrongCall(f"nothing in the graph has the IRI, record id or DOI {text!r}")

    def pair(self, a: str, b: str) -> tuple[Target, Target]:
        """Beside a person, a document or record stands for the name of that person on it."""
        ours, theirs = self.find(a), self.find(b)
        if (ours.kind, theirs.kind) == ("document", "person"):
            return self._name_on(ours, theirs), theirs
        if (ours.kind, theirs.kind) == ("person", "document"):
            return ours, self._name_on(theirs, ours)
        if ours.kind != theirs.kind:
            raise WrongCall(f"{a} and {b} are not of one kind: {ours.kind} and {theirs.kind}")
        return ours, theirs

    def whole(self, entity: Entity) -> Target:
        if isinstance(entity, Work):
            records = tuple(copy.record for copy in entity.copies)
            citations = () if records else tuple(self._citations(entity))
            return Target(entity, describe_record(entity.record), records, citations=citations)
        if isinstance(entity, Person):
            works = (self.catalog.expect(Work, id) for id in self.catalog.credited(entity.id))
            signed = (s for work in works for s in signatures(work) if s.agent == entity.id)
            return Target(entity, entity.name.display, signatures=tuple(signed))
        return Target(entity, entity.id if isinstance(entity, Retired) else entity.name)

    def _named(self, text: str) -> Target | None:
        id = text.removeprefix(self.base)
        if entity := self.catalog.get(id):
            return self._former(entity) if isinstance(entity, Retired) and entity.successor else self.whole(entity)
        copies = self.catalog.copies(key=id.removeprefix("copy/")) or self.catalog.copies(id=text)
        if len(copies) > 1:
            choices = "".join(f"\n  {self.base}copy/{copy.key} in {copy.source}" for _, copy in copies)
            raise WrongCall(f"several records have the id {text!r}; name one by its IRI:{choices}")
        if copies:
            ((work, copy),) = copies
            return Target(work, describe_copy(copy), (copy,), whole=len(work.copies) == 1)
        works = {work.id: work for work, _ in self.catalog.copies(doi=text.lower().rpartition("doi.org/")[2])}
        return self.whole(*works.values()) if len(works) == 1 else None

    def _former(self, retired: Retired) -> Target:
        """The part of the survivor that bore this id before the merge."""
        survivor = self.catalog.get(retired.successor)
        assert survivor is not None
        target, anchors = self.whole(survivor), anchors_given(self.db, retired.id)
        keys = {anchor.partition("/")[0] for anchor in anchors}
        part = target._replace(
            records=tuple(record for record in target.records if record.key in keys),
            signatures=tuple(s for s in target.signatures if not anchors.isdisjoint(s.mention.anchors)),
            citations=tuple(anchor for anchor in target.citations if anchor in anchors),
            label=f"the former {retired.id} of {target.label}",
            whole=False,
        )
        return part if part.anchors else target

    def _citations(self, cited: Work) -> Iterator[str]:
        for id in cited.referenced_by:
            for copy in self.catalog.expect(Work, id).copies:
                pairs = zip(copy.record.references, copy.cited, strict=True)
                yield from (citation_anchor(copy.record, reference) for reference, to in pairs if to == cited.id)

    def _nth_name(self, target: Target, number: int) -> Target:
        assert isinstance(target.entity, Work)
        place = number - 1
        if len(target.records) == 1 < len(target.entity.copies):  # a record has its own order
            merged = merge(target.entity.records)
            place = dict(enumerate(merged.seating[merged.copies.index(target.records[0])])).get(place, -1)
        for signature in signatures(target.entity):
            if signature.mention.place == place:
                return self._signed(signature)
        raise WrongCall(f"name {number} of {target.label} is not that of a person")

    def _name_on(self, document: Target, person: Target) -> Target:
        assert isinstance(document.entity, Work) and isinstance(person.entity, Person)
        names = signatures(document.entity)
        surname = _surname(person.entity.name)
        alike = [s for s in names if s.agent == person.entity.id]
        alike = alike or [s for s in names if surname & _surname(s.mention.contributor.name)]
        if len(alike) != 1:
            listed = (f"\n  {s.mention.work}#{s.mention.place + 1} {s.mention.contributor.name.printed}" for s in names)
            raise WrongCall(f"which name on {document.label} might be {person.label}? Name one:{''.join(listed)}")
        return self._signed(alike[0])

    def _signed(self, signature: Signature) -> Target:
        person = self.catalog.expect(Person, signature.agent)
        return Target(person, describe_mention(signature.mention), signatures=(signature,), whole=False)


def signatures(work: Work) -> list[Signature]:
    if not work.copies:
        return []
    agents, mentions = seated(work), mentions_of(merge(work.records), work)
    return [Signature(mention, agents[mention.place]) for mention in mentions]


def describe_record(record: Record) -> str:
    return f"“{record.title or record.citation or 'untitled'}”" + (f" ({record.year})" if record.year else "")


def describe_copy(record: Record) -> str:
    return f"record {record.id} of {record.source}"


def describe_mention(mention: Mention) -> str:
    return f"{mention.contributor.name.printed} on {describe_record(mention.record)}"


def _surname(name: Name) -> set[str]:
    return set(fold(name.family or name.printed).split())
