"""The log-odds that two groups of mentions are one person: what their names allow, plus what their works show."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from functools import cache
from math import exp, log2
from pathlib import Path

import numpy as np
from msgspec import json

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name_form import Form
from ontoshelf.model.name_match import Match, Variation, match
from ontoshelf.resolve.people.likeness import FIELDS, MEASURES, Floats, Group, Likeness
from ontoshelf.resolve.people.rarity import Rarity

WEIGHTS = Path(__file__).with_name("weights.json")
NEVER = -1000.0

P = dict(
    base=2.9,
    common=0.1,
    circles=1.3,
    initial=0.0,
    floor=-12,
    years=0.1,
    vary=1.0,
    size=0.0,
    small=0.0,
    slope=0.8,
    mid=-3.5,
    low=-2.7,
    broad=0.2,
    b0=3,
    c0=-9,
)
DOUBTS: dict[Variation, float] = {
    "initials": 0.5,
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
    c = max(rarity.namesakes(shared), P["floor"])
    share = 2 ** (P["slope"] * (c - P["mid"]))
    if "initials" in found.variations or len("".join(found.given)) < 2:
        circles = max(circles, rarity.rivals(a), rarity.rivals(b))
    odds = P["base"] - P["common"] * c - P["circles"] * log2(1 + (circles - 1) * share)
    odds -= P["broad"] * min(max(rarity.breadth - 3.5, 0), 1) * max(c - P["c0"], 0)
    odds = max(odds, P["low"]) - P["initial"] * (len(shared.first) < 2)
    return odds - P["vary"] * sum(DOUBTS[variation] for variation in found.variations)


def probability(odds: float) -> float:
    return 1 / (1 + exp(-max(odds, -50)))


def year_odds(apart: Floats) -> Floats:
    return -P["years"] * np.maximum(apart - 3, 0)


class Odds:
    """Every pair of a bounded number of groups."""

    def __init__(self, groups: Sequence[Group], rarity: Rarity, mappings: Mappings):
        self.likeness = Likeness(groups, rarity)
        self.sizes = np.array([len(g) for g in groups], float)
        self.names, self.barred = _names(groups, rarity, mappings)
        _bar(groups, self.barred)

    def rows(self, rows: slice) -> Floats:
        shown = (self.likeness.measures(rows) * weights()[:, :, None, None]).sum(axis=(0, 1))
        odds = self.names[rows] + shown + year_odds(self.likeness.years_apart(rows))
        odds = (
            odds
            + P["size"] * np.log(np.maximum(self.sizes[rows, None], self.sizes))
            + P["small"] * np.log(np.minimum(self.sizes[rows, None], self.sizes))
        )
        return np.where(self.barred[rows], NEVER, odds.round(6))

    def merge(self, kept: int, gone: int) -> None:
        """A bar between any two members holds for the whole groups."""
        self.likeness.merge(kept, gone)
        self.sizes[kept] += self.sizes[gone]
        self.names[kept] = self.names[:, kept] = np.maximum(self.names[kept], self.names[gone])
        self.barred[kept] = self.barred[:, kept] = self.barred[kept] | self.barred[gone]
        self.barred[gone] = self.barred[:, gone] = True


def _names(groups, rarity, mappings):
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


def _bar(groups, barred):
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
