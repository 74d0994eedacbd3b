"""Turn the stored items into cleaned records, reading again only those that changed."""

import sqlite3
from collections import Counter
from collections.abc import Sequence
from functools import partial

from msgspec import msgpack
from msgspec.structs import replace

from ontoshelf.build.fingerprint import digest, reader_version
from ontoshelf.build.progress import Progress
from ontoshelf.build.workers import Workers, batched
from ontoshelf.model.errors import BadInput
from ontoshelf.model.item import Item
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Record
from ontoshelf.records.formats import read_item
from ontoshelf.store import holdings
from ontoshelf.store.cache import Cache
from ontoshelf.store.holdings import Holding, Problem

_OUTCOME: msgpack.Decoder[Record | str] = msgpack.Decoder(Record | str)


def read_records(
    db: sqlite3.Connection,
    live: Sequence[Holding],
    cache: Cache,
    mappings: Mappings,
    workers: Workers,
    progress: Progress,
) -> tuple[list[Record], list[Problem]]:
    version = reader_version(mappings)
    digests = [digest(version, holding.id, holding.format, holding.datestamp, holding.digest) for holding in live]
    cache.keep("record", set(digests))
    unread = {key: holding for key, holding in zip(digests, live, strict=True) if not cache.get("record", key)}
    batches = batched(((key, holdings.item(db, holding)) for key, holding in unread.items()), 250)
    done = 0
    for results in workers.map(partial(_read, mappings), batches):
        cache.put("record", results)
        done += len(results)
        progress("Cleaning records", done, len(unread))

    records, unreadable = [], []
    for key, holding in zip(digests, live, strict=True):
        outcome = _OUTCOME.decode(cache.get("record", key) or b"")
        if isinstance(outcome, str):
            unreadable.append(Problem(holding.source, holding.location, holding.id, outcome, set_aside=True))
        else:
            records.append(_with_provenance(outcome, holding))
    return records, unreadable


def count_repairs(records: Sequence[Record], live: Sequence[Holding]) -> dict[str, dict[str, int]]:
    """How many records of each source needed each kind of repair."""
    sources = {holding.key: holding.source for holding in live}
    counts: dict[str, Counter[str]] = {}
    for record in records:
        counts.setdefault(sources[record.key], Counter()).update(set(record.repairs))
    return {source: dict(sorted(repairs.items())) for source, repairs in counts.items()}


def _read(mappings: Mappings, batch: list[tuple[bytes, Item]]) -> list[tuple[bytes, bytes]]:
    return [(key, msgpack.encode(_outcome(item, mappings))) for key, item in batch]


def _outcome(item: Item, mappings: Mappings) -> Record | str:
    try:
        return read_item(item, mappings)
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
