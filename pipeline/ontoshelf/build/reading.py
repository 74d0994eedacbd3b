"""Turn the stored items into cleaned records, reading again only those that changed."""

import sqlite3
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from msgspec import msgpack
from msgspec.structs import replace

from ontoshelf.build.fingerprint import digest, reader_version
from ontoshelf.build.progress import Progress
from ontoshelf.build.settings import is_url
from ontoshelf.build.workers import Workers, batched
from ontoshelf.harvest.settings import HarvestSettings
from ontoshelf.model.errors import BadInput
from ontoshelf.model.item import Item
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Record
from ontoshelf.records import extracted
from ontoshelf.records.cited import with_parsed_references
from ontoshelf.records.formats import can_read, read_item
from ontoshelf.store import holdings
from ontoshelf.store.cache import Cache
from ontoshelf.store.holdings import Holding, Problem

_OUTCOME: msgpack.Decoder[Record | str] = msgpack.Decoder(Record | str)


class Reading:
    """The live records. They are read only when asked for, since a build with nothing to do needs only the digest."""

    def __init__(
        self, db: sqlite3.Connection, cache: Cache, mappings: Mappings, workers: Workers, progress: Progress
    ) -> None:
        self.db, self.cache, self.mappings, self.workers, self.progress = db, cache, mappings, workers, progress
        self.live = {holding.key: holding for holding in holdings.latest(db, can_read) if not holding.deleted}
        self.problems: list[Problem] = []
        self._records: list[Record] | None = None
        self._fulltext = b""

    def digest(self) -> bytes:
        return digest([holding[:-1] for holding in self.live.values()], reader_version(self.mappings), self._fulltext)

    def forget(self) -> None:
        self.cache.keep("record", set())

    def records(self) -> list[Record]:
        if self._records is None:
            self._records = list(self._cleaned())
        return self._records

    def add_fulltext(self, folder: Path, settings: HarvestSettings, download: bool) -> None:
        from ontoshelf.build.fulltext import with_fulltext

        papers = [record for record in self.records() if record.format == extracted.FORMAT]
        others = [record for record in self.records() if record.format != extracted.FORMAT]
        hosts = {key: holding.source for key, holding in self.live.items() if is_url(holding.source)}
        completed, failures = with_fulltext(
            others, hosts, folder, settings, self.mappings, self.workers, self.progress, download=download
        )
        self._records = papers + completed
        self._fulltext = digest([digest(record) for record in completed], failures)
        for key, cause in failures:
            self._report(self.live[key], cause, set_aside=False)

    def count_records(self) -> dict[str, int]:
        return dict(Counter(self.live[record.key].source for record in self.records()))

    def count_repairs(self) -> dict[str, dict[str, int]]:
        """How many records of each source needed each kind of repair."""
        counts: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for record in self.records():
            counts[self.live[record.key].source].update(set(record.repairs))
        return {source: dict(sorted(repairs.items())) for source, repairs in counts.items()}

    def _cleaned(self) -> Iterator[Record]:
        version, live = reader_version(self.mappings), self.live.values()
        digests = [digest(version, holding.id, holding.format, holding.datestamp, holding.digest) for holding in live]
        held = self.cache.keep("record", set(digests))
        unread = {key: holding for key, holding in zip(digests, live, strict=True) if key not in held}
        batches = batched(((key, holdings.item(self.db, holding)) for key, holding in unread.items()), 250)
        done = 0
        for results in self.workers.map(partial(_read, self.mappings), batches):
            self.cache.put("record", results)
            done += len(results)
            self.progress("Cleaning records", done, len(unread))
        for key, holding in zip(digests, live, strict=True):
            outcome = _OUTCOME.decode(self.cache.get("record", key) or b"")
            if isinstance(outcome, str):
                self._report(holding, outcome, set_aside=True)
            else:
                yield _with_provenance(outcome, holding)

    def _report(self, holding: Holding, cause: str, *, set_aside: bool) -> None:
        self.problems.append(Problem(holding.source, holding.location, holding.id, cause, set_aside))


def _read(mappings: Mappings, batch: list[tuple[bytes, Item]]) -> list[tuple[bytes, bytes]]:
    return [(key, msgpack.encode(_outcome(item, mappings))) for key, item in batch]


def _outcome(item: Item, mappings: Mappings) -> Record | str:
    try:
        return with_parsed_references(read_item(item, mappings), mappings)
    except BadInput as error:
        return str(error)
    except Exception as error:  # a fault of ours should cost this record, not the night's build
        return f"the reader failed on it: {error!r}"


def _with_provenance(record: Record, holding: Holding) -> Record:
    return replace(
        record,
        key=holding.key,
        id=holding.id or holding.key,
        source=holding.origin,
        format=holding.format,
        datestamp=holding.datestamp,
        sets=tuple(holding.sets.splitlines()),
        repairs=(*holding.repairs.splitlines(), *record.repairs),
    )
