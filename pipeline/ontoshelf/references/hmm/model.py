"""A hidden Markov model: estimated by counting, decoded by the Viterbi algorithm."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from ontoshelf.model.value import Value

_EDGE = ""  # the state before the first word and after the last
_UNSEEN_TRANSITION = 0.01


class Counts(Value, frozen=True):
    transitions: dict[str, dict[str, int]]
    emissions: dict[str, dict[str, int]]


def count(sequences: Iterable[Sequence[tuple[str, str]]]) -> Counts:
    """Each sequence pairs states with their observations."""
    transitions: defaultdict[str, Counter[str]] = defaultdict(Counter)
    emissions: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for sequence in sequences:
        for state, following in pairwise([_EDGE, *(state for state, _ in sequence), _EDGE]):
            transitions[state][following] += 1
        for state, observation in sequence:
            emissions[state][observation] += 1
    return Counts({s: dict(n) for s, n in transitions.items()}, {s: dict(n) for s, n in emissions.items()})


class Model:
    def __init__(self, counts: Counts) -> None:
        self.states = sorted(counts.emissions)
        names = [*self.states, _EDGE]
        moves = np.array([[counts.transitions[a].get(b, 0) for b in names] for a in names]) + _UNSEEN_TRANSITION
        moves = np.log(moves / moves.sum(axis=1, keepdims=True))
        self._first, self._into, self._last = moves[-1, :-1], moves[:-1, :-1].T.copy(), moves[:-1, -1]
        self._emissions = [counts.emissions[state] for state in self.states]
        self._totals = np.array([sum(seen.values()) for seen in self._emissions])
        self._kinds = np.array([len(seen) for seen in self._emissions])
        self._vocabulary = len(set().union(*self._emissions)) + 1
        self._emit = lru_cache(maxsize=20_000)(self._emission)

    def decode(self, observations: Sequence[str]) -> list[str]:
        """The likeliest states: the thesis's equation 3.4."""
        if not observations:
            return []
        scores = self._first + self._emit(observations[0])
        every = np.arange(len(self.states))
        pointers = []
        for observation in observations[1:]:
            ways = self._into + scores
            pointers.append(best := ways.argmax(axis=1))
            scores = ways[every, best] + self._emit(observation)
        path = [int((scores + self._last).argmax())]
        for best in reversed(pointers):
            path.append(int(best[path[-1]]))
        return [self.states[state] for state in reversed(path)]

    def _emission(self, observation: str) -> NDArray[np.float64]:
        """Witten-Bell smoothing: a state that has emitted many different words is ready for a new one."""
        seen = np.array([emitted.get(observation, 0) for emitted in self._emissions])
        return np.asarray(np.log((seen + self._kinds / self._vocabulary) / (self._totals + self._kinds)), np.float64)
