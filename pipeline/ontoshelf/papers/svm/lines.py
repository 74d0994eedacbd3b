"""Independent, then iterative contextual line classification (section 3.3.3)."""

import numpy as np
from numpy.typing import NDArray

from ontoshelf.papers.svm.machine import Machine, Matrix, Model

Classes = NDArray[np.bool_]  # a row for each line, a column for each class

NEIGHBOURS = 5
MOST_ROUNDS = 10
SETTLED = 0.007  # the share of lines that may still change


def classify_lines(vectors: Matrix, model: Model, rounds: int = MOST_ROUNDS) -> Classes:
    classes = classify(vectors, model.independent)
    for _ in range(rounds):
        before, classes = classes, classify(np.hstack([vectors, context(classes)]), model.contextual)
        if (before != classes).any(axis=1).mean() < SETTLED:
            break
    return classes


def classify(vectors: Matrix, machine: Machine) -> Classes:
    """A line that no classifier claims is an orphan, and goes to the hyperplane that is relatively closest."""
    scores = machine.scores(vectors)
    classes: Classes = scores > 0
    orphans = np.flatnonzero(~classes.any(axis=1))
    classes[orphans, (scores[orphans] / machine.negatives).argmin(axis=1)] = True
    return classes


def context(classes: Classes) -> Matrix:
    """The classes of the lines before and after. The thesis's 1 and 0.5 are 0.5 and 0: the kernel sees only gaps."""
    padded = np.pad(classes, ((NEIGHBOURS, NEIGHBOURS), (0, 0)))
    shifts = [shift for shift in range(2 * NEIGHBOURS + 1) if shift != NEIGHBOURS]
    return np.hstack([padded[shift : shift + len(classes)] for shift in shifts]).astype(np.float32) * np.float32(0.5)
