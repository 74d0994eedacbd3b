"""Works with their lasting ids and their citations. Their agents come later."""

from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from msgspec.structs import replace

from ontoshelf.model.identity import Copy, Work
from ontoshelf.model.ids import short_hash
from ontoshelf.model.ledger import Ledger
from ontoshelf.model.record import Record
from ontoshelf.model.reference import Reference
from ontoshelf.model.text import fold
from ontoshelf.resolve.citations.linking import link_references
from ontoshelf.resolve.evidence import Frequencies
from ontoshelf.resolve.lasting import Cluster, assign
from ontoshelf.resolve.options import Options
from ontoshelf.resolve.relinking import citation_anchor, relink

UNLINKED = "?"  # in Copy.cited, for a reference that is still to be linked


class Identified(NamedTuple):
    works: list[Work]  # those given, and then those known only from references; none has its `referenced_by`
    frequencies: Frequencies


def unidentified(record: Record, copies: Sequence[Record]) -> Work:
    return Work("", record, tuple(Copy(copy, cited=(UNLINKED,) * len(copy.references)) for copy in copies))


def identify_works(
    held: Sequence[Work], ledger: Ledger, options: Options, among: Container[str] | None = None
) -> Identified:
    """Link the references that are unlinked, and give every work its id and its venue."""
    citations, anchors = [], []
    for place, work in enumerate(held):
        for copy, reference in unlinked(work):
            citations.append((place, reference))
            anchors.append(citation_anchor(copy, reference))
    copies = [work.records for work in held]
    targets, cited, frequencies = relink(
        link_references(copies, citations, options), copies, citations, anchors, options
    )
    del copies, citations

    works = [*held, *(Work("", record) for record in cited)]
    pointers = defaultdict(list)
    for anchor, target in zip(anchors, targets, strict=True):
        pointers[target].append(anchor)
    ids = assign("document", [_cluster(work, pointers.get(i, [])) for i, work in enumerate(works)], ledger, among)
    found = ("" if target is None else ids[target] for target in targets)
    return Identified([_linked(work, id, found) for work, id in zip(works, ids, strict=True)], frequencies)


def unlinked(work: Work) -> Iterator[tuple[Record, Reference]]:
    for copy in work.copies:
        pairs = zip(copy.record.references, copy.cited, strict=True)
        yield from ((copy.record, reference) for reference, target in pairs if target == UNLINKED)


def _linked(work: Work, id: str, targets: Iterator[str]) -> Work:
    if not work.copies:
        return replace(work, id=id)
    copies = tuple(
        replace(copy, cited=tuple(next(targets) if to == UNLINKED else to for to in copy.cited)) if copy.cited else copy
        for copy in work.copies
    )
    return replace(
        work,
        id=id,
        copies=copies,
        venue=_venue_id(work.record.venue),
        cited=next((copy.cited for copy in copies if copy.record.references == work.record.references), ()),
        references=tuple(sorted({target for copy in copies for target in copy.cited} - {""})),
    )


@lru_cache(maxsize=100_000)
def _venue_id(name: str) -> str:
    """Equal names are one venue."""
    return f"venue/{short_hash(fold(name).removeprefix('the ') or name)}" if name else ""


def _cluster(work: Work, citations: list[str]) -> Cluster:
    """Citations are hints, so that a work that arrives takes over the id under which it was cited."""
    record, copies = work.record, work.records
    title, author = _likeness(record)
    description = short_hash(title, author, record.date[:4]) if title else ""
    hints = [hint for hint in (record.doi, description) if hint]
    seed = hints[0] if hints else copies[0].id if copies else min(citations)
    # A record stays the same work while its title or its first author does; with both new, its id was reused.
    members = tuple(f"{copy.key}/{n}{part[:20]}" for copy in copies for n, part in enumerate(_likeness(copy)))
    return Cluster(seed, members, (*hints, *citations))


def _likeness(record: Record) -> tuple[str, str]:
    return fold(record.title), fold(record.authors[0].name.family) if record.authors else ""
