"""A matcher's table of findings: what each weighs, in log odds, and how to say it."""

import csv
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from math import exp, inf
from pathlib import Path
from typing import Any

Weights = dict[str, float]
Model = dict[str, Weights]  # for each scale, which is a column of the table
Finder = Callable[[Any, Any], str]


@cache
def read_table(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as lines:
        return list(csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE))


@cache
def load_model(path: Path) -> Model:
    rows = read_table(path)
    scales = [column for column in rows[0] if column not in ("finding", "prior", "words")]
    return {scale: {row["finding"]: float(row[scale]) for row in rows} for scale in scales}


def log_odds(findings: Iterable[str], weights: Weights) -> float:
    return round(sum(map(weights.__getitem__, findings), weights["start"]), 2)


class Scorer:
    """The log odds of pairs, without the slow findings of those that they could not lift to `least`.

    `slow` has those finders, each with a word that is in all its findings.
    """

    def __init__(self, finders: Sequence[Finder], slow: Mapping[Finder, str], weights: Weights, least: float) -> None:
        self._weights = weights | {"": 0.0}
        self._quick = [find for find in finders if find not in slow]
        most = [max([0, *(weights[finding] for finding in weights if word in finding)]) for word in slow.values()]
        self._slow = [(find, least - sum(most[n:]) - 0.01) for n, find in enumerate(slow)]  # 0.01 for the rounding

    def __call__(self, a: object, b: object) -> float:
        weights = self._weights
        odds = sum([weights[find(a, b)] for find in self._quick], weights["start"])
        for find, needed in self._slow:
            if odds < needed:
                return -inf
            odds += weights[find(a, b)]
        return round(odds, 2)


def probability(odds: float) -> float:
    return 1 / (1 + exp(-odds))
