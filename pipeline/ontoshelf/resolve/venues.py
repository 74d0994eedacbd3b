"""Journals, proceedings and books that contain works. Equal names are one venue."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from ontoshelf.model.identity import Venue, Work
from ontoshelf.model.ids import short_hash
from ontoshelf.model.text import fold
from ontoshelf.resolve.canonical import commonest


def venue_id(name: str) -> str:
    return f"venue/{short_hash(fold(name).removeprefix('the ') or name)}" if name else ""


def venues(works: Sequence[Work]) -> Iterator[Venue]:
    held = defaultdict(list)
    for work in works:
        if work.venue:
            held[work.venue].append(work.record)
    for id, records in held.items():
        issns = {value for record in records for scheme, value in record.identifiers if scheme == "issn"}
        yield Venue(id, commonest(Counter(record.venue for record in records)), tuple(sorted(issns)))
