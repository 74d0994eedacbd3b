"""Results that are costly to make again, by the digest of their input. The file may be deleted at any time."""

import sqlite3
from collections.abc import Iterable
from pathlib import Path


class Cache:
    def __init__(self, path: Path) -> None:
        try:
            self.db = _open(path)
        except sqlite3.DatabaseError:
            path.unlink()
            self.db = _open(path)

    def get(self, step: str, digest: bytes) -> bytes | None:
        row = self.db.execute("SELECT value FROM result WHERE step = ? AND digest = ?", (step, digest)).fetchone()
        return row[0] if row else None

    def has(self, step: str, digest: bytes) -> bool:
        return bool(self.db.execute("SELECT 1 FROM result WHERE step = ? AND digest = ?", (step, digest)).fetchone())

    def put(self, step: str, results: Iterable[tuple[bytes, bytes]]) -> None:
        with self.db:
            self.db.executemany("INSERT OR REPLACE INTO result VALUES (?, ?, ?)", ((step, *row) for row in results))

    def keep(self, step: str, digests: set[bytes]) -> None:
        """Forget this step's other results."""
        held = {digest for (digest,) in self.db.execute("SELECT digest FROM result WHERE step = ?", (step,))}
        with self.db:
            self.db.executemany("DELETE FROM result WHERE step = ? AND digest = ?", ((step, d) for d in held - digests))

    def close(self) -> None:
        self.db.close()


def _open(path: Path) -> sqlite3.Connection:
    db = sqlite3.connect(path)
    db.executescript("""
        PRAGMA journal_mode = WAL;
        PRAGMA synchronous = NORMAL;
        CREATE TABLE IF NOT EXISTS result (step TEXT, digest BLOB, value BLOB, UNIQUE (step, digest));
    """)
    return db
