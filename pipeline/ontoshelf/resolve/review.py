"""The model's close calls, as questions for a curator."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from heapq import nsmallest
from math import log2

from ontoshelf.model.judgement import CloseCall, Subject

QUESTIONS = 5000  # of the review queue


def most_useful(calls: Iterable[CloseCall]) -> list[CloseCall]:
    return nsmallest(QUESTIONS, calls, key=lambda call: (-call.usefulness, call.a, call.b))


def close_calls(
    kind: Subject,
    pairs: Sequence[tuple[int, int, float]],
    clusters: Sequence[Sequence[int]],
    ids: Sequence[str],
    part: Callable[[int], str],
) -> Iterator[CloseCall]:
    """One question for each pair of entities, or for each entity that may be two."""
    wanted = {item for a, b, _ in pairs for item in (a, b)}
    homes = {item: place for place, cluster in enumerate(clusters) for item in cluster if item in wanted}
    asked = set()
    for a, b, probability in sorted(pairs, key=lambda pair: (abs(pair[2] - 0.5), pair)):
        ours, theirs = sorted((homes[a], homes[b]), key=ids.__getitem__)
        if (ours, theirs) not in asked:
            asked.add((ours, theirs))
            sides = (part(a), part(b)) if ours == theirs else (ids[ours], ids[theirs])
            weight = log2(2 + sum(len(clusters[place]) for place in {ours, theirs}))
            yield CloseCall(kind, *sides, ours == theirs, probability, 4 * probability * (1 - probability) * weight)
