"""What kind of word a word is."""

import gzip
import json
import re
from functools import cache, lru_cache
from pathlib import Path

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.text import fold
from ontoshelf.model.vocabulary import vocabulary

WEIGHTS = Path(__file__).parent / "weights"
LEXICON = WEIGHTS / "lexicon.json.gz"


def stem(key: str) -> str:
    """Enough of a word to find it in a dictionary that lists no inflections."""
    return re.sub("(?:ies|ing|e?[sd]|[ey])$", "", key)[:7] if len(key) > 4 else key


@lru_cache(maxsize=50_000)
def kinds(word: str) -> str:
    """A letter for each list that holds the word: given, family, dictionary, place, month, organization, particle."""
    key, lists, words = fold(word), _lists(), vocabulary(Mappings())
    first = key.partition(" ")[0]
    found = (
        len(first) > 1 and first in lists["given"],
        len(first) > 1 and first in lists["family"],
        len(first) > 1 and stem(first) in lists["dictionary"],
        key in lists["place"],
        key in words.months and key.isalpha(),
        bool(words.organization_kinds(word)),
        words.name_word(word) == "particle",
    )
    return "".join(letter for letter, holds in zip("gfdpmov", found, strict=True) if holds)


def names_organization(text: str) -> bool:
    return any("o" in kinds(word) for word in text.split())


def looks_like_names(text: str) -> bool:
    """Whether a line could be personal names and nothing else, but for markers and e-mail addresses."""
    words = re.findall(r"[^\W\d_]+", re.sub(r"\S*@\S*|\band\b", "", text[:200]) if len(text) < 200 else "")
    if len(words) < 2 or ":" in text or any(word.islower() and len(word) > 3 for word in words):
        return False
    found = [kinds(word) for word in words if len(word) > 1]
    named = sum("g" in kind or "f" in kind or not kind for kind in found)
    marked = bool(re.search(r"[^\W\d_][\d*†][\d,*† ]*$", text))  # a last word with a marker is no country
    return (
        named >= (0.5 if "@" in text else 0.65) * len(found) > 0
        and not any("o" in kind or ("m" in kind and "g" not in kind) for kind in found)
        and (marked or kinds(words[-1]) not in ("p", "dp"))
    )


@lru_cache(maxsize=50_000)
def shape(word: str) -> str:
    """ "McCall," is "AaAa,"."""
    if "@" in word:
        return "@"
    if re.search(r"https?:|www\.", word):
        return "//"
    marks = "".join("A" if c.isupper() else "a" if c.isalpha() else "9" if c.isdigit() else c for c in word[:30])
    return re.sub(r"(9{5})9+|(AA)A+|(a)a+", lambda run: run[1] or run[2] or run[3], marks)[:8]


@cache
def _lists() -> dict[str, frozenset[str]]:
    return {
        name: frozenset(words.split(",")) for name, words in json.loads(gzip.decompress(LEXICON.read_bytes())).items()
    }
