"""Lists of names, places, English and corporate words, which tell the parser of words that its examples lack."""

import pkgutil
from collections import Counter
from collections.abc import Iterable, Iterator
from importlib import import_module

import faker.providers.person
import pycountry
from english_words import get_english_words_set

from benchmarks.shared import DATA, rows
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.text import fold
from ontoshelf.model.vocabulary import vocabulary


def make_lexicon() -> dict[str, str]:
    registry = rows(DATA / "names/ror.jsonl.gz")
    regions = [region.name for region in pycountry.subdivisions if region.country_code in ("US", "CA", "AU")]
    cities = Counter(row.get("city", "") for row in registry)
    english = get_english_words_set(["web2"])
    lists = {
        "g": _words(_faker_names("first_names")),
        "f": _words(_faker_names("last_names")),
        "c": _words(city for city, count in cities.items() if count > 2 and " " not in city),
        "r": _words([*regions, *(country.name.split(",")[0] for country in pycountry.countries)]),
        "e": _words(word for word in english if word.islower() and len(word) < 9),
        "o": set(filter(vocabulary(Mappings()).organization_kinds, _words(row["name"] for row in registry))),
    }
    every = sorted(set().union(*lists.values()))
    return {word: "".join(letter for letter, listed in lists.items() if word in listed) for word in every}


def _faker_names(kind: str) -> Iterator[str]:
    for locale in pkgutil.iter_modules(faker.providers.person.__path__):
        names = getattr(import_module(f"faker.providers.person.{locale.name}").Provider, kind, ())
        if isinstance(names, Iterable):
            yield from (name for name in names if name[:1] < "\u0530")


def _words(names: Iterable[str]) -> set[str]:
    return {word for name in names for word in fold(name).split() if len(word) > 1}
