"""The people of one block: the likeliest pair of groups merges, until no pair is likelier than not."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple
from zlib import crc32

import numpy as np

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name_form import Form
from ontoshelf.resolve.people.odds import NEVER, Odds, probability
from ontoshelf.resolve.people.rarity import Rarity
from ontoshelf.resolve.people.seeds import coauthors, count_circles, seeds
from ontoshelf.resolve.people.signature import Signature

WINDOW = 900  # groups that are compared at once
_WINDOW_FORMS = 300
_ROUNDS = 4
_CLOSE = 1.5  # log-odds
_STRIP = 64

Call = tuple[int, int, float]


class People(NamedTuple):
    clusters: list[list[int]]
    close_calls: list[Call]
    circles: dict[str, int]


def agglomerate(signatures: Sequence[Signature], rarity: Rarity, mappings: Mappings) -> People:
    """A block too large for one window is taken in several rounds, each with other neighbours."""
    groups = seeds(signatures, rarity)
    circles = count_circles([[signatures[place] for place in group] for group in groups], rarity)
    rarity.known_circles = circles
    calls: list[Call] = []
    for round in range(_ROUNDS if len(groups) > 1 else 0):
        windows = list(_windows(groups, signatures, round))
        groups = []
        for window in windows:
            odds = Odds([[signatures[place] for place in group] for group in window], rarity, mappings)
            groups += _merge(window, odds, calls)
        if len(windows) == 1:
            break
    return People(groups, calls, circles)


def _merge(groups: list[list[int]], odds: Odds, calls: list[Call]) -> list[list[int]]:
    table = np.concatenate([odds.rows(slice(start, start + _STRIP)) for start in range(0, len(groups), _STRIP)])
    best, partners = table.max(axis=1), table.argmax(axis=1)
    for left in range(len(groups) - 1, 0, -1):
        kept = int(best.argmax())
        gone = int(partners[kept])
        if best[kept] <= 0:
            break
        if best[kept] < _CLOSE:
            calls.append((groups[kept][0], groups[gone][0], probability(best[kept])))
        groups[kept], groups[gone] = groups[kept] + groups[gone], []
        if left == 1:
            return [groups[kept]]
        odds.merge(kept, gone)
        table[gone] = table[:, gone] = best[gone] = NEVER
        table[kept] = table[:, kept] = odds.rows(slice(kept, kept + 1))[0]
        stale = (((partners == kept) | (partners == gone)) & (best > NEVER)) | (table[kept] > best)
        best[stale], partners[stale] = table[stale].max(axis=1), table[stale].argmax(axis=1)
    calls += ((groups[n][0], groups[partners[n]][0], probability(best[n])) for n in np.flatnonzero(best > -_CLOSE))
    return [group for group in groups if group]


def _windows(groups: list[list[int]], signatures: Sequence[Signature], round: int) -> Iterator[list[list[int]]]:
    def neighbourhood(group: list[int]) -> tuple[str, int, int]:
        """The first and last rounds bring like names together; the others, like co-authors and like places."""
        members = [signatures[place] for place in group]
        if round == 1:
            terms = [key for each in members for key in coauthors(each)]
        else:
            terms = [each.affiliation or each.setting.venue or each.setting.words for each in members]
        name = "" if round in (1, 2) else max("".join(each.form.given) for each in members)
        return name, min((crc32(term.encode(), round) for term in terms), default=0), group[0]

    window: list[list[int]] = []
    forms: set[Form] = set()
    for group in sorted(groups, key=neighbourhood) if len(groups) > _WINDOW_FORMS else groups:
        if len(window) == WINDOW or len(forms) >= _WINDOW_FORMS:
            yield window
            window, forms = [], set()
        window.append(group)
        forms.update(signatures[place].form for place in group)
    yield window
