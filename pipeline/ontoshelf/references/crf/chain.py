"""The linear chain: the best labels for the words' scores, and how likely each label is."""

import numpy as np
from numpy.typing import NDArray

from ontoshelf.references.methods import LABELS

Floats = NDArray[np.float32]

# A container is told apart by its kind. "" is for words in no field, such as "pp" and "In".
STATES = ("", "journal", "book", *(label for label in LABELS if label != "container"))


def best_paths(scores: Floats, transitions: Floats, lengths: list[int]) -> list[tuple[list[int], float]]:
    """Viterbi on a batch (word, string, state): each string's best path, and its score."""
    best, steps = scores.copy(), transitions[:, None, :]
    for place in range(1, len(scores)):
        best[place] += np.maximum.reduce(best[place - 1].T[:, :, None] + steps)
    ends = best[np.array(lengths) - 1, np.arange(len(lengths))]
    # Past its end, each string stays in its last state, so that all can be traced back together.
    paths, arrivals = np.tile(ends.argmax(1), (len(scores), 1)), np.ascontiguousarray(transitions.T)
    goes_on = np.arange(1, len(scores))[:, None] < lengths
    for place in range(len(scores) - 2, -1, -1):
        np.copyto(paths[place], (best[place] + arrivals.take(paths[place + 1], 0)).argmax(1), where=goes_on[place])
    found = zip(paths.T.tolist(), lengths, ends.max(1).tolist(), strict=True)
    return [(path[:length], score) for path, length, score in found]


def log_partitions(scores: Floats, transitions: Floats, lengths: list[int]) -> list[float]:
    """For each string, the log of the sum over all paths."""
    logs = scores.max(2).astype(np.float64)
    forward, steps = np.exp(scores - logs[:, :, None]), np.exp(transitions, dtype=np.float64)
    for place in range(1, len(scores)):
        if place % 16 == 0:  # often enough to stay within a double's range
            sizes = forward[place - 1].sum(1)
            forward[place] /= sizes[:, None]
            logs[place] += np.log(sizes)
        forward[place] *= forward[place - 1].dot(steps)
    last = np.array(lengths) - 1, np.arange(len(lengths))
    return list((logs.cumsum(0)[last] + np.log(forward[last].sum(1))).tolist())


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
