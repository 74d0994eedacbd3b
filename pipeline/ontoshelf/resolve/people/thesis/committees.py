"""Clustering by committee (Pantel and Lin 2002), to put a word's cluster in its place (section 4.6.3)."""

from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np
from scipy import sparse
from scipy.cluster import hierarchy

from ontoshelf.resolve.people.thesis.citations import Citation, Labels, Matrix, Sparse, unit_rows

_WORDS = 4_000  # only the commonest are clustered
_WINDOW = 2
_NEIGHBOURS = 10
_DISTINCT = 0.35  # a new committee is less like every other than this
_COVERED = 0.25  # a word less like every committee than this is a residue
_PASSES = 4


def with_word_clusters(citations: Sequence[Citation]) -> list[Citation]:
    labels = word_clusters({words for citation in citations for words in (citation.title, citation.venue)})

    def relabel(words: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(labels.get(word, word) for word in words)

    return [Citation(each.coauthor, relabel(each.title), relabel(each.venue)) for each in citations]


def word_clusters(titles: Iterable[Sequence[str]]) -> dict[str, str]:
    """The label of each word that is near a committee."""
    words, vectors = _mutual_information(sorted(map(tuple, titles)))
    if len(words) < 2:
        return {}
    similarity = (vectors @ vectors.T).astype(np.float32).toarray()
    committees: list[Labels] = []
    nearness = np.zeros((0, len(words)))
    residue = np.arange(len(words))
    for _ in range(_PASSES):
        added = _committees(_tight_clusters(similarity, residue), similarity, nearness)
        if not added:
            break
        committees += [members for members, _ in added]
        nearness = np.vstack([nearness, *(near for _, near in added)])
        residue = np.flatnonzero(nearness.max(axis=0) < _COVERED)
    if not committees:
        return {}
    nearest = nearness.argmax(axis=0)
    return {
        word: f"#{words[committees[nearest[n]].min()]} {nearest[n]}"
        for n, word in enumerate(words)
        if nearness[nearest[n], n] >= _COVERED
    }


def _mutual_information(titles: Sequence[Sequence[str]]) -> tuple[list[str], Sparse]:
    """Each word's vector over its neighbours: (4.23), in logarithms as Pantel and Lin have it, times (4.24)."""
    frequency = Counter(word for title in titles for word in title)
    ranked = sorted(frequency, key=lambda word: (-frequency[word], word))
    numbers = {word: number for number, word in enumerate(ranked)}
    pairs = [
        (numbers[word], numbers[neighbour])
        for title in titles
        for place, word in enumerate(title)
        for neighbour in title[place + 1 : place + 1 + _WINDOW]
    ]
    words = [word for word in ranked[:_WORDS] if frequency[word] > 1]
    if not pairs:
        return [], None
    together = sparse.coo_matrix((np.ones(len(pairs)), np.array(pairs).T), shape=(len(ranked), len(ranked)))
    together = (together + together.T).tocoo()
    totals = np.asarray(together.sum(axis=1)).ravel()
    counts, ours, theirs = together.data, totals[together.row], totals[together.col]
    rarer = np.minimum(ours, theirs)
    discount = counts / (counts + 1) * rarer / (rarer + 1)
    together.data = np.log(counts * totals.sum() / (ours * theirs)).clip(0) * discount
    return words, unit_rows(together.tocsr()[: len(words)])


def _tight_clusters(similarity: Matrix, among: Labels) -> list[Labels]:
    """For each word, the best cluster that average linkage finds among those most like it; the best of all first."""
    scored = set()
    for word in among:
        near = among[np.argsort(-similarity[word, among], kind="stable")[:_NEIGHBOURS]]
        near = near[similarity[word, near] > 0]
        if len(near) < 2:
            continue
        block = similarity[np.ix_(near, near)]
        clusters, sums = [[n] for n in range(len(near))], [0.0] * len(near)
        for left, right, distance, _ in hierarchy.average((1 - block[np.triu_indices(len(near), 1)]).clip(0)):
            a, b = clusters[int(left)], clusters[int(right)]
            clusters.append(a + b)
            sums.append(sums[int(left)] + sums[int(right)] + (1 - distance) * len(a) * len(b))
        # The size times the mean similarity of its pairs.
        score, best = max((2 * total / (len(c) - 1), c) for c, total in zip(clusters, sums, strict=True) if c[1:])
        scored.add((-round(score, 5), tuple(sorted(near[best].tolist()))))
    return [np.array(members) for _, members in sorted(scored)]


def _committees(clusters: Sequence[Labels], similarity: Matrix, earlier: Matrix) -> list[tuple[Labels, Matrix]]:
    """The clusters unlike every committee so far, each with the cosine of its centroid to every word."""
    found: list[tuple[Labels, Matrix]] = []
    nearness = np.vstack([earlier, np.zeros((len(clusters), len(similarity)), np.float32)])
    for members in clusters:
        length = np.sqrt(similarity[np.ix_(members, members)].sum())
        filled = len(earlier) + len(found)
        if (nearness[:filled, members].sum(axis=1) / length < _DISTINCT).all():
            nearness[filled] = similarity[members].sum(axis=0) / length
            found.append((members, nearness[filled]))
    return found
