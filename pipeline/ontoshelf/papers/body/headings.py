"""The words that head the parts of a paper, from mappings/paper_parts.tsv."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.text import fold
from ontoshelf.papers.layout import Line

_NUMBER = re.compile(r"\W*(?:(?i:chapter )?(?:\d{1,2}(?:\.\d{1,2})*[.):]?|[IVX]{1,4}[.)]?|[A-H][.)]) \W*|\d\.)?")
_RUN_IN = re.compile(r"([^.:—–]{4,45})[.:—–] ?")
_UNFINISHED = re.compile(r"(?: [a-z]{1,4}|,)$")
_APPENDIX = re.compile(r"([^\W\d]+) (?:[A-Z]|[IVX]+|\d)\b[.:]?(?: [^a-z].*)?")


class Heading(NamedTuple):
    part: str
    end: int  # where the text begins, if the heading runs into it


class Parts:
    def __init__(self, mappings: Mappings) -> None:
        rows = [(row.get("words", ""), row.get("part", "")) for row in mappings.rows("paper_parts.tsv")]
        self._sections = {_key(words): part for words, part in rows if _key(words) and part not in ("figure", "table")}
        self.floats = {_key(words): part for words, part in rows if _key(words) and part in ("figure", "table")}

    def heading(self, line: Line) -> Heading | None:
        text = line.text
        start = number.end() if (number := _NUMBER.match(text)) else 0
        if text[start : start + 1].islower() and line.role != "heading" and not line.bold:
            return None
        if len(text) < 70 and (part := self._sections.get(_key(text[start:]))):
            return Heading(part, len(text))
        ends = [run_in.end()] if (run_in := _RUN_IN.match(text, start)) else []
        for end in ends + [line.lead] * (start + 4 < line.lead < 50):
            if part := self._sections.get(_key(text[start:end])):
                return Heading(part, end)
        if (lettered := _APPENDIX.fullmatch(text)) and self._sections.get(_key(lettered[1])) == "appendix":
            return Heading("appendix", len(text))
        return None

    def headings(self, lines: Sequence[Line]) -> dict[int, Heading]:
        found = ((place, self.heading(line)) for place, line in enumerate(lines) if line.role != "row")
        return {place: heading for place, heading in found if heading and not _is_wrapped(lines, place, heading)}


@lru_cache(maxsize=8)
def parts(mappings: Mappings) -> Parts:
    return Parts(mappings)


def _is_wrapped(lines: Sequence[Line], place: int, heading: Heading) -> bool:
    """The last word of a sentence or of a title may have a line to itself: "... A Review of the | Literature"."""
    above, line = lines[place - 1], lines[place]
    if not (place and line.right) or above.block != line.block or line.bold or line.text.isupper():
        return False
    unfinished = above.font == line.font and bool(_UNFINISHED.search(above.text[-12:]))
    return unfinished or (heading.end == len(line.text) and line.text.endswith("."))


def _key(words: str) -> str:
    """Without spaces, since headings are often letter-spaced."""
    return fold(words).replace(" ", "")
