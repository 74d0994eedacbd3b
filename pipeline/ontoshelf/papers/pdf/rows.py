"""Runs that share a baseline, gathered into rows and spelled out as lines."""

from collections import Counter
from collections.abc import Iterable

from ontoshelf.papers.layout import Line, Range
from ontoshelf.papers.pdf.glyphs import Run
from ontoshelf.papers.pdf.text_page import Font

WIDE = 0.9  # a gap of this many font sizes is more than a space


class Row:
    """Part or all of a printed line. Its size and baseline are those of its weightiest run."""

    __slots__ = ("baseline", "left", "length", "order", "right", "runs", "size", "weight")

    def __init__(self, run: Run, order: int) -> None:
        self.runs, self.order = [run], order  # order: its place in the drawing
        self.left, self.right, self.baseline, self.size = run.left, run.right, run.baseline, run.size
        self.length = len(run.text)
        self.weight = min(self.length, 4) * run.size**3 if self.length > 1 else min(run.size, 12) ** 3

    def add(self, run: Run) -> None:
        self.runs.append(run)
        length = len(run.text)
        self.length += length
        if run.right > self.right:
            self.right = run.right
        if run.left < self.left:
            self.left = run.left
        if length > 1 or self.length < 4:
            weight = min(length, 4) * run.size**3
            if weight > self.weight or len(self.runs[0].text) == self.length - length == 1 < length - 2:
                self.weight, self.baseline, self.size = weight, run.baseline, run.size

    def absorb(self, other: "Row") -> None:
        for run in other.runs:
            self.add(run)

    def is_level_with(self, other: "Row") -> bool:
        return abs(self.baseline - other.baseline) < 0.5 * min(
            max(self.size, other.size), 2 * min(self.size, other.size)
        )

    @property
    def text(self) -> str:
        return " ".join([run.text for run in self.runs])

    @property
    def top(self) -> float:
        return self.baseline - 0.75 * self.size

    @property
    def bottom(self) -> float:
        return self.baseline + 0.2 * self.size


def fragments(runs: Iterable[Run]) -> list[Row]:
    """Runs that are drawn one after the other, with no more than a space between."""
    rows: list[Row] = []
    row = None
    for run in runs:
        if row is not None and not run.stray:
            size = row.size if row.size > run.size else run.size
            gap = run.left - row.right
            reach = min(run.size, row.size) if row.length < 5 else size
            if (
                -2 * size < gap < WIDE * reach
                and abs(run.baseline - row.baseline) < 0.7 * size
                and run.left >= row.left - 1
            ):
                row.add(run)
                continue
        rows.append(Row(run, len(rows)))
        row = None if run.stray else rows[-1]
    return rows


def join_drawn_together(rows: list[Row]) -> list[Row]:
    """A label and its text, or a table's cells, are one row; lines of two columns are not, however they are drawn."""
    margins = Counter(round(row.left) for row in rows if row.length > 30)
    joined: list[Row] = []
    for row in rows:
        last = joined[-1] if joined else None
        if last and last.is_level_with(row) and row.left > last.right - row.size:
            at_margin = max(margins[round(row.left) + shift] for shift in (-1, 0, 1)) > 3
            far = row.left - last.right > 1.5 * row.size
            if row.left - last.left < 45 or not (at_margin or (far and min(last.length, row.length) > 45)):
                last.absorb(row)
                continue
        joined.append(row)
    return joined


def join_level(rows: list[Row]) -> list[Row]:
    """The rows of one column from top to bottom, those on one baseline made one."""
    levels: list[list[Row]] = []
    for row in sorted(rows, key=lambda row: row.baseline):
        if levels and max(levels[-1], key=lambda other: other.length).is_level_with(row):
            levels[-1].append(row)
        else:
            levels.append([row])
    joined: list[Row] = []
    for level in levels:
        first, *others = sorted(level, key=lambda row: row.left)
        joined.append(first)
        for row in others:
            last = joined[-1]
            unlike = min(last.length, row.length) > 12 and abs(last.size - row.size) > 1.5
            if row.left < last.right - row.size and row.length < 12:  # such as a marker that was drawn later
                last.absorb(row)
                last.runs.sort(key=lambda run: run.left)
            elif unlike or row.left < last.right - row.size:
                joined.append(row)
            else:
                last.absorb(row)
    return joined


def spell(row: Row, page: int, column: int = 0, block: int = 0) -> Line:
    text, right, lead = "", row.left, 0
    superscripts: list[Range] = []
    gaps: list[int] = []
    edges: list[tuple[float, float]] = []
    fonts: dict[Font, int] = {}
    opening = row.runs[0].font
    for run in row.runs:
        gap = run.left - right
        if text and gap > (-0.1 if run.spaced else 0.17) * row.size:
            if gap > WIDE * row.size:
                gaps.append(len(text))
                edges.append((round(right, 1), round(run.left, 1)))
            text += " "
        if run.font != opening and not lead:
            lead = len(text.rstrip())
        start = len(text)
        text += run.text
        if row.baseline - run.baseline > 0.15 * row.size and run.size < 0.95 * row.size:
            if superscripts and start - superscripts[-1][1] < 2:
                start = superscripts.pop()[0]
            superscripts.append((start, len(text)))
        fonts[run.font] = fonts.get(run.font, 0) + len(run.text)
        if run.right > right:
            right = run.right
    font = max(fonts, key=fonts.__getitem__)
    return Line(
        text, page, round(row.left, 1), round(row.top, 1), round(row.right, 1), round(row.bottom, 1),
        font=font.name, size=row.size, bold=font.bold, italic=font.italic, lead=lead,
        superscripts=tuple(superscripts), gaps=tuple(gaps), gap_edges=tuple(edges), block=block, column=column,
    )  # fmt: skip
