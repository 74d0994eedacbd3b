"""Which sets share rare members, found with sorted arrays and never by trying all pairs."""

from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]

_RAREST = 10  # the members of each set through which its likes are sought
_NEIGHBOURS = 8  # of those that share one
_TRIED = 8  # candidates of each set that are measured
_CHUNK = 5_000


def pack(members: Iterable[bytes]) -> bytes:
    """A set as 32-bit hashes. A rare collision only adds a candidate, or a trifle to a score."""
    return array("I", sorted(set(map(crc32, members)))).tobytes()


def numbered(sets: Iterable[Sequence[str]]) -> list[bytes]:
    """Sets of ids, with each id numbered as it is met, so that no answer hangs on a hash of its value."""
    number = defaultdict[str, int](count().__next__).__getitem__
    return [array("I", sorted(set(map(number, ids)))).tobytes() if ids else b"" for ids in sets]


class Index:
    """Finds the sets that share most keys with a query."""

    def __init__(self, sets: Sequence[bytes], commonest: int) -> None:
        owners, keys = _unpack(sets)
        postings = np.sort(keys.astype(np.int64) << 31 | owners)
        self._keys, self._owners = (postings >> 31).astype(np.uint32), (postings & 0x7FFFFFFF).astype(np.int32)
        self._commonest = commonest

    def bearers(self, query: bytes) -> list[int]:
        """The sets that have any of these keys."""
        _, entries = _ranges(*self._find(np.frombuffer(query, np.uint32)))
        return list(map(int, np.unique(self._owners[entries])))

    def search(self, queries: Sequence[bytes], top: int) -> list[list[int]]:
        """A key counts for less the more sets have it, and for nothing beyond `commonest`."""
        askers, keys = _unpack(queries)
        starts, sizes = self._find(keys)
        sizes[sizes > self._commonest] = 0
        hits, entries = _ranges(starts, sizes)
        pairs, inverse = np.unique(askers[hits] << 32 | self._owners[entries], return_inverse=True)
        votes = np.bincount(inverse, 60 // np.sqrt(sizes[hits]), len(pairs))
        found: list[list[int]] = [[] for _ in queries]
        for pair in pairs[_best(pairs >> 32, -votes, top)].tolist():
            found[pair >> 32].append(pair & 0xFFFFFFFF)
        return found

    def _find(self, keys: NDArray[np.uint32]) -> tuple[Integers, Integers]:
        """Where each key's postings start, and how many they are. In order, the searches stay in the cache."""
        distinct, places = np.unique(keys, return_inverse=True)
        starts = np.searchsorted(self._keys, distinct)
        return starts[places], (np.searchsorted(self._keys, distinct, "right") - starts)[places]


def alike(sets: Sequence[bytes], shared: int, least: float) -> Iterator[tuple[int, int, float]]:
    """Pairs with `shared` members in common and a cosine, weighted by rarity, of at least `least`; the best first."""
    distinct, counts = np.unique(np.frombuffer(b"".join(sets), np.uint32), return_counts=True)
    if not (counts > 1).any():
        return
    # Whole log2 levels, so that a few more records leave nearly every score as it was.
    size = max(len(sets).bit_length(), 6)
    weights = (np.clip(size - np.log2(counts).astype(np.int8), 1, 10) ** 2).astype(np.int8)
    parts = (_weighed(sets[i : i + _CHUNK], i, distinct, counts, weights) for i in range(0, len(sets), _CHUNK))
    entries, squares, norms, rarest = map(np.concatenate, zip(*parts, strict=True))
    starts = np.searchsorted(entries, np.arange(len(sets) + 1, dtype=np.int64) << 32)
    pairs = _candidates(rarest)
    scores = []
    for chunk in np.array_split(pairs, len(pairs) // _CHUNK + 1):
        left, right = chunk >> 32, chunk & 0xFFFFFFFF
        pair, ours = _ranges(starts[left], starts[left + 1] - starts[left])
        wanted = right[pair] << 32 | entries[ours] & 0xFFFFFFFF
        common = entries[np.minimum(np.searchsorted(entries, wanted), len(entries) - 1)] == wanted
        cosines = np.bincount(pair[common], squares[ours[common]], len(chunk)) / (norms[left] * norms[right])
        kept = (cosines >= least) & (np.bincount(pair[common], minlength=len(chunk)) >= shared)
        scores.append((cosines * kept * 100).round().astype(np.int8))
    percents = np.concatenate(scores)
    for percent in range(100, 0, -1):
        score = percent / 100
        yield from ((pair >> 32, pair & 0xFFFFFFFF, score) for pair in pairs[percents == percent].tolist())


def _weighed(
    sets: Sequence[bytes], first: int, distinct: NDArray[np.uint32], counts: Integers, weights: NDArray[np.int8]
) -> tuple[Integers, NDArray[np.int8], NDArray[np.float64], Integers]:
    """The entries (set << 32 | member) that recur, their squared weights, the sets' norms, and their rarest."""
    owners, members = _unpack(sets)
    entries = (owners + first) << 32 | members  # in order, as each set is
    own, places = np.unique(members, return_inverse=True)
    places = np.searchsorted(distinct, own)[places]
    norms = np.sqrt(np.bincount(owners, weights[places], len(sets)))
    recurs = counts[places] > 1
    entries, squares = entries[recurs], weights[places[recurs]]
    return entries, squares, norms, entries[_best(entries >> 32, -squares, _RAREST)]


def _candidates(entries: Integers) -> Integers:
    """The pairs that are neighbours under most members, and under at least two."""
    postings = np.sort((entries & 0xFFFFFFFF) << 31 | entries >> 32)
    members, owners = postings >> 31, postings & 0x7FFFFFFF
    sharing = [members[step:] == members[:-step] for step in range(1, _NEIGHBOURS + 1)]
    near, filled = np.empty(sum(map(np.count_nonzero, sharing)), np.int64), 0
    for step, same in enumerate(sharing, 1):
        found = (owners[:-step] << 32 | owners[step:])[same]
        near[filled : (filled := filled + len(found))] = found
    near.sort()
    pairs, votes = np.unique(near[1:][near[1:] == near[:-1]], return_counts=True)
    tried = np.zeros(len(pairs), bool)
    tried[_best(pairs >> 32, -votes, _TRIED)] = tried[_best(pairs & 0xFFFFFFFF, -votes, _TRIED)] = True
    return pairs[tried]


def _unpack(sets: Sequence[bytes]) -> tuple[Integers, NDArray[np.uint32]]:
    sizes = np.fromiter(map(len, sets), np.int64, len(sets)) // 4
    return np.repeat(np.arange(len(sets), dtype=np.int64), sizes), np.frombuffer(b"".join(sets), np.uint32)


def _ranges(starts: Integers, sizes: Integers) -> tuple[Integers, Integers]:
    """Each range's number, and its places, for all the ranges in a row."""
    which = np.repeat(np.arange(len(sizes)), sizes)
    return which, np.arange(len(which)) + (starts - np.cumsum(sizes) + sizes)[which]


def _best(groups: Integers, ranks: NDArray[np.number], top: int) -> Integers:
    """The places of the `top` lowest ranks, which are whole, in each group. Ties go to the earlier place."""
    lowest = int(ranks.min(initial=0))
    order = np.argsort(groups << 32 | ranks.astype(np.int64) - lowest, kind="stable")
    ordered = groups[order]
    kept = np.ones(len(order), bool)
    kept[top:] = ordered[top:] != ordered[:-top]
    return order[kept]
