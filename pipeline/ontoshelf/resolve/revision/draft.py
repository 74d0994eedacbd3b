"""The published entities, with the changes that a revision has made so far."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace as with_options
from functools import cache
from typing import Any, Protocol, TypeVar

from msgspec.structs import replace

from ontoshelf.model.grounds import Grounds
from ontoshelf.model.identity import Entity, Work
from ontoshelf.model.judgement import CloseCall, Judgement, Subject
from ontoshelf.model.ledger import Ledger
from ontoshelf.model.sketch import Sketch
from ontoshelf.resolve.documents.overlap import Index
from ontoshelf.resolve.options import Options
from ontoshelf.resolve.relinking import CITES
from ontoshelf.resolve.revision.keys import Population

E = TypeVar("E", bound=Entity)

_COMMONEST = 200  # works under one key; more, and the key says nothing


class Published(Protocol):
    def get(self, id: str) -> Entity | None: ...
    def ids(self, kind: type[Entity]) -> list[str]: ...
    def holder(self, key: str) -> str: ...
    def credited(self, agent: str) -> list[str]: ...
    def keys(self, population: str) -> dict[str, bytes]: ...
    def sketches(self) -> Iterator[Sketch]: ...
    def grounds(self) -> Grounds: ...


class Draft:
    def __init__(self, published: Published, ledger: Ledger, options: Options) -> None:
        self.published, self.ledger = published, ledger
        judgements, calls, frozen, self.usage = published.grounds()
        self.options = with_options(options, frozen=frozen)
        self.calls, self.frequencies = list(calls), dict(frozen)
        self.entities: dict[str, Entity] = {}
        self.replaced: set[str] = set()
        self._rejudged = set(judgements) ^ set(options.judgements)
        self.keys = cache(published.keys)
        self._was, self._index, self._sides = cache(published.get), cache(self._indexed), cache(self._named_in)

    def get(self, kind: type[E], id: str) -> E:
        entity = self.entities[id] if id in self.replaced else self._was(id)
        assert isinstance(entity, kind)
        return entity

    def works(self, ids: Iterable[str]) -> list[Work]:
        return [self.get(Work, id) for id in sorted(ids)]

    def put(self, entity: Entity) -> None:
        if entity.id in self.replaced or entity != self._was(entity.id):
            self.entities[entity.id] = entity
            self.replaced.add(entity.id)

    def amend(self, id: str, **fields: Any) -> None:
        self.put(replace(self.get(Work, id), **fields))

    def drop(self, ids: Iterable[str]) -> None:
        for id in ids:
            self.entities.pop(id, None)
            self.replaced.add(id)

    def ask_again(self, about: set[str], calls: Iterable[CloseCall]) -> None:
        """Replace the close calls about these entities and parts."""
        self.calls = [call for call in self.calls if about.isdisjoint((call.a, call.b))]
        self.calls += (call for call in calls if not about.isdisjoint((call.a, call.b)))

    def nearest(self, population: Population, queries: Sequence[bytes], top: int) -> set[str]:
        """For each set of keys, the published entities that share most of them."""
        if not queries:
            return set()
        ids, index = self._index(population)
        return {ids[place] for places in index.search(queries, top) for place in places}

    def bearing(self, population: Population, query: bytes) -> set[str]:
        """The published entities that have any of these keys."""
        if not query:
            return set()
        ids, index = self._index(population)
        return {ids[place] for place in index.bearers(query)}

    def entangled(self, kind: Subject, ids_and_anchors: Iterable[str]) -> set[str]:
        """The ids among these, those that were judged anew, and all that judgements tie to any of them."""
        seeds = set(ids_and_anchors).union(*(self._sides(each) for each in self._rejudged if each.kind == kind))
        return {id for id in closure(seeds, map(self._sides, self.options.judged(kind))) if id.startswith(f"{kind}/")}

    def _named_in(self, judgement: Judgement) -> set[str]:
        """Its anchors, and the published entities that they belong to."""
        anchors, kind = {*judgement.left, *judgement.right}, judgement.kind
        keys = {anchor for anchor in anchors if kind == "document" and not anchor.startswith(CITES)}
        ids = {*map(self.published.holder, keys), *(self.ledger.bearer(kind, anchor) for anchor in anchors - keys)}
        return anchors | ids - {""}

    def _indexed(self, population: Population) -> tuple[list[str], Index]:
        keys = self.keys(population)
        return list(keys), Index(list(keys.values()), _COMMONEST)


def closure(seeds: set[str], groups: Iterable[set[str]]) -> set[str]:
    """The seeds, and every group that a chain of overlapping groups leads to."""
    homes = defaultdict(list)
    for group in groups:
        for member in group:
            homes[member].append(group)
    reached, frontier = set(seeds), list(seeds)
    while frontier:
        for group in homes.pop(frontier.pop(), ()):
            frontier += group - reached
            reached |= group
    return reached
