"""What resolution is given besides the records."""

import sqlite3
from pathlib import Path

from msgspec import msgpack

from ontoshelf.build.fingerprint import digest, reader_version
from ontoshelf.build.progress import Progress
from ontoshelf.build.settings import Settings
from ontoshelf.build.workers import Workers
from ontoshelf.model.authority import KnownPerson
from ontoshelf.model.errors import ShelfError
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.registry import Registry
from ontoshelf.resolve.options import Options
from ontoshelf.store import judgements
from ontoshelf.store.cache import Cache
from ontoshelf.store.holdings import Problem


class Inputs:
    def __init__(self, db: sqlite3.Connection, settings: Settings, mappings: Mappings) -> None:
        self.settings, self.mappings = settings, mappings
        self.problems: list[Problem] = []
        self.judgements = tuple(judgements.standing(db))
        self.ror, self.authority = _read("ror", settings.ror), _read("authority", settings.authority)

    def digest(self) -> bytes:
        """Of all but the judgements."""
        settings = self.settings
        method = settings.method, settings.people_per_name, settings.word_clusters
        return digest(self.ror, self.authority, method, settings.coauthor_limit)

    def options(self, cache: Cache, workers: Workers, progress: Progress) -> Options:
        settings = self.settings
        return Options(
            self.mappings,
            workers,
            settings.coauthor_limit,
            registry=self._registry(cache) if settings.ror else None,
            authority=self._known_people() if settings.authority else (),
            method=settings.method,
            people_per_name=settings.people_per_name,
            word_clusters=settings.word_clusters,
            judgements=self.judgements,
            announce=lambda step: progress(step, 0, None),
        )

    def _known_people(self) -> tuple[KnownPerson, ...]:
        from ontoshelf.records.authority import read_authority, unknown_columns

        path = self.settings.authority
        people = read_authority(path, self.authority, self.mappings)
        if unknown := unknown_columns(self.authority, self.mappings):
            self.problems.append(Problem(path, path, "", f"unknown columns ignored: {', '.join(unknown)}", False))
        return people

    def _registry(self, cache: Cache) -> Registry:
        from ontoshelf.records.ror import read_registry

        key = digest(reader_version(self.mappings), self.ror)
        cache.keep("registry", {key})
        if held := cache.get("registry", key):
            return msgpack.decode(held, type=Registry)
        registry = read_registry(self.settings.ror, self.ror)
        cache.put("registry", [(key, msgpack.encode(registry))])
        return registry


def _read(setting: str, path: str) -> bytes:
    try:
        return Path(path).read_bytes() if path else b""
    except OSError as error:
        raise ShelfError(f"cannot read {path}, the setting `{setting}`: {error.strerror}") from error
