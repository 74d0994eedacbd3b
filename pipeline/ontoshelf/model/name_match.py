"""Whether two names could be one person's, and what must be supposed for it."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from rapidfuzz.distance import OSA

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name import Name
from ontoshelf.model.name_form import Form, name_form, sound
from ontoshelf.model.name_lexicon import lexicon

Variation = Literal[
    "initials",
    "middle name",
    "first name",
    "nickname",
    "romanization",
    "spelling",
    "one surname",
    "order",
    "no given name",
]
Words = tuple[str, ...]

_SYLLABLE = re.compile(r"(?:[zcstk]h|ts|hs|[b-df-hj-np-tw-z])?[wy]?[aeiou]{1,3}(?:ng|[nmkh])?")
_SYLLABLES = re.compile(f"(?:{_SYLLABLE.pattern}){{1,2}}")
_MOST_WORDS = 6


class Match(NamedTuple):
    given: Words  # as much of the given names as both state
    variations: tuple[Variation, ...] = ()


def compatible(a: Name, b: Name, mappings: Mappings) -> bool:
    """Whether one person could sign both ways. A placeholder is compatible with nothing, not even itself."""
    return match(name_form(a, mappings), name_form(b, mappings), mappings) is not None


def match(a: Form, b: Form, mappings: Mappings) -> Match | None:
    if not (a.family and b.family):
        return None
    if a == b:
        return Match(a.given, () if a.given else ("no given name",))
    if any(ours and theirs and ours != theirs for ours, theirs in zip(a[3:], b[3:], strict=True)):
        return None
    a, b = sorted((a, b))
    aligner = _Aligner(a.syllabic or b.syllabic, mappings)
    for ours, theirs, variations in _readings(a, b):
        if found := aligner.given_names(ours[:_MOST_WORDS], theirs[:_MOST_WORDS]):
            # A misspelt or reversed name is told from another person's only by given names in full.
            if not {"spelling", "order"}.isdisjoint(variations) and (
                max(map(len, found.given), default=0) < 2 or {"spelling", "first name"} & set(found.variations)
            ):
                continue
            return Match(found.given, tuple(sorted({*variations, *found.variations})))
    return None


def _readings(a: Form, b: Form) -> Iterator[tuple[Words, Words, tuple[Variation, ...]]]:
    """The given names that are left by each way of making the surnames agree."""
    if sound(a.surname) == sound(b.surname):
        yield a.given, b.given, () if a.surname == b.surname else ("romanization",)
        return
    for long, short in ((a, b), (b, a)):
        # With no comma, the first of two surnames was read as a given name.
        words = (*long.given, *long.family)
        earliest = len(long.given) if a.syllabic or b.syllabic else min(1, len(long.given))
        for start in range(earliest, len(words)):
            for end in range(start + 1, min(start + 4, len(words)) + 1):
                if len(words[start]) > 1 and sound("".join(words[start:end])) == sound(short.surname):
                    whole = end == len(words) and start <= len(long.given)
                    yield words[:start], short.given, () if whole else ("one surname",)
    if a.given and b.given:
        if "".join(a.given) == b.surname:
            yield a.family, b.given, ("order",)
        elif sorted((*a.given, *a.family)) == sorted((*b.given, *b.family)):
            yield a.given, a.given, ("order",)
        elif "".join(b.given) == a.surname:
            yield b.family, a.given, ("order",)
        if _is_slip(a.surname, b.surname) or _has_particle(a.surname, b.surname):
            yield a.given, b.given, ("spelling",)


def _is_slip(a: str, b: str) -> bool:
    """One letter apart, but not the last: Daniel and Daniela, or Orlov and Orlova, are two."""
    return min(len(a), len(b)) > 4 and a[-1] == b[-1] and OSA.distance(a, b, score_cutoff=1) <= 1


def _has_particle(a: str, b: str) -> bool:
    """Whether one is the other with its particle joined on: Alfarabi and al-Farabi."""
    short, long = sorted((a, b), key=len)
    return len(short) > 3 and long.removesuffix(short) in ("al", "el", "de", "di", "la", "le", "van", "vander")


class _Aligner:
    def __init__(self, syllabic: bool, mappings: Mappings) -> None:
        self.syllabic = syllabic
        self.formal = lexicon(mappings).formal

    def given_names(self, a: Words, b: Words) -> Match | None:
        if not (a and b):
            return Match((), ("no given name",))
        if found := self._align(a, b):
            return found
        for long, short in ((a, b), (b, a)):
            # "W. Ada Roe" may sign "Ada Roe", but "Jian Xin Zhao" is not "Xin Zhao".
            if len(long) > 1 and len(long[1]) > 1 and len(short[0]) > 1 and not self._is_syllable(long[0]):
                found = self._align(long[1:], short)
                if found and not {"spelling", "nickname"} & set(found.variations):
                    return Match(found.given, ("first name", *found.variations))
        return None

    def _align(self, a: Words, b: Words) -> Match | None:
        for used_a, used_b, head in self._openings(a, b):
            rest_a, rest_b = a[used_a:], b[used_b:]
            if rest_a and rest_b:
                tail = self._align(rest_a, rest_b) or self._skipping(rest_a, rest_b)
            elif rest := rest_a or rest_b:
                last = (b[used_b - 1] if rest_a else a[used_a - 1]) if self.syllabic else ""
                # "Jian" is not "Jian-Min", and neither "Yan" nor "Yanming" is "Y. C.".
                cut = self._is_syllable(rest[0]) and self._is_syllable(last)
                cut = cut or ("initials" in head.variations and len(last) > 1 and bool(_SYLLABLES.fullmatch(last)))
                tail = None if cut else Match((), ("middle name",))
            else:
                return head
            if tail:
                return Match(head.given + tail.given, head.variations + tail.variations)
        return None

    def _skipping(self, a: Words, b: Words) -> Match | None:
        long, short = (a, b) if len(a) > len(b) else (b, a)
        found = self._align(long[1:], short) if len(long) > len(short) else None
        return found and Match(found.given, ("middle name", *found.variations))

    def _openings(self, a: Words, b: Words) -> Iterator[tuple[int, int, Match]]:
        """The ways in which two lists of given names can begin alike, and how many words of each they take."""
        for flipped, (long, short) in enumerate(((a, b), (b, a))):
            if len(long) > 1 and len(short[0]) > 2 and long[0][0] == short[0][0]:
                counts = (1, 2) if flipped else (2, 1)
                if long[0] + long[1] == short[0]:
                    yield *counts, Match(short[:1])
                elif self.syllabic and len(long[1]) == 1 and _has_syllables(short[0], long[0], long[1]):
                    yield *counts, Match(long[:2], ("initials",))
        x, y = (a[0], b[0]) if len(a[0]) <= len(b[0]) else (b[0], a[0])
        if x == y or (not self.syllabic and sound(x) == sound(y)):
            yield 1, 1, Match((x,))
        elif len(x) == 1:
            if x == y[0]:
                yield 1, 1, Match((x,), ("initials",))
        elif self._is_nickname(x, y):
            yield 1, 1, Match((x,), ("nickname",))
        elif not self.syllabic and _is_slip(x, y):
            yield 1, 1, Match((x,), ("spelling",))

    def _is_nickname(self, short: str, long: str) -> bool:
        if long in self.formal.get(short, ()) or short in self.formal.get(long, ()):
            return not (long == short + "a" or (self._is_syllable(short) and self._is_syllable(long)))
        return not self.syllabic and len(short) > 2 and len(long) > len(short) + 1 and long.startswith(short)

    def _is_syllable(self, word: str) -> bool:
        return self.syllabic and len(word) > 1 and bool(_SYLLABLE.fullmatch(word))


def _has_syllables(word: str, first: str, initial: str) -> bool:
    """Whether "Dayong" could be "D. Y." or "Da-Y."."""
    return word.startswith(first) and any(
        word[cut] == initial and _SYLLABLE.fullmatch(word[:cut]) and _SYLLABLE.fullmatch(word[cut:])
        for cut in range(2, len(word) - 1)
    )
