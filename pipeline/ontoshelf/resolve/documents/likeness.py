"""How two titles, author lists or venues resemble each other. All text is folded."""

import re
from functools import lru_cache

from rapidfuzz.distance import OSA
from rapidfuzz.fuzz import partial_ratio, ratio
from rapidfuzz.process import extract_iter

_SPELT_OUT = re.compile("(?=...).*[aeiouy]")
_NEGATIONS = ("un", "non", "in", "im", "ir", "a", "de", "dis", "anti", "fe", "wo")
_OPPOSITES = (("hypo", "hyper"), ("inter", "intra"), ("micro", "macro"), ("in", "de"), ("in", "ex"), ("im", "ex"))


@lru_cache(maxsize=4_096)
def title_likeness(a: str, b: str) -> str:
    if a == b or (ours := a.replace(" ", "")) == (theirs := b.replace(" ", "")):
        return "same"
    if ratio(ours, theirs) < 50 and (min(len(ours), len(theirs)) < 8 or partial_ratio(ours, theirs) < 80):
        return "different"
    left, right = a.split(), b.split()
    only_left, only_right = _unmatched(left, right, theirs), _unmatched(right, left, ours)
    fewer, more = sorted((only_left, only_right))
    shared = min(len(left) - only_left, len(right) - only_right)
    if not more:
        return "misspelt"
    if not fewer:
        if ours.startswith(theirs[:-1]) or theirs.startswith(ours[:-1]):
            return "cut short"
        return "word added" if more == 1 and shared > 2 else "within" if ours in theirs or theirs in ours else "longer"
    if shared >= 3 * fewer:
        return "word changed" if more == fewer else "reworded"
    return "partly" if shared >= max(fewer, 2) else "different"


def _unmatched(words: list[str], others: list[str], run_together: str) -> int:
    """How many words the other title lacks, allowing for slips and for spaces lost or gained."""
    spare = [other for other in others if other not in words]
    lacking = 0
    for place, word in enumerate(words):
        if word not in others:
            joined = ("".join(words[max(place - 1, 0) : place + 1]), "".join(words[place : place + 2]))
            lacking += not _has_counterpart(word, joined, spare, run_together)
    return lacking


def _has_counterpart(word: str, joined: tuple[str, str], spare: list[str], run_together: str) -> bool:
    for other, _, _ in extract_iter(word, spare, scorer=ratio, score_cutoff=66):
        if misspelt(word, other):
            return True
        if _opposite(other, word):
            return False
    return any(pair != word and pair in run_together for pair in joined) or _run_into(word, spare, run_together)


def _run_into(word: str, spare: list[str], run_together: str) -> bool:
    if len(word) > 13 and not any(ratio(word, other) > 70 and abs(len(word) - len(other)) < 4 for other in spare):
        return partial_ratio(word, run_together) >= 80
    return len(word) > 3 and any(word in other and len(other) > len(word) + 4 for other in spare)


def misspelt(a: str, b: str) -> bool:
    shorter = min(len(a), len(b))
    slips = 0 if shorter < 4 else 1 if shorter < 7 else 2
    if OSA.distance(a, b, score_cutoff=slips) > slips:
        return (a + "s" == b or b + "s" == a) or _inflected(a, b)
    return not (_opposite(a, b) or _opposite(b, a))


def _inflected(a: str, b: str) -> bool:
    stems = {re.sub("(?:ing|ies|ion|ed|e|y|s)$", "", word) for word in (a, b)} if a[:5] == b[:5] else set()
    return len(stems) == 1


def _opposite(a: str, b: str) -> bool:
    negated = len(b) > 2 and a.endswith(b) and a[: -len(b)] in _NEGATIONS
    return negated or any(a.startswith(x) and b == y + a[len(x) :] for x, y in _OPPOSITES)


@lru_cache(maxsize=4_096)
def shared_authors(a: str, b: str) -> tuple[int, int, int]:
    """How many authors are on both lists, in any order, then the lengths of the shorter list and of the longer."""
    ours, theirs = sorted(([name.split() for name in names.split(",")] for names in (a, b)), key=lambda x: (len(x), x))
    if a == b:
        return len(ours), len(ours), len(ours)
    shared = sum(any(_same_author(name, other) for other in theirs) for name in ours)
    return shared, len(ours), len(theirs)


def _same_author(a: list[str], b: list[str]) -> bool:
    ours, theirs = a[0], b[0]
    if ours == theirs:
        return len(a) < 2 or len(b) < 2 or not _initials(a).isdisjoint(_initials(b))
    if len(ours) < 2 or len(theirs) < 2:
        return False
    # Sources swap given and family names, and cut double names in different places.
    if ours in b or theirs in a:
        return (ours in b and theirs in a) or len(ours if ours in b else theirs) > 3
    return min(len(ours), len(theirs)) > 3 and (ours in theirs or theirs in ours or ratio(ours, theirs) >= 80)


def initials_swapped(a: str, b: str) -> bool:
    """As in "j han" and "h jiawei", when a citation took every given name for the family name."""
    ours, theirs = ([name.split() for name in names.split(",") if " " in name] for names in (a, b))
    swapped = {(name[0][0], name[1][0]) for name in ours} & {(name[1][0], name[0][0]) for name in theirs}
    return 2 * len(swapped) >= max(min(len(ours), len(theirs)), 1)


def _initials(name: list[str]) -> set[str]:
    """A given name as short as "jk", or without a vowel, may be several initials."""
    return {letter for word in name[1:] for letter in (word[0] if _SPELT_OUT.match(word) else word)}


@lru_cache(maxsize=50_000)
def venue_likeness(a: str, b: str) -> str:
    if a == b:
        return "same"
    ours, theirs = sorted((a.split(), b.split()), key=lambda words: (len(words), words))
    found = sum(any(abbreviates(word, other) or abbreviates(other, word) for other in theirs) for word in ours)
    if found == len(ours):
        return "same" if len(ours) == len(theirs) else "within"
    if _has_acronym(ours, theirs) or _has_acronym(theirs, ours) or ratio(a, b) >= 90:
        return "within"
    return "partly" if 2 * found >= len(ours) else "different"


def abbreviates(short: str, word: str) -> bool:
    """As "j" does "journal", and "natl" does "national"."""
    if word.startswith(short):
        return True
    letters = iter(word)
    return len(short) > 2 and short[:2] == word[:2] and short[-1] == word[-1] and all(c in letters for c in short)


def _has_acronym(words: list[str], spelt_out: list[str]) -> bool:
    initials = "".join(word[0] for word in spelt_out)
    return any(
        len(word) > 2 and (word in initials or (len(initials) > 2 and word[:-1] == initials[-3:])) for word in words
    )
