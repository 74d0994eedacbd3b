"""Write and validate one edition of the graph. Where little has changed, only that is described and checked."""

import zlib
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from hashlib import blake2b
from pathlib import Path

from msgspec import msgpack
from pyoxigraph import Quad, RdfFormat, parse

from ontoshelf.build.checking import WHOLE_LIMIT, check_nodes, check_text, refuse_violations
from ontoshelf.build.progress import Progress
from ontoshelf.build.settings import Settings
from ontoshelf.build.workers import Workers, batched
from ontoshelf.graph import shards, triplestore
from ontoshelf.graph.describe import describe
from ontoshelf.graph.findings import Finding
from ontoshelf.graph.validate import by_own_shapes
from ontoshelf.model.identity import Entity
from ontoshelf.resolve.entities import Resolution
from ontoshelf.store.catalog import Catalog, decode_entity
from ontoshelf.store.cataloguing import CatalogWriter, Entry
from ontoshelf.store.editions import Edition

REVISE_BELOW = 0.15  # of the entities; above that, a bulk load is faster than changing the old store


@dataclass
class Printer:
    edition: Edition
    settings: Settings
    shapes: Sequence[Path]
    workers: Workers
    progress: Progress

    def print(self, resolution: Resolution, previous: Edition | None) -> tuple[int, dict[str, int]]:
        """The number of triples, and of warnings by cause. `previous` must have been described in the same way."""
        entities = resolution.entities
        changed, stale = _changes(entities, previous) if previous else (entities, [])
        if max(len(changed), len(stale)) > REVISE_BELOW * len(entities):
            previous, changed = None, entities
        with closing(CatalogWriter(self.edition.catalog, previous and previous.catalog)) as writer:
            if previous:
                checked, findings = self._revise(previous, writer, changed, stale)
            else:
                checked, findings = set(), self._afresh(writer, entities)
            writer.keep_evidence(resolution.close_calls, resolution.frequencies)
            writer.commit()
            with closing(Catalog(self.edition.catalog)) as catalog:
                findings += by_own_shapes(lambda: b"".join(catalog.all_triples()).decode(), self.shapes)
                size = catalog.size()
            refuse_violations(findings, self.edition)
            warnings = writer.warn(checked, ((finding.focus, finding.message) for finding in findings))
            writer.commit()
        return size, warnings

    def _afresh(self, writer: CatalogWriter, entities: Sequence[Entity]) -> list[Finding]:
        ntriples = self.edition.folder / "graph.nt"
        with ntriples.open("wb") as out:
            out.writelines(self._catalogued(writer, entities))
        self.progress("Loading and validating", 0, None)
        if ntriples.stat().st_size <= WHOLE_LIMIT:
            with ThreadPoolExecutor(1) as thread:
                loading = thread.submit(triplestore.load, ntriples, self.edition.triplestore)
                findings = check_text(ntriples.read_bytes(), self.workers)
                loading.result()
        else:
            triplestore.load(ntriples, self.edition.triplestore)
            findings = check_nodes(self.edition, None, self.workers, self.progress)
        ntriples.unlink()
        return findings

    def _revise(
        self, previous: Edition, writer: CatalogWriter, changed: Sequence[Entity], stale: Sequence[str]
    ) -> tuple[set[str], list[Finding]]:
        with closing(Catalog(previous.catalog)) as old:
            before = {line for id in stale for line in old.triples(id).splitlines()}
        writer.remove(stale)
        after = {line for triples in self._catalogued(writer, changed) for line in triples.splitlines()}
        removed, added = _quads(before - after), _quads(after - before)
        triplestore.revise(previous.triplestore, self.edition.triplestore, removed, added)
        nodes = shards.affected(triplestore.open_store(self.edition.triplestore), (q.triple for q in removed + added))
        return nodes, check_nodes(self.edition, nodes, self.workers, self.progress)

    def _catalogued(self, writer: CatalogWriter, entities: Sequence[Entity]) -> Iterator[bytes]:
        """Each entity's N-Triples, once it is in the catalog."""
        tasks = batched(((type(entity).__name__, msgpack.encode(entity)) for entity in entities), 2000)
        batches = self.workers.map(partial(_describe, self.settings.base, self.settings.contacts), tasks)
        entries = (entry for batch in batches for entry in batch)
        for done, (entity, entry) in enumerate(zip(entities, entries, strict=True)):
            if done % 1000 == 0:
                self.progress("Writing triples", done, len(entities))
            writer.add(entity, entry)
            yield zlib.decompress(entry.triples)


def _changes(entities: Sequence[Entity], previous: Edition) -> tuple[list[Entity], list[str]]:
    """The entities that are new or differ, and the ids whose old description must go."""
    with closing(Catalog(previous.catalog)) as old:
        stale = old.digests()
    changed = []
    for entity in entities:
        if stale.get(entity.id) == _digest(type(entity).__name__, msgpack.encode(entity)):
            del stale[entity.id]
        else:
            changed.append(entity)
    return changed, list(stale)


def _digest(kind: str, value: bytes) -> bytes:
    return blake2b(value, digest_size=16, person=kind.encode()).digest()


def _describe(base: str, contacts: bool, batch: list[tuple[str, bytes]]) -> list[Entry]:
    entries = []
    for kind, value in batch:
        entity = decode_entity(kind, value)
        triples = describe(entity, base, contacts).encode()
        digests = _digest(kind, value), _digest(kind, triples)
        entries.append(Entry(entity.id, kind, *digests, triples.count(b"\n"), value, zlib.compress(triples, 1)))
    return entries


def _quads(lines: Iterable[bytes]) -> list[Quad]:
    return list(parse(b"\n".join(lines), RdfFormat.N_TRIPLES))
