"""Curators outrank the model: its clusters are joined and split until every judgement holds."""

from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Sequence

from ontoshelf.model.judgement import Judgement

Likeness = Callable[[int, list[int]], float]  # of an item to a part of its cluster
_Side = tuple[int, bool]  # of a "different": its place among the judgements, and whether the left


def obey(
    clusters: list[list[int]],
    anchors: Callable[[int], Iterable[str]],
    judgements: Sequence[Judgement],
    likeness: Likeness,
) -> list[list[int]]:
    """The clusters after the judgements. When one is split, its unjudged items go to the part most like them."""
    if not judgements:
        return clusters
    named = {anchor for judgement in judgements for anchor in (*judgement.left, *judgement.right)}
    items = {anchor: item for cluster in clusters for item in cluster for anchor in anchors(item) if anchor in named}
    judged = set(items.values())
    moved = {items[a] for judgement in judgements if judgement.move for a in judgement.left if a in items}
    groups = _Groups()
    for place, judgement in enumerate(judgements):
        # An anchor whose record is gone still links the others that were judged the same as it.
        left, right = ([items.get(anchor, anchor) for anchor in side] for side in (judgement.left, judgement.right))
        if judgement.verdict == "same":
            for node in (*left, *right):
                groups.join(left[0], node)
        else:
            for node in set(left) ^ set(right):
                groups.sides[groups.root(node)].add((place, node in left))

    touched = sorted((cluster for cluster in clusters if not judged.isdisjoint(cluster)), key=min)
    for cluster in touched:
        parts: list[list[int]] = []
        for item in sorted(set(cluster) - moved, key=lambda item: (item not in judged, item)):
            open_to = [part for part in parts if not groups.opposed(item, part[0])]
            if not open_to:
                parts.append([item])
                continue
            best = open_to[0] if len(open_to) == 1 else max(open_to, key=lambda part: likeness(item, part[:20]))
            groups.join(best[0], item)
            best.append(item)
    regrouped = defaultdict(list)
    for item in sorted(item for cluster in touched for item in cluster):
        regrouped[groups.root(item)].append(item)
    return [cluster for cluster in clusters if judged.isdisjoint(cluster)] + list(regrouped.values())


def contradicted(new: Judgement, standing: Sequence[Judgement]) -> list[Judgement]:
    """The standing judgements that cannot all hold with the new one; none if it fits."""
    judgements = [*(each for each in standing if each.kind == new.kind), new]
    linked: defaultdict[str, list[Judgement]] = defaultdict(list)
    for judgement in judgements:
        if judgement.verdict == "same":
            for anchor in (*judgement.left, *judgement.right):
                linked[anchor].append(judgement)
    for denial in [new] if new.verdict == "different" else [j for j in judgements if j.verdict == "different"]:
        if chain := _chain(denial.left, set(denial.right), linked):
            return [judgement for judgement in (*chain, denial) if judgement is not new]
    return []


def _chain(starts: Iterable[str], goals: set[str], linked: dict[str, list[Judgement]]) -> tuple[Judgement, ...]:
    """The shortest run of "same" that leads from a start to a goal."""
    queue: deque[tuple[str, tuple[Judgement, ...]]] = deque((anchor, ()) for anchor in starts)
    followed = set()
    while queue:
        anchor, chain = queue.popleft()
        if anchor in goals and chain:
            return chain
        for judgement in linked.get(anchor, ()):
            if id(judgement) not in followed:
                followed.add(id(judgement))
                queue.extend((other, (*chain, judgement)) for other in (*judgement.left, *judgement.right))
    return ()


class _Groups:
    """Disjoint sets, each knowing the sides of the "different" judgements that it is on."""

    def __init__(self) -> None:
        self._parents: dict[int | str, int | str] = {}
        self.sides: defaultdict[int | str, set[_Side]] = defaultdict(set)

    def root(self, node: int | str) -> int | str:
        while node in self._parents:
            self._parents[node] = node = self._parents.get(self._parents[node], self._parents[node])
        return node

    def join(self, a: int | str, b: int | str) -> None:
        if (a := self.root(a)) != (b := self.root(b)):
            self._parents[b] = a
            self.sides[a] |= self.sides.pop(b, set())

    def opposed(self, a: int, b: int) -> bool:
        ours, theirs = self.root(a), self.root(b)
        return ours != theirs and any((place, not left) in self.sides[theirs] for place, left in self.sides[ours])
