"""From the stored items to a new edition of the graph, which replaces the old one only if it is valid."""

import os
import sqlite3
from collections import Counter
from collections.abc import Sequence
from contextlib import closing
from datetime import UTC, datetime

from ontoshelf.build.fingerprint import digest, graph_version, reader_version
from ontoshelf.build.progress import Progress
from ontoshelf.build.reading import count_repairs, read_records
from ontoshelf.build.settings import Settings
from ontoshelf.build.workers import Workers, batched
from ontoshelf.graph import triplestore
from ontoshelf.graph.describe import describe
from ontoshelf.graph.validate import validate
from ontoshelf.model.errors import ShelfError
from ontoshelf.model.identity import Entity, Organization, Person, Work
from ontoshelf.model.mappings import Mappings
from ontoshelf.records.formats import can_read
from ontoshelf.resolve.entities import resolve
from ontoshelf.resolve.options import Options
from ontoshelf.store import holdings
from ontoshelf.store.cache import Cache
from ontoshelf.store.catalog import write_catalog
from ontoshelf.store.database import transaction
from ontoshelf.store.editions import Edition, Summary
from ontoshelf.store.ledger import load_ledger, save_ledger
from ontoshelf.store.workspace import Workspace


def publish(
    db: sqlite3.Connection,
    workspace: Workspace,
    settings: Settings,
    mappings: Mappings,
    workers: Workers,
    progress: Progress,
) -> tuple[Summary, bool]:
    """The published edition's summary, and whether that edition is new."""
    editions = workspace.editions(db)
    live = [holding for holding in holdings.latest(db, can_read) if not holding.deleted]
    fingerprint = digest(
        [holding[:-1] for holding in live],
        (settings.base, settings.contacts, settings.coauthor_limit),
        [path.read_bytes() for path in workspace.shapes()],
        reader_version(mappings),
        graph_version(),
    ).hex()
    if (old := editions.published()) and (summary := editions.summary(old)).fingerprint == fingerprint:
        return summary, False

    with closing(Cache(workspace.cache)) as cache:
        records, unreadable = read_records(db, live, cache, mappings, workers, progress)
    progress("Resolving", 0, None)
    before = load_ledger(db)
    ledger = before.copy()
    entities = resolve(records, ledger, Options(mappings, workers, settings.coauthor_limit))

    edition = editions.draft()
    try:
        triples = _write_triples(edition, entities, settings, progress)
        progress("Validating", 0, None)
        warnings = _validate(edition, workspace)
        progress("Loading", 0, None)
        triplestore.load(edition.ntriples, edition.triplestore)
        write_catalog(edition.catalog, entities)
    except BaseException:
        edition.discard()
        raise
    summary = Summary(
        built=datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ"),
        base=settings.base,
        contacts=settings.contacts,
        fingerprint=fingerprint,
        counts={"records": len(records), **_count(entities), "triples": triples},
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


def _write_triples(edition: Edition, entities: Sequence[Entity], settings: Settings, progress: Progress) -> int:
    triples = done = 0
    with edition.ntriples.open("wb") as out:
        for batch in batched(entities, 1000):
            lines = "".join(describe(entity, settings.base, settings.contacts) for entity in batch).encode()
            out.write(lines)
            triples += lines.count(b"\n")
            done += len(batch)
            progress("Writing triples", done, len(entities))
        out.flush()
        os.fsync(out.fileno())
    return triples


def _validate(edition: Edition, workspace: Workspace) -> dict[str, int]:
    """The warnings, by cause."""
    report = validate(edition.ntriples, workspace.shapes())
    if not report.conforms:
        violations = [finding for finding in report.findings if finding.severity == "violation"]
        examples = {finding.message: finding for finding in violations}
        counts = Counter(finding.message for finding in violations)
        causes = "".join(f"\n  {counts[message]:,} × {finding}" for message, finding in examples.items())
        raise ShelfError(f"the new graph violates the shapes, so it was not published:{causes}")
    return dict(Counter(finding.message for finding in report.findings).most_common())


def _count(entities: Sequence[Entity]) -> dict[str, int]:
    kinds = Counter(type(entity) for entity in entities)
    held = sum(bool(entity.copies) for entity in entities if isinstance(entity, Work))
    return {
        "documents": held,
        "cited_works": kinds[Work] - held,
        "people": kinds[Person],
        "organizations": kinds[Organization],
    }
