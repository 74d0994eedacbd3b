"""The linear chain: the best labels for a row of scores, and how likely each label is."""

import numpy as np
from numpy.typing import NDArray

from ontoshelf.references.methods import LABELS

Floats = NDArray[np.float32]

# A container is told apart by its kind. "" is for words in no field, such as "pp" and "In".
STATES = ("", "journal", "book", *(label for label in LABELS if label != "container"))


def best_path(scores: Floats, transitions: Floats) -> tuple[list[int], float]:
    """Viterbi's path, and the log of its probability."""
    best = np.empty_like(scores)
    best[0] = row = scores[0]
    for place in range(1, len(scores)):
        best[place] = row = np.maximum.reduce(row[:, None] + transitions) + scores[place]
    origins = (best[:-1, None, :] + transitions.T).argmax(2).tolist()
    path = [int(row.argmax())]
    for origin in reversed(origins):
        path.append(origin[path[-1]])
    return path[::-1], min(float(row.max()) - _log_partition(scores, transitions), 0.0)


def _log_partition(scores: Floats, transitions: Floats) -> float:
    peaks = scores.max(1, keepdims=True)
    weights, steps = np.exp(scores - peaks, dtype=np.float64), np.exp(transitions, dtype=np.float64)
    total, row = float(peaks.sum()), weights[0]
    for place in range(1, len(scores)):
        row = row.dot(steps) * weights[place]
        if place % 16 == 0:  # often enough to stay within a double's range
            total += np.log(size := row.sum())
            row /= size
    return total + float(np.log(row.sum()))


def expectations(scores: Floats, transitions: Floats, present: NDArray[np.bool_]) -> tuple[Floats, Floats]:
    """Forward-backward on a batch (word, string, state): each state's probability, and the expected transitions."""
    weights = np.exp(np.maximum(scores - scores.max(2, keepdims=True), -40), dtype=np.float64)
    steps = np.exp(transitions, dtype=np.float64)
    forward, backward = weights.copy(), np.ones_like(weights)
    for place in range(len(scores)):
        if place:
            forward[place] *= forward[place - 1] @ steps
        forward[place] /= forward[place].sum(1, keepdims=True)
    for place in range(len(scores) - 1, 0, -1):
        row = (backward[place] * weights[place]) @ steps.T
        backward[place - 1] = np.where(present[place, :, None], row / row.sum(1, keepdims=True), 1)
    states = forward * backward
    states *= present[:, :, None] / states.sum(2, keepdims=True)
    before, after = forward[:-1].reshape(-1, len(steps)), (weights * backward)[1:].reshape(-1, len(steps))
    after *= present[1:].reshape(-1, 1) / ((before @ steps) * after).sum(1, keepdims=True)
    return states.astype(np.float32), (before.T @ after * steps).astype(np.float32)
