"""A random forest kept as arrays, so that it ships as data and runs without its trainer."""

from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray


class Forest:
    """The nodes of all trees in one table. A leaf's children are the leaf itself."""

    def __init__(self, path: Path) -> None:
        with np.load(path) as arrays:
            self.roots, self.feature, self.threshold = arrays["roots"], arrays["feature"], arrays["threshold"]
            self.children = arrays["steps"] + np.arange(len(self.feature))[:, None]
            self.votes = arrays["votes"] / 255

    def probabilities(self, rows: NDArray[Any]) -> NDArray[Any]:
        nodes = np.tile(self.roots, (len(rows), 1))
        while True:
            values = np.take_along_axis(rows, self.feature[nodes], axis=1)
            following = self.children[nodes, (values > self.threshold[nodes]).astype(int)]
            if np.array_equal(following, nodes):
                return np.asarray(self.votes[nodes].mean(axis=1))
            nodes = following


forest = cache(Forest)
