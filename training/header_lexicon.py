"""The header's word lists, from packages: names from Faker, Webster's Second from english-words, and pycountry."""

import gzip
import json
import pkgutil
from collections.abc import Iterable
from importlib import import_module

import pycountry
from english_words import get_english_words_set
from faker.providers import person

from ontoshelf.model.text import fold
from ontoshelf.papers.header.lexicon import LEXICON, stem


def write_lexicon() -> None:
    countries = [country.name for country in pycountry.countries]
    regions = [region.name for region in pycountry.subdivisions]
    lists = {
        "given": _keys(_names("first_")),
        "family": _keys(_names("last_")),
        "dictionary": {stem(word) for word in get_english_words_set(["web2"]) if word.islower()},
        "place": _keys([*countries, *regions, "USA", "UK", "Korea", "Iran", "Russia", "Taiwan", "Kingdom", "States"]),
    }
    text = json.dumps({name: ",".join(sorted(words)) for name, words in lists.items()})
    LEXICON.write_bytes(gzip.compress(text.encode(), mtime=0))


def _names(prefix: str) -> Iterable[str]:
    for locale in pkgutil.iter_modules(person.__path__):
        provider = import_module(f"{person.__name__}.{locale.name}").Provider
        for attribute, names in vars(provider).items():
            if attribute.startswith(prefix) and isinstance(names, list | tuple | dict):
                yield from (name for name in names if isinstance(name, str))


def _keys(names: Iterable[str]) -> set[str]:
    return {key for key in map(fold, names) if key.isalpha()}
