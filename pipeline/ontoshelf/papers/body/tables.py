"""The headers of a table's columns."""

import re
from collections.abc import Sequence
from itertools import pairwise, takewhile
from typing import NamedTuple

from ontoshelf.papers.body.spacing import is_paragraph
from ontoshelf.papers.layout import Line

_NEAR = 60  # lines on either side of the caption, in reading order
_SECTION = re.compile(r"\d+(?:\.\d+)+\.?")
_NUMERIC = re.compile(r"\W*\d[\W\d]*")


class _Cell(NamedTuple):
    left: float
    right: float
    text: str


def headers(lines: Sequence[Line], first: int, last: int) -> tuple[str, ...]:
    """The top row of the table under the caption that spans these lines, or else of the one above it."""
    before, after = lines[max(first - _NEAR, 0) : first], lines[last + 1 : last + 1 + _NEAR]
    beside = _texts(lines[first])[1:]
    if len(beside) > 2:
        cells = beside
    elif lines[first].size and not is_paragraph(lines[first]):
        cells = _on_page(before, after, lines[first], lines[last])
    else:
        above = list(takewhile(lambda line: line.gaps, reversed(before)))
        top = next((line for line in after[:3] if line.gaps), above[-1] if above else None)
        cells = _texts(top) if top else []
    return tuple(dict.fromkeys(filter(None, cells))) if len(set(cells)) > 1 and not _are_values(cells) else ()


def _on_page(before: Sequence[Line], after: Sequence[Line], first: Line, last: Line) -> list[str]:
    below = _rows(
        [
            line
            for line in after
            if line.page == last.page and line.top > last.top + 2 and line.right > first.left - 150
        ],
        last,
    )
    above = _rows([line for line in before if line.page == first.page and line.bottom < first.top + 2], first)
    for start, (distance, cells) in enumerate(below[:3]):
        gridded = any(len(later) > 1 for _, later in below[start + 1 : start + 4])
        if len(cells) > 1 and gridded and distance < 7 * last.size and not _SECTION.fullmatch(cells[0].text):
            return _stacked([cells for _, cells in below[start:]])
    table: list[list[_Cell]] = []
    for (nearer, _), (distance, cells) in pairwise([(0.0, []), *above]):
        if distance - nearer > (3 if table else 6) * first.size or (len(cells) == 1 and len(cells[0].text) > 45):
            break
        if len(cells) > 1:
            table.insert(0, cells)
    return _stacked(table) if len(table) > 1 else []


def _rows(lines: Sequence[Line], caption: Line) -> list[tuple[float, list[_Cell]]]:
    """Outwards from the caption. Reading order may have cut a table into columns, so lines are matched by height."""
    rows: list[tuple[float, list[_Cell]]] = []
    for line in sorted(lines, key=lambda line: abs(line.bottom - caption.bottom)):
        beside = line.left > caption.right or line.right < caption.left
        if beside and not line.gaps and len(line.text) > 35:
            continue
        distance = abs(line.bottom - caption.bottom)
        if not rows or distance - rows[-1][0] > 2.5:
            rows.append((distance, []))
        rows[-1][1].extend(_cells(line))
    return [(distance, sorted(cells)) for distance, cells in rows]


def _stacked(rows: Sequence[Sequence[_Cell]]) -> list[str]:
    """A header that wraps goes on beneath itself, in lower case or in brackets."""
    top = list(rows[0])
    for row in rows[1:3]:
        if _are_values([cell.text for cell in row]) or not all(re.match(r"[a-z(\[]", cell.text) for cell in row):
            break
        if len(row) >= len(top) and not all(cell.text[0] in "([" for cell in row):
            break
        for cell in row:
            over = [place for place, head in enumerate(top) if head.left < cell.right and cell.left < head.right]
            if len(over) == 1:
                top[over[0]] = top[over[0]]._replace(text=f"{top[over[0]].text} {cell.text}")
    return [cell.text for cell in top]


def _cells(line: Line) -> list[_Cell]:
    edges = [line.left, *(edge for gap in line.gap_edges for edge in gap), line.right]
    return [_Cell(*cell) for cell in zip(edges[::2], edges[1::2], _texts(line), strict=False) if cell[2]]


def _texts(line: Line) -> list[str]:
    return [line.text[start:end].strip() for start, end in pairwise((0, *line.gaps, len(line.text)))]


def _are_values(cells: Sequence[str]) -> bool:
    """Years and counts may head columns; measurements do not."""
    return sum(bool(_NUMERIC.fullmatch(cell)) and not cell.isdecimal() for cell in cells) > len(cells) / 2
