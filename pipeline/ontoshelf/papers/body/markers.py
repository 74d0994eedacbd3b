"""The marks by which a text cites: numbers in brackets or raised, keys, and names with a year."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ontoshelf.model.reference import Reference
from ontoshelf.model.text import fold
from ontoshelf.papers.body.likeness import YEAR
from ontoshelf.papers.layout import Passage

Citation = tuple[int, int]  # an offset in the passage, and a place in the bibliography
Places = Mapping[str, Sequence[int]]  # by marker; "3" stands for "3a" and "3b" too

_DASH = r"(?:[-‐‑–—−~]{1,2}|e(?=\d))"  # some fonts give their dash the code of an e
_NUMBERS = rf"\d{{1,4}}[a-z]?(?: ?(?:[,;] ?(?:and )?|{_DASH}|and |& ) ?\d{{1,4}}[a-z]?){{0,60}}"
_RANGE = re.compile(rf"(\d+)([a-z]?(?!\d))(?:[\])]? ?{_DASH} ?[\[(]?(\d+))?")
_LOCATOR = r"(?:[,:;] ?(?:pp?\.|[A-Z§]|ch|sec|fig)[^\[\]]{1,30})?"
_SQUARE = re.compile(
    rf"\[ ?(?:(?:see|e\.g\.|cf\.|[Rr]efs?\.?)[a-z,]* )?({_NUMBERS}(?:\] ?{_DASH} ?\[\d+)?){_LOCATOR},? ?\]"
)
_ROUND = re.compile(rf"(?<![\d=])\( ?({_NUMBERS}(?:\) ?{_DASH} ?\(\d+)?) ?\)")
_RAISED = re.compile(rf"[.,;]? ?[\[(]?({_NUMBERS})[\])]?[.,;]?")
_SPELLED = re.compile(rf"\b[Rr]ef(?:erence)?s?\.? ({_NUMBERS})")
_KEYS = re.compile(r"\[([^\[\]]{2,200})\]")
_NOT_CITING = re.compile(r"(?:[∈=×⊂⊆]|\b(?:[Ee]qs?\.?|[Ee]quations?|[Ff]ormula|[Ss]teps?|interval|range)) ?$")
_EXPONENT = re.compile(r"(?:(?<![\w-])(?:[^\W\d]|[cmkμµnd]m|ft|sec)|\d[a-z]{1,2}|(?<![\w-])[\d.]*\d(?<!\d{4})|^)$")
_LETTERED = re.compile(rf"({YEAR.pattern}|n\.d\.|in press|forthcoming)(?:([a-z])\b((?:, ?[a-z]\b(?!\.))*))?")
_WORD = re.compile(r"[^\W\d_]+(?:['’‐-][^\W\d_]+)*")
_NAME_ENDS = re.compile(r"[,;:(&\d]| and | et |(?<=\w\w)\.")
_MANY = frozenset({"al", "colleagues", "coworkers", "co workers", "others"})
_BETWEEN = _MANY | {"et", "and", "und", "jr", "eds", "pp", "van", "von", "der", "den", "de", "da", "del", "la", "le"}


def in_square_brackets(passage: Passage, places: Places) -> Iterator[Citation]:
    yield from _bracketed(_SQUARE, passage.text, places)


def in_round_brackets(passage: Passage, places: Places) -> Iterator[Citation]:
    yield from _bracketed(_ROUND, passage.text, places)


def raised(passage: Passage, places: Places) -> Iterator[Citation]:
    """Not the exponents of units and symbols, nor the masses of isotopes."""
    text = passage.text
    for start, end in _joined(passage):
        numbers = _RAISED.fullmatch(text, start, end)
        power = text[start:end].isdecimal() and _EXPONENT.search(text, max(start - 8, 0), start)
        if numbers and start and not power and not (text[start - 1] in " ([" and text[end : end + 1].isalpha()):
            yield from ((start - 1, place) for place in _places(numbers[1], places))
    yield from _bracketed(_SPELLED, text, places)


def by_key(passage: Passage, places: Places) -> Iterator[Citation]:
    for found in _KEYS.finditer(passage.text):
        keys = dict.fromkeys(key.replace(" ", "") for key in (found[1], *re.split("[,;]", found[1])))
        yield from ((found.start(), place) for key in keys if not key[:1].isdecimal() for place in places.get(key, ()))


def _joined(passage: Passage) -> list[tuple[int, int]]:
    """Markup often raises each number apart, and leaves the commas and dashes on the line."""
    spans: list[tuple[int, int]] = []
    for start, end in passage.superscripts:
        if spans and re.fullmatch(rf"(?:,|{_DASH})? ?", passage.text[spans[-1][1] : start]):
            start = spans.pop()[0]
        spans.append((start, end))
    return spans


def _bracketed(pattern: re.Pattern[str], text: str, places: Places) -> Iterator[Citation]:
    for found in pattern.finditer(text):
        if not _NOT_CITING.search(text, max(found.start() - 12, 0), found.start()):
            yield from ((found.start(), place) for place in _places(found[1], places))


def _places(numbers: str, places: Places) -> list[int]:
    """Nothing if a number is outside the list, as in the interval [0, 1]."""
    keys: list[str] = []
    for first, letter, last in _RANGE.findall(numbers):
        end = int(last or first)
        if not 0 < int(first) <= end or (str(end) not in places and end > len(places)):
            return []
        keys += [first + letter] if first + letter in places and not last else map(str, range(int(first), end + 1))
    return [place for key in keys for place in places.get(key, ())]


class _Cited(NamedTuple):
    place: int
    letter: str
    first: frozenset[str]  # the words by which a text may name the first author
    others: tuple[frozenset[str], ...]
    opening: frozenset[str]  # in case the names were parsed wrongly


class AuthorYear:
    def __init__(self, references: Sequence[Reference]) -> None:
        self._years: defaultdict[str, list[_Cited]] = defaultdict(list)
        for place, reference in enumerate(references):
            names = [_words(name.surname or name.printed) for name in reference.authors or reference.editors]
            opening = [word for word in _WORD.findall(reference.text[:100]) if word[0].isupper() and len(word) > 1]
            printed = _NAME_ENDS.split(reference.text[:60], maxsplit=1)[0].split()
            first = _words(" ".join(printed if len(printed) < 5 else printed[:1])).union(*names[:1]) - {"the"}
            dates = _LETTERED.findall(reference.text)
            for year in {reference.date[:4], *(year for year, _, _ in dates[:1] + dates[-1:])}:
                letter = next((letter for found, letter, _ in dates if found == year and letter), "")
                self._years[year].append(_Cited(place, letter, first, tuple(names[1:]), _words(" ".join(opening))))

    def citations(self, passage: Passage) -> Iterator[Citation]:
        for date in _LETTERED.finditer(passage.text):
            if not (candidates := self._years.get(date[1])):
                continue
            before = passage.text[max(date.start() - 150, 0) : date.start()]
            words = [fold(re.sub(r"['’]s$", "", word)) for word in _WORD.findall(before)]
            for letter in [date[2] or "", *re.findall("[a-z]", date[3] or "")]:
                fits = [(_fit(words, cited), cited.letter == letter, -cited.place) for cited in candidates]
                fit, _, place = max(fits)
                if fit:
                    yield date.start(), -place


def _words(name: str) -> frozenset[str]:
    return frozenset(fold(word) for word in _WORD.findall(name) if not word.islower())


def _fit(words: Sequence[str], cited: _Cited) -> int:
    """How well the words before a year name these authors, read backwards; 0 if they do not."""
    passed: list[str] = []
    for word in reversed(words):
        if word in cited.first and len(word) > 1:
            named = sum(not name.isdisjoint(passed) for name in cited.others)
            agrees = named == len(cited.others) if _MANY.isdisjoint(passed) else len(cited.others) > 1
            return 1 + 2 * named + agrees
        if len(word) > 1 and not any(word in known for known in (_BETWEEN, cited.opening, *cited.others)):
            return 0
        passed.append(word)
    return 0
