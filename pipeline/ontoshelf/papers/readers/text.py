"""Plain text, whose only layout is its indents, wide spaces and blank lines."""

import re
from collections import Counter

from ontoshelf.papers.layout import Layout, Line, mark_compounds
from ontoshelf.papers.readers.galley import legible

_CHARACTER_WIDTH = 6.0
_RULE = re.compile(r"([-=_*~#] ?)\1{2,}[-=_*~#]?")
_PAGE_NUMBER = re.compile(r"(?:page )?[-– ]*\d{1,4}[-– ]*(?:of \d+)?", re.I)
_RAISED = re.compile("[⁰¹²³⁴-⁹]+(?:[,˒⁻–-][⁰¹²³⁴-⁹]+)*")
_CARET = re.compile(r"(?<=[^\W\d]{2})\^\((\d+(?:[,–-]\d+)*)\)")  # "Roe^(1,2)", as converters write a superscript
_LIFTED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹˒⁻", "0123456789,-")


def read_text(text: str) -> Layout:
    pages = [legible(page).strip("\n").expandtabs().split("\n") for page in text.split("\f")]
    edges = Counter(key for page in pages for key in {_unnumbered(page[0]), _unnumbered(page[-1])})
    lines: list[Line] = []
    furniture: list[Line] = []
    block = 0
    for page in pages:
        for place, row in enumerate(page):
            at_edge = len(pages) > 1 and place in (0, len(page) - 1)
            if not row.strip() or _RULE.fullmatch(row.strip()):
                block = lines[-1].block + 1 if lines else 0
            elif at_edge and lines and (_PAGE_NUMBER.fullmatch(row.strip()) or edges[_unnumbered(row)] > 2):
                furniture.append(_line(row, block))
            else:
                lines.append(_line(row, block))
    return Layout(mark_compounds(lines), furniture=tuple(furniture))


def _unnumbered(row: str) -> str:
    return re.sub(r"[\d\s]", "", row)


def _line(row: str, block: int) -> Line:
    text, gaps = "", []
    for part in re.split(r"\s{3,}", _CARET.sub(lambda match: match[1].translate(_LIFTED), row.strip())):
        if text:
            gaps.append(len(text))
            text += " "
        text += " ".join(part.split())
    return Line(
        text.translate(_LOWERED),
        left=_CHARACTER_WIDTH * (len(row) - len(row.lstrip())),
        right=_CHARACTER_WIDTH * len(row.rstrip()),
        superscripts=tuple(match.span() for match in _RAISED.finditer(text)),
        gaps=tuple(gaps),
        block=block,
    )
