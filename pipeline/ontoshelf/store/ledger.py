"""The ledger of ids, between builds."""

import sqlite3

from ontoshelf.model.ledger import Ledger


def load_ledger(db: sqlite3.Connection) -> Ledger:
    return Ledger(dict(db.execute("SELECT * FROM anchor")), dict(db.execute("SELECT * FROM minted")))


def anchors_given(db: sqlite3.Connection, id: str) -> set[str]:
    """The anchors that bear an id, without the letter of their kind."""
    return {anchor for (anchor,) in db.execute("SELECT substr(anchor, 3) FROM anchor WHERE id = ?", (id,))}


def save_ledger(db: sqlite3.Connection, before: Ledger, after: Ledger) -> None:
    for table, old, new in (("anchor", before.anchors, after.anchors), ("minted", before.successors, after.successors)):
        changed = sorted((key, value) for key, value in new.items() if old.get(key) != value)
        db.executemany(f"INSERT OR REPLACE INTO {table} VALUES (?, ?)", changed)
