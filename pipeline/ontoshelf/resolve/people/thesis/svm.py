"""A linear support vector machine for each author against all others (section 4.5.3)."""

import warnings

import numpy as np
from sklearn.exceptions import ConvergenceWarning
from sklearn.svm import LinearSVC

from ontoshelf.resolve.people.thesis.citations import Counts, Labels, Matrix, ntf

C = 1.0


class Svm:
    def __init__(self, counts: Counts, labels: Labels) -> None:
        """Labels run from 0 without a gap, and there are at least two."""
        self._training = counts.joined
        self._features = [(name, feature) for name in counts.matrices for feature in counts.features[name]]
        with warnings.catch_warnings():
            # One citation under two authors cannot be separated; the plane found by then serves.
            warnings.simplefilter("ignore", ConvergenceWarning)
            machine = LinearSVC(C=C, loss="hinge", dual=True, tol=0.01, random_state=0).fit(ntf(self._training), labels)
        self.weights, self.thresholds = machine.coef_, machine.intercept_
        if len(machine.classes_) == 2:
            self.weights, self.thresholds = (np.concatenate([-half, half]) for half in (self.weights, self.thresholds))

    def scores(self, counts: Counts) -> Matrix:
        """The decision function (4.12), with a row for each citation and a column for each author."""
        return np.asarray(ntf(counts.joined, self._training) @ self.weights.T + self.thresholds)

    def ranking(self, author: int) -> list[tuple[str, str, float]]:
        """The attribute, text and contribution (4.13) of each feature, the most telling first."""
        weights = self.weights[author]
        ranked = ((kind, text, float(w)) for (kind, text), w in zip(self._features, weights, strict=True) if w)
        return sorted(ranked, key=lambda feature: -feature[2])
