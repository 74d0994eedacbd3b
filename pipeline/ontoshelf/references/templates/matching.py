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
_BEAM = 9.0  # a match this much dearer than the best is given up


class Match(NamedTuple):
    labels: list[str]  # one for each word matched
    cost: float
    end: End | None  # None if no template reaches the end of the text, and this is the longest match


class Moves(NamedTuple):
    literals: dict[str, list[Step]]
    words: dict[str, list[Step]]
    ends: list[tuple[End, float]]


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
    def moves(self) -> Moves:
        moves = Moves({}, {}, [])
        for state, cost in self.next.items():
            match state.part:
                case Literal(text):
                    moves.literals.setdefault(text, []).append((state, cost))
                case Concept(name):
                    moves.words.setdefault(name, []).append((state, cost))
                case End():
                    moves.ends.append((state.part, cost))
        return moves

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
        live: dict[State, tuple[float, _Trail]] = {self.start: (0, None)}
        for word in words:
            if not (following := self._advance(live, word)):
                break
            live = following
        else:
            if ended := self._ended(live):
                return min(ended, key=lambda match: match.cost)
        cost, trail = min(live.values(), key=lambda entry: entry[0])
        return Match(_unwind(trail), cost, None)

    def all(self, words: list[Word]) -> list[Match]:
        """The matches of all the words, the cheapest first."""
        live: dict[State, tuple[float, _Trail]] = {self.start: (0, None)}
        for word in words:
            if not (live := self._advance(live, word)):
                break
        return sorted(self._ended(live), key=lambda match: match.cost)

    def _advance(self, live: dict[State, tuple[float, _Trail]], word: Word) -> dict[State, tuple[float, _Trail]]:
        costs, literal = self.costs(word.classes), word.literal
        following: dict[State, tuple[float, _Trail]] = {}
        limit = inf
        for state, (spent, trail) in live.items():
            literals, words, _ = state.moves
            offers = [(steps, spent + costs[name]) for name, steps in words.items() if name in costs]
            if literal in literals:
                offers.append((literals[literal], spent))
            for steps, base in offers:
                for reader, more in steps:
                    cost = base + more
                    if cost < limit and ((known := following.get(reader.then)) is None or cost < known[0]):
                        following[reader.then] = cost, (reader.label, trail)
                        if cost + _BEAM < limit:
                            limit = cost + _BEAM
        return {state: entry for state, entry in following.items() if entry[0] < limit}

    def _ended(self, live: dict[State, tuple[float, _Trail]]) -> list[Match]:
        return [
            Match(_unwind(trail), spent + cost, end)
            for state, (spent, trail) in live.items()
            for end, cost in state.moves.ends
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
