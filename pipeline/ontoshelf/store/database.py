"""The SQLite file that holds what cannot be made again."""

import json
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from ontoshelf.model.errors import ShelfError

# Script n takes a workspace from format n to format n + 1. Released scripts never change.
MIGRATIONS = (
    """
    -- One file, or one OAI-PMH list (base URL, prefix and set), of a source in ontoshelf.toml.
    CREATE TABLE feed (
        id INTEGER PRIMARY KEY,
        source TEXT NOT NULL,
        location TEXT NOT NULL UNIQUE,
        name TEXT NOT NULL DEFAULT '',
        state TEXT NOT NULL DEFAULT ''
    );
    CREATE TABLE item (
        feed INTEGER NOT NULL REFERENCES feed ON DELETE CASCADE,
        key TEXT NOT NULL,
        origin TEXT NOT NULL,
        id TEXT NOT NULL,
        format TEXT NOT NULL,
        datestamp TEXT NOT NULL,
        deleted INTEGER NOT NULL,
        pass INTEGER NOT NULL,
        digest BLOB NOT NULL,
        sets TEXT NOT NULL,
        repairs TEXT NOT NULL,
        raw BLOB NOT NULL,
        UNIQUE (feed, key)
    );
    CREATE TABLE problem (
        feed INTEGER NOT NULL REFERENCES feed ON DELETE CASCADE,
        place TEXT NOT NULL,
        cause TEXT NOT NULL,
        raw BLOB, -- null for a notice
        UNIQUE (feed, place, cause)
    );
    CREATE TABLE anchor (anchor TEXT PRIMARY KEY, id TEXT NOT NULL) WITHOUT ROWID;
    CREATE TABLE minted (id TEXT PRIMARY KEY, successor TEXT NOT NULL) WITHOUT ROWID;
    -- When each held document last changed, for those who harvest us.
    CREATE TABLE datestamp (
        id TEXT PRIMARY KEY,
        digest BLOB NOT NULL,
        datestamp TEXT NOT NULL,
        deleted INTEGER NOT NULL,
        sets TEXT NOT NULL
    ) WITHOUT ROWID;
    CREATE INDEX datestamp_order ON datestamp (datestamp, id);
    CREATE TABLE judgement (number INTEGER PRIMARY KEY AUTOINCREMENT, judgement TEXT NOT NULL, withdrawn TEXT);
    -- The last row is the published graph.
    CREATE TABLE edition (number INTEGER PRIMARY KEY, summary TEXT NOT NULL);
    """,
)


def connect(path: Path) -> sqlite3.Connection:
    """Open the file, creating or migrating it as needed. Writes go through `transaction`."""
    try:
        db = sqlite3.connect(path, isolation_level=None, timeout=30)
        (version,) = db.execute("PRAGMA user_version").fetchone()
    except sqlite3.DatabaseError as error:
        raise ShelfError(f"cannot open {path}: {error}") from error
    if version > len(MIGRATIONS):
        db.close()
        raise ShelfError(f"{path} has format {version}, but this ontoshelf knows only {len(MIGRATIONS)}: upgrade it")
    db.executescript("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA foreign_keys = ON")
    db.execute("PRAGMA journal_size_limit = 100000000")  # or the log stays as large as the largest file taken in
    for number, script in enumerate(MIGRATIONS[version:], version + 1):
        db.executescript(f"BEGIN; {script}; PRAGMA user_version = {number}; COMMIT")
    return db


@contextmanager
def transaction(db: sqlite3.Connection) -> Iterator[None]:
    db.execute("BEGIN IMMEDIATE")
    with db:
        yield


def select_among(db: sqlite3.Connection, query: str, ids: Iterable[str] | None) -> sqlite3.Cursor:
    """The rows of a whole table's query that have these ids, or all of them."""
    if ids is None:
        return db.execute(query)
    return db.execute(f"{query} WHERE id IN (SELECT atom FROM json_each(?))", (json.dumps(list(ids)),))
