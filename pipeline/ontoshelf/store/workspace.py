"""The folder that holds one shelf."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

from ontoshelf.model.errors import ShelfError
from ontoshelf.store.database import connect
from ontoshelf.store.editions import Edition, Editions, Summary

SAVED = "saved"  # the folder of what curators save on the site


class Busy(ShelfError):
    """Another writer has the workspace."""


@dataclass(frozen=True)
class Workspace:
    folder: Path

    @property
    def database(self) -> Path:
        return self.folder / "shelf.sqlite"

    @property
    def settings(self) -> Path:
        return self.folder / "ontoshelf.toml"

    @property
    def cache(self) -> Path:
        return self.folder / "cache.sqlite"

    @property
    def mappings(self) -> Path:
        return self.folder / "mappings"

    def shapes(self) -> list[Path]:
        return sorted(path for path in (self.folder / "shapes").glob("*") if path.suffix.lower() == ".ttl")

    def editions(self, db: sqlite3.Connection) -> Editions:
        return Editions(db, self.folder / "graph")

    def published(self) -> tuple[Edition, Summary]:
        with self.reading() as db:
            editions = self.editions(db)
            if edition := editions.published():
                return edition, editions.summary(edition)
        raise ShelfError(f"{self.folder} has no graph yet: run `ontoshelf build`")

    @contextmanager
    def reading(self) -> Iterator[sqlite3.Connection]:
        if not self.database.is_file():
            raise ShelfError(f"{self.folder} is not a workspace yet: run `ontoshelf build SOURCE`, or name one with -w")
        with closing(connect(self.database)) as db:
            yield db

    @contextmanager
    def writing(self) -> Iterator[sqlite3.Connection]:
        try:
            with locked(self.folder / "writer.lock"), closing(connect(self.database)) as db:
                yield db
        except (OSError, sqlite3.OperationalError) as error:
            raise ShelfError(f"cannot write to {self.folder}: {error}") from error


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """One writer at a time. The system releases the lock however its holder ends."""
    from filelock import FileLock, Timeout

    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        with FileLock(path, blocking=False):
            yield
    except Timeout:
        raise Busy(f"another ontoshelf is writing to {path.parent}: try again when it has ended") from None
