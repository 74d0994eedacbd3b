"""From the stored items to a new edition of the graph, which replaces the old one only if it is valid."""

import gc
import sqlite3
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager

from ontoshelf.build.edition import Printer
from ontoshelf.build.entries import Cataloguer
from ontoshelf.build.fingerprint import digest, graph_version, reader_version
from ontoshelf.build.inputs import Inputs
from ontoshelf.build.progress import Progress
from ontoshelf.build.reading import Reading
from ontoshelf.build.resolving import no_changes, read_changes
from ontoshelf.build.settings import Settings
from ontoshelf.build.workers import Workers
from ontoshelf.model.clock import now
from ontoshelf.model.mappings import Mappings
from ontoshelf.store import datestamps
from ontoshelf.store.cache import Cache
from ontoshelf.store.catalog import Catalog
from ontoshelf.store.cataloguing import copy_catalog
from ontoshelf.store.database import transaction
from ontoshelf.store.editions import Summary
from ontoshelf.store.ledger import StoredLedger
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
    judged: bool = False,
) -> tuple[Summary, bool]:
    """The published edition's summary, and whether that edition is new.

    With `full`, nothing derived is reused. With `judged`, changes of records may wait for the next build.
    """
    editions, inputs, shapes = workspace.editions(db), Inputs(db, settings, mappings), workspace.shapes()
    old = None if full else editions.published()
    last = editions.summary(old) if old else None
    versions = graph_version(), reader_version(mappings)
    form = digest(settings.base, settings.contacts, [path.read_bytes() for path in shapes], versions).hex()
    basis = digest(form, inputs.digest()).hex()
    # A user's shapes may look anywhere, and the thesis's methods at any name, so with those all is done afresh.
    previous = old if last and last.form == form and not shapes else None
    plain = settings.method == "default" and not settings.authority
    revisable = previous if last and last.basis == basis and plain else None
    with closing(Cache(workspace.cache)) as cache, _no_collection():
        reading = Reading(db, cache, mappings, workers, progress)
        known = no_changes(revisable, last) if judged and revisable and last else None
        if full:
            reading.forget()
        if settings.fulltext and not known:
            reading.add_fulltext(workspace.folder / "fulltext", settings.harvest, download)
        held = last.held if known and last else reading.digest().hex()
        fingerprint = digest(basis, held, inputs.judgements).hex()
        if last and last.fingerprint == fingerprint:
            return last, False
        changes, account = known or read_changes(reading, revisable, last.drift if last else 0)
        del reading
        ledger, edition = StoredLedger(db), editions.draft()
        try:
            with ThreadPoolExecutor(1) as thread:  # a revision need not wait for the disk
                copying = changes.edition and thread.submit(copy_catalog, changes.edition.catalog, edition.catalog)
                resolution = changes.resolve(ledger, inputs.options(cache, workers, progress))
            del changes
            if copying:
                copying.result()
            cataloguer = Cataloguer(settings.base, settings.contacts, mappings)
            printer = Printer(edition, cataloguer, shapes, workers, progress)
            warnings = printer.print(resolution, account.receipts, previous)
        except BaseException:
            edition.discard()
            raise
    with closing(Catalog(edition.catalog)) as catalog, transaction(db):
        summary = Summary(
            built=now(),
            base=settings.base,
            contacts=settings.contacts,
            form=form,
            basis=basis,
            held=held,
            drift=account.drift,
            fingerprint=fingerprint,
            counts={"records": sum(account.records.values()), **catalog.counts()},
            records=account.records,
            repairs=account.repairs,
            problems=(*account.problems, *inputs.problems),
            warnings=warnings,
        )
        ledger.save()
        datestamps.stamp(db, catalog.imprints(resolution.replaced), resolution.replaced)
        editions.publish(edition, summary)
    editions.prune()
    return summary, True


@contextmanager
def _no_collection() -> Iterator[None]:
    """A build makes millions of objects and few cycles, so looking for cycles only costs time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()  # thawed, they count as old, so that they are not all searched at once
        gc.unfreeze()
        if was_enabled:
            gc.enable()
