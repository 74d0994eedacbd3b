"""What the model sees of a word: itself, the gaps on either side, and where it stands.

Each of these four clues is a short string that recurs often, so its vector is summed once and kept.
"""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from functools import lru_cache

from ontoshelf.model.text import fold
from ontoshelf.references.tokens import Token

CLUES = 4
_ALIKE = str.maketrans("‐‑‒–—―−„«»‟‚‹›`´，：；（）．", "--––––-““”“‘‘’‘’,:;().")
_REPEATS = re.compile(r"(.)\1{2,}")
_ROMAN = re.compile("C{0,3}(?:XC|XL|L?X{0,3})(?:IX|IV|V?I{0,3})(?<=..)")
_SPACE = re.compile(r"\s+")


def clues(text: str, words: Sequence[Token]) -> list[str]:
    edges = zip([0] + [word[2] for word in words], [word[1] for word in words] + [len(text)], strict=True)
    gaps = [text[start:end][:12] for start, end in edges]
    gaps[0], gaps[-1] = "^" + gaps[0].lstrip(), gaps[-1].rstrip() + "$"
    found = [""] * (CLUES * len(words))
    found[0::CLUES] = ["w" + word[0][:30] for word in words]
    found[1::CLUES] = ["<" + gap for gap in gaps[:-1]]
    found[2::CLUES] = [">" + gap for gap in gaps[1:]]
    found[3::CLUES] = _whereabouts(words, gaps)
    return found


def _whereabouts(words: Sequence[Token], gaps: list[str]) -> list[str]:
    """Each word's place; whether it is quoted, in brackets, or after a year; and how a number compares to the last."""
    found = []
    inside, dated, number = "0 0 ", "0 ", -1
    for (word, _, _), gap, place in zip(words, gaps, _places(len(words)), strict=False):
        if gap != " ":
            inside = _inside(inside, gap)
        if word.isdecimal():
            before, number = number, int(word[:9])
            order = "=" if number == before else "+" if 0 < number - before < 60 else ">" if number > before else "<"
            found.append(f"{place}{inside}{dated}{order}")
            dated = "1 " if 1800 < number < 2040 else dated
        else:
            found.append(f"{place}{inside}{dated}")
    return found


@lru_cache(maxsize=200)
def _places(count: int) -> list[str]:
    return [f"@{min(place, 4)} {place * 8 // count} " for place in range(count)]


@lru_cache(maxsize=5000)
def _inside(before: str, gap: str) -> str:
    quoted, bracketed = (flag == "1" for flag in before.split())
    quoted, bracketed = _is_open(gap, '"“„«', '"”»', quoted), _is_open(gap, "([", ")]", bracketed)
    return f"{quoted:d} {bracketed:d} "


def _is_open(gap: str, opening: str, closing: str, was_open: bool) -> bool:
    for mark in gap:
        if mark in (closing if was_open else opening):
            was_open = not was_open
    return was_open


def features(clue: str, lexicon: Mapping[str, str]) -> list[str]:
    kind, text = clue[0], clue[1:]
    if kind == "@":
        return [f"@{place}{part}" for place, part in enumerate(text.split(" "))]
    if kind == "w":
        return _number(text) if text.isdecimal() else _word(text, lexicon)
    gap = _SPACE.sub(" ", text).translate(_ALIKE)
    marks = gap.replace(" ", "")
    return [f"{kind}={gap}", f"{kind}~{marks[:4]}", *(f"{kind}c{mark}" for mark in sorted(set(gap)))]


def _number(digits: str) -> list[str]:
    value = int(digits)
    found = [f"digits={min(len(digits), 8)}", "zero" if digits[0] == "0" else f"size={min(value.bit_length(), 14)}"]
    if 1450 < value < 2040:
        found.append("year=" + ("old" if value < 1800 else "past" if value < 1940 else "recent"))
    return [*found, f"n={digits}"] if value < 13 and len(digits) < 3 else found


def _word(word: str, lexicon: Mapping[str, str]) -> list[str]:
    shape = _shape(word)
    key = word.lower() if word.isascii() else fold(word).replace(" ", "")
    found = [f"shape={shape[:5]}", f"length={min(len(word), 11)}", f"w={key}", f"listed={lexicon.get(key, '')}"]
    if len(key) > 3:
        found += [f"p={key[:3]}", f"s={key[-3:]}", f"e={key[-2:]}"]
    if _ROMAN.fullmatch(word):
        found.append("roman")
    if not word.isascii():
        found.append("script=" + unicodedata.name(word[0], "?").split()[0])
    return found


def _shape(word: str) -> str:
    if len(word) > 2 and word.isascii() and word[1:].islower():  # most words
        return "Aaa" if word[0].isupper() else "aa"
    return _REPEATS.sub(r"\1\1", "".join("A" if c.isupper() else "a" if c.islower() else "x" for c in word))
