"""The individual names in a line of authors (section 3.3.5)."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise

import numpy as np

from ontoshelf.papers.header.lexicon import kinds
from ontoshelf.papers.svm.machine import Machine, Matrix

Separation = tuple[int, ...]  # the place of each name's first word

# Table 3.10. F is a full word, H one with a hyphen, I an initial and s a lower-case word.
# Added to it: a family name with a hyphen, three initials, and a single particle.
_VALID = re.compile(r"(?:[FH]{1,3}|[FH]I{1,3}|I{1,3}|I[FH]|[FHI]I?s{1,2})[FH]")
_FORMS = "FHIso"
_LONGEST = 5
_MOST_CANDIDATES = 2000
_INITIALS = re.compile(r"(?:[^\W\d_]{1,2}\.-?){1,3}|[^\W\d_](?:-[^\W\d_]\.)?")
_JOINERS = ("and", "by", "with", "und", "et")
_SUFFIXES = ("jr", "sr", "ii", "iii", "iv")


def name_starts(words: Sequence[str], machine: Machine) -> list[int]:
    """Punctuation, "and" and footnote marks part names by rule. What has none is left to the classifier."""
    return [
        run[0] + start for run in unpunctuated_runs(words) for start in separate([words[at] for at in run], machine)
    ]


def unpunctuated_runs(words: Sequence[str]) -> list[list[int]]:
    runs: list[list[int]] = [[]]
    for place, word in enumerate(words):
        letters = "".join(filter(str.isalpha, word))
        is_mark = not letters or (letters.islower() and len(letters) == 1 and "v" not in kinds(word))
        if is_mark or letters.lower() in (*_JOINERS, *_SUFFIXES):
            runs.append([])
            continue
        if not letters.islower() or "v" in kinds(word):  # else the rest of a word that lost its accent: "Cl emence"
            runs[-1].append(place)
        if word.endswith((",", ";")):
            runs.append([])
    return [run for run in runs if run]


def separate(words: Sequence[str], machine: Machine) -> Separation:
    found = candidates(words) if len(words) >= 4 else []
    if len(found) < 2:
        return found[0] if found else (0,)
    return found[int(machine.scores(vectors(words, found)).argmax())]


def candidates(words: Sequence[str]) -> list[Separation]:
    """Every way to cut the words into valid names."""
    forms = "".join(map(form, words))
    ends: dict[int, list[int]] = {len(forms): []}  # only of names after which the rest can be cut too
    for start in reversed(range(len(forms))):
        reach = range(start + 2, start + _LONGEST + 1)
        if valid := [end for end in reach if end in ends and _VALID.fullmatch(forms, start, end)]:
            ends[start] = valid

    def cuts(start: int) -> Iterator[Separation]:
        if start == len(forms):
            yield ()
        for end in ends.get(start, []):
            yield from ((start, *rest) for rest in cuts(end))

    return list(islice(cuts(0), _MOST_CANDIDATES)) if len(forms) < 200 else []


def form(word: str) -> str:
    word = word.rstrip(",;")
    if not word[:1].isalpha():
        return "o"
    if word.islower():
        return "s"
    return "I" if _INITIALS.fullmatch(word) else "H" if "-" in word else "F"


def vectors(words: Sequence[str], separations: Sequence[Separation]) -> Matrix:
    """Form, FN, LN and NonDic, summed over the first, the middle and the last words of the names."""
    traits = np.array([_traits(word) for word in words], np.float32)
    rows = []
    for separation in separations:
        names = list(pairwise([*separation, len(words)]))
        first, last = traits[[start for start, _ in names]].sum(0), traits[[end - 1 for _, end in names]].sum(0)
        rows.append(np.concatenate([first, traits.sum(0) - first - last, last]))
    return np.array(np.array(rows) * (4 / len(words)), np.float16).astype(np.float32)


def _traits(word: str) -> list[bool]:
    known = kinds(word)
    given, family = "g" in known, "f" in known
    return [*(form(word) == one for one in _FORMS), given and not family, family and not given, given, "d" not in known]
