"""`similarTo` and `related`: for each held document, the few others that a reader would want beside it."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from operator import attrgetter, eq
from typing import Literal, NamedTuple

from ontoshelf.model.identity import Link
from ontoshelf.model.sketch import Sketch

MAX_LINKS = 3  # of one document, by each criterion


class _Criterion(NamedTuple):
    name: str
    relation: Literal["similarTo", "related"]
    field: str  # of a sketch
    shared: int  # the fewest things in common
    least: float  # the lowest score


_CRITERIA = (
    _Criterion("similar wording", "similarTo", "wording", 3, 0.4),
    _Criterion("shared references", "related", "references", 2, 0.1),
    _Criterion("co-citation", "related", "referenced_by", 2, 0.2),
    _Criterion("shared authors", "related", "authors", 2, 0.5),
)


def find_links(works: Sequence[Sketch], published: Sequence[Sketch] = ()) -> list[tuple[Link, ...]]:
    """The links of each work. Each is also among the links of its other end.

    Where a criterion would see in the works just what it saw in the published ones, their links are taken over.
    """
    links: list[tuple[Link, ...]] = [()] * len(works)
    if len(works) < 2:
        return links
    places = sorted(range(len(works)), key=lambda place: works[place].order)
    ordered = [works[place] for place in places]
    before = sorted(published, key=attrgetter("order")) if len(published) == len(works) else []

    def links_by(criterion: _Criterion) -> list[tuple[int, Link]]:
        seen = attrgetter("id", "versions", criterion.field)
        if before and all(map(eq, map(seen, ordered), map(seen, before))):
            return [
                (n, link) for n, work in enumerate(before) for link in work.links if link.criteria == criterion.name
            ]
        return _found(ordered, criterion)

    with ThreadPoolExecutor(2) as threads:  # numpy sorts the wordings while the other sets are made
        for found in threads.map(links_by, _CRITERIA):
            for number, link in found:
                links[places[number]] += (link,)
    return links


def _found(works: Sequence[Sketch], criterion: _Criterion) -> list[tuple[int, Link]]:
    from ontoshelf.resolve.documents.overlap import alike, numbered

    values = list(map(attrgetter(criterion.field), works))
    sets = values if criterion.field == "wording" else numbered(values)
    taken, links = bytearray(len(works)), []
    for a, b, score in alike(sets, criterion.shared, criterion.least):
        if taken[a] < MAX_LINKS > taken[b] and works[b].id not in works[a].versions:
            for ours, theirs in ((a, b), (b, a)):
                taken[ours] += 1
                links.append((ours, Link(criterion.relation, works[theirs].id, criterion.name, score)))
    return links
