"""How alike groups of mentions are, apart from their names: every pair at once, kept up to date as groups merge."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from math import ceil, sqrt

import numpy as np
from numpy.typing import NDArray

from ontoshelf.resolve.people.rarity import Rarity
from ontoshelf.resolve.people.seeds import coauthors
from ontoshelf.resolve.people.signature import Signature

Floats = NDArray[np.float64]
Group = Sequence[Signature]
Vector = dict[str, int]

FIELDS = ("coauthors", "words", "venue", "affiliation", "citations", "email")
MEASURES = ("known", "fewer", "more", "cosine", "root", "sum")
_UNIT = 32  # weights are whole numbers, so sums are exact on any machine and in any order
_MOST_TERMS = 4_000


class Likeness:
    def __init__(self, groups: Sequence[Group], rarity: Rarity) -> None:
        works = {signature.work for group in groups for signature in group}
        cited = {work for group in groups for signature in group for work in signature.cites if work in works}
        profiles = [_profile(group, cited, rarity) for group in groups]
        self._counts = np.array([counts for _, counts in profiles], dtype=float).T
        self._products = np.stack([_products([vectors[n] for vectors, _ in profiles]) for n in range(len(FIELDS))])
        years = [[signature.setting.year for signature in group if signature.setting.year] for group in groups]
        self._first = np.array([min(each, default=0) for each in years], dtype=float)
        self._last = np.array([max(each, default=9999) for each in years], dtype=float)

    def measures(self, rows: slice) -> Floats:
        """By measure, field, row and group. All are 0 for a field that either side lacks."""
        products = self._products[:, rows]
        squares = np.maximum(np.diagonal(self._products, axis1=1, axis2=2), 1)
        ours, theirs = self._counts[:, rows, None], self._counts[:, None, :]
        fewer = np.minimum(ours, theirs)
        known = fewer > 0
        cosine = products / np.sqrt(squares[:, rows, None] * squares[:, None, :])
        sizes = np.log(np.maximum(fewer, 1)), np.log(np.maximum(np.maximum(ours, theirs) * known, 1))
        return np.array((known, *sizes, cosine, np.sqrt(cosine), np.log1p(products * (8 / _UNIT**2))))

    def years_apart(self, rows: slice) -> Floats:
        gaps: Floats = np.maximum(self._first[rows, None] - self._last, self._first - self._last[rows, None])
        return np.maximum(gaps, 0)

    def merge(self, kept: int, gone: int) -> None:
        self._counts[:, kept] += self._counts[:, gone]
        self._products[:, kept] += self._products[:, gone]
        self._products[:, :, kept] += self._products[:, :, gone]
        spans = [(self._first[n], self._last[n]) for n in (kept, gone) if self._first[n]]
        if spans:
            self._first[kept], self._last[kept] = min(spans)[0], max(last for _, last in spans)


def _profile(group: Group, cited: set[str], rarity: Rarity) -> tuple[list[Vector], list[int]]:
    """For each field, the sum of the mentions' vectors, and how many mentions have it."""
    vectors: list[Vector] = [{} for _ in FIELDS]
    counts = [0] * len(FIELDS)
    for signature in group:
        fields = (
            [(key, ceil(rarity.of_coauthor(key) ** 2 * _UNIT / 64)) for key in coauthors(signature)],
            _unit(signature.setting.words, rarity),
            _unit(signature.setting.venue, rarity),
            _unit(signature.affiliation, rarity),
            [(work, _UNIT) for work in (signature.work, *signature.cites) if work in cited] if cited else (),
            [(email, _UNIT) for email in signature.emails],
        )
        for number, weights in enumerate(fields):
            if weights:
                counts[number] += 1
                vector = vectors[number]
                for term, weight in weights:
                    vector[term] = vector.get(term, 0) + weight
    return vectors, counts


@lru_cache(maxsize=20_000)
def _unit(text: str, rarity: Rarity) -> list[tuple[str, int]]:
    terms = text.split()
    weights = list(map(rarity.of_term, terms))
    scale = _UNIT / sqrt(sum(weight * weight for weight in weights) or 1)
    return [(term, round(weight * scale)) for term, weight in zip(terms, weights, strict=True)]


def _products(vectors: list[Vector]) -> Floats:
    products = np.zeros((len(vectors), len(vectors)))
    if not any(vectors):
        return products
    shared = [term for term, holders in Counter(term for vector in vectors for term in vector).items() if holders > 1]
    for start in range(0, len(shared), _MOST_TERMS):
        columns = {term: column for column, term in enumerate(shared[start : start + _MOST_TERMS])}
        matrix = np.zeros((len(vectors), len(columns)))
        for row, vector in enumerate(vectors):
            for term in vector.keys() & columns.keys():
                matrix[row, columns[term]] = vector[term]
        products += matrix @ matrix.T
    products.flat[:: len(vectors) + 1] = [sum(weight * weight for weight in vector.values()) for vector in vectors]
    return products
