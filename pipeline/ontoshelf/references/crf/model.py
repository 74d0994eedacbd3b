"""The weights, their file, and the scores that they give to a string's words."""

from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from ontoshelf.references.crf.chain import Floats
from ontoshelf.references.crf.features import CLUES, features

SHIPPED = Path(__file__).with_name("weights.npz")
REACHES = (1, 2, 4, 8, 1)  # how many words to either side each layer looks
_MOST_KEPT = 100_000


@dataclass
class Model:
    rows: dict[str, int]  # of each feature in `vectors`
    vectors: Floats
    layers: dict[str, Floats]
    lexicon: dict[str, str]  # a letter for each list that holds the word
    _kept: dict[str, Floats] = field(default_factory=dict, init=False)

    def feature_rows(self, clue: str) -> list[int]:
        return [self.rows[name] for name in features(clue, self.lexicon) if name in self.rows]

    def scores(self, clues: list[str]) -> Floats:
        """For each word, a score for each state. Every layer adds what it sees nearby and in the whole string."""
        kept = self._kept = self._kept if len(self._kept) < _MOST_KEPT else {}
        for clue in clues:
            if clue not in kept:
                kept[clue] = np.add.reduce(self.vectors.take(self.feature_rows(clue), axis=0))
        count, layers = len(clues) // CLUES, self.layers
        hidden = np.concatenate([kept[clue] for clue in clues]).reshape(count, CLUES, -1).sum(1) @ layers["in"]
        mean = np.full(count, 1 / count, np.float32)
        for depth, reach in enumerate(REACHES):
            left, own, right = hidden @ layers[f"near{depth}"]
            own += mean @ hidden @ layers[f"whole{depth}"] + layers[f"bias{depth}"]
            own[reach:] += left[:-reach]
            own[:-reach] += right[reach:]
            hidden += np.maximum(own, 0, out=own)
        scores: Floats = hidden @ layers["out"]
        return scores

    def save(self, path: Path) -> None:
        """Vectors are stored in a byte a number, each row on its own scale."""
        scales = np.abs(self.vectors).max(1, keepdims=True) / 63 + 1e-6
        arrays = {name: layer.astype(np.float16) for name, layer in self.layers.items()} | {
            "vectors": np.round(self.vectors / scales).astype(np.int8),
            "scales": scales.astype(np.float16),
            "features": _packed(list(self.rows)),
            "words": _packed(list(self.lexicon)),
            "lists": _packed(list(self.lexicon.values())),
        }
        np.savez_compressed(path, allow_pickle=False, **arrays)


def load_model(path: Path = SHIPPED) -> Model:
    with np.load(path, allow_pickle=False) as file:
        arrays = dict(file)
    names, words, lists = (arrays.pop(key).tobytes().decode().split("\n") for key in ("features", "words", "lists"))
    layers = {name: array.astype(np.float32) for name, array in arrays.items()}
    vectors = layers.pop("vectors") * layers.pop("scales")
    return Model({name: row for row, name in enumerate(names)}, vectors, layers, dict(zip(words, lists, strict=True)))


def _packed(lines: list[str]) -> "np.typing.NDArray[np.uint8]":
    return np.frombuffer("\n".join(lines).encode(), np.uint8)
