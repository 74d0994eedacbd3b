"""Which registered organizations a string names.

One small network scores each candidate on its own evidence. A second sees also how its rivals scored.
"""

import json
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

import msgspec
import numpy as np
from numpy.typing import NDArray

from ontoshelf.model.registry import Registered
from ontoshelf.resolve.organizations.candidate import Candidate, Form
from ontoshelf.resolve.organizations.index import Index
from ontoshelf.resolve.organizations.query import Query
from ontoshelf.resolve.organizations.search import search
from ontoshelf.resolve.organizations.segments import Segment
from ontoshelf.resolve.organizations.usage import Usage

WEIGHTS = Path(__file__).with_name("linking.json")
SURE = 0.56
SURE_ALONE = 0.88
_PLAUSIBLE = 0.01

Matrix = NDArray[np.float64]
Network = Sequence[tuple[Matrix, Matrix]]  # each layer's weights and biases


class Model(NamedTuple):
    alone: Network
    among_rivals: Network
    usage: Usage


class Link(NamedTuple):
    organization: Registered
    first: int  # the segments that name it
    last: int
    whole: bool
    principal: bool  # false for one that is named only as the host or sponsor of another


@cache
def shipped_model() -> Model:
    stored = json.loads(WEIGHTS.read_bytes())
    alone, among_rivals = ([(np.array(w), np.array(b)) for w, b in stored[name]] for name in ("alone", "among_rivals"))
    return Model(alone, among_rivals, msgspec.convert(stored["usage"], Usage))


def link(parts: Sequence[Segment], index: Index, model: Model) -> list[Link]:
    return choose(search(Query(parts, index, model.usage)), parts, model)


def choose(candidates: Sequence[Candidate], parts: Sequence[Segment], model: Model) -> list[Link]:
    # Of two with the very name printed, one in the place printed leaves the other no claim.
    placed = {(each.start, each.end) for each in candidates if each.exact and each.placed and each.form != Form.ACRONYM}
    candidates = [each for each in candidates if each.placed or not each.exact or (each.start, each.end) not in placed]
    at_home = {(each.start, each.end) for each in candidates if each.exact and each.at_home}
    candidates = [
        each for each in candidates if each.in_town or not each.exact or (each.start, each.end) not in at_home
    ]
    campuses = [each for each in candidates if each.exact and each.first < each.last and not parts[each.last].rank]
    candidates = [each for each in candidates if not any(_is_other_campus(each, campus) for campus in campuses)]
    if not candidates:
        return []
    evidence = own_evidence(candidates)
    scores = predict(model.alone, evidence)
    kept = shortlist(candidates, scores)
    if not kept:
        return []
    candidates, evidence, scores = [candidates[n] for n in kept], evidence[kept], scores[kept]
    chances = predict(model.among_rivals, np.hstack([evidence, rivalry(candidates, scores)]))
    unrivalled = chances
    if len(candidates) > 1 and any(each.whole and chances[n] < SURE for n, each in enumerate(candidates)):
        unrivalled = predict(model.among_rivals, np.hstack([evidence, rivalry(candidates, scores, elsewhere=False)]))
    links: list[Link] = []
    taken: list[Candidate] = []
    clauses = set()
    for n in np.argsort(-chances, kind="stable").tolist():
        each = candidates[n]
        sure = chances[n] >= SURE or (each.whole and unrivalled[n] >= SURE_ALONE)
        if sure and not _is_guess(each, candidates, model.usage) and not any(each.overlaps(other) for other in taken):
            principal = chances[n] >= SURE or parts[each.first].clause not in clauses
            taken.append(each)
            clauses.add(parts[each.first].clause)
            links.append(Link(each.organization, each.first, each.last, each.whole, bool(principal)))
    return links


def _is_other_campus(each: Candidate, campus: Candidate) -> bool:
    """The main campus may be called "University of Wisconsin", but not in "University of Wisconsin - Stout"."""
    related = each.organization.id in (campus.organization.id, *campus.organization.parents)
    return each.start == campus.start and each.end < campus.end and not related


def _is_guess(each: Candidate, rivals: Sequence[Candidate], usage: Usage) -> bool:
    """Whether neither a place nor custom tells it from a namesake."""
    if each.placed or each.organization.id in usage.organizations:
        return False
    name = each.organization.name
    return any(other is not each and other.organization.name == name and each.overlaps(other) for other in rivals)


def own_evidence(candidates: Sequence[Candidate]) -> Matrix:
    return np.array([each.evidence for each in candidates], float)


def predict(network: Network, rows: Matrix) -> Matrix:
    for weights, biases in network[:-1]:
        rows = np.maximum(rows @ weights + biases, 0)
    weights, biases = network[-1]
    # Rounded, so that namesakes with the same evidence tie on every machine.
    chances: Matrix = 1 / (1 + np.exp(-(rows @ weights + biases)[:, 0].clip(-30, 30)))
    return chances.round(9)


def shortlist(candidates: Sequence[Candidate], scores: Matrix) -> list[int]:
    """The best name of each plausible organization."""
    best: dict[str, int] = {}
    for n in np.argsort(-scores, kind="stable").tolist():
        if scores[n] >= _PLAUSIBLE:
            best.setdefault(candidates[n].organization.id, n)
    return list(best.values())[:20]


def rivalry(candidates: Sequence[Candidate], scores: Matrix, elsewhere: bool = True) -> Matrix:
    """For each candidate, its score and those of its rivals; without `elsewhere`, only of rivals for the same words."""
    scored = list(zip(candidates, scores.tolist(), strict=True))
    rows = []
    for each, score in scored:
        strongest = [0.0] * 13
        for other, theirs in scored:
            if other is not each and (elsewhere or each.overlaps(other)):
                for kind in _relations(each, other):
                    strongest[kind] = max(strongest[kind], theirs)
        rows.append((score, np.log(score) / 3, score > strongest[0], score > strongest[1], *strongest))
    return np.array(rows)


def _relations(each: Candidate, other: Candidate) -> Iterator[int]:
    overlap = each.overlaps(other)
    longer = (other.end - other.start) - (each.end - each.start)
    holds = (
        overlap,
        not overlap,
        overlap and longer > 0,
        overlap and longer == 0,
        overlap and longer > 0 and other.exact,
        overlap and other.exact and not each.exact,
        not overlap and other.exact,
        other.end <= each.start,
        other.start >= each.end,
        other.organization.id in each.organization.parents,
        each.organization.id in other.organization.parents,
        not overlap and other.first == each.first,
        not overlap and other.organization.country != each.organization.country,
    )
    return (kind for kind, held in enumerate(holds) if held)
