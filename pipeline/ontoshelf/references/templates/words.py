"""The words and marks of a reference, each with the classes that templates ask about."""

import re
from bisect import bisect_left
from functools import lru_cache
from typing import NamedTuple

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.text import fold
from ontoshelf.model.vocabulary import vocabulary
from ontoshelf.references.lexicons import lexicons

_LETTERS = r"[^\W_][^\W_]*(?:[\u0300-\u036f]+[^\W_]*)*"
_JOINED = r"(?:(?<=[^\W\d])[-‐'’](?=[^\W\d])" + _LETTERS + ")*"
_LINK = r"(?:https?://|ftp://|www\.|10\.\d{4,9}/)\S*[^\s.,;:)\]>”\"]"
WORD = re.compile(rf"{_LINK}|{_LETTERS}{_JOINED}|\S")
_ALIKE = str.maketrans(dict.fromkeys("“”„«»", '"') | dict.fromkeys("‘’`", "'") | dict.fromkeys("‐‑‒–—−", "-"))
_MARKS = {".": "period", ",": "comma", ":": "colon", ";": "semicolon", '"': "quote", "-": "dash", "&": "ampersand"}
_MARKS |= dict.fromkeys("()[]", "bracket")


class Word(NamedTuple):
    start: int
    end: int
    literal: str
    classes: frozenset[str]


def literal(text: str) -> str:
    """Templates do not tell apart cases, kinds of dash or of quotation mark, or the marks that end a sentence."""
    return "." if text in ("?", "!") else text.translate(_ALIKE).lower()


class Classifier:
    """Classes come from a word's shape, from the lexicons, and from the patterns in concepts.toml."""

    def __init__(self, patterns: dict[str, re.Pattern[str]], mappings: Mappings) -> None:
        self._patterns = patterns
        self._vocabulary = vocabulary(mappings)
        self.describe = lru_cache(maxsize=50_000)(self._describe)

    def shapes(self, text: str, start: int, end: int) -> list[Word]:
        """Without the classes that depend on a word's neighbours."""
        return [Word(*found.span(), *self.describe(found[0])) for found in WORD.finditer(text, start, end)]

    def words(self, text: str) -> list[Word]:
        words = self.shapes(text, 0, len(text))
        starts = [word.start for word in words]
        added: list[list[str]] = [[] for _ in words]
        for name, pattern in self._patterns.items():
            for found in pattern.finditer(text):
                start, end = found.span(found.lastindex or 0)
                for at in range(bisect_left(starts, start), bisect_left(starts, end)):
                    added[at].append(name)
        for at, word in enumerate(words[1:], 1):
            if word.literal == ".":
                added[at] += [f"after_{name}" for name in words[at - 1].classes]
        return [w._replace(classes=w.classes.union(more)) if more else w for w, more in zip(words, added, strict=True)]

    def _describe(self, text: str) -> tuple[str, frozenset[str]]:
        key = literal(text)
        if not text[0].isalnum():
            return key, frozenset({"any", "mark", "question" if text in "?!" else _MARKS.get(key, "symbol")})
        if "." in text:
            return key, frozenset({"any", "doi" if text.startswith("10.") or "doi.org/" in text else "url"})
        known, parts = lexicons(), fold(text).split() or [text]
        lists = {
            "name": known.names,
            "dictionary": known.dictionary,
            "venue": known.venue_words,
            "series": known.series_words,
            "publisher": known.publisher_words,
            "place": known.place_words,
            "abbreviation": known.abbreviations,
        }
        letters = not any(character.isdigit() for character in text)
        tests = {
            "any": True,
            "word": letters,
            "number": text.isdecimal(),
            "digits": not letters,
            "lower": text.islower() and letters,
            "capital": not text.islower() and letters,
            "letter": len(text) == 1 and letters,
            "initials": text.isupper() and letters and len(text.replace("-", "")) <= 3,
            "month": key in self._vocabulary.months,
            "particle": self._vocabulary.name_word(text) == "particle",
        }
        classes = {name for name, holds in tests.items() if holds}
        return key, frozenset(classes | {name for name, words in lists.items() if words.issuperset(parts)})
