"""Works with their lasting ids and their citations. Their agents come later."""

from collections import defaultdict
from collections.abc import Sequence

from ontoshelf.model.identity import Copy, Work
from ontoshelf.model.ids import short_hash
from ontoshelf.model.ledger import Ledger
from ontoshelf.model.record import Record
from ontoshelf.model.text import fold
from ontoshelf.resolve.citations.linking import link_references
from ontoshelf.resolve.lasting import Cluster, assign
from ontoshelf.resolve.options import Options
from ontoshelf.resolve.relinking import citation_anchor, relink
from ontoshelf.resolve.seating import Merged


def identify_works(merged: Sequence[Merged], ledger: Ledger, options: Options) -> list[Work]:
    """The held works, in the order of `merged`, and then those known only from references."""
    citing = [(place, copy) for place, work in enumerate(merged) for copy in work.copies]
    citations = [(place, reference) for place, copy in citing for reference in copy.references]
    anchors = [citation_anchor(copy, reference) for _, copy in citing for reference in copy.references]
    held = [work.copies for work in merged]
    targets, cited = relink(link_references(held, citations, options), held, citations, anchors, options)

    records = [*(work.record for work in merged), *cited]
    pointers = defaultdict(list)
    for anchor, target in zip(anchors, targets, strict=True):
        pointers[target].append(anchor)
    copies = [*held, *([()] * len(cited))]
    ids = assign("document", [_cluster(record, copies[i], pointers[i]) for i, record in enumerate(records)], ledger)

    cites, cited_by = defaultdict(set), defaultdict(set)
    for (place, _), target in zip(citations, targets, strict=True):
        if target is not None:
            cites[place].add(ids[target])
            cited_by[target].add(ids[place])
    found = ("" if target is None else ids[target] for target in targets)
    works = []
    for place, record in enumerate(records):
        linked = tuple(Copy(copy, cited=tuple(next(found) for _ in copy.references)) for copy in copies[place])
        works.append(
            Work(
                ids[place],
                record,
                linked,
                cited=next((copy.cited for copy in linked if copy.record.references == record.references), ()),
                references=tuple(sorted(cites.get(place, ()))),
                referenced_by=tuple(sorted(cited_by.get(place, ()))),
            )
        )
    return works


def _cluster(record: Record, copies: Sequence[Record], citations: list[str]) -> Cluster:
    """Citations are hints, so that a work that arrives takes over the id under which it was cited."""
    title, author = _likeness(record)
    description = short_hash(title, author, record.date[:4]) if title else ""
    hints = [hint for hint in (record.doi, description) if hint]
    seed = hints[0] if hints else copies[0].id if copies else min(citations)
    # A record stays the same work while its title or its first author does; with both new, its id was reused.
    members = [f"{copy.key}/{n}{part[:20]}" for copy in copies for n, part in enumerate(_likeness(copy))]
    return Cluster(seed, members, hints + citations)


def _likeness(record: Record) -> tuple[str, str]:
    return fold(record.title), fold(record.authors[0].name.family) if record.authors else ""
