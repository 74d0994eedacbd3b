"""`similarTo` and `related`: for each held document, the few others that a reader would want beside it."""

from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Literal, NamedTuple

from ontoshelf.model.identity import Link
from ontoshelf.model.sketch import Sketch

MAX_LINKS = 3  # of one document, by each criterion


class _Criterion(NamedTuple):
    name: str
    relation: Literal["similarTo", "related"]
    shared: int  # the fewest things in common
    least: float  # the lowest score


def find_links(works: Sequence[Sketch]) -> list[tuple[Link, ...]]:
    """The links of each work. Each is also among the links of its other end."""
    links: list[tuple[Link, ...]] = [()] * len(works)
    if len(works) < 2:
        return links
    from ontoshelf.resolve.documents.overlap import alike

    places = sorted(range(len(works)), key=lambda place: works[place].order)
    ordered = [works[place] for place in places]
    with ThreadPoolExecutor(1) as thread:  # numpy sorts one criterion's sets while the next one's are made
        found = {each: thread.submit(list, alike(sets, each.shared, each.least)) for each, sets in _criteria(ordered)}
    for criterion, pairs in found.items():
        taken = bytearray(len(works))
        for a, b, score in pairs.result():
            if taken[a] < MAX_LINKS > taken[b] and ordered[b].id not in ordered[a].versions:
                for ours, theirs in ((a, b), (b, a)):
                    taken[ours] += 1
                    links[places[ours]] += (Link(criterion.relation, ordered[theirs].id, criterion.name, score),)
    return links


def _criteria(works: Sequence[Sketch]) -> Iterable[tuple[_Criterion, list[bytes]]]:
    from ontoshelf.resolve.documents.overlap import numbered

    yield _Criterion("similar wording", "similarTo", 3, 0.4), [work.wording for work in works]
    yield _Criterion("shared references", "related", 2, 0.1), numbered(work.references for work in works)
    yield _Criterion("co-citation", "related", 2, 0.2), numbered(work.referenced_by for work in works)
    yield _Criterion("shared authors", "related", 2, 0.5), numbered(work.authors for work in works)
