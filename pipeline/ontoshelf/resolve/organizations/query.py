"""One string, made ready to be held against the registry."""

import re
from collections.abc import Sequence
from itertools import accumulate

from ontoshelf.model.registry import Registered
from ontoshelf.model.text import fold
from ontoshelf.resolve.organizations.index import Index
from ontoshelf.resolve.organizations.segments import Segment
from ontoshelf.resolve.organizations.usage import Usage, phrases

UNKNOWN = 1.2  # the weight of a word that no registered name has
_CAPITALS = re.compile(r"\b[A-Z][A-Za-z]?[A-Z][A-Za-z\d]*\b")


class Query:
    def __init__(self, parts: Sequence[Segment], index: Index, usage: Usage) -> None:
        self.parts, self.index, self.usage = parts, index, usage
        self.printed = [stem for part in parts for stem in part.stems]
        self.stems = list(map(index.respell, self.printed))
        self.present = set(self.stems)
        self.weights = [index.weights.get(stem, UNKNOWN) if stem.isalpha() else 0.2 for stem in self.stems]
        self.homes = [place for place, part in enumerate(parts) for _ in part.stems]  # each word's segment
        self.starts = [0, *accumulate(len(part.stems) for part in parts)]  # each segment's first word
        self.folded = [fold(part.text) for part in parts]
        self.capitals = {fold(word) for part in parts for word in _CAPITALS.findall(part.text)}
        self.shouted = all(part.text.isupper() for part in parts)
        self.phrases = {place: wordings for place, *wordings in phrases(parts)}
        # The names, and the organizations, of which a segment may be the short form.
        self.longer = {place: index.containing(self.words_of(place)) for place in self.phrases}
        self.readings = {place: {index.owners[n].id for n in names} for place, names in self.longer.items()}
        self._locate()

    def _locate(self) -> None:
        parts, index = self.parts, self.index
        self.countries = {part.country for part in parts} - {""}
        if self.countries & {"HK", "MO"}:
            self.countries |= {"CN"}
        elif "CN" in self.countries:
            self.countries |= {"HK", "MO"}
        self.towns = {part.town for part in parts if part.town in index.towns}
        self.implied = {part.region[:2] for part in parts if part.region}
        self.implied.update(country for town in self.towns for country in index.towns[town])
        # An address may follow a name with no comma.
        endings = (tuple(self.printed[-size:]) for size in (1, 2, 3) if size < len(self.printed))
        self.implied.update(filter(None, map(index.words.countries.get, endings)))

    def words_of(self, segment: int) -> tuple[str, ...]:
        return tuple(self.stems[self.starts[segment] : self.starts[segment + 1]])

    def in_town(self, each: Registered) -> bool:
        return bool(each.city) and self.present.issuperset(self.index.cities[each.city])

    def promise(self, each: Registered) -> tuple[bool, bool, int, int, str]:
        """Lower for one in the right place, and then for the better known."""
        in_country = each.country in (self.countries or self.implied)
        seen = self.usage.organizations.get(each.id, (0, 0))[0]
        return not self.in_town(each), not in_country, -seen, -self.index.children[each.id] - len(each.aliases), each.id

    def stretch(self, name: set[str]) -> tuple[int, int]:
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
