"""The registry's names, indexed so that a string meets only the few that it may mean."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain

import numpy as np
from rapidfuzz import process
from rapidfuzz.distance import OSA

from ontoshelf.model.registry import Registered, Registry
from ontoshelf.model.text import fold
from ontoshelf.resolve.organizations.words import Stems, Words

_WIDTH = 12  # of a name's words, the rarest count in a search
_NEAR = 5
_COMMON = 1_000
_NAMESAKES = 60
_BRACKETED = re.compile(r" \([^()]*\)$")


class Index:
    """A name is a number: its place in `names` and `owners`."""

    def __init__(self, registry: Registry, words: Words) -> None:
        self.words = words
        self.by_id = {each.id: each for each in registry.organizations}
        self.children = Counter(parent for each in registry.organizations for parent in each.parents)
        self.names: list[Stems] = []
        self.owners: list[Registered] = []
        self.aliased: list[bool] = []
        self.exact: defaultdict[Stems, list[int]] = defaultdict(list)
        self.acronyms: defaultdict[str, list[Registered]] = defaultdict(list)
        for each in registry.organizations:
            self._add(each)
        self.cities = {city: words.stems(city) for city in {each.city for each in registry.organizations}}
        self.towns: defaultdict[Stems, set[str]] = defaultdict(set)
        for city, country in {(each.city, each.country) for each in registry.organizations if each.city}:
            self.towns[self.cities[city]].add(country)
        self._tabulate()
        self.respell = lru_cache(maxsize=100_000)(self._respell)

    def _add(self, each: Registered) -> None:
        seen = set()
        for place, stems in self._wordings(each):
            if stems and stems not in seen:
                seen.add(stems)
                self.exact[tuple(sorted(stems))].append(len(self.names))
                self.names.append(stems)
                self.owners.append(each)
                self.aliased.append(place > 0)
        for acronym in each.acronyms:
            self.acronyms[fold(acronym)].append(each)

    def _wordings(self, each: Registered) -> Iterator[tuple[int, Stems]]:
        """A name's last bracket may be left out. It is also kept if it tells a campus, and not a firm's country."""
        for place, name in enumerate((each.name, *each.aliases)):
            bracket = _BRACKETED.search(name) if name.endswith(")") else None
            yield place, self.words.stems(name[: bracket.start()] if bracket else name)
            if bracket and self.words.stems(bracket[0]) not in self.words.countries:
                yield place, self.words.stems(name)

    def _tabulate(self) -> None:
        counts = Counter(chain.from_iterable(self.names))
        vocabulary = sorted(counts, key=lambda stem: (counts[stem], stem))
        self._numbers = {stem: number for number, stem in enumerate(vocabulary)}
        # On the scale of the whole registry, so that the trained model also fits an extract of it.
        rarity = np.log(250_000 / (np.array([counts[stem] for stem in vocabulary], float) + 1)).clip(0.5) / 10
        self.weights: dict[str, float] = dict(zip(vocabulary, rarity.tolist(), strict=True))
        self._rarity = np.append(rarity, 0).astype(np.float32)
        self._present = np.zeros_like(self._rarity)

        lengths = np.fromiter(map(len, self.names), int, len(self.names))
        numbers = np.fromiter(map(self._numbers.__getitem__, chain.from_iterable(self.names)), np.int32)
        rows = np.repeat(np.arange(len(lengths)), lengths)
        numbers = np.sort(rows * len(self._rarity) + numbers) % len(self._rarity)
        columns = np.arange(len(rows)) - np.repeat(np.cumsum(lengths) - lengths, lengths)
        self._table = np.full((len(lengths), _WIDTH), len(vocabulary), np.int32)
        self._table[rows[columns < _WIDTH], columns[columns < _WIDTH]] = numbers[columns < _WIDTH]
        self._totals = self._rarity[self._table].sum(axis=1)

        # A name is filed under its rarest word and, if it can spare that, under the next.
        filed = (columns == 0) | ((columns == 1) & (lengths[rows] > 2))
        order = np.argsort(numbers[filed], kind="stable")
        self._postings = rows[filed][order]
        self._starts: list[int] = np.searchsorted(numbers[filed][order], np.arange(len(vocabulary) + 1)).tolist()
        order = np.argsort(numbers, kind="stable")
        self._holders = rows[order]
        self._holder_starts: list[int] = np.searchsorted(numbers[order], np.arange(len(vocabulary) + 1)).tolist()
        self._spellings: defaultdict[str, list[str]] = defaultdict(list)
        for stem in reversed(vocabulary):
            if len(stem) > 4:
                self._spellings[stem[:3]].append(stem)

    def _respell(self, stem: str) -> str:
        """The registry's commonest word that is one slip away from a word that it lacks."""
        if stem in self.weights or len(stem) < 6 or (stem,) in self.towns:
            return stem
        near = process.extractOne(stem, self._spellings.get(stem[:3], ()), scorer=OSA.distance, score_cutoff=1)
        return near[0] if near else stem

    def spelled_out(self, stems: Sequence[str], starts: Sequence[int]) -> Iterator[int]:
        """The names whose words, in any order, fill the stretch between two of the given places."""
        for place, start in enumerate(starts):
            for end in starts[place + 1 : place + 4]:
                yield from self.exact.get(tuple(sorted(stems[start:end])), ())[:_NAMESAKES]

    def at_ends(self, stems: Stems) -> Iterator[list[int]]:
        """The bearers of the longest name that opens these words, and of the longest that closes them."""
        sizes = range(min(len(stems) - 1, _WIDTH), 1, -1)
        for runs in ((stems[:size] for size in sizes), (stems[-size:] for size in sizes)):
            yield next(filter(None, (self.exact.get(tuple(sorted(run))) for run in runs)), [])[:_NAMESAKES]

    def near(self, stems: Sequence[str]) -> list[int]:
        """The names of which the string has most."""
        numbers = sorted({self._numbers[stem] for stem in stems if stem in self._numbers})
        if not numbers:
            return []
        names = np.concatenate([self._postings[self._starts[n] : self._starts[n + 1]] for n in numbers])
        self._present[numbers] = self._rarity[numbers]
        shared = self._present.take(self._table.take(names, axis=0)).sum(axis=1)
        self._present[numbers] = 0
        share = shared / self._totals[names]
        names, merit = names[share > 0.42], (shared * share**3)[share > 0.42]
        return list(dict.fromkeys(names[np.lexsort((names, -merit))[: 2 * _NEAR]].tolist()))[:_NEAR]

    def namesakes(self, name: int) -> int:
        return len(self.exact[tuple(sorted(self.names[name]))])

    def containing(self, stems: Sequence[str]) -> list[int]:
        """The names that have all these words, shortest first. Common words alone find none."""
        numbers = sorted({self._numbers.get(stem, -1) for stem in stems if stem.isalpha()})
        if not numbers or numbers[0] < 0:
            return []
        names = self._holders[self._holder_starts[numbers[0]] : self._holder_starts[numbers[0] + 1]]
        if len(names) > _COMMON:
            return []
        for number in numbers[1:]:
            names = names[(self._table.take(names, axis=0) == number).any(axis=1)]
            if not len(names):
                return []
        return list(dict.fromkeys(names[np.argsort(self._totals[names], kind="stable")].tolist()))

    def current(self, each: Registered) -> Registered:
        """The record that has taken this one's place, if just one has."""
        seen = {each.id}
        while each.status != "active" and len(each.successors) == 1:
            if each.successors[0] in seen or each.successors[0] not in self.by_id:
                break
            each = self.by_id[each.successors[0]]
            seen.add(each.id)
        return each
