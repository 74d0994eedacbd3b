"""Delimited text as spreadsheets and people write it, and cells that a spreadsheet will not run."""

import csv
import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice
from typing import NamedTuple

from ontoshelf.model.errors import BadInput

MAX_ROW = 16 << 20
HEADER_WITHIN = 50  # lines
_MAX_REREAD = 64 << 20

# Where the list separator is a semicolon, a spreadsheet also starts a cell after each of those, quoted or not.
_SIGN = r"""['"]*+[=+\-@＝＋－＠]"""
_OPENS, _FOLLOWS = rf"(?='*+[\t\r\n]|'*+\s*+{_SIGN})", rf"(?={_SIGN})"
_UNGUARDED = re.compile(rf"^{_OPENS}|(?<=[;\t\r\n]){_FOLLOWS}")
_GUARD = re.compile(rf"^'{_OPENS}|(?<=[;\t\r\n])'{_FOLLOWS}")

Score = Callable[[list[str]], int]  # how much a row looks like the header; 0 if it cannot be


class Line(NamedTuple):
    number: int
    cells: list[str]
    fault: str = ""  # why the cells cannot be trusted


def guarded(text: str) -> str:
    """With an apostrophe before whatever could start a formula."""
    return _UNGUARDED.sub("'", text)


def unguarded(text: str) -> str:
    return _GUARD.sub("", text) if "'" in text else text


def whole_number(text: str) -> str:
    """A spreadsheet saves 2004 as 2004.0 or 2.004E+03. Larger powers have lost digits, and stay as they are."""
    if re.fullmatch(r"\d(?:\.\d+)?E\+0[0-3]", text):
        return f"{float(text):g}"
    return match[1] if (match := re.fullmatch(r"(\d+)[.,]00?", text)) else text


def heading(cell: str) -> str:
    return "_".join(cell.lower().split())


def read_delimited(lines: Iterable[str], score: Score) -> Iterator[Line]:
    """The header, then the rows that are not empty. Nothing, if no line near the top is a header."""
    csv.field_size_limit(max(csv.field_size_limit(), MAX_ROW))
    lines = iter(lines)
    head: list[str] = []
    for line in islice(lines, HEADER_WITHIN):
        head.append(line)
        if sum(map(len, head)) > MAX_ROW:
            break
    best, start, delimiter = 0, 0, ""
    for place in range(len(head)):
        # In a table of one column, the tab leaves commas and semicolons to the text.
        for mark in "\t,;|":
            with suppress(csv.Error):
                sample = (line[:100_000] for line in head[place : place + 5])
                if (points := score(next(csv.reader(sample, delimiter=mark, skipinitialspace=True)))) > best:
                    best, start, delimiter = points, place, mark
    if best:
        yield from below_header(_rows(chain(head[start:], lines), start + 1, delimiter))


def below_header(rows: Iterable[Line]) -> Iterator[Line]:
    """The first row, and those after it that hold something else. Pasting tables together repeats the header."""
    header: list[str] = []
    for row in rows:
        cells = [unguarded(cell).strip() for cell in row.cells]
        if any(cells) and cells != header:
            header = header or cells
            fault = "more cells than columns; put text with a delimiter in quotes" if any(cells[len(header) :]) else ""
            yield Line(row.number, cells, row.fault or fault)


def _rows(lines: Iterator[str], number: int, delimiter: str) -> Iterator[Line]:
    """A quote that is never closed costs its own line, not those after it."""
    again: deque[str] = deque()
    taken: list[str] = []
    reread = 0

    def feed() -> Iterator[str]:
        size = 0
        while size <= MAX_ROW and (line := again.popleft() if again else next(lines, "")):
            taken.append(line)
            size += len(line)
            yield line

    while True:
        taken.clear()
        try:
            if (
                cells := next(csv.reader(feed(), delimiter=delimiter, skipinitialspace=True, strict=True), None)
            ) is None:
                return
            yield Line(number, cells)
            number += len(taken)
        except csv.Error:
            again.extendleft(reversed(taken[1:]))
            reread += sum(len(line) + 20 for line in taken[1:])
            if reread > _MAX_REREAD:
                raise BadInput(f"line {number}: too many quotes are never closed") from None
            yield _loosely(number, taken[0], delimiter)
            number += 1


def _loosely(number: int, line: str, delimiter: str) -> Line:
    """Spaces after a closing quote are harmless, and so are quotes that only open a cell's text."""
    with suppress(csv.Error):
        trimmed = re.sub(rf'" +(?={re.escape(delimiter)}|$)', '"', line)
        return Line(number, next(csv.reader([trimmed], delimiter=delimiter, skipinitialspace=True, strict=True)))
    cells = line.split(delimiter)
    is_plain = delimiter == "\t" or all(cell.count('"') % 2 == 0 for cell in cells)
    return Line(number, cells if is_plain else [line], "" if is_plain else "a quote is not closed, or not doubled")
