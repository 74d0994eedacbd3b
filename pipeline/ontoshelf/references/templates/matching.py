"""Match templates by dynamic programming: all matches advance together, a word at a time, so time is linear."""

from collections.abc import Mapping
from functools import cached_property, lru_cache
from math import inf
from typing import NamedTuple

from ontoshelf.references.templates.notation import (
    NO_LIMIT,
    Choice,
    Concept,
    Cost,
    End,
    Literal,
    Repeat,
    Sequence,
    Template,
)
from ontoshelf.references.templates.words import Word

WordRule = tuple[tuple[frozenset[str], float], ...]  # the first row whose classes a word has gives its cost
Step = tuple["State", float]
_Trail = tuple[str, "_Trail"] | None  # labels, the last first
_Live = dict["State", tuple[float, _Trail]]
_BEAM = 8.0  # a match this much dearer than the best is given up


class Match(NamedTuple):
    labels: list[str]  # one for each word matched
    cost: float
    end: End | None  # None if no template reaches the end of the text, and this is the longest match


class State:
    """A place in a template. The hierarchy of concepts unfolds only as far as some text has needed it."""

    def __init__(self, part: Template, label: str, then: "State | None", concepts: Mapping[str, Template]) -> None:
        self.part, self.label, self.concepts = part, label, concepts
        self.then = then or self

    @cached_property
    def inner(self) -> list[Step] | None:
        """The states reached without reading a word; None if this one reads a word."""
        match self.part:
            case Concept(name) if name in self.concepts:
                label = name if name.islower() else self.label
                return [(State(self.concepts[name], label, self.then, self.concepts), 0)]
            case Cost(amount):
                return [(self.then, amount)]
            case Sequence(parts):
                state = self.then
                for part in reversed(parts):
                    state = self._before(part, state)
                return [(state, 0)]
            case Choice(parts):
                return [(self._before(part, self.then), 0) for part in parts]
            case Repeat(part, least, most):
                if most == 0:
                    return [(self.then, 0)]
                rest = Repeat(part, max(least - 1, 0), most if most == NO_LIMIT else most - 1)
                again = self._before(part, self if rest == self.part else self._before(rest, self.then))
                return [(again, 0)] if least else [(again, 0), (self.then, 0)]
        return None

    @cached_property
    def next(self) -> dict["State", float]:
        """The states that read the next word, each with the cost of getting there."""
        seen: dict[State, float] = {}
        waiting: list[Step] = [(self, 0)]
        while waiting:
            state, cost = waiting.pop()
            if cost < seen.get(state, inf):
                seen[state] = cost
                waiting += [(inner, cost + more) for inner, more in reversed(state.inner or ())]
        return {state: cost for state, cost in seen.items() if state.inner is None}

    @cached_property
    def moves(self) -> list[tuple[str, list[tuple[float, "State", str]]]]:
        """For each literal (in lower case) or word concept (not so): the cost, next state and label, cheapest first."""
        moves: dict[str, list[tuple[float, State, str]]] = {}
        for state, cost in sorted(self.next.items(), key=lambda step: step[1]):
            match state.part:
                case Literal(key) | Concept(key):
                    moves.setdefault(key, []).append((cost, state.then, state.label))
        return list(moves.items())

    @cached_property
    def ends(self) -> list[tuple[End, float]]:
        return [(state.part, cost) for state, cost in self.next.items() if isinstance(state.part, End)]

    def _before(self, part: Template, then: "State") -> "State":
        return State(part, self.label, then, self.concepts)


class Matcher:
    def __init__(self, template: Template, concepts: Mapping[str, Template], rules: Mapping[str, WordRule]) -> None:
        """Every sequence in the template must finish with an End."""
        self.start = State(template, "", None, concepts)
        self._rules = rules
        self.costs = lru_cache(maxsize=10_000)(self._costs)

    def best(self, words: list[Word]) -> Match:
        """The cheapest match of all the words, or else the longest."""
        match = self._search(words, _BEAM)
        return match if match.end else self._search(words, 3 * _BEAM)

    def _search(self, words: list[Word], beam: float) -> Match:
        live: _Live = {self.start: (0, None)}
        for word in words:
            if not (following := self._advance(live, word, beam)):
                break
            live = following
        else:
            if ended := self._ended(live):
                return min(ended, key=lambda match: match.cost)
        cost, trail = min(live.values(), key=lambda entry: entry[0])
        return Match(_unwind(trail), cost, None)

    def all(self, words: list[Word]) -> list[Match]:
        """The matches of all the words, the cheapest first."""
        live: _Live = {self.start: (0, None)}
        for word in words:
            if not (live := self._advance(live, word, _BEAM)):
                break
        return sorted(self._ended(live), key=lambda match: match.cost)

    def _advance(self, live: _Live, word: Word, beam: float) -> _Live:
        costs, literal = self.costs(word.classes), word.literal
        following: _Live = {}
        limit = inf
        for state, (spent, trail) in live.items():
            for key, steps in state.moves:
                if (price := 0 if key == literal else costs.get(key)) is None:
                    continue
                price += spent
                for more, then, label in steps:
                    if (cost := price + more) >= limit:
                        break
                    if (known := following.get(then)) is None or cost < known[0]:
                        following[then] = cost, (label, trail)
                        if cost + beam < limit:
                            limit = cost + beam
        # The cheapest go first, so that the next word's limit is tight from the start.
        return dict(sorted((item for item in following.items() if item[1][0] < limit), key=lambda item: item[1][0]))

    def _ended(self, live: _Live) -> list[Match]:
        return [
            Match(_unwind(trail), spent + cost, end)
            for state, (spent, trail) in live.items()
            for end, cost in state.ends
        ]

    def _costs(self, classes: frozenset[str]) -> dict[str, float]:
        costs = {name: next((c for needs, c in rule if needs <= classes), inf) for name, rule in self._rules.items()}
        return {name: cost for name, cost in costs.items() if cost < inf}


def _unwind(trail: _Trail) -> list[str]:
    labels = []
    while trail:
        label, trail = trail
        labels.append(label)
    return labels[::-1]
