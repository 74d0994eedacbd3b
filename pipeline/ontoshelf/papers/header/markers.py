"""The numbers, letters and signs that tie authors to affiliations and notes."""

import re
import unicodedata

from ontoshelf.papers.header.words import SIGNS, Word

_SIGN = f"[{SIGNS}]"
# Plain text shows a marker only by its form: it has no capital, and no two letters together.
_PLAIN = re.compile(r"(?=.*[^\s,;.&|•·'’()–-])(?!.*[a-z]\.)(?:[^\w&]|\d|[¹²³⁰-⁹]|[a-zα-ω](?![^\W\d¹²³⁰-⁹])|(?<=\d)&)+")
_MARKER = re.compile(rf"(\d\d?)(?:[–−-](\d\d?))?|({_SIGN})\3*|[^\W\d_]|[^\w\s,;.()\[\]·–-]")
_ORDINAL = ("st", "nd", "rd", "th", "o", "º", "ème", "®", "TM")


def is_marker(word: Word) -> bool:
    if word.raised:
        return word.text not in _ORDINAL
    return bool(_PLAIN.fullmatch(word.text)) and word.text not in ("y", "e", "i")  # these join surnames


def markers(text: str) -> list[str]:
    """ "1-3,a*" is 1, 2, 3, a and *."""
    text = re.sub("[∗⁎⋆]", "*", re.sub(r"ID|iD", "", unicodedata.normalize("NFKC", text)))
    text = re.sub(r"(?:\d{4}[−–-]){3}\d{3}[\dX]", "", text)  # an ORCID
    if re.fullmatch(r"\W*[IVX]{2,4}\W*", text):
        return re.findall("[IVX]+", text)
    found: list[str] = []
    for match in _MARKER.finditer(text):
        found += map(str, range(int(match[1]), int(match[2]) + 1)) if match[2] else [match[0]]
    return found
