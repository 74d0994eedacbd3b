"""The items of one file or one OAI-PMH list, as received. Callers wrap writes in a transaction."""

import sqlite3
from collections.abc import Iterable
from dataclasses import dataclass

from ontoshelf.model.ids import short_hash
from ontoshelf.model.item import Item, Notice, SetAside

_PUT = """
    INSERT INTO item VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
    ON CONFLICT (feed, key) DO UPDATE SET
        format = excluded.format, datestamp = excluded.datestamp, deleted = excluded.deleted, digest = excluded.digest,
        sets = excluded.sets, repairs = excluded.repairs, raw = excluded.raw
    WHERE excluded.datestamp >= item.datestamp
"""


@dataclass
class Feed:
    db: sqlite3.Connection
    id: int
    source: str
    location: str
    name: str  # the origin of items that name no repository
    state: str  # JSON of the harvester, or a file's signature

    @classmethod
    def open(cls, db: sqlite3.Connection, source: str, location: str, name: str = "") -> "Feed":
        db.execute("INSERT OR IGNORE INTO feed (source, location, name) VALUES (?, ?, ?)", (source, location, name))
        return cls(db, *db.execute("SELECT * FROM feed WHERE location = ?", (location,)).fetchone())

    @classmethod
    def all(cls, db: sqlite3.Connection) -> list["Feed"]:
        return [cls(db, *row) for row in db.execute("SELECT * FROM feed ORDER BY location")]

    def key(self, item: Item) -> str:
        # A repository that moves to https is the same repository.
        return short_hash(item.repository.partition("://")[2].rstrip("/") or self.name, item.id)

    def put(self, item: Item, pass_number: int = 0, key: str = "") -> None:
        """Store an item unless a later one is held. Either way it counts as seen in this pass."""
        key = key or self.key(item)
        sets, repairs = "\n".join(item.sets), "\n".join(item.repairs)
        head = (self.id, key, item.repository or self.name, item.id, item.format, item.datestamp, item.deleted)
        self.db.execute(_PUT, (*head, pass_number, item.digest, sets, repairs, item.raw))
        if pass_number:
            seen = "UPDATE item SET pass = ?1 WHERE feed = ?2 AND key = ?3 AND pass != ?1"
            self.db.execute(seen, (pass_number, self.id, key))

    def rekey(self, old: str, new: str) -> None:
        self.db.execute("UPDATE item SET key = ? WHERE feed = ? AND key = ?", (new, self.id, old))

    def digests(self) -> set[bytes]:
        return {digest for (digest,) in self.db.execute("SELECT digest FROM item WHERE feed = ?", (self.id,))}

    def report(self, problems: Iterable[SetAside | Notice]) -> None:
        rows = ((self.id, p.place, p.cause, p.raw if isinstance(p, SetAside) else None) for p in problems)
        self.db.executemany("INSERT OR REPLACE INTO problem VALUES (?, ?, ?, ?)", rows)

    def save(self, state: str) -> None:
        self.state = state
        row = (self.source, self.location, state, self.id)
        self.db.execute("UPDATE feed SET source = ?, location = ?, state = ? WHERE id = ?", row)

    def clear(self) -> None:
        self.db.execute("DELETE FROM item WHERE feed = ?", (self.id,))
        self.clear_problems()

    def clear_problems(self) -> None:
        self.db.execute("DELETE FROM problem WHERE feed = ?", (self.id,))

    def remove(self) -> None:
        self.db.execute("DELETE FROM feed WHERE id = ?", (self.id,))
