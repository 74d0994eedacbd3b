"""The pairs worth comparing: those that share a key. Their number grows in step with the records."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import combinations

from ontoshelf.resolve.documents.profile import Profile
from ontoshelf.resolve.evidence import Frequencies

_WHOLE = 10  # a larger block is sorted, and only neighbours are compared
_NEIGHBOURS = 3

Keys = Callable[[Profile], Iterable[str]]


def candidates(profiles: Sequence[Profile], frequencies: Frequencies) -> list[tuple[int, int]]:
    """The profiles must be sorted. One kind of key is held at a time, to spare memory."""

    def rare_words(profile: Profile) -> Iterable[str]:
        # A word that no other title has, such as a slip, can bring no pair together.
        known = sorted((level, word) for word in set(profile.title.split()) if (level := frequencies.get(word)))
        words = [word for _, word in known[:3]]
        yield from map(" ".join, combinations(words, 2))
        yield from (f"{name},{word}" for name in profile.surnames[:2] for word in words[:2])

    pairs: set[tuple[int, int]] = set()
    for keys in (_identifiers, title_ends, rare_words, _places):
        for block in _blocks(profiles, keys):
            pairs.update(combinations(block, 2) if len(block) <= _WHOLE else _neighbours(block, profiles))
    return sorted(pairs)


def _identifiers(profile: Profile) -> Iterable[str]:
    return profile.own_ids


def title_ends(profile: Profile) -> Iterable[str]:
    title = profile.title.replace(" ", "")
    return (title[:18], f"{title[-18:]}$") if len(title) > 18 else (title,) if title else ()


def _places(profile: Profile) -> Iterator[str]:
    if profile.page and profile.volume:
        yield f"{profile.volume}:{profile.page}"
    if profile.authors:
        name = profile.authors.partition(",")[0].partition(" ")[0]
        if profile.page:
            yield f"{name}:{profile.page}"
        yield f"{name},{profile.title[:6]}"


def _blocks(profiles: Sequence[Profile], keys: Keys) -> Iterable[list[int]]:
    first: dict[str, int] = {}
    later = defaultdict(list)
    for place, profile in enumerate(profiles):
        for key in keys(profile):
            if first.setdefault(key, place) != place:
                later[key].append(place)
    return ([first[key], *dict.fromkeys(places)] for key, places in later.items())


def _neighbours(block: list[int], profiles: Sequence[Profile]) -> Iterator[tuple[int, int]]:
    def by_place(item: int) -> tuple[object, ...]:
        each = profiles[item]
        return each.year, each.volume, each.page, each.authors[:4], each.issue

    for ordered in (block, sorted(block, key=by_place)):
        for step in range(1, _NEIGHBOURS + 1):
            yield from ((a, b) if a < b else (b, a) for a, b in zip(ordered, ordered[step:], strict=False))
