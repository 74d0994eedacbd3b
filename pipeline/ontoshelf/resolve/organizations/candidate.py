"""A registered name laid over a string, and the evidence that the string means it."""

from enum import Enum
from math import log1p

from ontoshelf.model.registry import Registered
from ontoshelf.model.text import fold
from ontoshelf.resolve.organizations.query import UNKNOWN, Query
from ontoshelf.resolve.organizations.words import Stems

Evidence = tuple[float, ...]


class Form(Enum):
    NAME = 0
    ALIAS = 1
    ACRONYM = 2
    CUSTOM = 3  # not in the registry, but authors write it


class Candidate:
    def __init__(self, query: Query, record: Registered, name: Stems, form: Form, namesakes: int) -> None:
        self.organization, self.form = query.index.current(record), form
        self.start, self.end = query.stretch(set(name))  # its words
        self.first, self.last = query.homes[self.start], query.homes[self.end - 1]  # its segments
        city = query.index.cities[record.city]
        own = {*name, *city}
        bounds = (query.starts[self.first], self.start), (self.start, self.end), (self.end, query.starts[self.last + 1])
        stems, weights = query.stems, query.weights
        left, extra, right = [sum([weights[n] for n in range(*b) if stems[n] not in own]) for b in bounds]
        self.whole = not (left or extra or right)  # its segments say nothing else but its town
        self.exact = form != Form.CUSTOM and self.whole and set(name).issubset(query.stems[self.start : self.end])
        self.in_order = tuple(query.stems[self.start : self.end]) == name
        self.in_town = query.in_town(record)
        self.placed = self.in_town or record.country in query.countries or record.country in query.implied
        # Its town is printed beside its name, and no other country is.
        self.at_home = (
            self.in_town
            and not set(name).issuperset(city)
            and (record.country in query.countries or not query.countries)
        )
        self.evidence = (
            *_of_name(query, name, form, namesakes),
            *(min(extra, 3), min(left, 3), min(right, 3), not left, not right, self.whole),
            *self._of_fit(query, record, name, namesakes),
            *self._of_surroundings(query, record, form),
            *_of_place(query, record, name, self.in_town),
            *self._of_standing(query, record),
        )

    def overlaps(self, other: "Candidate") -> bool:
        return self.start < other.end and other.start < self.end

    def _of_fit(self, query: Query, record: Registered, name: Stems, namesakes: int) -> Evidence:
        weights, kinds, city = query.index.weights, query.index.words.kinds, set(query.index.cities[record.city])
        inside, readings = tuple(query.stems[self.start : self.end]), query.readings.get(self.first, ())
        lacking = [stem for stem in name if stem not in inside]
        total, missing = (sum(weights.get(stem, UNKNOWN) for stem in stems) for stems in (name, lacking))
        absent = [weights.get(stem, UNKNOWN) for stem in lacking if stem not in query.present and stem not in city]
        rarest = max(query.weights[n] for n in range(self.start, self.end) if query.stems[n] in name)
        verbatim = not lacking and any(
            fold(text) in query.folded[self.first] for text in (record.name, *record.aliases)
        )
        return (
            min(total, 5), min(total - missing, 5), min(missing, 3), missing / total, len(lacking) / len(name), rarest,
            not lacking, self.in_order, verbatim, record.name.casefold() == query.parts[self.first].text.casefold(),
            sum(absent), max(absent, default=0), name[0] in lacking, name[-1] in lacking,
            any(map(kinds.get, lacking)), "hosp" in lacking, "univ" in lacking, all(stem in kinds for stem in inside),
            bool(lacking) and city.issuperset(lacking), city.issuperset(inside),
            list(inside) != query.printed[self.start : self.end],
            self.whole and not lacking, self.whole and not absent,
            self.whole and self.in_order and namesakes == 1 and len(name) > 1,
            record.id in readings, (record.id in readings) / max(len(readings), 1), log1p(len(readings)),
        )  # fmt: skip

    def _of_surroundings(self, query: Query, record: Registered, form: Form) -> Evidence:
        index, parts, first, last = query.index, query.parts, self.first, self.last
        around = query.stems[query.starts[first] : self.start] + query.stems[self.end : query.starts[last + 1]]
        rank, later = parts[first].rank, parts[last + 1 :]
        abbreviated = form != Form.ACRONYM and any(fold(short) in query.capitals for short in record.acronyms)
        return (
            "univ" in around, "hosp" in around, any(map(index.words.kinds.get, around)), abbreviated,
            rank == 0, rank in (1, 2), rank == 4, parts[last].rank == 0, min(last - first, 3),
            first == 0, len(parts) == 1, log1p(len(parts)), parts[first].before == "(", query.shouted,
            any(part.rank for part in later), any(part.rank == 4 for part in (*parts[:first], *later)),
            any(part.town in index.towns and part.town != index.cities[record.city] for part in later[:1]),
            any("hosp" in part.stems for part in parts[:first]), any("univ" in part.stems for part in later),
        )  # fmt: skip

    def _of_standing(self, query: Query, record: Registered) -> Evidence:
        id, usage = self.organization.id, query.usage
        alone, with_town = query.phrases.get(self.first, ("", ""))
        return (
            log1p(query.index.children[record.id]), log1p(len(record.aliases)), bool(record.parents),
            record.name.endswith(")"), record.status != "active", self.organization.status != "active",
            *usage.of_organization(id), *usage.of_phrase(alone, id), *usage.of_phrase(with_town, id),
        )  # fmt: skip


def _of_name(query: Query, name: Stems, form: Form, namesakes: int) -> Evidence:
    index, words = query.index, query.index.words
    return (
        form == Form.ALIAS, form == Form.ACRONYM, form == Form.CUSTOM, log1p(namesakes - 1), namesakes == 1,
        log1p(len(name)), len(name) == 1, len(name) == 1 and name[0] in query.capitals,
        "univ" in name, "hosp" in name or "med" in name, "inst" in name or "center" in name,
        "acad" in name or "ministr" in name, all(stem in words.kinds for stem in name),
        max(index.weights.get(stem, UNKNOWN) for stem in name),
        name in index.towns or name in words.countries or name in words.regions,
    )  # fmt: skip


def _of_place(query: Query, record: Registered, name: Stems, in_town: bool) -> Evidence:
    city = query.index.cities[record.city]
    return (
        record.country in query.countries, bool(query.countries) and record.country not in query.countries,
        record.country in query.implied, bool(query.implied) and record.country not in query.implied,
        in_town, in_town and not set(name).issuperset(city), bool(city and query.towns) and not in_town,
    )  # fmt: skip
