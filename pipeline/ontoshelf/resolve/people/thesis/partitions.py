"""Three ways to part citations among K authors (sections 4.6 and 4.7), and an estimate of K."""

from typing import Any

import numpy as np
from scipy import linalg
from scipy.cluster import hierarchy
from scipy.spatial.distance import squareform
from scipy.special import logsumexp

from ontoshelf.resolve.people.thesis.bayes import Bayes
from ontoshelf.resolve.people.thesis.citations import Counts, Labels, Sparse, dealt, memberships, tfidf, unit_rows

_ROUNDS = 100
_ALIKE = 0.024  # the mean cosine at which two groups of citations count as one author's


def mixture(counts: Counts, people: int, random: np.random.Generator) -> tuple[Labels, float]:
    """A mixture of hierarchical naive Bayes models, fitted by EM, and its log likelihood."""
    membership = memberships(dealt(counts.size, people, random), people)
    likelihood = -np.inf
    for _ in range(_ROUNDS):
        scores = Bayes(counts, membership, seen_only=True).scores(counts)
        totals = logsumexp(scores, axis=1, keepdims=True)
        membership = np.exp(scores - totals)
        last, likelihood = likelihood, float(totals.sum())
        if abs(likelihood - last) < 0.1:
            break
    return membership.argmax(axis=1), likelihood


def kmeans(vectors: Sparse, people: int, random: np.random.Generator) -> tuple[Labels, float]:
    """Lloyd's algorithm from a random partition, and a fit that rises as the sum of squares falls."""
    labels = dealt(vectors.shape[0], people, random)
    for _ in range(_ROUNDS):
        sizes = np.bincount(labels, minlength=people)
        centroids = vectors.T @ memberships(labels, people) / np.maximum(sizes, 1)
        nearness = 2 * (vectors @ centroids) - np.where(sizes, (centroids**2).sum(axis=0), np.inf)
        last, labels = labels, nearness.argmax(axis=1)
        if (last == labels).all():
            break
    return labels, float(nearness.max(axis=1).sum())


def spectral(vectors: Sparse, people: int) -> Labels:
    """The K largest eigenvectors of the Gram matrix, then QR with column pivoting (4.35) and (4.36)."""
    size = vectors.shape[0]
    _, largest = linalg.eigh(_cosines(vectors), subset_by_index=(size - people, size - 1), driver="evx")
    _, triangle, pivots = linalg.qr(largest.T, mode="economic", pivoting=True)
    labels = np.empty(size, np.intp)
    labels[pivots] = np.abs(linalg.solve_triangular(triangle[:, :people], triangle)).round(9).argmax(axis=0)
    return labels


def estimate_people(counts: Counts) -> int:
    """The thesis leaves K open. This is the number of groups that average linkage finds."""
    if counts.size < 2:
        return 1
    # One more, empty citation keeps a feature that all share from weighing nothing.
    padded = counts.joined
    padded.resize(counts.size + 1, padded.shape[1])
    distances = squareform((1 - _cosines(tfidf(padded)[:-1])).clip(0), checks=False)
    return int(hierarchy.fcluster(hierarchy.average(distances), 1 - _ALIKE, "distance").max())


def _cosines(vectors: Sparse) -> Any:
    unit = unit_rows(vectors)
    return (unit @ unit.T).toarray()
