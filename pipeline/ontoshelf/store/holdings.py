"""What all the feeds hold together."""

import sqlite3
from collections.abc import Callable, Iterator
from sys import intern
from typing import NamedTuple

from ontoshelf.model.item import Item
from ontoshelf.model.value import Value
from ontoshelf.records.xml_formats.namespaces import richness


class Holding(NamedTuple):
    """An item without its bytes."""

    key: str
    origin: str
    id: str
    format: str
    datestamp: str
    sets: str
    repairs: str
    digest: bytes
    deleted: bool
    size: int
    source: str
    location: str
    row: int


class Receipt(Value, frozen=True, array_like=True):
    """What an edition made of a holding."""

    stamp: bytes  # a digest of all that its record was made from
    source: str
    repairs: tuple[str, ...] = ()
    cause: str = ""  # why it was set aside


class Problem(Value, frozen=True):
    """Input that was set aside or, where nothing was lost, only remarked on."""

    source: str
    location: str
    place: str
    cause: str
    set_aside: bool

    def __str__(self) -> str:
        return ": ".join(filter(None, (self.location, self.place, self.cause)))


def latest(db: sqlite3.Connection, readable: Callable[[str], bool]) -> Iterator[Holding]:
    """One holding per record, which may be its deletion: the latest we can read, then by format, then by size."""
    rows = db.execute("""
        SELECT key, origin, id, format, datestamp, sets, repairs, digest, deleted, length(raw), feed, rowid FROM item
    """)
    # Read while that query is open, and so from the same snapshot: a harvest may be adding a feed.
    feeds = {id: (source, location) for id, source, location in db.execute("SELECT id, source, location FROM feed")}

    def rank(h: Holding) -> tuple[object, ...]:
        return h.deleted or readable(h.format), h.datestamp, richness(h.format), h.size, h.digest, h[:7], h.location

    best: dict[str, Holding] = {}
    for key, origin, id, format, *rest, feed, row in rows:
        # Sharing the strings that repeat halves the memory.
        holding = Holding._make((key, intern(origin), id, intern(format), *rest, *feeds[feed], row))
        if (rival := best.setdefault(key, holding)) is not holding:
            best[key] = max(rival, holding, key=rank)
    return map(best.__getitem__, sorted(best))


def item(db: sqlite3.Connection, holding: Holding) -> Item:
    (raw,) = db.execute("SELECT raw FROM item WHERE rowid = ?", (holding.row,)).fetchone()
    return Item(holding.id, holding.format, raw, datestamp=holding.datestamp)


def problems(db: sqlite3.Connection) -> list[Problem]:
    rows = db.execute("""
        SELECT source, location, place, cause, raw IS NOT NULL
        FROM problem JOIN feed ON feed.id = problem.feed ORDER BY location, problem.rowid
    """)
    return [Problem(source, location, place, cause, bool(lost)) for source, location, place, cause, lost in rows]


def set_aside_bytes(db: sqlite3.Connection, problem: Problem) -> bytes:
    """A record that was stored but could not be read has its bytes among the items."""
    query = """
        SELECT raw FROM problem JOIN feed ON feed.id = feed WHERE location = ?1 AND place = ?2 AND cause = ?3
        UNION ALL SELECT raw FROM item JOIN feed ON feed.id = feed WHERE location = ?1 AND item.id = ?2
    """
    row = db.execute(query, (problem.location, problem.place, problem.cause)).fetchone()
    return row[0] or b"" if row else b""
