"""A citation as the thesis sees it: co-authors, title words and venue words."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, lru_cache
from itertools import accumulate, islice
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ontoshelf.model.name import Name
from ontoshelf.model.record import Record
from ontoshelf.model.text import fold

Matrix = NDArray[np.float64]
Labels = NDArray[np.intp]
Sparse = Any  # a SciPy CSR matrix with a row for each citation

ATTRIBUTES = ("coauthor", "title", "venue")
_COAUTHORS = 50  # of a large collaboration, the first stand for all


class Citation(NamedTuple):
    coauthor: tuple[str, ...] = ()
    title: tuple[str, ...] = ()
    venue: tuple[str, ...] = ()


def citation_of(record: Record, place: int | None) -> Citation:
    """`place` is that of the name in question, which is left out."""
    others = (author.name for n, author in enumerate(record.authors) if n != place)
    return Citation(tuple(map(_label, islice(others, _COAUTHORS))), _words(record.title), _words(record.venue))


def _label(name: Name) -> str:
    return f"{fold(name.given)[:1]} {fold(name.family or name.printed)}".strip()


@lru_cache(maxsize=10_000)
def _words(text: str) -> tuple[str, ...]:
    return tuple(filter(None, map(_stemmer(), fold(text).split())))


@cache
def _stemmer() -> Callable[[str], str]:
    """A stop word has no stem."""
    import snowballstemmer
    from sklearn.feature_extraction.text import ENGLISH_STOP_WORDS

    stop, english = ENGLISH_STOP_WORDS - {"system"}, snowballstemmer.stemmer("english")
    return lru_cache(maxsize=100_000)(lambda word: english.stemWord(word) if word[1:] and word not in stop else "")


class Counts(NamedTuple):
    """How often each citation has each feature, by attribute."""

    matrices: dict[str, Sparse]
    features: dict[str, list[str]]

    def rows(self, chosen: Labels) -> "Counts":
        return Counts({name: matrix[chosen] for name, matrix in self.matrices.items()}, self.features)

    def only(self, *attributes: str) -> "Counts":
        return Counts({name: self.matrices[name] for name in attributes}, self.features)

    @property
    def joined(self) -> Sparse:
        return sparse.hstack(list(self.matrices.values()), format="csr")

    @property
    def size(self) -> int:
        return int(next(iter(self.matrices.values())).shape[0])


def count(citations: Sequence[Citation]) -> Counts:
    counts = Counts({}, {})
    for name, values in zip(ATTRIBUTES, zip(*citations, strict=True), strict=True):
        counts.features[name], counts.matrices[name] = _tabulate(values)
    return counts


def _tabulate(rows: Sequence[Iterable[str]]) -> tuple[list[str], Sparse]:
    features = sorted({feature for row in rows for feature in row})
    numbers = {feature: number for number, feature in enumerate(features)}
    listed = [[numbers[feature] for feature in row] for row in rows]
    columns = np.array([number for row in listed for number in row], np.int32)
    starts = np.array([0, *accumulate(map(len, listed))], np.int32)
    matrix = sparse.csr_matrix((np.ones(len(columns)), columns, starts), shape=(len(rows), len(features) + 1))
    matrix.sum_duplicates()
    return [*features, ""], matrix  # with a spare column, since an attribute may have no features at all


def tfidf(counts: Sparse) -> Sparse:
    holders = np.bincount(counts.indices, minlength=counts.shape[1])
    return counts @ sparse.diags(np.log(counts.shape[0] / np.maximum(holders, 1)))


def ntf(counts: Sparse, scale_by: Sparse | None = None) -> Sparse:
    """Each count over the feature's largest in any citation (4.25)."""
    largest = (counts if scale_by is None else scale_by).max(axis=0).toarray().ravel()
    return counts @ sparse.diags(1 / np.maximum(largest, 1))


def unit_rows(vectors: Sparse) -> Sparse:
    lengths = np.sqrt(np.asarray(vectors.multiply(vectors).sum(axis=1)).ravel())
    return sparse.diags(1 / np.where(lengths > 0, lengths, 1)) @ vectors


def memberships(labels: Labels, people: int) -> Matrix:
    return np.eye(people)[labels]


def dealt(citations: int, people: int, random: np.random.Generator) -> Labels:
    """A random partition into equal parts."""
    return random.permutation(citations) % people
