"""The ledger of ids, between builds."""

import sqlite3

from ontoshelf.model.ledger import Ledger


def load_ledger(db: sqlite3.Connection) -> Ledger:
    return Ledger(dict(db.execute("SELECT * FROM anchor")), dict(db.execute("SELECT * FROM minted")))


def save_ledger(db: sqlite3.Connection, before: Ledger, after: Ledger) -> None:
    for table, old, new in (("anchor", before.anchors, after.anchors), ("minted", before.successors, after.successors)):
        changed = sorted((key, value) for key, value in new.items() if old.get(key) != value)
        db.executemany(f"INSERT OR REPLACE INTO {table} VALUES (?, ?)", changed)
