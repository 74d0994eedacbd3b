"""The numbers, letters and signs that tie authors to affiliations and notes."""

import re
import unicodedata

from ontoshelf.papers.header.words import SIGNS, Word

_SIGN = f"[{SIGNS}]"
_PLAIN = re.compile(rf"[,(\[]?(?:(?:\d\d?|{_SIGN}|[¹²³⁰-⁹]|[a-h](?![a-z.]))[,;)\]–-]{{0,2}}){{1,12}}")
_MARKER = re.compile(rf"(\d\d?)(?:[–-](\d\d?))?|({_SIGN})\3*|[^\W\d_]|[^\w\s,;.()\[\]·–-]")
_ORDINAL = ("st", "nd", "rd", "th", "o", "º", "ème", "®", "TM")


def is_marker(word: Word) -> bool:
    if word.raised:
        return word.text not in _ORDINAL
    return bool(_PLAIN.fullmatch(word.text))


def markers(text: str) -> list[str]:
    """ "1-3,a*" is 1, 2, 3, a and *."""
    text = re.sub("[∗⁎⋆]", "*", re.sub(r"ID|iD", "", unicodedata.normalize("NFKC", text)))
    if re.fullmatch(r"\W*[IVX]{2,4}\W*", text):
        return re.findall("[IVX]+", text)
    found: list[str] = []
    for match in _MARKER.finditer(text):
        found += map(str, range(int(match[1]), int(match[2]) + 1)) if match[2] else [match[0]]
    return found
