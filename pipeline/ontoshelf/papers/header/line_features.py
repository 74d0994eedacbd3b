"""What the page says about each line, beside what its words were taken for.

Nothing here names a font or a word, so the model cannot learn one publisher's habits by heart.
"""

from collections import Counter
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ontoshelf.papers.header import cues
from ontoshelf.papers.header.lexicon import kinds, looks_like_names
from ontoshelf.papers.header.words import Word
from ontoshelf.papers.layout import Layout, Line

Array = NDArray[Any]

GUESSED = ("title", "author", "affiliation", "abstract", "keyword", "note", "venue", "address")
_CUES = ("abstract", "keywords", "introduction", "digest", "section", "notice")


def wording(rows: Sequence[Sequence[Word]], guesses: Array) -> Array:
    """Per line: the word model's belief in each of GUESSED, and then plain counts."""
    return np.column_stack((guesses, [_counts(row) for row in rows]))


def _counts(row: Sequence[Word]) -> list[float]:
    text = row[0].line.text
    words = [word.text for word in row if len(word.text) > 1 and word.text[0].isalpha() and "@" not in word.text]
    found, count = [kinds(word) for word in words], max(len(words), 1)
    capitals = [kind for kind, word in zip(found, words, strict=True) if word[0].isupper()]
    return [
        len(words),
        len(capitals) / count,
        sum("g" in kind or "f" in kind or "d" not in kind for kind in capitals) / count,
        sum("d" in kind and "g" not in kind for kind in found) / count,
        sum("o" in kind for kind in capitals),
        sum("p" in kind for kind in capitals) / count,
        text.count(",") / count,
        sum(map(str.isdigit, text)) / len(text),
        sum(word.raised for word in row[1:]) / count,
        row[0].raised or (row[0].text.isdigit() and len(row[0].text) == 1),
        text.endswith("."),
        bool(cues.NOTICE.search(text)),
        bool(cues.FOOTNOTE.search(text)),
        ":" in text[:25],
        looks_like_names(text),
    ]


def paragraphs(lines: Sequence[Line]) -> list[int]:
    """For each line, the first of the lines set alike that it closely follows, though another column intervene."""
    firsts: list[int] = []
    for place, line in enumerate(lines):
        above = (n for n in range(place - 1, max(place - 12, -1), -1) if _follows(lines[n], line, n == place - 1))
        firsts.append(next((firsts[n] for n in above), place))
    return firsts


def _follows(above: Line, line: Line, adjacent: bool) -> bool:
    if above.bold != line.bold or above.size != line.size:
        return False
    near = above.page == line.page and -2 < line.top - above.bottom < 0.7 * line.size
    return (
        above.block == line.block
        if adjacent and above.column == line.column
        else near and abs(above.left - line.left) < 3
    )


def line_features(lines: Sequence[Line], worded: Array, layout: Layout) -> Array:
    groups = paragraphs(lines)
    marks = [cues.cue(line.text) for line in lines]
    by_paragraph, paragraph_lines = _means(worded, groups)
    by_style, style_lines = _means(worded[:, :8], [(line.font, line.size) for line in lines])
    title = _likely_title(lines, groups, by_paragraph, paragraph_lines)
    page = _geometry(lines, layout, title)
    before = [max(group - 1, 0) for group in groups]
    lasts = {group: place for place, group in enumerate(groups)}
    after = [min(lasts[group] + 1, len(lines) - 1) for group in groups]
    prose = (by_paragraph[:, 3] > 0.5) * worded[:, 8]
    return np.column_stack((
        worded, by_paragraph, by_style, paragraph_lines, style_lines, page,
        by_paragraph[before, :8], by_paragraph[after, :4], page[before, 0] - page[:, 0], page[after, 0] - page[:, 0],
        np.array(groups) == title, np.arange(len(lines)) - groups, (np.cumsum(prose) - prose)[groups],
        _headings(lines, marks, groups),
    )).astype(np.float32)  # fmt: skip


def _means(values: Array, keys: Sequence[Hashable]) -> tuple[Array, Array]:
    """For each line, the mean over the lines that share its key, and their number."""
    numbers: dict[Hashable, int] = {}
    ids = np.array([numbers.setdefault(key, len(numbers)) for key in keys])
    sums, counts = np.zeros((len(numbers), values.shape[1])), np.bincount(ids)
    np.add.at(sums, ids, values)
    return (sums / counts[:, None])[ids], counts[ids]


def _likely_title(lines: Sequence[Line], groups: list[int], means: Array, counts: Array) -> int:
    """The paragraph that is best at being large, of some length, and worded as a title."""

    def merit(first: int) -> float:
        words = means[first, 8] * counts[first]
        length = (
            0.1 if not words else 0.45 if words < 2 or words > 50 else 0.65 if words < 3 else 0.85 if words < 5 else 1.0
        )
        belief = 1 + 0.3 * means[first, 0] - 0.25 * means[first, [1, 2, 5, 6]].sum()
        return float(min(lines[first].size, 24) * belief * length * (1 if lines[first].page == lines[0].page else 0.6))

    return max(dict.fromkeys(groups), key=merit)


def body_type(layout: Layout) -> tuple[float, str]:
    types: Counter[tuple[float, str]] = Counter()
    for line in layout.lines[:400]:
        types[line.size, line.font] += len(line.text)
    return types.most_common(1)[0][0]


def _geometry(lines: Sequence[Line], layout: Layout, title: int) -> Array:
    size, font = body_type(layout)
    head = lines[title]
    beneath = [line.page == head.page and line.top > head.top and line.size != head.size for line in lines]
    beneath = [
        under and line.right > head.left and line.left < head.right for under, line in zip(beneath, lines, strict=True)
    ]
    width, height = (max(side, 1) for side in layout.pages[head.page])
    return np.array([
        (
            line.size / max(size, 1), line.size / max(head.size, 1), (line.size, line.font) == (size, font), line.bold,
            line.top / height, line.page - head.page, under, rank * under,
            line.top - head.top + 1000 * (line.page - head.page), (line.right - line.left) / width,
        )
        for line, under, rank in zip(lines, beneath, np.cumsum(beneath), strict=True)
    ])  # fmt: skip


def _headings(lines: Sequence[Line], marks: list[str], groups: list[int]) -> Array:
    """Where each line stands among the headings."""
    heading = marks.index("abstract") if "abstract" in marks else None
    opening = None if heading is None else lines[min(heading + 1, len(lines) - 1)]
    found, last, since, ended = [], "", 0, False
    for place, (line, mark) in enumerate(zip(lines, marks, strict=True)):
        since += groups[place] == place
        bare = len(line.text) < 30 and (mark == "introduction" or line.text.lower().endswith("background"))
        ended = ended or (bare and place > 0 and marks[place - 1] != "abstract")
        if mark in _CUES[:4] and (mark != "introduction" or ended):
            last, since = mark, 0
        found.append([
            *(mark == cue for cue in _CUES), *(marks[groups[place]] == cue for cue in _CUES),
            *(since if last == cue else 99 for cue in _CUES[:4]), ended, "keywords" in marks[place + 1 :],
            0 if heading is None else 1 if place >= heading else -1,
            0 if opening is None else 1 if (line.size, line.font) == (opening.size, opening.font) else -1,
        ])  # fmt: skip
    return np.array(found)
