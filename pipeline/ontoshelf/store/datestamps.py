"""When each held document last changed in what OAI-PMH says of it, and which have been deleted."""

import sqlite3
from collections.abc import Iterable
from hashlib import blake2b
from typing import NamedTuple

from msgspec import msgpack

from ontoshelf.graph.privacy import without_contacts
from ontoshelf.model.clock import now
from ontoshelf.model.identity import Work
from ontoshelf.model.ids import short_hash
from ontoshelf.records.writers.oai_dc import to_dublin_core
from ontoshelf.store.database import select_among
from ontoshelf.store.search import origin

_COLUMNS = "id, datestamp, deleted, sets"
_WITHIN = """
    FROM datestamp WHERE +datestamp BETWEEN :since AND :until
    AND (:set = '' OR instr(' ' || sets || ' ', ' ' || :set || ' ') OR instr(' ' || sets, ' ' || :set || ':'))
"""


class Header(NamedTuple):
    id: str
    datestamp: str
    deleted: bool
    sets: str  # parted by spaces


class Window(NamedTuple):
    since: str
    until: str
    set: str


def imprint(work: Work, base: str, contacts: bool) -> tuple[str, bytes, str]:
    """A held work's id, a digest of what harvesters get, and its sets."""
    sets = _sets(work)
    return work.id, blake2b(msgpack.encode((sets, metadata(work, base, contacts))), digest_size=16).digest(), sets


def stamp(db: sqlite3.Connection, imprints: Iterable[tuple[str, bytes, str]], among: Iterable[str] | None) -> None:
    """Given those of an edition's held works, all or `among` some ids, inside the transaction that publishes it."""
    rows = select_among(db, "SELECT id, digest, deleted FROM datestamp", among)
    gone = {id: digest for id, digest, deleted in rows if not deleted}
    changed = [(id, digest, sets) for id, digest, sets in imprints if gone.pop(id, None) != digest]
    # Read late: a harvest that began after this moment, but before the commit, would miss the change.
    moment = now()
    db.executemany(
        "INSERT OR REPLACE INTO datestamp VALUES (?, ?, ?, 0, ?)",
        ((id, digest, moment, sets) for id, digest, sets in changed),
    )
    db.executemany("UPDATE datestamp SET deleted = 1, datestamp = ? WHERE id = ?", ((moment, id) for id in gone))


def metadata(work: Work, base: str, contacts: bool) -> list[tuple[str, str]]:
    return to_dublin_core(work.record, base + work.id, str if contacts else without_contacts)


def source_set(name: str) -> str:
    return f"source:{short_hash(name)}"


def header(db: sqlite3.Connection, id: str) -> Header | None:
    row = db.execute(f"SELECT {_COLUMNS} FROM datestamp WHERE id = ?", (id,)).fetchone()
    return Header(*row) if row else None


def headers(db: sqlite3.Connection, window: Window, after: str, limit: int) -> list[Header]:
    """In the order of their ids, which a build in mid-harvest does not disturb."""
    query = f"SELECT {_COLUMNS} {_WITHIN} AND id > :after ORDER BY id LIMIT :limit"
    return [Header(*row) for row in db.execute(query, window._asdict() | {"after": after, "limit": limit})]


def count(db: sqlite3.Connection, window: Window) -> int:
    return int(db.execute(f"SELECT count(*) {_WITHIN}", window._asdict()).fetchone()[0])


def earliest(db: sqlite3.Connection) -> str:
    return str(db.execute("SELECT min(datestamp) FROM datestamp").fetchone()[0] or now())


def _sets(work: Work) -> str:
    sets = {source_set(origin(copy.record)) for copy in work.copies}
    return " ".join(sorted(sets | {f"type:{work.record.type}"} if work.record.type else sets))
