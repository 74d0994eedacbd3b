"""Write an edition's catalog, afresh or as a revision of the last one."""

import os
import shutil
import sqlite3
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from msgspec import msgpack

from ontoshelf.model.identity import Entity, Work
from ontoshelf.model.judgement import CloseCall
from ontoshelf.store import search

QUESTIONS = 5000  # of the review queue; answering them brings up the next

_SCHEMA = """
    PRAGMA journal_mode = OFF;
    PRAGMA synchronous = OFF;
    PRAGMA cache_size = -200000;
    CREATE TABLE IF NOT EXISTS entity (
        id TEXT UNIQUE, kind TEXT, digest BLOB, imprint BLOB, size INT, value BLOB, triples BLOB
    );
    CREATE TABLE IF NOT EXISTS copy (key TEXT, id TEXT, doi TEXT, work TEXT);
    CREATE TABLE IF NOT EXISTS credit (work TEXT, agent TEXT, PRIMARY KEY (work, agent)) WITHOUT ROWID;
    CREATE TABLE IF NOT EXISTS warning (focus TEXT, message TEXT, PRIMARY KEY (focus, message)) WITHOUT ROWID;
    CREATE TABLE IF NOT EXISTS note (name TEXT PRIMARY KEY, value BLOB);
"""
_INDEXES = {"entity": ("kind, id, digest, imprint, size",), "copy": ("key", "id", "doi", "work"), "credit": ("agent",)}


class Entry(NamedTuple):
    id: str
    kind: str
    digest: bytes  # of the value
    imprint: bytes  # a digest of the triples
    size: int  # in triples
    value: bytes
    triples: bytes  # compressed


class CatalogWriter:
    def __init__(self, path: Path, previous: Path | None) -> None:
        if previous:
            shutil.copyfile(previous, path)
        self.path, self.db = path, sqlite3.connect(path)
        self.db.executescript(_SCHEMA)
        search.create(self.db)

    def remove(self, ids: Iterable[str]) -> None:
        for id in ids:
            search.remove(self.db, id)
            for table, column in (("entity", "id"), ("copy", "work"), ("credit", "work")):
                self.db.execute(f"DELETE FROM {table} WHERE {column} = ?", (id,))

    def add(self, entity: Entity, entry: Entry) -> None:
        self.db.execute("INSERT INTO entity VALUES (?, ?, ?, ?, ?, ?, ?)", entry)
        search.add(self.db, entity)
        if isinstance(entity, Work) and entity.copies:
            copies = ((copy.record.key, copy.record.id, copy.record.doi, entity.id) for copy in entity.copies)
            self.db.executemany("INSERT INTO copy VALUES (?, ?, ?, ?)", copies)
            agents = {credit.agent for credit in entity.authorships}.union(*entity.acknowledged, entity.funders)
            agents = agents.union(entity.organizations, [entity.publisher]) - {""}
            self.db.executemany("INSERT INTO credit VALUES (?, ?)", ((entity.id, agent) for agent in agents))

    def keep_evidence(self, calls: Iterable[CloseCall], frequencies: Mapping[str, Mapping[str, int]]) -> None:
        notes: dict[str, object] = {f"{kind} frequencies": dict(each) for kind, each in frequencies.items()}
        notes["close calls"] = sorted(calls, key=lambda call: (-call.usefulness, call.a, call.b))[:QUESTIONS]
        rows = ((name, msgpack.encode(value)) for name, value in notes.items())
        self.db.executemany("INSERT OR REPLACE INTO note VALUES (?, ?)", rows)

    def warn(self, checked: Iterable[str], warnings: Iterable[tuple[str, str]]) -> dict[str, int]:
        """Replace the warnings of the nodes that were checked. Gives the count of each cause in the whole graph."""
        self.db.executemany("DELETE FROM warning WHERE focus = ?", ((focus,) for focus in checked))
        self.db.executemany("INSERT OR IGNORE INTO warning VALUES (?, ?)", warnings)
        return dict(self.db.execute("SELECT message, count(*) FROM warning GROUP BY 1 ORDER BY 2 DESC, 1"))

    def commit(self) -> None:
        for table, indexes in _INDEXES.items():
            for number, columns in enumerate(indexes):
                self.db.execute(f"CREATE INDEX IF NOT EXISTS {table}_{number} ON {table} ({columns})")
        self.db.commit()
        with self.path.open("rb+") as file:
            os.fsync(file.fileno())

    def close(self) -> None:
        self.db.close()
