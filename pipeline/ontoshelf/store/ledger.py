"""The ledger of ids, between builds."""

import sqlite3
from collections.abc import Iterable

from ontoshelf.model.ledger import Ledger


class StoredLedger(Ledger):
    """Changes wait aside until they are saved."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._db, self._minted = db, dict(db.execute("SELECT * FROM minted"))
        super().__init__(_Anchors(db, empty=not self._minted), dict(self._minted))

    def save(self) -> None:
        """Inside the transaction that publishes the ids."""
        self._db.execute("INSERT OR REPLACE INTO anchor SELECT * FROM drafted ORDER BY anchor")
        changed = (id for id, successor in self.successors.items() if self._minted.get(id) != successor)
        rows = ((id, self.successors[id]) for id in sorted(changed))
        self._db.executemany("INSERT OR REPLACE INTO minted VALUES (?, ?)", rows)


class _Anchors:
    def __init__(self, db: sqlite3.Connection, empty: bool) -> None:
        self.db, self.empty = db, empty
        db.executescript("DROP TABLE IF EXISTS temp.drafted; CREATE TEMP TABLE drafted (anchor TEXT, id TEXT)")

    def get(self, anchor: str, default: str) -> str:
        row = None if self.empty else self.db.execute("SELECT id FROM anchor WHERE anchor = ?", (anchor,)).fetchone()
        return row[0] if row else default

    def update(self, given: Iterable[tuple[str, str]]) -> None:
        self.db.execute("BEGIN")
        with self.db:
            self.db.executemany("INSERT INTO drafted VALUES (?, ?)", given)


def anchors_given(db: sqlite3.Connection, id: str) -> set[str]:
    """The anchors that bear an id, without the letter of their kind."""
    return {anchor for (anchor,) in db.execute("SELECT substr(anchor, 3) FROM anchor WHERE id = ?", (id,))}
