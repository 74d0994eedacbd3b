"""The hierarchical naive Bayes model (section 4.5.2)."""

from typing import NamedTuple

import numpy as np

from ontoshelf.resolve.people.thesis.citations import ATTRIBUTES, Counts, Matrix, Sparse

SCHEMES = (*ATTRIBUTES, "hybrid1", "hybrid2")


class _Attribute(NamedTuple):
    """Each has a column for each author."""

    used: Matrix  # how often with each feature
    log_feature: Matrix  # (4.8) and (4.10)
    log_present: Matrix
    log_absent: Matrix


class Bayes:
    def __init__(self, counts: Counts, membership: Matrix, seen_only: bool = False) -> None:
        """`membership` says how far each citation is each author's: wholly, or in part during EM.

        With `seen_only`, a feature has a probability of its own only once an author has used it twice.
        """
        papers = membership.sum(axis=0)
        self.log_prior = np.log(np.maximum(papers, 1e-9) / len(membership))
        self._attributes = {
            name: _estimate(matrix, membership, name == "coauthor", seen_only)
            for name, matrix in counts.matrices.items()
        }

    def log_likelihood(self, counts: Counts, scheme: str = "hybrid1") -> Matrix:
        """log P(citation | author), with a row for each citation."""
        if scheme in ATTRIBUTES:
            matrix, model = counts.matrices[scheme], self._attributes[scheme]
            present = np.diff(matrix.indptr)[:, None] > 0
            return np.where(present, matrix @ model.log_feature + model.log_present, model.log_absent)
        joint = np.sum([self.log_likelihood(counts, name) for name in self._attributes], axis=0)
        if scheme == "hybrid1":
            return np.asarray(joint)
        acquainted = (counts.matrices["coauthor"] @ self._attributes["coauthor"].used).any(axis=1, keepdims=True)
        return np.where(acquainted, self.log_likelihood(counts, "coauthor"), joint)

    def scores(self, counts: Counts, scheme: str = "hybrid1") -> Matrix:
        """The logarithm of the target function (4.3)."""
        return np.asarray(self.log_likelihood(counts, scheme) + self.log_prior)


def _estimate(matrix: Sparse, membership: Matrix, optional: bool, seen_only: bool) -> _Attribute:
    """Maximum likelihood with a pseudo count of 1 (section 4.5.2.3)."""
    used = matrix.T @ membership
    total = used.sum(axis=0)
    repeated = np.where(used > 1.5, used, 0)
    seen = (repeated.sum(axis=0) + 1) / (total + 2)
    population = np.count_nonzero(used.any(axis=1))
    strangers = population - np.minimum(used, 1).sum(axis=0) + 1
    feature = (repeated if seen_only else used) * (seen / (total + 1)) + (1 - seen) / strangers
    if not optional:
        return _Attribute(used, np.log(feature), np.zeros_like(total), np.zeros_like(total))
    accompanied = ((np.diff(matrix.indptr) > 0) @ membership + 1) / (membership.sum(axis=0) + 2)
    return _Attribute(used, np.log(feature), np.log(accompanied), np.log(1 - accompanied))
