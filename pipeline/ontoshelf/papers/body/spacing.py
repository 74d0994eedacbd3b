"""How lines stand to each other, in a PDF, in plain text (no sizes or heights) and in markup (no geometry)."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from ontoshelf.papers.layout import Line


def is_paragraph(line: Line) -> bool:
    """Whether markup gave the line, so that nothing wrapped it."""
    return not line.right


def is_size(line: Line, size: float) -> bool:
    return abs(line.size - size) <= 0.07 * size or is_paragraph(line)


def usual_size(lines: Sequence[Line]) -> float:
    sizes: Counter[float] = Counter()
    for line in lines:
        sizes[round(line.size, 1)] += len(line.text)
    return max(sizes, key=sizes.__getitem__, default=0.0)


def step(above: Line, below: Line) -> float | None:
    """The distance down to the next line of a column; None after a turn of the column or page."""
    beneath = above.page == below.page and below.bottom >= above.bottom - 2
    return (
        below.bottom - above.bottom
        if beneath and below.left < above.right + 30 and above.left < below.right + 60
        else None
    )


def leading(lines: Sequence[Line]) -> float:
    """The distance between the lines of one paragraph."""
    steps = sorted(
        found for above, below in pairwise(lines) if (found := step(above, below)) and found > 0.8 * below.size
    )
    return steps[len(steps) // 5] if steps else 0.0


def stands_out(line: Line, text: Line) -> bool:
    """Whether a line looks like a heading beside a line of text."""
    if line.role or len(line.text) > 90 or line.text[:1].islower():
        return line.role == "heading"
    return (line.bold and not text.bold) or line.size > 1.12 * text.size > 0
