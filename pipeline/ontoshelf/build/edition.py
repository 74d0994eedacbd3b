"""Write and validate one edition of the graph. Where little has changed, only that is described and checked."""

from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from ontoshelf.build.checking import Checker, Delta, by_users_shapes, refuse_violations
from ontoshelf.build.entries import Cataloguer, digest_of, encoded
from ontoshelf.build.progress import Progress
from ontoshelf.build.workers import Workers
from ontoshelf.graph import triplestore
from ontoshelf.graph.findings import Finding
from ontoshelf.model.batches import batched
from ontoshelf.model.identity import Entity
from ontoshelf.resolve.entities import Resolution
from ontoshelf.store.catalog import Catalog
from ontoshelf.store.cataloguing import CatalogWriter, copy_catalog, triples_in
from ontoshelf.store.editions import Edition

REVISE_BELOW = 0.15  # of the entities; above that, a bulk load is faster than changing the old store
_BATCH = 1000  # entities
_PARTS = (1 / 6, 1 / 6, 1)  # of the entities; documents come first, and have most of the triples
_COMPACT_ABOVE = 2_000_000  # triples


@dataclass
class Printer:
    edition: Edition
    cataloguer: Cataloguer
    shapes: Sequence[Path]
    workers: Workers
    progress: Progress

    def print(self, resolution: Resolution, receipts: bytes, previous: Edition | None) -> dict[str, int]:
        """The number of warnings by cause. `previous` must have been described in the same way.

        The resolution's entities are used up, which leaves their memory to the store.
        """
        entities, grounds, replaced = resolution
        stale: list[str] = []
        if previous:
            changed, stale = _changes(entities, replaced, previous)
            if replaced is None and max(len(changed), len(stale)) > REVISE_BELOW * len(entities):
                previous = None
            else:
                entities[:] = changed
            del changed
        if previous and not self.edition.catalog.exists():
            copy_catalog(previous.catalog, self.edition.catalog)
        with closing(CatalogWriter(self.edition.catalog)) as writer:
            writer.keep(grounds, receipts)
            if previous:
                checked, findings = self._revise(previous, writer, entities, stale)
            else:
                checked, findings = set(), self._afresh(writer, entities)
            with closing(Catalog(self.edition.catalog)) as catalog:
                findings += by_users_shapes(catalog, self.shapes)
                refuse_violations(findings, self.edition)
                base = self.cataloguer.base
                found = [(catalog.owner(f.focus.removeprefix(base)), f.focus, f.message) for f in findings]
            warnings = writer.warn(checked, found)
            writer.finish()
        return warnings

    def _afresh(self, writer: CatalogWriter, entities: list[Entity]) -> list[Finding]:
        """The store is loaded in parts, beside the describing and then the validating."""
        store, batches = self.edition.triplestore, len(entities) / _BATCH
        with ThreadPoolExecutor(1) as thread:
            texts = self._catalogued(writer, entities)
            steps: list[Future[None]] = []
            for number, share in enumerate(_PARTS):
                with (part := self.edition.folder / f"{number}.nt").open("wb") as out:
                    out.writelines(islice(texts, int(share * batches) + 1))
                steps += thread.submit(triplestore.load, part, store), thread.submit(part.unlink)
            writer.commit()
            with closing(Catalog(self.edition.catalog)) as catalog:
                if catalog.size() > _COMPACT_ABOVE:
                    steps.append(thread.submit(triplestore.compact, store))
                findings = self._checker(catalog).everything()
            self.progress("Loading the store", 0, None)
            for step in steps:
                step.result()
        return findings

    def _revise(
        self, previous: Edition, writer: CatalogWriter, changed: list[Entity], stale: list[str]
    ) -> tuple[set[str], list[Finding]]:
        ids = {*stale, *(entity.id for entity in changed)}
        writer.remove(stale)
        after = set(b"".join(self._catalogued(writer, changed)).splitlines())
        writer.commit()
        with closing(Catalog(previous.catalog)) as old, closing(Catalog(self.edition.catalog)) as catalog:
            before = set(old.triples(*stale).splitlines())
            delta = Delta(ids, before - after, after - before)
            triplestore.revise(previous.triplestore, self.edition.triplestore, delta.removed, delta.added)
            return self._checker(catalog).revision(old, delta, self.edition.triplestore)

    def _checker(self, catalog: Catalog) -> Checker:
        return Checker(catalog, self.cataloguer.base, self.workers, self.progress)

    def _catalogued(self, writer: CatalogWriter, entities: list[Entity]) -> Iterator[bytes]:
        """The N-Triples of each batch, once it is in the catalog."""
        entities.sort(key=lambda entity: entity.id, reverse=True)
        total = len(entities)
        numbered = enumerate((encoded(entities.pop()) for _ in range(total)), writer.next_number())
        for done, rows in enumerate(self.workers.map(self.cataloguer, batched(numbered, _BATCH))):
            self.progress("Writing triples", done * _BATCH, total)
            writer.add(rows)
            yield b"".join(triples_in(rows))


def _changes(entities: list[Entity], replaced: set[str] | None, previous: Edition) -> tuple[list[Entity], list[str]]:
    """The entities that are new or differ, and the ids whose old description must go."""
    with closing(Catalog(previous.catalog)) as old:
        stale = old.column("digest", replaced)
    changed = []
    for entity in entities:
        if stale.get(entity.id) == digest_of(*encoded(entity)):
            del stale[entity.id]
        else:
            changed.append(entity)
    return changed, list(stale)
