"""Validate an edition, whatever its size."""

from collections.abc import Iterable, Sequence
from contextlib import closing
from pathlib import Path

from ontoshelf.build.progress import Progress
from ontoshelf.build.workers import Workers, batched
from ontoshelf.graph import shards
from ontoshelf.graph.engines import quickly
from ontoshelf.graph.findings import Finding, Report
from ontoshelf.graph.triplestore import open_store
from ontoshelf.graph.validate import by_own_shapes, shipped_shapes, traced
from ontoshelf.model.errors import ShelfError
from ontoshelf.store.catalog import Catalog
from ontoshelf.store.editions import Edition

WHOLE_LIMIT = 500_000_000  # bytes of N-Triples that are validated in one piece
SHARD_NODES = 20_000


def check_text(ntriples: bytes, workers: Workers) -> list[Finding]:
    return workers.call(_check_text, ntriples)


def check_nodes(edition: Edition, nodes: Iterable[str] | None, workers: Workers, progress: Progress) -> list[Finding]:
    """With None, all of them."""
    store = open_store(edition.triplestore)
    batches = list(batched(sorted(shards.nodes(store) if nodes is None else nodes), SHARD_NODES))
    findings = []
    for done, found in enumerate(workers.map(shards.validate_shard, (shards.shard(store, batch) for batch in batches))):
        progress("Validating", done, len(batches))
        findings += found
    return findings


def check_edition(edition: Edition, shapes: Sequence[Path], progress: Progress) -> Report:
    with Workers() as workers, closing(Catalog(edition.catalog)) as catalog:
        findings = check_nodes(edition, None, workers, progress)
        findings += by_own_shapes(lambda: b"".join(catalog.all_triples()).decode(), shapes)
    return traced(findings, open_store(edition.triplestore))


def refuse_violations(findings: Sequence[Finding], edition: Edition) -> None:
    if violations := [finding for finding in findings if finding.severity == "violation"]:
        causes = traced(violations, open_store(edition.triplestore)).causes()
        listed = "".join(f"\n  {cause.count:,} × {cause.findings[0]}" for cause in causes)
        raise ShelfError(f"the new graph violates the shapes, so it was not published:{listed}")


def _check_text(ntriples: bytes) -> list[Finding]:
    return quickly(ntriples.decode(), shipped_shapes())
