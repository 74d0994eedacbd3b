"""The registered organizations that a string may name, each with the evidence for it."""

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate
from math import log1p
from typing import NamedTuple

from ontoshelf.model.registry import Registered
from ontoshelf.model.text import fold
from ontoshelf.resolve.organizations.index import Index
from ontoshelf.resolve.organizations.segments import Segment
from ontoshelf.resolve.organizations.usage import Usage, phrases
from ontoshelf.resolve.organizations.words import Stems

_UNKNOWN = 1.2  # the weight of a word that no registered name has
_NAMESAKES = 4
_NAME, _ALIAS, _ACRONYM, _CUSTOM = range(4)
_CAPITALS = re.compile(r"\b[A-Z][A-Za-z]?[A-Z][A-Za-z\d]*\b")


class Candidate(NamedTuple):
    organization: Registered
    start: int  # the stretch of words that names it
    end: int
    first: int  # and of segments
    last: int
    whole: bool  # whether those segments say nothing else but its place
    evidence: tuple[float, ...]


class Search:
    """One string, held against the registry."""

    def __init__(self, parts: Sequence[Segment], index: Index, usage: Usage) -> None:
        self.parts, self.index, self.usage = parts, index, usage
        self.stems = [index.respell(stem) for part in parts for stem in part.stems]
        self.present = set(self.stems)
        self.weights = [index.weights.get(stem, _UNKNOWN) if stem.isalpha() else 0.2 for stem in self.stems]
        self.homes = [place for place, part in enumerate(parts) for _ in part.stems]
        self.starts = [0, *accumulate(len(part.stems) for part in parts)]
        self.countries = {part.country for part in parts} - {""}
        if self.countries & {"HK", "MO", "TW"}:
            self.countries |= {"CN"}
        elif "CN" in self.countries:
            self.countries |= {"HK", "MO"}
        self.towns = {part.town for part in parts if part.town in index.towns}
        self.implied = {part.region[:2] for part in parts if part.region}
        self.implied.update(country for town in self.towns for country in index.towns[town])
        self.capitals = {fold(word) for part in parts for word in _CAPITALS.findall(part.text)}
        self.phrases = {place: wordings for place, *wordings in phrases(parts)}
        self.longer = {n: index.containing(self.stems[self.starts[n] : self.starts[n + 1]]) for n in self.phrases}
        self.readings = {n: {index.owners[name].id for name in names} for n, names in self.longer.items()}
        self.folded = [fold(part.text) for part in parts]
        self.shouted = all(part.text.isupper() for part in parts)

    def candidates(self) -> list[Candidate]:
        index = self.index
        spelled = self._likeliest(list(index.spelled_out(self.stems, self.starts)))
        shortened = [name for names in self.longer.values() for name in self._best_placed(names[:30])]
        names = dict.fromkeys((*spelled, *index.near(self.stems), *shortened))
        found = [
            self._candidate(
                index.owners[n],
                index.names[n],
                len(index.exact[tuple(sorted(index.names[n]))]),
                _ALIAS if index.aliased[n] else _NAME,
            )
            for n in names
        ]
        exact = {(each.organization.id, each.first) for each in found[: len(set(spelled))]}
        return [*found, *self._abbreviated(), *self._customary(exact)]

    def _customary(self, exact: set[tuple[str, int]]) -> Iterator[Candidate]:
        for place, (phrase, _) in self.phrases.items():
            labels = self.usage.phrases.get(phrase, (0, {}))[1]
            known = [self.index.by_id[id] for id in labels if id in self.index.by_id and (id, place) not in exact]
            name = tuple(self.stems[self.starts[place] : self.starts[place + 1]])
            for each in sorted(known, key=lambda each: (not self._in_town(each), -labels[each.id]))[:_NAMESAKES]:
                yield self._candidate(each, name, len(labels), _CUSTOM)

    def _likeliest(self, names: list[int]) -> list[int]:
        """Of many namesakes, only those in the right place, or else the best known."""
        by_name: dict[Stems, list[int]] = {}
        for name in sorted(names, key=lambda name: self._promise(self.index.owners[name])):
            by_name.setdefault(self.index.names[name], []).append(name)
        return [name for namesakes in by_name.values() for name in namesakes[:_NAMESAKES]]

    def _best_placed(self, names: list[int]) -> list[int]:
        if names and len(self.index.exact[tuple(sorted(self.index.names[names[0]]))]) > _NAMESAKES:
            return []
        return sorted(names, key=lambda name: self._promise(self.index.owners[name]))[:2]

    def _promise(self, each: Registered) -> tuple[bool, bool, int, str]:
        in_country = each.country in (self.countries or self.implied)
        return not self._in_town(each), not in_country, -self.index.children[each.id] - len(each.aliases), each.id

    def _in_town(self, each: Registered) -> bool:
        return bool(each.city) and self.present.issuperset(self.index.cities[each.city])

    def _abbreviated(self) -> Iterator[Candidate]:
        alone = {part.stems[0] for part in self.parts if len(part.stems) == 1 and not part.region + part.country}
        for word in sorted(self.capitals | (alone if len(self.parts) == 1 else set())):
            if (stem := self.index.words.stem(word)) in self.present:
                owners = self.index.acronyms.get(word, ())
                for each in sorted(owners, key=self._promise)[: _NAMESAKES - 1]:
                    yield self._candidate(each, (stem,), len(owners), _ACRONYM)

    def _stretch(self, name: set[str]) -> tuple[int, int]:
        """The run of words that has most of the name and least else."""
        best, stems, weights, homes = (0.0, 0, 1), self.stems, self.weights, self.homes
        places = [place for place, stem in enumerate(stems) if stem in name]
        for n, start in enumerate(places):
            seen, last = set(), start - 1
            total = 0.05 * (start == self.starts[homes[start]])
            for place in places[n : n + len(name) + 2]:
                if place > start:
                    total -= 0.5 * sum(weights[last + 1 : place]) + 0.1 * (homes[place] - homes[last])
                total += -0.1 if stems[place] in seen else weights[place]
                seen.add(stems[place])
                last = place
                if (merit := total + 0.05 * (place + 1 == self.starts[homes[place] + 1])) > best[0]:
                    best = merit, start, place + 1
        return best[1:]

    def _candidate(self, each: Registered, name: Stems, namesakes: int, form: int) -> Candidate:
        index, stems, weights, wanted = self.index, self.stems, self.weights, set(name)
        start, end = self._stretch(wanted)
        first, last = self.homes[start], self.homes[end - 1]
        city, inside, part = index.cities[each.city], stems[start:end], self.parts[first]

        def foreign(start: int, end: int) -> float:
            return sum(weights[n] for n in range(start, end) if stems[n] not in wanted and stems[n] not in city)

        total = sum(index.weights.get(stem, _UNKNOWN) for stem in name)
        lacking = [stem for stem in name if stem not in inside]
        missing = sum(index.weights.get(stem, _UNKNOWN) for stem in lacking)
        absent = [
            index.weights.get(stem, _UNKNOWN) for stem in lacking if stem not in self.present and stem not in city
        ]
        extra, left, right = (
            foreign(start, end),
            foreign(self.starts[first], start),
            foreign(end, self.starts[last + 1]),
        )
        whole = not (extra or left or right)
        in_town, kinds, current = self._in_town(each), index.words.kinds, index.current(each)
        around = stems[self.starts[first] : start] + stems[end : self.starts[last + 1]]
        readings = self.readings.get(first, ())
        following = self.parts[last + 1] if last + 1 < len(self.parts) else None
        evidence = (
            # The name.
            min(total, 5), log1p(len(name)), len(name) == 1, form == _ALIAS, form == _ACRONYM, form == _CUSTOM, log1p(namesakes - 1), namesakes == 1,
            "univ" in wanted, "hosp" in wanted or "med" in wanted, "inst" in wanted or "center" in wanted,
            "acad" in wanted or "ministr" in wanted, all(stem in kinds for stem in name),
            max(index.weights.get(stem, _UNKNOWN) for stem in name),
            name in index.towns or name in index.words.countries or name in index.words.regions,
            # How well it is printed.
            missing / total, min(missing, 3), not lacking, sum(absent), max(absent, default=0), tuple(inside) == name,
            any(kinds.get(stem) for stem in lacking), min(extra, 3), min(left, 3), min(right, 3), not left, not right,
            whole, whole and not lacking, min(last - first, 3), "univ" in around, any(map(kinds.get, around)),
            any(stems[n] != self.parts[self.homes[n]].stems[n - self.starts[self.homes[n]]] for n in range(start, end)),
            len(name) == 1 and name[0] in self.capitals, self.shouted, part.before == "(",
            any(fold(acronym) in self.capitals for acronym in each.acronyms) if self.capitals and form != _ACRONYM else 0,
            each.name.casefold() == part.text.casefold(), "hosp" in around, "hosp" in lacking, "univ" in lacking,
            not lacking and any(fold(text) in self.folded[first] for text in (each.name, *each.aliases)),
            bool(lacking) and set(lacking) <= set(city), set(inside) <= set(city), name[0] in lacking, name[-1] in lacking,
            len(lacking) / len(name), sum(kinds.get(stem) is None for stem in inside) == 0,
            min(total - missing, 5), max(weights[n] for n in range(start, end) if stems[n] in wanted),
            each.id in readings, (each.id in readings) / max(len(readings), 1), log1p(len(readings)),
            whole and not absent, whole and tuple(inside) == name and namesakes == 1 and len(name) > 1,
            # Where in the string.
            part.rank == 0, part.rank in (1, 2), part.rank == 4, self.parts[last].rank == 0, first == 0,
            len(self.parts) == 1, log1p(len(self.parts)), any(later.rank for later in self.parts[last + 1 :]),
            any(other.rank == 4 for other in (*self.parts[:first], *self.parts[last + 1 :])),
            bool(following and following.town in index.towns and following.town != city),
            # The place.
            each.country in self.countries, bool(self.countries) and each.country not in self.countries,
            each.country in self.implied, bool(self.implied) and each.country not in self.implied,
            in_town, in_town and not wanted.issuperset(city), bool(city and self.towns) and not in_town,
            # The organization.
            log1p(index.children[each.id]), bool(each.parents), each.name.endswith(")"),
            current.status != "active", each.status != "active", log1p(len(each.aliases)),
            # How others have printed it.
            *self.usage.of_organization(current.id),
            *(share for phrase in self.phrases.get(first, ("", "")) for share in self.usage.of_phrase(phrase, current.id)),
        )  # fmt: skip
        return Candidate(current, start, end, first, last, whole, evidence)
