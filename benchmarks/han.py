"""The thesis's 14 DBLP name sets, and its measures of accuracy."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np
from scipy.optimize import linear_sum_assignment

from benchmarks.shared import DATA, Row, rows
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name_parser import parse_name
from ontoshelf.model.record import Contributor, Record
from ontoshelf.resolve.people.thesis.citations import Citation, Labels, citation_of


class NameSet(NamedTuple):
    name: str
    citations: list[Citation]
    people: Labels  # from 0, without a gap

    def subset(self, chosen: Labels) -> "NameSet":
        people = np.unique(self.people[chosen], return_inverse=True)[1]
        return NameSet(self.name, [self.citations[n] for n in chosen], people)

    def prolific(self, least: int) -> "NameSet":
        return self.subset(np.flatnonzero(np.bincount(self.people)[self.people] >= least))

    @property
    def size(self) -> int:
        return int(self.people.max()) + 1


def record_of(row: Row) -> Record:
    authors = tuple(Contributor(parse_name(name, Mappings())) for name in row["authors"])
    return Record(title=row["title"], venue=row["venue"], authors=authors)


def name_sets() -> list[NameSet]:
    blocks = defaultdict(list)
    for row in rows(DATA / "names" / "han.jsonl.gz"):
        blocks[row["block"]].append(row)
    return [
        NameSet(
            name.title(),
            [citation_of(record_of(row), row["position"]) for row in block],
            np.unique([row["person"] for row in block], return_inverse=True)[1],
        )
        for name, block in sorted(blocks.items())
    ]


def sample(people: Labels, share: float, random: np.random.Generator) -> Labels:
    """That share of each person's citations, rounded up."""
    each = (random.permutation(np.flatnonzero(people == person)) for person in range(people.max() + 1))
    return np.sort(np.concatenate([own[: int(np.ceil(len(own) * share - 1e-9))] for own in each]))


def accuracies(people: Labels, clusters: Labels) -> tuple[float, float]:
    """In percent: with clusters matched one to one with people, and with each given to its commonest person."""
    confusion = np.zeros((people.max() + 1, clusters.max() + 1))
    np.add.at(confusion, (people, clusters), 1)
    matched = confusion[linear_sum_assignment(confusion, maximize=True)].sum()
    return 100 * matched / len(people), 100 * confusion.max(axis=0).sum() / len(people)
