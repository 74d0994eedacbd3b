"""Gradient descent on the likelihood of the labels that each example allows."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache
from itertools import chain

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix

from ontoshelf.references.crf.chain import MOVES, STATES, Floats, expectations
from ontoshelf.references.crf.examples import Example, allowed_states
from ontoshelf.references.crf.features import CLUES, clues
from ontoshelf.references.crf.model import REACHES, Model
from ontoshelf.references.tokens import without_markup, words

BATCH_WORDS = 1200
DROPOUT = 0.15
# Features that name a word are often hidden, so that the model also learns to do without them.
_HIDDEN = {"w=": 0.25, "p=": 0.15, "s=": 0.15, "<=": 0.1, ">=": 0.1}


@dataclass
class Lesson:
    rows: NDArray[np.int32]  # of every feature
    owners: NDArray[np.int32]  # the word that has it
    penalties: Floats  # for each word, of the states that it may not take


@dataclass
class Learner:
    model: Model
    only_rows: NDArray[np.bool_] | None = None  # if given, nothing else may change
    random: np.random.Generator = field(default_factory=lambda: np.random.default_rng(0))

    def __post_init__(self) -> None:
        self._feature_rows = lru_cache(maxsize=None)(self.model.feature_rows)
        self._hiding = np.array([_HIDDEN.get(name[:2], 0) for name in self.model.rows], np.float32)
        self._squares = np.zeros(len(self.model.vectors), np.float32)
        self._moments = {name: (0 * layer, 0 * layer) for name, layer in self.model.layers.items()}
        self._steps = 0

    def lesson(self, example: Example) -> Lesson:
        text = without_markup(example.text)
        tokens = words(text)
        rows = list(map(self._feature_rows, clues(text, tokens)))
        owners = np.repeat(np.arange(len(rows), dtype=np.int32) // CLUES, list(map(len, rows)))
        penalties = np.array(list(map(_penalties, allowed_states(example, tokens))))
        return Lesson(np.fromiter(chain.from_iterable(rows), np.int32), owners, penalties)

    def study(self, lessons: Sequence[Lesson], first_rate: float, last_rate: float) -> None:
        """One pass."""
        batches = list(self._batches(lessons))
        rates = np.linspace(first_rate, last_rate, len(batches)).tolist()
        for place, rate in zip(self.random.permutation(len(batches)), rates, strict=True):
            self._descend(*self.gradients(batches[place]), rate)

    def _batches(self, lessons: Sequence[Lesson]) -> Iterator[list[Lesson]]:
        batch: list[Lesson] = []
        for lesson in sorted(lessons, key=lambda lesson: len(lesson.penalties) + 4 * self.random.random()):
            batch.append(lesson)
            if len(batch) * len(lesson.penalties) >= BATCH_WORDS:
                yield batch
                batch = []
        if batch:
            yield batch

    def gradients(self, batch: list[Lesson]) -> tuple[NDArray[np.int32], Floats, dict[str, Floats]]:
        """The rows of the features met, their gradients, and those of the layers."""
        layers, size = self.model.layers, len(batch)
        lengths = np.array([len(lesson.penalties) for lesson in batch])
        present = np.arange(lengths.max())[:, None] < lengths
        # Row `word * size + string` holds one word, so that a shift by words is a shift by whole blocks.
        mask = present.reshape(-1, 1).astype(np.float32)
        mean = (np.tile(np.eye(size), len(present)) * mask.T / lengths[:, None]).astype(np.float32)
        rows, table = self._table(batch, len(mask))
        kept = self._dropout((len(mask), self.model.vectors.shape[1]))
        embedded = (table @ self.model.vectors[rows]) * kept
        hidden, gates = [embedded @ layers["in"]], []
        for depth, reach in enumerate(REACHES):
            left, own, right = hidden[-1] @ layers[f"near{depth}"]
            by_word = own.reshape(len(present), size, -1)
            by_word += mean @ hidden[-1] @ layers[f"whole{depth}"] + layers[f"bias{depth}"]
            own[reach * size :] += left[: -reach * size]
            own[: -reach * size] += right[reach * size :]
            gates.append((own > 0) * self._dropout(own.shape) * mask)
            hidden.append(hidden[-1] + own * gates[-1])

        errors, transitions = self._errors(hidden[-1] @ layers["out"], batch, present)
        found = {"transitions": transitions, "out": hidden[-1].T @ errors}
        back = errors @ layers["out"].T
        for depth, reach in reversed(list(enumerate(REACHES))):
            left, own, right = sides = np.zeros((3, *back.shape), np.float32)
            np.multiply(back, gates[depth], out=own)
            left[: -reach * size], right[reach * size :] = own[reach * size :], own[: -reach * size]
            summed = own.reshape(len(present), size, -1).sum(0)
            found[f"near{depth}"] = hidden[depth].T @ sides
            found[f"whole{depth}"] = (mean @ hidden[depth]).T @ summed
            found[f"bias{depth}"] = summed.sum(0)
            back += mean.T @ (summed @ layers[f"whole{depth}"].T)
            for side, weights in zip(sides, layers[f"near{depth}"], strict=True):
                back += side @ weights.T
        back *= mask
        found["in"] = embedded.T @ back
        return rows, table.T @ (back @ layers["in"].T * kept), found

    def _table(self, batch: list[Lesson], height: int) -> tuple[NDArray[np.int32], csr_matrix]:
        rows = np.concatenate([lesson.rows for lesson in batch])
        owners = np.concatenate([lesson.owners * len(batch) + place for place, lesson in enumerate(batch)])
        shown = self.random.random(len(rows), np.float32) >= self._hiding[rows]
        met, columns = np.unique(rows[shown], return_inverse=True)
        return met, csr_matrix((np.ones(len(columns), np.float32), (owners[shown], columns)), (height, len(met)))

    def _dropout(self, shape: tuple[int, ...]) -> Floats:
        draws = np.frombuffer(self.random.bytes(shape[0] * shape[1]), np.uint8).reshape(shape)
        return (draws >= int(256 * DROPOUT)) * np.float32(1 / (1 - DROPOUT))

    def _errors(self, scores: Floats, batch: list[Lesson], present: NDArray[np.bool_]) -> tuple[Floats, Floats]:
        scores = scores.reshape(*present.shape, len(MOVES), -1)
        allowed = scores.copy()
        for place, lesson in enumerate(batch):
            allowed[: len(lesson.penalties), place] += lesson.penalties[:, None]
        free, wanted = (expectations(each, self.model.layers["transitions"], present) for each in (scores, allowed))
        errors = (free[0] - wanted[0]).reshape(present.size, -1)
        errors[np.abs(errors) < 1e-7] = 0  # denormal numbers would slow every product after this
        return errors, free[1] - wanted[1]

    def _descend(self, rows: NDArray[np.int32], vectors: Floats, layers: dict[str, Floats], rate: float) -> None:
        """AdaGrad for the vectors, which are seldom met, and Adam for the layers."""
        if self.only_rows is not None:
            rows, vectors, layers = rows[self.only_rows[rows]], vectors[self.only_rows[rows]], {}
        self._squares[rows] = 0.995 * self._squares[rows] + np.square(vectors).mean(1)
        self.model.vectors[rows] -= vectors * (20 * rate / np.sqrt(self._squares[rows] + 0.01))[:, None]
        self._steps += 1
        rate *= min(self._steps / 100, 1)
        for name, gradient in layers.items():
            first, second = self._moments[name]
            first += 0.1 * (gradient - first)
            second += max(0.005, 1 / self._steps) * (np.square(gradient) + 1e-12 - second)
            self.model.layers[name] -= rate * (first / np.sqrt(second) + 0.05 * self.model.layers[name])


@cache
def _penalties(allowed: tuple[str, ...]) -> Floats:
    return np.array([0 if state in allowed else -1000 for state in STATES], np.float32)
