"""The log-odds that two groups of mentions are one person: what their names allow, plus what their works show."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from functools import cache
from math import exp, log2
from pathlib import Path

import numpy as np
from msgspec import json
from numpy.typing import NDArray

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name_form import Form
from ontoshelf.model.name_match import Match, Variation, match
from ontoshelf.resolve.people.likeness import FIELDS, MEASURES, Floats, Group, Likeness
from ontoshelf.resolve.people.rarity import Rarity

WEIGHTS = Path(__file__).with_name("weights.json")
NEVER = -1000.0

Bars = NDArray[np.bool_]

# The odds of a name before any work is seen. Commonness is log2 of the namesakes that chance would give it.
_BASE = 2.9
_LOWEST = -2.35
_RAREST = -12
_PER_COMMONNESS = 0.1
_PER_CIRCLE = 1.3  # for each doubling of the circles that count as other people
_AMBIGUOUS = -3.5  # the commonness at which every circle counts
_STEEPNESS = 0.8
_PER_RIVAL = 0.3  # for each doubling of the full names that initials could stand for
_BROAD_FROM = -9  # in a collection from many fields, names this common cost more
_PER_BREADTH = 0.2
_PER_YEAR = 0.1
_PAUSE = 3  # years without a work that mean nothing
DOUBTS: dict[Variation, float] = {
    "initials": 0.0,
    "middle name": 1.0,
    "nickname": 1.5,
    "first name": 3.0,
    "romanization": 1.0,
    "spelling": 3.5,
    "one surname": 3.0,
    "order": 3.0,
    "no given name": 1.0,
}


@cache
def weights() -> Floats:
    """By measure and field."""
    fields = json.decode(WEIGHTS.read_bytes(), type=dict[str, dict[str, float]])
    return np.array([[fields[field].get(measure, 0.0) for field in FIELDS] for measure in MEASURES])


def name_odds(a: Form, b: Form, found: Match, rarity: Rarity) -> float:
    shared, circles = a._replace(given=found.given), max(rarity.circles(a), rarity.circles(b))
    commonness = max(rarity.namesakes(shared), _RAREST)
    rivals = max(rarity.rivals(a), rarity.rivals(b))
    if "initials" in found.variations or len("".join(found.given)) < 2:
        circles = max(circles, rivals)
    # Many circles under a rare name are one well-connected person.
    others = (circles - 1) * 2 ** (_STEEPNESS * (commonness - _AMBIGUOUS))
    odds = _BASE - _PER_COMMONNESS * commonness - _PER_CIRCLE * log2(1 + others)
    odds -= _PER_BREADTH * rarity.breadth * max(commonness - _BROAD_FROM, 0)
    doubt = sum(DOUBTS[variation] for variation in found.variations)
    if "initials" in found.variations:
        doubt += _PER_RIVAL * log2(rivals)
    return max(odds, _LOWEST) - doubt


def probability(odds: float) -> float:
    return 1 / (1 + exp(-max(odds, -50)))


def year_odds(apart: Floats) -> Floats:
    return -_PER_YEAR * np.maximum(apart - _PAUSE, 0)


class Odds:
    """Every pair of a bounded number of groups."""

    def __init__(self, groups: Sequence[Group], rarity: Rarity, mappings: Mappings) -> None:
        self.likeness = Likeness(groups, rarity)
        self.names, self.barred = _names(groups, rarity, mappings)
        _bar(groups, self.barred)

    def rows(self, rows: slice) -> Floats:
        shown = (self.likeness.measures(rows) * weights()[:, :, None, None]).sum(axis=(0, 1))
        odds = self.names[rows] + shown + year_odds(self.likeness.years_apart(rows))
        return np.where(self.barred[rows], NEVER, odds.round(6))

    def merge(self, kept: int, gone: int) -> None:
        """A bar between any two members holds for the whole groups."""
        self.likeness.merge(kept, gone)
        self.names[kept] = self.names[:, kept] = np.maximum(self.names[kept], self.names[gone])
        self.barred[kept] = self.barred[:, kept] = self.barred[kept] | self.barred[gone]
        self.barred[gone] = self.barred[:, gone] = True


def _names(groups: Sequence[Group], rarity: Rarity, mappings: Mappings) -> tuple[Floats, Bars]:
    """For each pair of groups, the odds of their likeliest two names, and whether any two disagree."""
    held = [sorted({signature.form for signature in group}) for group in groups]
    forms = sorted({form for each in held for form in each})
    table = np.full((len(forms), len(forms)), NEVER)
    for i, a in enumerate(forms):
        for j, b in enumerate(forms[: i + 1]):
            if found := match(a, b, mappings):
                table[i, j] = table[j, i] = name_odds(a, b, found, rarity)
    numbers = {form: number for number, form in enumerate(forms)}
    members = [numbers[form] for each in held for form in each]
    best = worst = table[members][:, members]
    if len(members) > len(groups):
        starts = np.cumsum([0, *map(len, held[:-1])])
        best = np.maximum.reduceat(np.maximum.reduceat(best, starts), starts, axis=1)
        worst = np.minimum.reduceat(np.minimum.reduceat(worst, starts), starts, axis=1)
    return best, worst == NEVER


def _bar(groups: Sequence[Group], barred: Bars) -> None:
    """Keep apart the authors of one work, and different ORCIDs."""
    sharing: defaultdict[Hashable, set[int]] = defaultdict(set)
    for number, group in enumerate(groups):
        barred[number, number] = True
        for signature in group:
            if signature.is_author:
                sharing[signature.work].add(number)
            if signature.orcid:
                sharing[None].add(number)  # equal ORCIDs are in one group already
    for numbers in sharing.values():
        if len(numbers) > 1:
            barred[np.ix_(list(numbers), list(numbers))] = True
