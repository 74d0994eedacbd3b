"""From the stored items to a new edition of the graph, which replaces the old one only if it is valid."""

import gc
import sqlite3
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager

from ontoshelf.build.edition import Printer
from ontoshelf.build.fingerprint import digest, graph_version, reader_version
from ontoshelf.build.inputs import Inputs
from ontoshelf.build.progress import Progress
from ontoshelf.build.reading import count_repairs, read_records
from ontoshelf.build.settings import Settings
from ontoshelf.build.workers import Workers
from ontoshelf.model.clock import now
from ontoshelf.model.identity import Entity, Organization, Person, Work
from ontoshelf.model.mappings import Mappings
from ontoshelf.records.formats import can_read
from ontoshelf.resolve.entities import resolve
from ontoshelf.store import holdings
from ontoshelf.store.cache import Cache
from ontoshelf.store.database import transaction
from ontoshelf.store.editions import Summary
from ontoshelf.store.ledger import load_ledger, save_ledger
from ontoshelf.store.workspace import Workspace


def publish(
    db: sqlite3.Connection,
    workspace: Workspace,
    settings: Settings,
    mappings: Mappings,
    workers: Workers,
    progress: Progress,
    full: bool = False,
) -> tuple[Summary, bool]:
    """The published edition's summary, and whether that edition is new. With `full`, nothing derived is reused."""
    editions = workspace.editions(db)
    live = [holding for holding in holdings.latest(db, can_read) if not holding.deleted]
    inputs = Inputs(db, settings, mappings)
    form = digest(settings.base, settings.contacts, [p.read_bytes() for p in workspace.shapes()], graph_version()).hex()
    fingerprint = digest([holding[:-1] for holding in live], form, inputs.digest(), reader_version(mappings)).hex()
    old = None if full else editions.published()
    last = editions.summary(old) if old else None
    if last and last.fingerprint == fingerprint:
        return last, False

    before = load_ledger(db)
    ledger = before.copy()
    with closing(Cache(workspace.cache)) as cache, _no_collection():
        if full:
            cache.keep("record", set())
        options = inputs.options(cache, workers, progress)
        records, unreadable = read_records(db, live, cache, mappings, workers, progress)
        resolution = resolve(records, ledger, options)
    edition = editions.draft()
    try:
        # A user's shapes may look anywhere, so with those the warnings are counted afresh.
        previous = old if last and last.form == form and not workspace.shapes() else None
        triples, warnings = Printer(edition, settings, workspace.shapes(), workers, progress).print(
            resolution, previous
        )
    except BaseException:
        edition.discard()
        raise
    summary = Summary(
        built=now(),
        base=settings.base,
        contacts=settings.contacts,
        form=form,
        fingerprint=fingerprint,
        counts={"records": len(records), **_count(resolution.entities), "triples": triples},
        records=dict(Counter(h.source for h in live) - Counter(problem.source for problem in unreadable)),
        repairs=count_repairs(records, live),
        unreadable=tuple(unreadable),
        warnings=warnings,
    )
    with transaction(db):
        save_ledger(db, before, ledger)
        editions.publish(edition, summary)
    editions.prune()
    return summary, True


@contextmanager
def _no_collection() -> Iterator[None]:
    """Resolution makes millions of objects and no cycles, so looking for cycles only costs time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _count(entities: Sequence[Entity]) -> dict[str, int]:
    kinds = Counter(type(entity) for entity in entities)
    held = sum(bool(entity.copies) for entity in entities if isinstance(entity, Work))
    return {
        "documents": held,
        "cited_works": kinds[Work] - held,
        "people": kinds[Person],
        "organizations": kinds[Organization],
    }
