"""The weights, their file, and the scores that they give to a string's words."""

from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import numpy as np

from ontoshelf.references.crf.chain import MOVES, Floats
from ontoshelf.references.crf.features import CLUES, features

SHIPPED = Path(__file__).with_name("weights.npz")
REACHES = (1, 2, 4, 8, 1)  # how many words to either side each layer looks
_MOST_KEPT = 100_000
_EVERY_CLUE = np.ones(CLUES, np.float32)


@dataclass
class Model:
    rows: dict[str, int]  # of each feature in `vectors`
    vectors: Floats
    layers: dict[str, Floats]
    lexicon: dict[str, str]  # a letter for each list that holds the word

    def __post_init__(self) -> None:
        self._vector = lru_cache(maxsize=_MOST_KEPT)(self._summed)

    def feature_rows(self, clue: str) -> list[int]:
        return [self.rows[name] for name in features(clue, self.lexicon) if name in self.rows]

    def scores(self, batch: list[list[str]]) -> Floats:
        """From each string's clues to scores by word, string, move and state.

        Every layer adds to a word what it sees nearby and in the whole string.
        """
        layers, size = self.layers, len(batch)
        lengths = np.array([len(clues) // CLUES for clues in batch])
        present = (np.arange(lengths.max())[:, None, None] < lengths[:, None]).astype(np.float32)
        shares = (present[:, :, 0] / lengths).T[:, None, :].astype(np.float32)
        hidden = self._embedded(batch, len(present)) @ layers["in"]
        by_word = hidden.reshape(len(present), size, -1)
        for depth, reach in enumerate(REACHES):
            left, own, right = (hidden @ layers[f"near{depth}"]).reshape(3, *by_word.shape)
            own += (shares @ by_word.swapaxes(0, 1))[:, 0] @ layers[f"whole{depth}"] + layers[f"bias{depth}"]
            own[reach:] += left[:-reach]
            own[:-reach] += right[reach:]
            np.maximum(own, 0, out=own)
            by_word += own if size == 1 else np.multiply(own, present, out=own)
        scores: Floats = (hidden @ layers["out"]).reshape(len(present), size, len(MOVES), -1)
        return scores

    def _embedded(self, batch: list[list[str]], longest: int) -> Floats:
        embedded = np.zeros((longest, len(batch), self.vectors.shape[1]), np.float32)
        for string, clues in enumerate(batch):
            vectors = np.frombuffer(b"".join(map(self._vector, clues)), np.float32)
            embedded[: len(clues) // CLUES, string] = _EVERY_CLUE @ vectors.reshape(-1, CLUES, embedded.shape[2])
        return embedded.reshape(-1, embedded.shape[2])

    def _summed(self, clue: str) -> bytes:
        return bytes(np.add.reduce(self.vectors.take(self.feature_rows(clue), axis=0)).data)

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
