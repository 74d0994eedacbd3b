"""Write an edition's catalog, afresh or as a revision of the last one."""

import os
import shutil
import sqlite3
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from msgspec import msgpack

from ontoshelf.model.grounds import Grounds
from ontoshelf.store import search
from ontoshelf.store.compression import decompress

Rows = Mapping[str, Sequence[tuple[Any, ...]]]  # by table

ENTITY = "entity (rowid, id, kind, digest, imprint, size, classes, value, triples)"
_SCHEMA = """
    PRAGMA page_size = 16384;
    PRAGMA journal_mode = OFF;
    PRAGMA synchronous = OFF;
    PRAGMA cache_size = -200000;
    -- The digest is of the value, and the imprint of the triples. Value and triples are stored compressed.
    CREATE TABLE IF NOT EXISTS entity (
        id TEXT UNIQUE, kind TEXT, digest BLOB, imprint BLOB, size INT, classes TEXT, value BLOB, triples BLOB
    );
    CREATE TABLE IF NOT EXISTS held (id TEXT UNIQUE, imprint BLOB, sets TEXT, sketch BLOB);
    CREATE TABLE IF NOT EXISTS sought (id TEXT, population TEXT, keys BLOB, PRIMARY KEY (id, population)) WITHOUT ROWID;
    CREATE TABLE IF NOT EXISTS copy (key TEXT, id TEXT, doi TEXT, work TEXT);
    CREATE TABLE IF NOT EXISTS credit (work TEXT, agent TEXT, PRIMARY KEY (work, agent)) WITHOUT ROWID;
    CREATE TABLE IF NOT EXISTS warning (
        entity TEXT, focus TEXT, message TEXT, PRIMARY KEY (entity, focus, message)
    ) WITHOUT ROWID;
    CREATE TABLE IF NOT EXISTS note (name TEXT PRIMARY KEY, value BLOB);
"""
_OWNERS = {"entity": "id", "held": "id", "sought": "id", "copy": "work", "credit": "work", "warning": "entity"}
_INDEXES = {
    "entity": ("kind, id, digest, imprint, size, classes",),
    "copy": ("key", "id", "doi", "work"),
    "credit": ("agent",),
}


class CatalogWriter:
    def __init__(self, path: Path) -> None:
        self.path, self.db = path, sqlite3.connect(path)
        self.db.executescript(_SCHEMA)
        search.create(self.db)

    def next_number(self) -> int:
        return int(self.db.execute("SELECT coalesce(max(rowid), 0) + 1 FROM entity").fetchone()[0])

    def remove(self, ids: Sequence[str]) -> None:
        search.remove(self.db, ids)
        for table, column in _OWNERS.items():
            self.db.executemany(f"DELETE FROM {table} WHERE {column} = ?", zip(ids))

    def add(self, rows: Rows) -> None:
        for table, values in rows.items():
            self.db.executemany(f"INSERT INTO {table} VALUES ({', '.join('?' * len(values[0]))})", values)

    def keep(self, grounds: Grounds, receipts: bytes) -> None:
        notes = {"judgements": grounds.judgements, "close calls": grounds.close_calls, "usage": grounds.usage}
        frequencies = {f"{kind} frequencies": each for kind, each in grounds.frequencies.items()}
        encoded = {name: msgpack.encode(value) for name, value in (*notes.items(), *frequencies.items())}
        if receipts:
            encoded["receipts"] = receipts
        self.db.executemany("INSERT OR REPLACE INTO note VALUES (?, ?)", encoded.items())

    def warn(self, checked: Iterable[str], warnings: Iterable[tuple[str, str, str]]) -> dict[str, int]:
        """Replace the warnings of the entities that were checked. Gives the count of each cause in the whole graph."""
        self.db.executemany("DELETE FROM warning WHERE entity = ?", zip(checked))
        self.db.executemany("INSERT OR IGNORE INTO warning VALUES (?, ?, ?)", warnings)
        return dict(self.db.execute("SELECT message, count(*) FROM warning GROUP BY 1 ORDER BY 2 DESC, 1"))

    def commit(self) -> None:
        for table, indexes in _INDEXES.items():
            for number, columns in enumerate(indexes):
                self.db.execute(f"CREATE INDEX IF NOT EXISTS {table}_{number} ON {table} ({columns})")
        self.db.commit()

    def finish(self) -> None:
        self.commit()
        _sync(self.path)

    def close(self) -> None:
        self.db.close()


def triples_in(rows: Rows) -> Iterator[bytes]:
    return (decompress(row[-1]) for row in rows[ENTITY])


def copy_catalog(old: Path, path: Path) -> None:
    _sync(shutil.copyfile(old, path))


def _sync(path: Path) -> None:
    with path.open("rb+") as file:
        os.fsync(file.fileno())
