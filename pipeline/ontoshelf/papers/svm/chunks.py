"""Where the classes of a multi-class line meet (section 3.3.4)."""

import re
from collections.abc import Callable, Sequence
from itertools import groupby

Scores = dict[str, float]
Scorer = Callable[[list[Sequence[str]]], list[Scores]]  # takes each chunk for a short line
Chunk = tuple[Sequence[str], str]

_MOST_CANDIDATES = 60
_EMAIL = re.compile(r"@[\w-]+\.\w|^\(?e-?mail:?$", re.I)
_URL = re.compile(r"(?:https?|ftp)://|www\.", re.I)


def label_chunks(words: Sequence[str], classes: Sequence[str], score: Scorer) -> list[str]:
    """E-mail and web addresses are natural boundaries. Each class left over then cuts one chunk in two."""
    runs = [(list(run), label) for label, run in groupby(words, lambda word: _by_pattern(word, classes))]
    rest = [name for name in classes if name not in {label for _, label in runs}]
    chunks: list[Chunk] = []
    for (run, label), scores in zip(runs, score([run for run, _ in runs]), strict=True):
        chunks.append((run, label or max(rest or classes, key=scores.__getitem__)))
    for name in rest:
        wide = [place for place, (run, label) in enumerate(chunks) if len(run) > 1 and label in rest]
        if wide and name not in {label for _, label in chunks}:
            fits = [scores[name] for scores in score([chunks[place][0] for place in wide])]
            place = wide[fits.index(max(fits))]
            chunks[place : place + 1] = split_in_two(*chunks[place], name, score)
    return [label for run, label in chunks for _ in run]


def split_in_two(words: Sequence[str], first: str, second: str, score: Scorer) -> list[Chunk]:
    """At the boundary with the greatest P12 * N21."""
    spaces = range(1, len(words))
    marks = [cut for cut in spaces if words[cut - 1][-1] in ",;:.)"]
    cuts = (marks if len(marks) > 1 else list(spaces))[:_MOST_CANDIDATES]
    sides = zip(cuts, score([words[:cut] for cut in cuts]), score([words[cut:] for cut in cuts]), strict=True)
    cut, p, n = max(sides, key=lambda side: (side[1][first] - side[1][second]) * (side[2][second] - side[2][first]))
    if p[first] - n[first] < p[second] - n[second]:
        first, second = second, first
    return [(words[:cut], first), (words[cut:], second)]


def _by_pattern(word: str, classes: Sequence[str]) -> str:
    if "email" in classes and _EMAIL.search(word):
        return "email"
    return "web" if "web" in classes and _URL.search(word) else ""
