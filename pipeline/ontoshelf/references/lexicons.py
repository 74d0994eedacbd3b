"""Word lists for the published methods and for corporate names. `python -m training.lexicons` makes them."""

import gzip
from functools import cache
from pathlib import Path

import msgspec

from ontoshelf.model.value import Value

PATH = Path(__file__).with_name("lexicons.json.gz")


class Lexicons(Value, frozen=True):
    """Every entry is folded. The first seven hold single words, the others whole names."""

    names: frozenset[str]  # given and family
    dictionary: frozenset[str]
    venue_words: frozenset[str]
    series_words: frozenset[str]
    publisher_words: frozenset[str]
    place_words: frozenset[str]
    abbreviations: frozenset[str]  # as in "Assoc." and "Comput."
    publications: frozenset[str]
    cities: frozenset[str]
    states: frozenset[str]
    postcodes: frozenset[str]
    countries: frozenset[str]


@cache
def lexicons() -> Lexicons:
    return msgspec.json.decode(gzip.decompress(PATH.read_bytes()), type=Lexicons)
