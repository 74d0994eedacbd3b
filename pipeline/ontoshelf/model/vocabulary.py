"""The tables of words in mappings/, ready for looking up."""

import re
from functools import cache, lru_cache
from itertools import pairwise

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.text import fold


@lru_cache(maxsize=50_000)
def squeeze(text: str) -> str:
    """A key under which "Book Part", "bookPart" and "book-part" are equal."""
    return fold(text).replace(" ", "")


class Vocabulary:
    def __init__(self, mappings: Mappings) -> None:
        def table(name: str, key: str, value: str) -> dict[str, str]:
            return {squeeze(row.get(key, "")): row.get(value, "") for row in mappings.rows(f"{name}.tsv")}

        self.types = table("types", "term", "type")
        self.type_strengths = table("types", "term", "strength")
        self.languages = table("languages", "term", "language")
        self.roles = table("roles", "term", "role")
        self.name_words = table("name_words", "word", "kind")
        self.months = {
            term: int(month) for term, month in table("months", "term", "month").items() if month.isdecimal()
        }
        self.collections = {fold(row.get("words", "")): row.get("type", "") for row in mappings.rows("collections.tsv")}
        self._placeholders = {
            fold(row.get("term", "")): row.get("field", "any") for row in mappings.rows("placeholders.tsv")
        }
        self._corporate: dict[str, tuple[str, bool]] = {}
        for row in mappings.rows("organization_words.tsv"):
            if word := "*".join(map(fold, row.get("word", "").split("*"))):
                self._corporate[word] = row.get("kind", "other"), row.get("strength") == "weak"
        self._corporate_openings = {word.split()[0] for word in self._corporate if " " in word}
        self._starts = tuple(word[:-1] for word in self._corporate if word.endswith("*"))
        self._ends = tuple(word[1:] for word in self._corporate if word.startswith("*"))
        # Repositories repeat these values in nearly every record.
        self.language = lru_cache(maxsize=1_000)(self._language)
        self._type_key = lru_cache(maxsize=1_000)(self._find_type_key)
        self._corporate_keys = lru_cache(maxsize=50_000)(self._find_corporate_keys)
        self.is_ordinary = lru_cache(maxsize=100_000)(self._is_ordinary)

    def is_placeholder(self, text: str, field: str = "detail") -> bool:
        if len(text) > 40:
            return False
        key = fold(text)
        return not key or self._placeholders.get(key) in ("any", field)

    def name_word(self, word: str) -> str:
        """Particle, suffix, honorific and so on; empty for an ordinary word."""
        return self.name_words.get(squeeze(word), "")

    def organization_kinds(self, text: str, *, weak: bool = True) -> set[str]:
        """The kinds of the corporate words in a name."""
        words = fold(text).split()
        keys = [key for word in words for key in self._corporate_keys(word)]
        if not self._corporate_openings.isdisjoint(words):
            keys += [pair for pair in map(" ".join, pairwise(words)) if pair in self._corporate]
        return {kind for kind, is_weak in map(self._corporate.__getitem__, keys) if kind and (weak or not is_weak)}

    def _find_corporate_keys(self, word: str) -> list[str]:
        keys = [word] if word in self._corporate else []
        if word.startswith(self._starts) or word.endswith(self._ends):
            keys += [f"{start}*" for start in self._starts if word.startswith(start)]
            keys += [f"*{end}" for end in self._ends if word.endswith(end)]
        return keys

    def category(self, terms: list[str]) -> str:
        """The category that a record's type words agree on: a firm term before a weak one, a narrow before a wide."""
        keys = [key for term in terms for part in term.split(";") if (key := self._type_key(part))]
        found = [self.types[key] for key in sorted(keys, key=lambda key: self.type_strengths[key] == "weak")]
        if found and found[0] == "Thesis":
            return next((kind for kind in found if kind.endswith("Thesis") and kind != "Thesis"), "Thesis")
        return found[0] if found else ""

    def collection_category(self, collection: str) -> str:
        name = f" {fold(collection)} "
        return next((kind for words, kind in reversed(self.collections.items()) if f" {words} " in name), "")

    def _find_type_key(self, term: str) -> str:
        spellings = (term, re.split("[/:#]", term.strip("/ "))[-1], re.split("[(,]", term)[0])
        return next((key for key in map(squeeze, spellings) if self.types.get(key)), "")

    def _is_ordinary(self, word: str) -> bool:
        """Whether no table gives the word a meaning inside a name."""
        key, kind = squeeze(word), self.name_word(word)
        listed = key in self.roles or key in self._placeholders or key in self._corporate_openings
        return not (listed or (kind and not kind.endswith("surname")) or self.organization_kinds(word))

    def _language(self, text: str) -> str:
        """The BCP 47 tag of the first language named, or nothing."""
        for name in (text, text.rpartition("/")[2], re.split(r"[\s,;/(]", text)[0]):
            key = squeeze(name)
            if key in self.languages:
                return self.languages[key]
            if tagged := re.fullmatch(r"([A-Za-z]{2,3})[-_]([A-Za-z]{2}|[A-Za-z]{4}|\d{3})", name):
                base, subtag = _iso_639().get(tagged[1].lower()), tagged[2]
                return f"{base}-{subtag.title() if len(subtag) == 4 else subtag.upper()}" if base else ""
            if key in _iso_639():
                return _iso_639()[key]
        return ""


@lru_cache(maxsize=8)
def vocabulary(mappings: Mappings) -> Vocabulary:
    return Vocabulary(mappings)


@cache
def _iso_639() -> dict[str, str]:
    import pycountry

    names: dict[str, str] = {}
    codes: dict[str, str] = {}
    for language in pycountry.languages:
        tag = getattr(language, "alpha_2", language.alpha_3)
        names[squeeze(language.name)] = tag
        codes |= dict.fromkeys((tag, language.alpha_3, getattr(language, "bibliographic", tag)), tag)
    return names | codes
