"""Validate an edition in shards, whatever its size: all of it, or what a revision may have broken."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from itertools import chain, starmap
from pathlib import Path
from typing import NamedTuple

from ontoshelf.build.progress import Progress
from ontoshelf.build.workers import Workers
from ontoshelf.graph import shards
from ontoshelf.graph.findings import Finding, Report
from ontoshelf.graph.triplestore import open_store, pointing_to
from ontoshelf.graph.validate import by_own_shapes, traced
from ontoshelf.model.errors import ShelfError
from ontoshelf.store.catalog import Catalog
from ontoshelf.store.compression import compress, decompress
from ontoshelf.store.editions import Edition

SHARD_TRIPLES = 200_000


class Delta(NamedTuple):
    """From a valid edition to the next."""

    ids: set[str]  # of the entities that came, went or changed
    removed: set[bytes]  # lines of N-Triples
    added: set[bytes]


@dataclass
class Checker:
    catalog: Catalog
    base: str
    workers: Workers
    progress: Progress

    def everything(self) -> list[Finding]:
        """A first pass sends each shard the lines of the others that point into it."""
        groups = self._shards(self.catalog.column("size"))
        route = partial(_route, [self.base + ids[0] for ids in groups])
        outside: list[bytes] = []
        inbound = defaultdict(list)
        for iris, lines in self.workers.map(route, map(self.catalog.packed_triples, groups)):
            self.progress("Preparing to validate", len(outside), len(groups))
            outside.append(iris)
            for shard, packed in lines.items():
                inbound[shard].append(packed)
        tasks = ((self.catalog.packed_triples(ids) + inbound.pop(n, []), outside[n]) for n, ids in enumerate(groups))
        classes = self.catalog.column("classes")
        return self._validate(tasks, len(groups), lambda ids: classes)

    def revision(self, old: Catalog, delta: Delta, store: Path) -> tuple[set[str], list[Finding]]:
        """The entities whose findings may have changed, and those findings."""
        gained, lost = (shards.outward(b"\n".join(_untyped(lines)))[1] for lines in (delta.added, delta.removed))
        before, after = (catalog.column("classes", delta.ids) for catalog in (old, self.catalog))
        retyped = [self.base + id for id, classes in before.items() if after.get(id) != classes]
        nodes = chain((iri for iri, _ in gained + lost), pointing_to(store, retyped))
        affected = delta.ids | {self.catalog.owner(iri.removeprefix(self.base)) for iri in set(nodes)}
        arriving = defaultdict(list)
        for iri, line in gained:
            arriving[self.catalog.owner(iri.removeprefix(self.base))].append(line)

        def task(ids: list[str]) -> tuple[list[bytes], bytes]:
            inbound = set(shards.mirrored(old.triples(*ids))) - delta.removed
            inbound.update(line for id in ids for line in arriving.get(id, ()))
            texts = self.catalog.packed_triples(ids)
            outside, _ = shards.outward(b"".join(map(decompress, texts)))
            return [*texts, _pack(inbound)], _pack(map(str.encode, outside))

        groups = self._shards(self.catalog.column("size", affected))
        return affected, self._validate(map(task, groups), len(groups), partial(self.catalog.column, "classes"))

    def _validate(
        self, tasks: Iterable[tuple[list[bytes], bytes]], count: int, classes_of: Callable[[list[str]], dict[str, str]]
    ) -> list[Finding]:
        def typed(texts: list[bytes], iris: bytes) -> tuple[list[bytes], bytes, list[str]]:
            ids = [iri.removeprefix(self.base) for iri in _unpack(iris)]
            classes = classes_of(ids)
            return texts, iris, [classes.get(id, "") for id in ids]

        findings = []
        for done, found in enumerate(self.workers.map(_validate, starmap(typed, tasks))):
            self.progress("Validating", done, count)
            findings += found
        return findings

    def _shards(self, sizes: dict[str, int]) -> list[list[str]]:
        groups: list[list[str]] = []
        room = 0
        for id in sorted(sizes):
            if room <= 0:
                groups.append([])
                room = SHARD_TRIPLES
            groups[-1].append(id)
            room -= sizes[id]
        return groups


def check_edition(edition: Edition, base: str, shapes: Sequence[Path], progress: Progress) -> Report:
    with Workers() as workers, closing(Catalog(edition.catalog)) as catalog:
        findings = Checker(catalog, base, workers, progress).everything() + by_users_shapes(catalog, shapes)
    return traced(findings, open_store(edition.triplestore))


def by_users_shapes(catalog: Catalog, shapes: Sequence[Path]) -> list[Finding]:
    return by_own_shapes(lambda: b"".join(catalog.all_triples()).decode(), shapes)


def refuse_violations(findings: Sequence[Finding], edition: Edition) -> None:
    if violations := [finding for finding in findings if finding.severity == "violation"]:
        causes = traced(violations, open_store(edition.triplestore)).causes()
        listed = "".join(f"\n  {cause.count:,} × {cause.findings[0]}" for cause in causes)
        raise ShelfError(f"the new graph violates the shapes, so it was not published:{listed}")


def _route(firsts: list[str], texts: list[bytes]) -> tuple[bytes, dict[int, bytes]]:
    outside, lines = shards.outward(b"".join(map(decompress, texts)))
    routed = defaultdict(list)
    for iri, line in lines:
        routed[bisect(firsts, iri) - 1].append(line)
    return _pack(map(str.encode, outside)), {shard: _pack(each) for shard, each in routed.items()}


def _validate(task: tuple[list[bytes], bytes, list[str]]) -> list[Finding]:
    texts, iris, classes = task
    return shards.validate_shard(b"".join(map(decompress, texts)), zip(_unpack(iris), classes, strict=True))


def _untyped(lines: Iterable[bytes]) -> Iterator[bytes]:
    """Without their types, no subject counts as described, so every line leads outward."""
    return (line for line in lines if b"#type> <" not in line)


def _pack(lines: Iterable[bytes]) -> bytes:
    return compress(b"\n".join((*lines, b"")))


def _unpack(iris: bytes) -> list[str]:
    return decompress(iris).decode().split()
