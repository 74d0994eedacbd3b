"""Runs of styled text, gathered into the lines of a Layout."""

import re
import unicodedata
from collections import Counter
from typing import NamedTuple

from ontoshelf.papers.layout import Line, Range, Role

_SPELLED_OUT = {ord(ligature): unicodedata.normalize("NFKC", ligature) for ligature in "ﬀﬁﬂﬃﬄﬅﬆ"}
_INVISIBLE = dict.fromkeys([*range(9), *range(14, 28), 0x7F, 0xAD, 0x200B, 0x2060, 0x2061, 0x2062, 0xFEFF])
_COLOURS = re.compile(r"\x1b\[[0-9;]{0,20}m")
_SPACES = re.compile(r"\s+")


class Style(NamedTuple):
    size: float = 0.0
    bold: bool = False
    italic: bool = False
    raised: bool = False


PLAIN = Style()


def legible(text: str) -> str:
    return text if text.isascii() and text.isprintable() else _mend(text)


def _mend(text: str) -> str:
    return unicodedata.normalize("NFC", _COLOURS.sub("", text).translate(_SPELLED_OUT).translate(_INVISIBLE))


class Galley:
    def __init__(self) -> None:
        self.lines: list[Line] = []
        self._block = 0
        self._start_line()

    def _start_line(self) -> None:
        self._runs: list[tuple[str, Style]] = []
        self._gaps: list[int] = []
        self.length = 0  # of the line so far

    @property
    def text(self) -> str:
        return "".join(text for text, _ in self._runs)

    def write(self, text: str | None, style: Style = PLAIN) -> None:
        text = _SPACES.sub(" ", legible(text or ""))
        if not self._runs or self._runs[-1][0].endswith(" "):
            text = text.lstrip()
        if text:
            self._runs.append((text, style))
            self.length += len(text)

    def gap(self) -> None:
        """A tab, or the end of a table's cell."""
        self.write(" ")
        if self.length and self.length - 1 not in self._gaps[-1:]:
            self._gaps.append(self.length - 1)

    def end_line(self, role: Role = "", level: int = 0) -> None:
        if text := self.text.rstrip():
            weights: Counter[Style] = Counter()
            for run, style in self._runs:
                weights[style._replace(raised=False)] += 0 if style.raised else len(run.strip())
            main = weights.most_common(1)[0][0]
            self.lines.append(
                Line(
                    text,
                    size=main.size,
                    bold=main.bold,
                    italic=main.italic,
                    lead=self._lead(main),
                    superscripts=self._superscripts(),
                    gaps=tuple(gap for gap in self._gaps if gap < len(text)),
                    block=self._block,
                    role=role,
                    level=level,
                )
            )
        self._start_line()

    def end_block(self, role: Role = "", level: int = 0) -> None:
        if role == "affiliation" and all(style.raised for text, style in self._runs if text.strip()):
            return  # a marker that a style sheet sets beside the next block
        self.end_line(role, level)
        if self.lines:
            self._block = self.lines[-1].block + 1

    def _lead(self, main: Style) -> int:
        opening = ""
        for text, style in self._runs:
            if text.strip() and (style.bold, style.italic) == (main.bold, main.italic):
                break
            opening += text
        return len(opening.rstrip())

    def _superscripts(self) -> tuple[Range, ...]:
        ranges: list[Range] = []
        offset = 0
        for text, style in self._runs:
            if style.raised and text.strip():
                start, end = offset + text.startswith(" "), offset + len(text.rstrip())
                ranges.append((ranges.pop()[0] if ranges and ranges[-1][1] == start else start, end))
            offset += len(text)
        return tuple(ranges)
