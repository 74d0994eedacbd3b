"""Fit the weights of the findings, for duplicates and for references: python -m training.linking

Each is a logistic regression that is drawn towards the table's priors, so a finding that the data seldom shows
keeps the weight that its meaning suggests.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks.linking_sets import load
from benchmarks.shared import Row
from ontoshelf.resolve.citations import findings as cited
from ontoshelf.resolve.citations import matching
from ontoshelf.resolve.citations.linking import citations_of
from ontoshelf.resolve.documents import comparison, findings
from ontoshelf.resolve.documents.blocking import candidates
from ontoshelf.resolve.documents.clustering import profiles_of
from ontoshelf.resolve.documents.guards import is_guarded
from ontoshelf.resolve.documents.rarity import count, weigh
from ontoshelf.resolve.documents.weights import Model, Weights, read_table
from ontoshelf.resolve.documents.words import document_words
from ontoshelf.resolve.options import Options

# Only these sets' licences allow a shipped model.
TRAINING = ("dblp_acm", "dblp_scholar", "crossref_styles", "pmc_references")


class Scale(NamedTuple):
    table: Path
    pull: float  # towards the priors
    caution: float  # taken off the log odds, since a wrong merge is worse than a missed one


SCALES = {
    "careful": Scale(comparison.WEIGHTS, 40, 0.5),
    "sketchy": Scale(comparison.WEIGHTS, 5, 0.2),
    "reference": Scale(matching.WEIGHTS, 10, 0.0),  # only the best candidate wins, which is caution of its own
}


class Example(NamedTuple):
    scale: str
    findings: tuple[str, ...]
    rows: tuple[Row, Row]

    @property
    def same(self) -> bool:
        return bool(self.rows[0]["cluster"] == self.rows[1]["cluster"])


@cache
def examples(name: str) -> list[Example]:
    return list(_references(name) if load(name).references else _duplicates(name))


def _duplicates(name: str) -> Iterator[Example]:
    data, options = load(name), Options()
    rows = dict(zip(profiles_of(data.records, options), data.gold, strict=True))
    distinct = sorted(rows)
    frequencies = count(distinct)
    weighed = [weigh(each, frequencies, document_words(options.mappings)) for each in distinct]
    for i, j in candidates(distinct, frequencies):
        a, b, pair = weighed[i], weighed[j], (rows[distinct[i]], rows[distinct[j]])
        if any(row["cluster"] for row in pair) and findings.worth_comparing(a, b) and not is_guarded(a, b):
            yield Example(findings.scale(a, b), tuple(findings.findings(a, b)), pair)


def _references(name: str) -> Iterator[Example]:
    data, options = load(name), Options()
    tasks = matching.candidates(citations_of(data.references, options), profiles_of(data.records, options), options)
    for row, (citation, works) in zip(data.gold[len(data.records) :], chain.from_iterable(tasks), strict=True):
        for place, work in works:
            if cited.worth_comparing(citation, work):
                yield Example("reference", tuple(cited.findings(citation, work)), (row, data.gold[place]))


def train(names: Iterable[str], weight: Callable[[Example], int] = lambda example: 1) -> Model:
    counts: dict[str, Counter[tuple[tuple[str, ...], bool]]] = {scale: Counter() for scale in SCALES}
    for example in chain.from_iterable(map(examples, names)):
        counts[example.scale][example.findings, example.same] += weight(example)
    return {name: _fit(counts[name], scale) for name, scale in SCALES.items()}


def _fit(counts: Counter[tuple[tuple[str, ...], bool]], scale: Scale) -> Weights:
    from scipy.optimize import minimize
    from scipy.special import expit

    priors = {row["finding"]: float(row["prior"]) for row in read_table(scale.table)}
    prior = np.array(list(priors.values()))
    shown = np.array([[name in ("start", *found) for name in priors] for found, _ in counts], float)
    shown = shown.reshape(len(counts), len(prior))
    same, times = np.array([same for _, same in counts], float), np.array(list(counts.values()), float)

    def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
        odds, drift = shown @ weights, weights - prior
        value = times @ (np.logaddexp(0, odds) - same * odds) + scale.pull * (drift @ drift) / 2
        return value, shown.T @ (times * (expit(odds) - same)) + scale.pull * drift

    # A quirk of the data must not turn an agreement into evidence against.
    bounds = [(0 if name.endswith(" same") else None, None) for name in priors]
    fitted = dict(zip(priors, minimize(loss, prior, jac=True, bounds=bounds).x.tolist(), strict=True))
    fitted["start"] -= scale.caution
    return {name: round(weight, 1) + 0.0 for name, weight in fitted.items()}


def main() -> None:
    for name, weights in train(TRAINING).items():
        table = SCALES[name].table
        rows = [row | {name: str(weights[row["finding"]])} for row in read_table(table)]
        lines = ["\t".join(rows[0]), *("\t".join(row.values()) for row in rows)]
        table.write_text("\n".join(lines) + "\n", encoding="utf-8")
        print(f"wrote the {name} weights to {table}")


if __name__ == "__main__":
    main()
