"""From the stored items to a new edition of the graph, which replaces the old one only if it is valid."""

import gc
import sqlite3
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager

from ontoshelf.build.edition import Printer
from ontoshelf.build.fingerprint import digest, graph_version
from ontoshelf.build.inputs import Inputs
from ontoshelf.build.progress import Progress
from ontoshelf.build.reading import Reading
from ontoshelf.build.settings import Settings
from ontoshelf.build.workers import Workers
from ontoshelf.model.clock import now
from ontoshelf.model.identity import Entity, Organization, Person, Work
from ontoshelf.model.mappings import Mappings
from ontoshelf.resolve.entities import resolve
from ontoshelf.store import datestamps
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
    *,
    full: bool = False,
    download: bool = False,
) -> tuple[Summary, bool]:
    """The published edition's summary, and whether that edition is new. With `full`, nothing derived is reused."""
    editions = workspace.editions(db)
    old = None if full else editions.published()
    last = editions.summary(old) if old else None
    inputs = Inputs(db, settings, mappings)
    form = digest(settings.base, settings.contacts, [p.read_bytes() for p in workspace.shapes()], graph_version()).hex()
    with closing(Cache(workspace.cache)) as cache, _no_collection():
        reading = Reading(db, cache, mappings, workers, progress)
        if full:
            reading.forget()
        if settings.fulltext:
            reading.add_fulltext(workspace.folder / "fulltext", settings.harvest, download)
        fingerprint = digest(reading.digest(), form, inputs.digest()).hex()
        if last and last.fingerprint == fingerprint:
            return last, False
        before = load_ledger(db)
        ledger = before.copy()
        options = inputs.options(cache, workers, progress)
        resolution = resolve(reading.records(), ledger, options)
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
        counts={"records": len(reading.records()), **_count(resolution.entities), "triples": triples},
        records=reading.count_records(),
        repairs=reading.count_repairs(),
        problems=(*reading.problems, *inputs.problems),
        warnings=warnings,
    )
    with transaction(db):
        save_ledger(db, before, ledger)
        datestamps.stamp(db, (e for e in resolution.entities if isinstance(e, Work)), settings.base, settings.contacts)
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
