"""Resolve all the records together or, in a large collection where little has changed, only around the changes."""

from collections import Counter, defaultdict
from contextlib import closing
from typing import NamedTuple

from msgspec import msgpack

from ontoshelf.build.reading import Reading
from ontoshelf.model.ledger import Ledger
from ontoshelf.model.record import Record
from ontoshelf.resolve.entities import Resolution, resolve
from ontoshelf.resolve.options import Options
from ontoshelf.resolve.revision.entities import revise
from ontoshelf.store.catalog import Catalog
from ontoshelf.store.editions import Edition, Summary
from ontoshelf.store.holdings import Problem, Receipt

# A revision is approximate, so it is kept for where resolving everything would be slow. A curator is less patient.
SMALLEST_FOR_RECORDS = 20_000
SMALLEST_FOR_JUDGEMENTS = 3_000
MOST_DRIFT = 0.1  # of the records
MOST_AT_ONCE = 0.04  # above that, nearly every block of names is touched


class Account(NamedTuple):
    """What became of the live records."""

    receipts: bytes  # encoded; empty if the published ones stand
    records: dict[str, int]  # by source
    repairs: dict[str, dict[str, int]]  # by source and kind
    problems: tuple[Problem, ...]
    drift: int


class Changes(NamedTuple):
    edition: Edition | None  # to be revised
    arrived: list[Record]
    left: set[str]

    def resolve(self, ledger: Ledger, options: Options) -> Resolution:
        if self.edition is None:
            return resolve(self.arrived, ledger, options)
        with closing(Catalog(self.edition.catalog)) as catalog:
            return revise(catalog, self.arrived, self.left, ledger, options)


def read_changes(reading: Reading, edition: Edition | None, drift: int) -> tuple[Changes, Account]:
    """`edition` is the published one, if it may be revised."""
    stamps, size = reading.stamps, len(reading.stamps)
    if edition and size >= SMALLEST_FOR_JUDGEMENTS:
        with closing(Catalog(edition.catalog)) as catalog:
            before = catalog.receipts()
        kept = {key: receipt for key, receipt in before.items() if stamps.get(key) == receipt.stamp}
        left, new = before.keys() - kept, sorted(stamps.keys() - kept)
        count = len(left.union(new))
        most = min(MOST_AT_ONCE * size, MOST_DRIFT * size - drift) if size >= SMALLEST_FOR_RECORDS else 0
        if count <= max(most, 0):
            records, receipts = reading.read(new)
            return Changes(edition, records, left), _account(reading, kept | receipts, drift + count)
    records, receipts = reading.read(stamps)
    return Changes(None, records, set()), _account(reading, receipts, 0)


def no_changes(edition: Edition, last: Summary) -> tuple[Changes, Account] | None:
    """For judgements alone, unless the collection is so small that it may as well be read and resolved."""
    if last.counts["records"] < SMALLEST_FOR_JUDGEMENTS:
        return None
    return Changes(edition, [], set()), Account(b"", last.records, last.repairs, last.problems, last.drift)


def _account(reading: Reading, receipts: dict[str, Receipt], drift: int) -> Account:
    records: Counter[str] = Counter()
    repairs: defaultdict[str, Counter[str]] = defaultdict(Counter)
    kinds = Counter((receipt.source, receipt.repairs) for receipt in receipts.values() if not receipt.cause)
    for (source, made), count in sorted(kinds.items()):
        records[source] += count
        repairs[source].update(dict.fromkeys(made, count))
    by_kind = {source: dict(sorted(counts.items())) for source, counts in repairs.items()}
    return Account(msgpack.encode(receipts), dict(records), by_kind, tuple(reading.problems(receipts)), drift)
