"""The part of a paper that may hold its header, as words."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from ontoshelf.papers.header import cues
from ontoshelf.papers.header.lexicon import looks_like_names
from ontoshelf.papers.layout import Layout, Line, join_lines

MOST_LINES = 220
MOST_CHARACTERS = 10_000
SIGNS = "*∗⁎⋆★†‡§¶‖#✉♯♮♭♠♣♦♥◊⋄☯¤⇑"

_WORD = re.compile(r"\S+")
_RANK = re.compile(r"\b\d\d? ?(?:st|nd|rd|th) ?([A-Z]\D+)(?=\d\d? ?(?:nd|rd|th)|$)")  # "2nd Ana Roe"
# Plain text glues markers to their words: "Roe1,2*" and "1Department".
_GLUED = re.compile(
    rf"(?<=[^\W\d_]{{2}})(?=,?[\d{SIGNS}¹²³⁰-⁹][\d,{SIGNS}¹²³⁰-⁹]{{0,12}}(?:[ ;]|$))"
    rf"|(?:(?<=\b\d)|(?<=\b\d\d)|(?<=[{SIGNS}¹²³⁰-⁹]))(?=[A-Z][a-z])|(?<=[a-z][,;])(?=[A-Z])"
)


class Word(NamedTuple):
    text: str
    line: Line
    row: int  # the line's place in the header
    start: int  # in the line's text
    raised: bool = False

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def cell(self) -> int:
        """How many wide gaps the line has before it."""
        return bisect_right(self.line.gaps, self.start)

    @property
    def cell_span(self) -> tuple[int, int]:
        bounds = (-1, *self.line.gaps, len(self.line.text))
        return bounds[self.cell] + 1, bounds[self.cell + 1]

    @property
    def extent(self) -> tuple[float, float]:
        """The left and right of its cell."""
        edges = [self.line.left, *(edge for gap in self.line.gap_edges for edge in gap), self.line.right]
        return (edges[2 * self.cell], edges[2 * self.cell + 1]) if self.line.gap_edges else (edges[0], edges[-1])


def header_lines(layout: Layout) -> list[Line]:
    """The first page with its footnotes, and the next two as far as the introduction."""
    lines = [line for line in layout.lines[:MOST_LINES] if line.text.strip()]
    chosen: list[Line] = []
    length, begun, keywords = 0, False, None
    for place, line in enumerate(lines):
        later, cue = line.page - lines[0].page, cues.cue(line.text)
        keywords = place if cue == "keywords" and place > 12 and length > 1000 else keywords
        begun = begun or (place > 1 and cue == "introduction" and not _in_abstract(chosen))
        over = begun or (keywords is not None and place > keywords + 12)
        in_list = bool(layout.pages) and place > 0 and line.block == lines[place - 1].block and len(line.text) < 40
        full = length > MOST_CHARACTERS / (1 if layout.pages else 2) and not in_list
        if later > 2 or full or (over and (later or not layout.pages)):
            break
        chosen.append(line)
        length += len(line.text)
    return _without_body(chosen)


def _without_body(lines: list[Line]) -> list[Line]:
    """A few lines of the introduction are enough; the rest of its type would only take time."""
    marks = [cues.cue(line.text) for line in lines]
    starts = (n for n in range(2, len(lines) - 3) if marks[n] == "introduction" and not _in_abstract(lines[:n]))
    if (start := next(starts, None)) is None or not lines[start].size or "abstract" in marks[start:]:
        return lines
    style = lines[start + 2].size, lines[start + 2].font
    return lines[: start + 6] + [line for line in lines[start + 6 :] if (line.size, line.font) != style]


def _in_abstract(before: list[Line]) -> bool:
    return bool(cues.ABSTRACT.fullmatch(before[-1].text))


def split_words(lines: Sequence[Line]) -> list[Word]:
    words = []
    for row, line in enumerate(lines):
        text = line.text[:MOST_CHARACTERS]
        cuts = {0, len(text), *(edge for raised in line.superscripts for edge in raised)}
        cuts.update(match.start() for match in _GLUED.finditer(text) if "@" not in text or not _in_address(match))
        ranks = [rank for rank in _RANK.finditer(text) if line.superscripts and looks_like_names(rank[1])]
        for start, end in pairwise(sorted(cuts)):
            raised = any(first <= start < last for first, last in line.superscripts)
            words += [
                Word(match[0], line, row, match.start(), raised)
                for match in _WORD.finditer(text, start, end)
                if not any(rank.start() <= match.start() < rank.start(1) for rank in ranks)
            ]
    return words


def _in_address(match: re.Match[str]) -> bool:
    return "@" in match.string[: match.start()].rpartition(" ")[2]


def by_row(words: Iterable[Word]) -> list[list[Word]]:
    return [list(row) for _, row in groupby(words, lambda word: word.row)]


def text_of(words: Iterable[Word]) -> str:
    """The words as they are printed, with hyphenation mended."""
    parts = []
    for row in by_row(words):
        text = row[0].text + "".join(" " * (a.end < b.start) + b.text for a, b in pairwise(row))
        parts.append(Line(text, compound=row[0].line.compound))
    return join_lines(parts).text
