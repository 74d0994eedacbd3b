"""An edition's entities as values, for look-ups that would be roundabout in SPARQL. Written once, then only read."""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing
from pathlib import Path
from typing import TypeVar, get_args

from msgspec import msgpack

from ontoshelf.model.identity import Entity, Work

E = TypeVar("E", bound=Entity)
_DECODERS = {kind.__name__: msgpack.Decoder(kind) for kind in get_args(Entity)}


def write_catalog(path: Path, entities: Iterable[Entity]) -> None:
    with closing(sqlite3.connect(path)) as db:
        db.executescript("""
            PRAGMA journal_mode = OFF;
            CREATE TABLE entity (id TEXT UNIQUE, kind TEXT, value BLOB);
            CREATE TABLE copy (key TEXT, source TEXT, id TEXT, work TEXT);
        """)
        for entity in entities:
            row = entity.id, type(entity).__name__, msgpack.encode(entity)
            db.execute("INSERT INTO entity VALUES (?, ?, ?)", row)
            if isinstance(entity, Work):
                copies = ((c.record.key, c.record.source, c.record.id, entity.id) for c in entity.copies)
                db.executemany("INSERT INTO copy VALUES (?, ?, ?, ?)", copies)
        db.executescript("CREATE INDEX copy_key ON copy (key); CREATE INDEX copy_id ON copy (id)")


class Catalog:
    def __init__(self, path: Path) -> None:
        self.db = sqlite3.connect(f"{path.resolve().as_uri()}?immutable=1", uri=True, check_same_thread=False)

    def get(self, id: str) -> Entity | None:
        row = self.db.execute("SELECT kind, value FROM entity WHERE id = ?", (id,)).fetchone()
        return _DECODERS[row[0]].decode(row[1]) if row else None

    def expect(self, kind: type[E], id: str) -> E:
        """An entity that another one names, and which must therefore exist."""
        entity = self.get(id)
        if not isinstance(entity, kind):
            raise KeyError(id)
        return entity

    def all(self, kind: type[E]) -> Iterator[E]:
        decode = _DECODERS[kind.__name__].decode
        rows = self.db.execute("SELECT value FROM entity WHERE kind = ? ORDER BY id", (kind.__name__,))
        return (decode(value) for (value,) in rows)

    def close(self) -> None:
        self.db.close()
