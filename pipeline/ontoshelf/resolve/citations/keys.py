"""The keys that bring a reference and a held work together. A reference's come from its text, however it was parsed."""

from collections.abc import Iterator
from itertools import combinations, pairwise

from ontoshelf.resolve.citations.cited import Citation
from ontoshelf.resolve.documents.overlap import pack
from ontoshelf.resolve.documents.profile import Profile


def packed_held_keys(works: list[Profile]) -> list[bytes]:
    return [pack(map(str.encode, held_keys(work))) for work in works]


def packed_cited_keys(citations: list[Citation]) -> list[bytes]:
    return [pack(map(str.encode, _cited_keys(citation))) for citation in citations]


def held_keys(work: Profile) -> Iterator[str]:
    title = [word for word in work.title.split() if word.isalpha()]
    pairs = list(map(" ".join, pairwise(title)))
    yield from (*pairs[:6], *pairs[-2:], *work.own_ids)
    numbers = [number for number in (work.volume, work.page, str(work.year or "")) if number]
    yield from (" ".join(sorted(pair)) for pair in combinations(numbers, 2))
    names, venue = work.surnames, work.venue.split()
    yield from (f"{name},{other}" for name in names[:1] for other in (*numbers, *title[:1], *names[1:2], *venue[-1:]))
    yield from (f"{name},{other}" for name in names[1:3] for other in numbers)
    yield from (f"{before} {word}" for before in (*title[-1:], *names[-1:]) for word in venue[:1])
    if work.page:
        yield from (f"{word}:{work.page}" for word in venue[-2:])


def _cited_keys(citation: Citation) -> Iterator[str]:
    words = citation.words.split()
    yield from (*map(" ".join, pairwise(words)), *citation.parsed.own_ids)
    numbers = list(dict.fromkeys(citation.numbers.split()))
    numbers = numbers if len(numbers) < 8 else numbers[:2] + numbers[-6:]
    yield from (" ".join(sorted(pair)) for pair in combinations(numbers, 2))
    yield from (f"{word}:{number}" for word in words[-6:] for number in numbers[-3:] if len(word) > 3)
    names = {*citation.parsed.surnames[:3], *[word for word in words if len(word) > 1][:2]}
    others = {*numbers, *names, *citation.parsed.title.split()[:1], *words[-2:]}
    yield from (f"{name},{other}" for name in names for other in others)
