"""A matcher's table of findings: what each weighs, in log odds, and how to say it."""

import csv
from collections.abc import Iterable
from functools import cache
from math import exp
from pathlib import Path

Weights = dict[str, float]
Model = dict[str, Weights]  # for each scale, which is a column of the table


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


def probability(odds: float) -> float:
    return 1 / (1 + exp(-odds))
