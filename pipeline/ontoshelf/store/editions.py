"""Each build writes a new edition beside the old one, and one transaction puts it in place."""

import shutil
import sqlite3
from dataclasses import dataclass
from pathlib import Path

from msgspec import json

from ontoshelf.model.value import Value
from ontoshelf.store.holdings import Problem


class Summary(Value, frozen=True):
    built: str  # UTC
    base: str
    contacts: bool
    form: str  # a digest of how entities were described and checked
    basis: str  # of all that went in but records and judgements: with the same one, a build may revise it
    drift: int  # the records that have changed since all were last resolved together
    fingerprint: str  # of all that went in: a build with the same one has nothing to do
    counts: dict[str, int]
    records: dict[str, int]  # by source
    repairs: dict[str, dict[str, int]]  # by source and kind
    problems: tuple[Problem, ...]  # of records that were stored whole
    warnings: dict[str, int]  # of the shapes, by cause
    held: str = ""  # a digest of the records


@dataclass(frozen=True)
class Edition:
    folder: Path

    @property
    def number(self) -> int:
        return int(self.folder.name)

    @property
    def triplestore(self) -> Path:
        return self.folder / "store"

    @property
    def catalog(self) -> Path:
        return self.folder / "catalog.sqlite"

    def discard(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)


class Editions:
    def __init__(self, db: sqlite3.Connection, folder: Path) -> None:
        self.db, self.folder = db, folder

    def _last(self) -> int:
        return int(self.db.execute("SELECT coalesce(max(number), 0) FROM edition").fetchone()[0])

    def published(self) -> Edition | None:
        edition = Edition(self.folder / str(self._last()))
        return edition if edition.catalog.is_file() and edition.triplestore.is_dir() else None

    def summary(self, edition: Edition) -> Summary:
        (text,) = self.db.execute("SELECT summary FROM edition WHERE number = ?", (edition.number,)).fetchone()
        return json.decode(text, type=Summary)

    def draft(self) -> Edition:
        """An empty folder for the next edition, whatever an interrupted build left there."""
        edition = Edition(self.folder / str(self._last() + 1))
        edition.discard()
        edition.folder.mkdir(parents=True)
        return edition

    def publish(self, edition: Edition, summary: Summary) -> None:
        self.db.execute("INSERT INTO edition VALUES (?, ?)", (edition.number, json.encode(summary).decode()))

    def prune(self) -> None:
        """The edition before the last stays, since a reader may still have it open."""
        oldest = self._last() - 1
        self.db.execute("DELETE FROM edition WHERE number < ?", (oldest,))
        for folder in self.folder.iterdir():
            if folder.name.isdigit() and int(folder.name) < oldest:
                Edition(folder).discard()
