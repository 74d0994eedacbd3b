"""The linear chain: the best labels for the words' scores, and how likely each label is.

Scores come by word, string, move and state. A word has one score for opening a field and another for going on with it,
so the punctuation before it can say where a field ends.
"""

import numpy as np
from numpy.typing import NDArray

from ontoshelf.references.methods import LABELS

Floats = NDArray[np.float32]

# A container is told apart by its kind. "" is for words in no field, such as "pp" and "In".
STATES = ("", "journal", "book", *(label for label in LABELS if label != "container"))
MOVES = OPENS, GOES_ON = 0, 1
_NOT_TO_ITSELF = -1000 * np.eye(len(STATES), dtype=np.float32)


def best_paths(scores: Floats, transitions: Floats, lengths: list[int]) -> list[tuple[list[int], float]]:
    """Viterbi on a batch: each string's best path, and its score."""
    best, going_on = scores[:, :, OPENS].copy(), scores[:, :, GOES_ON].copy()
    steps = (transitions + _NOT_TO_ITSELF)[:, None, :]
    for before, now, stay in zip(best, best[1:], going_on[1:], strict=False):
        now += np.maximum.reduce(before.T[:, :, None] + steps)
        stay += before
        np.maximum(now, stay, out=now)
    opens, arrivals = best > going_on, steps[:, 0].T
    found = []
    for string, length in enumerate(lengths):
        state = last = int(best[length - 1, string].argmax())
        path = [state] * length
        for place in range(length - 1, 0, -1):
            if opens.item(place, string, state):
                state = int((best[place - 1, string] + arrivals[state]).argmax())
            path[place - 1] = state
        found.append((path, best.item(length - 1, string, last)))
    return found


def log_partitions(scores: Floats, transitions: Floats, lengths: list[int]) -> list[float]:
    """For each string, the log of the sum over all paths."""
    peaks = scores.max((2, 3), keepdims=True)
    forward, going_on = np.exp(np.moveaxis(scores - peaks, 2, 0), dtype=np.float64, order="C")
    logs, steps = peaks[:, :, 0, 0].astype(np.float64), np.exp(transitions + _NOT_TO_ITSELF, dtype=np.float64)
    for place, (before, now, stay) in enumerate(zip(forward, forward[1:], going_on[1:], strict=False), 1):
        now *= before.dot(steps)
        now += before * stay
        if place % 8 == 0:  # often enough to stay within a double's range
            sizes = now.sum(1)
            now /= sizes[:, None]
            logs[place] += np.log(sizes)
    last = np.array(lengths) - 1, np.arange(len(lengths))
    return list((logs.cumsum(0)[last] + np.log(forward[last].sum(1))).tolist())


def expectations(scores: Floats, transitions: Floats, present: NDArray[np.bool_]) -> tuple[Floats, Floats]:
    """Forward-backward on a batch: the probability of each move to each state, and the expected transitions."""
    weights = np.exp(np.maximum(scores - scores.max((2, 3), keepdims=True), -60))
    opening, going_on = np.moveaxis(weights, 2, 0).astype(np.float64, order="C")
    steps = np.exp(transitions + _NOT_TO_ITSELF, dtype=np.float64)
    forward, backward = opening.copy(), np.ones_like(opening)
    for place in range(1, len(scores)):
        row = forward[place - 1] @ steps * opening[place] + forward[place - 1] * going_on[place]
        forward[place] = row / row.sum(1, keepdims=True)
    for place in range(len(scores) - 1, 0, -1):
        row = (backward[place] * opening[place]) @ steps.T + backward[place] * going_on[place]
        backward[place - 1] = np.where(present[place, :, None], row / row.sum(1, keepdims=True), 1)
    opening *= backward
    moves = np.stack([opening, going_on * backward], 2)
    moves[0, :, GOES_ON] = 0
    moves[1:, :, GOES_ON] *= forward[:-1]
    moves[1:, :, OPENS] *= forward[:-1] @ steps
    shares = present / moves.sum((2, 3))
    before, after = forward[:-1].reshape(-1, len(steps)), (opening * shares[:, :, None])[1:].reshape(-1, len(steps))
    return (moves * shares[:, :, None, None]).astype(np.float32), (before.T @ after * steps).astype(np.float32)
