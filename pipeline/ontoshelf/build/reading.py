"""Turn the stored items into cleaned records, reading again only those that changed."""

import sqlite3
from collections.abc import Collection, Iterator
from functools import cached_property, partial
from pathlib import Path
from typing import Any

from msgspec import msgpack
from msgspec.structs import replace

from ontoshelf.build.fingerprint import digest, reader_version
from ontoshelf.build.progress import Progress
from ontoshelf.build.settings import is_url
from ontoshelf.build.workers import Workers
from ontoshelf.harvest.settings import HarvestSettings
from ontoshelf.model.batches import batched
from ontoshelf.model.errors import BadInput
from ontoshelf.model.item import Item
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Record
from ontoshelf.records import extracted
from ontoshelf.records.cited import with_parsed_references
from ontoshelf.records.formats import can_read, read_item
from ontoshelf.store import holdings
from ontoshelf.store.cache import Cache
from ontoshelf.store.holdings import Holding, Problem, Receipt

_OUTCOME: msgpack.Decoder[Record | str] = msgpack.Decoder(Record | str)
_REPEATED = ("type", "date", "venue", "series", "volume", "issue", "publisher", "language", "rights")
_REPEATED_PARTS = ("authors", "contributors", "keywords", "references")


class Reading:
    """The live records. They are read only when asked for, since most builds need few of them, or none."""

    def __init__(
        self, db: sqlite3.Connection, cache: Cache, mappings: Mappings, workers: Workers, progress: Progress
    ) -> None:
        self.db, self.cache, self.mappings, self.workers, self.progress = db, cache, mappings, workers, progress
        self._completed: dict[str, Record | str] = {}  # with full text, all the records
        self._failures: list[tuple[str, str]] = []

    @cached_property
    def live(self) -> dict[str, Holding]:
        return {holding.key: holding for holding in holdings.latest(self.db, can_read) if not holding.deleted}

    @cached_property
    def stamps(self) -> dict[str, bytes]:
        """For each record, a digest of all that it is made from."""
        return {key: digest(holding[:-1], self._completed.get(key)) for key, holding in self.live.items()}

    def digest(self) -> bytes:
        return digest(b"".join(self.stamps.values()), self._failures)

    def forget(self) -> None:
        self.cache.keep("record", set())

    def add_fulltext(self, folder: Path, settings: HarvestSettings, download: bool) -> None:
        from ontoshelf.build.fulltext import with_fulltext

        outcomes = dict(self._cleaned(self.live))
        records = [each for each in outcomes.values() if isinstance(each, Record) and each.format != extracted.FORMAT]
        hosts = {key: holding.source for key, holding in self.live.items() if is_url(holding.source)}
        completed, self._failures = with_fulltext(
            records, hosts, folder, settings, self.mappings, self.workers, self.progress, download=download
        )
        self._completed = outcomes | {record.key: record for record in completed}

    def read(self, keys: Collection[str]) -> tuple[list[Record], dict[str, Receipt]]:
        records, receipts = [], {}
        for key, outcome in ((key, self._completed[key]) for key in keys) if self._completed else self._cleaned(keys):
            stamp, source = self.stamps[key], self.live[key].source
            if isinstance(outcome, str):
                receipts[key] = Receipt(stamp, source, cause=outcome)
            else:
                receipts[key] = Receipt(stamp, source, outcome.repairs)
                records.append(outcome)
        return records, receipts

    def problems(self, receipts: dict[str, Receipt]) -> Iterator[Problem]:
        unread = [(key, receipt.cause, True) for key, receipt in receipts.items() if receipt.cause]
        for key, cause, set_aside in (*sorted(unread), *((key, cause, False) for key, cause in self._failures)):
            holding = self.live[key]
            yield Problem(holding.source, holding.location, holding.id, cause, set_aside)

    def _cleaned(self, keys: Collection[str]) -> Iterator[tuple[str, Record | str]]:
        version, wanted = reader_version(self.mappings), [self.live[key] for key in keys]
        digests = [digest(version, each.id, each.format, each.datestamp, each.digest) for each in wanted]
        if len(wanted) == len(self.live):
            self.cache.keep("record", set(digests))
        unread = {key: each for key, each in zip(digests, wanted, strict=True) if not self.cache.has("record", key)}
        batches = batched(((key, holdings.item(self.db, holding)) for key, holding in unread.items()), 250)
        done = 0
        for results in self.workers.map(partial(_read, self.mappings), batches):
            self.cache.put("record", results)
            done += len(results)
            self.progress("Cleaning records", done, len(unread))
        shared: dict[object, Any] = {}
        for key, holding in zip(digests, wanted, strict=True):
            outcome = _OUTCOME.decode(self.cache.get("record", key) or b"")
            yield holding.key, outcome if isinstance(outcome, str) else _in_place(outcome, holding, shared)


def _read(mappings: Mappings, batch: list[tuple[bytes, Item]]) -> list[tuple[bytes, bytes]]:
    return [(key, msgpack.encode(_outcome(item, mappings))) for key, item in batch]


def _outcome(item: Item, mappings: Mappings) -> Record | str:
    try:
        record = with_parsed_references(read_item(item, mappings), mappings)
    except BadInput as error:
        return str(error)
    except Exception as error:  # a fault of ours should cost this record, not the night's build
        return f"the reader failed on it: {error!r}"
    return replace(record, references=tuple(replace(each, spans=()) for each in record.references))


def _in_place(record: Record, holding: Holding, shared: dict[object, Any]) -> Record:
    """With its provenance, and with the values that it has in common with other records held only once."""
    once = shared.setdefault
    return replace(
        record,
        key=holding.key,
        id=holding.id or holding.key,
        source=holding.origin,
        format=holding.format,
        datestamp=holding.datestamp,
        sets=once(sets := tuple(holding.sets.splitlines()), sets),
        repairs=once(repairs := (*holding.repairs.splitlines(), *record.repairs), repairs),
        **{field: once(value, value) for field in _REPEATED if (value := getattr(record, field))},
        **{field: tuple(map(once, parts, parts)) for field in _REPEATED_PARTS if (parts := getattr(record, field))},
    )
