"""A personal name as it is compared: without case, accents, stops, hyphens or particles."""

import re
from functools import lru_cache
from typing import NamedTuple

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name import Name
from ontoshelf.model.name_order import is_surname
from ontoshelf.model.text import fold
from ontoshelf.model.vocabulary import Vocabulary, vocabulary

_SILENT = str.maketrans("", "", "'’ʼ`´ьЬъЪ?\ufffd")
_HAN = re.compile("[\u3400-\u9fff]")
_YEAR = re.compile(r"\(?(?:b\.? ?|born )?(\d{4})")
_GENERATIONS = {"jr": "jr", "jnr": "jr", "junior": "jr", "filho": "jr", "2nd": "ii", "3rd": "iii", "4th": "iv"}
_ABBREVIATION = re.compile(r"\b(?:Ch|Th|Ph|Sh|Zh|Kh|Yu|Ya|Ma|Wm|Chr)\.|\bM\.?ª")
_GREEK_OU = re.compile("ο[υύ]", re.IGNORECASE)  # letter by letter it would be "oy"
_JOINED_PARTICLE = re.compile(r"^(De|Di|Du|La|Le|Van|Al|El)(?=[A-Z][a-z])")
_SERVANT = re.compile(r"\babd ?(?:[aeou]l|[aeu]r(?= ?r)|[aeu]s(?= ?s)) ?(?=[a-z]{3})")  # Abd al-Aziz, Abdelaziz
_ROMANIZATIONS = {"ae": "a", "oe": "o", "ue": "u", "kh": "h", "ph": "f", "ks": "x", "y": "i", "j": "i", "w": "v"}
_ROMANIZED = re.compile("|".join(_ROMANIZATIONS))
_DOUBLED = re.compile(r"(.)\1+")


class Form(NamedTuple):
    family: tuple[str, ...]  # empty for a placeholder, such as "Anonymous"
    given: tuple[str, ...] = ()  # an initial is one letter
    syllabic: bool = False  # an East Asian surname: one letter or syllable more makes another given name
    generation: str = ""
    born: str = ""
    characters: str = ""  # Han characters tell apart names that are romanized alike

    @property
    def surname(self) -> str:
        return "".join(self.family)

    @property
    def first(self) -> str:
        """The first given name; of a syllabic name, all its syllables."""
        if self.syllabic and len(self.given) > 1 and len(self.given[0]) > 1 and len(self.given[1]) > 1:
            return self.given[0] + self.given[1]
        return self.given[0] if self.given else ""


def name_form(name: Name, mappings: Mappings) -> Form:
    words = vocabulary(mappings)
    family = _words(name.family, words)
    if not family or _is_placeholder(name, words):
        return Form(())
    characters = "" if name.printed.isascii() else "".join(sorted(_HAN.findall(name.printed)))
    born = _YEAR.match(name.life_dates) if name.life_dates else None
    suffix = fold(name.suffix) if name.suffix else ""
    return Form(
        family,
        _words(name.given, words),
        bool(characters) or is_surname(family[0], words),
        _GENERATIONS.get(suffix, suffix),
        born[1] if born else "",
        characters,
    )


@lru_cache(maxsize=100_000)
def sound(word: str) -> str:
    """What romanizations share: Müller and Mueller, Yuriy and Iurii. Short words differ by too little for it."""
    if len(word) < 5:
        return word
    word = word[1:] if word.startswith("ye") else word  # Yevgeny and Evgeny
    return _DOUBLED.sub(r"\1", _ROMANIZED.sub(lambda match: _ROMANIZATIONS[match[0]], word))


@lru_cache(maxsize=100_000)
def _words(text: str, words: Vocabulary) -> tuple[str, ...]:
    if not text.isascii():
        text = _GREEK_OU.sub("ou", text)
    if "." in text or "ª" in text:
        text = _ABBREVIATION.sub(lambda match: match[0][0] + " ", text)
    text = _JOINED_PARTICLE.sub(r"\1 ", text)
    parts = _SERVANT.sub("abdul", fold(text.translate(_SILENT))).split()
    if len(parts) < 2:
        return tuple(parts)
    last = len(parts) - 1
    # Le, Di and Do are also syllables of given names, where they are in capitals or come last.
    printed = text.replace("-", " ").split()
    return tuple(
        part
        for place, part in enumerate(parts)
        if place == last
        or not (
            (part in ("y", "i", "e") and part in printed and place)
            or (words.name_word(part) == "particle" and (part in printed or place or part in ("al", "el")))
        )
    )


def _is_placeholder(name: Name, words: Vocabulary) -> bool:
    if not name.given:
        return words.is_placeholder(name.family, "name") or not any(map(str.isalpha, name.family))
    return not words.is_ordinary(name.family) and (
        words.is_placeholder(name.display, "name")
        or words.is_placeholder(name.printed, "name")
        or name.family.lower() in ("anonymous", "unknown", "author")
    )
