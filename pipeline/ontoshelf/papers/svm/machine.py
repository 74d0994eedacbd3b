"""Support vector machines with a Gaussian kernel (equations 3.1 and 3.3), and the file that holds them."""

import json
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Matrix = NDArray[np.float32]

GAMMA = 0.1
WEIGHTS = Path(__file__).with_name("weights.npz")
_MACHINES = ("independent", "contextual", "chunks", "names")


def kernel(these: Matrix, those: Matrix, squares: Matrix | None = None) -> Matrix:
    """`squares` are the squared lengths of `those`, if they are known."""
    result: Matrix = these @ those.T
    result *= 2
    result -= np.square(these).sum(axis=1)[:, None]
    result -= np.square(those).sum(axis=1) if squares is None else squares
    result *= GAMMA
    return np.exp(result, out=result)


@dataclass(frozen=True)
class Machine:
    """One classifier for each class, against all others. They share their support vectors."""

    vectors: Matrix
    weights: Matrix  # a row for each vector, a column for each class
    biases: Matrix
    negatives: Matrix  # each classifier's mean score below zero

    def scores(self, samples: Matrix) -> Matrix:
        return kernel(samples, self.vectors, self._squares) @ self.weights + self.biases

    @cached_property
    def _squares(self) -> Matrix:
        squares: Matrix = np.square(self.vectors).sum(axis=1)
        return squares


@dataclass(frozen=True)
class Model:
    classes: list[str]
    word_lists: dict[str, list[str]]  # the words and bigrams that are frequent in a class
    maxima: dict[str, float]  # the line features, each with its greatest weight in training
    independent: Machine
    contextual: Machine
    chunks: Machine  # trained on lines of a single class
    names: Machine

    def save(self, path: Path) -> None:
        tables = json.dumps({"classes": self.classes, "word_lists": self.word_lists, "maxima": self.maxima})
        arrays = {
            f"{name}.{part}": getattr(getattr(self, name), part).astype(np.float16 if part == "vectors" else np.float32)
            for name in _MACHINES
            for part in ("vectors", "weights", "biases", "negatives")
        }
        np.savez_compressed(path, tables=np.frombuffer(tables.encode(), np.uint8), **arrays)


@cache
def load(path: Path = WEIGHTS) -> Model:
    with np.load(path, allow_pickle=False) as stored:
        machines = {
            name: Machine(
                *(stored[f"{name}.{part}"].astype(np.float32) for part in ("vectors", "weights", "biases", "negatives"))
            )
            for name in _MACHINES
        }
        return Model(**(json.loads(stored["tables"].tobytes()) | machines))
