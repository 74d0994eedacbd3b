"""Which of some known people wrote a citation, and how surely it was not someone new (section 4.5.5)."""

from collections.abc import Sequence

import numpy as np

from ontoshelf.resolve.people.thesis.bayes import Bayes
from ontoshelf.resolve.people.thesis.citations import ATTRIBUTES, Citation, Matrix, count, memberships
from ontoshelf.resolve.people.thesis.svm import Svm

# How far a person must stand out from strangers: in the SVM's distance, and in Bayes's log likelihood.
_SVM_MARGIN = 1.1
_BAYES_MARGIN = 3.0
_FEW = 5  # a model of so many works is asked for half of that, since it has seen little of the person


def classify(
    method: str, known: Sequence[Sequence[Citation]], strangers: Sequence[Citation], new: Sequence[Citation]
) -> tuple[Matrix, Matrix]:
    """For each new citation and each person: the score to choose by, and the confidence, which is enough from 1.

    The strangers' citations make one more class, so that a lone person has someone to be told from.
    """
    classes = [*known, [*strangers, Citation()]]
    labels = np.repeat(np.arange(len(classes)), [len(works) for works in classes])
    counts = count([*(work for works in classes for work in works), *new])
    old, asked = counts.rows(np.arange(len(labels))), counts.rows(np.arange(len(labels), counts.size))
    membership = memberships(labels, len(classes))
    scheme = method.partition("-")[2] or "hybrid1"
    if method == "svm":
        machine = Svm(old, labels)
        scores = machine.scores(asked)
        confidence = (scores - machine.thresholds) / _SVM_MARGIN
    else:
        bayes = Bayes(old, membership)
        scores, likelihood = bayes.scores(asked, scheme), bayes.log_likelihood(asked, scheme)
        confidence = (likelihood - likelihood[:, -1:]) / _BAYES_MARGIN
    works = membership.sum(axis=0)
    confidence *= (works + _FEW) / works
    # One word in common is chance, whatever a model of a few works makes of it.
    shared = np.zeros_like(scores)
    for name in [scheme] if scheme in ATTRIBUTES else ATTRIBUTES:
        used = old.matrices[name].T @ membership > 0
        shared += asked.matrices[name].sign() @ used * (2 if name in ("coauthor", scheme) else 1)
    return scores[:, :-1], np.minimum(confidence, np.where(shared > 1, np.inf, shared / 2))[:, :-1]
