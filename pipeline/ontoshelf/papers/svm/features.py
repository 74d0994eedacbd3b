"""A line as a vector: the clusters of its words and its own features, normalised (section 3.3.2)."""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from ontoshelf.model.mappings import Mappings
from ontoshelf.papers.svm.machine import Matrix
from ontoshelf.references.word_clusters import WordClusters

Features = dict[str, float]

# The classes that have a word list drawn from the training data, with the thesis's names for the lists.
LISTS = {"address": "addr", "affiliation": "affi", "degree": "degree", "note": "note", "pubnum": "pubnum"}

_SHARES = {
    **{f":{name}:": name for name in LISTS.values()},
    **{f":{name}:": name for name in ("DictWord", "NonDictWord", "Cap1DictWord", "Cap1NonDictWord", "NameWord")},
    **{f":Dig[{length}]:": "digit" for length in range(1, 10)},
    **dict.fromkeys((":city:", ":state:", ":country:", ":postcode:"), "addr"),
    ":month:": "date",
    ":phone:": "phone",
}
# The greatest count is an outlier's, which would press all others close to zero.
_CEILINGS = {"CsenLen": 20, "ClinePos": 20}
_CEILING = 3


class Vectoriser:
    def __init__(self, word_lists: Mapping[str, Sequence[str]], maxima: Mapping[str, float]) -> None:
        self._clusters = WordClusters(Mappings(), word_lists)  # as in training, whatever a user's tables add
        self._columns = {name: (column, most) for column, (name, most) in enumerate(maxima.items())}

    def features(self, words: Sequence[str], position: int) -> Features:
        clusters = self._clusters.of(words)
        counts = Counter(clusters)
        counts.update(word[-1] for word in words if len(word) > 2 and word[-1] in ",;:.")
        counts.update(CsenLen=len(words), ClinePos=position + 1)
        shares = Counter(_SHARES[cluster] for cluster in clusters if cluster in _SHARES)
        capped: Features = {name: min(count, _CEILINGS.get(name, _CEILING)) for name, count in counts.items()}
        return capped | {f"C{name}NumPer": count / len(words) for name, count in shares.items()}

    def matrix(self, lines: Sequence[Features]) -> Matrix:
        matrix = np.zeros((len(lines), len(self._columns)), np.float16)  # as support vectors are stored
        for row, features in enumerate(lines):
            for name, weight in features.items():
                if name in self._columns:
                    column, most = self._columns[name]
                    matrix[row, column] = min(weight / most, 1)
        return matrix.astype(np.float32)
