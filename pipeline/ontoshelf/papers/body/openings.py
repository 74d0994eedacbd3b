"""Which lines of a bibliography open an entry: by its numbers, else by indents, else by spaces and wording."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ontoshelf.papers.body.likeness import DITTO, is_dated, opens_with_names
from ontoshelf.papers.body.spacing import is_paragraph, leading, step
from ontoshelf.papers.layout import Line

SAMPLE = 40  # the lines at the top of a list that show how it is set
_FARTHEST = 250  # lines from one number to the next, with room for a table between
_NUMBER = re.compile(r"[•*]{0,2} ?(\[ ?|\(|)(\d{1,4})( ?\]\.?|\)\.?| ?\.(?!\d)|(?= |$|[A-Z][a-z.]))[•*]{0,2} ?")
_KEY = re.compile(r"\[([^\W\d][^\]]{1,50})\] ?|[•▪●◦■] ?")
_ENDED = re.compile(r"(?<!\b[A-Z])[.\])]$|\d$|\d/\S+$|//\S+$|www\.\S+$")
_CUT = re.compile(r"(?:[,:]|[a-z]-| (?:and|of|the|in|for|on))$")
_LINKED = re.compile(r"(?:https?:|www\.)\S+$")
_GOES_ON = re.compile(
    r"[\d(\[]|(?i:http|www|doi|url|pmid|isbn|arxiv|available|retrieved|accessed)|In:? |[\w ,]{3,25}: [A-Z].{,40}$"
)
_VOLUME = re.compile(r"\d ?[:;(] ?\d|\d[-–]\d")  # a journal's short name also looks like a name with initials


class Opening(NamedTuple):
    place: int
    marker: str = ""
    width: int = 0  # of the marker as printed


def number(line: Line) -> re.Match[str] | None:
    return _NUMBER.match(line.text)


def numbered(lines: Sequence[Line]) -> list[Opening]:
    """The best run of rising numbers in one form that starts near the top. A line that opens with a page is no part."""
    runs: defaultdict[tuple[str, int], list[tuple[float, list[Opening]]]] = defaultdict(list)
    best: tuple[float, list[Opening]] = 0, []
    for place, line in enumerate(lines):
        if not (found := number(line)):
            continue
        form, value = found[1].strip() + found[3].strip()[:1], int(found[2])
        before = [
            (weight - 0.6 * (skip - 1) - 0.5 * (other != form) - (place - run[-1].place) / 400, run)
            for skip in (1, 2, 3, 4)
            for other in {form, "", "."}
            for weight, run in runs.get((other, value - skip), ())[-4:]
            if place - run[-1].place < _FARTHEST and (other == form or (skip == 1 and form in ("", ".")))
        ]
        if (place < 3 and (value < 1500)) or (place < 12 and value < 2):
            before.append((0.0 if value < 2 else -1.5, []))
        if before:
            weight, run = max(before, key=lambda option: option[0])
            rest = line.text[found.end() :]
            weight += 1 if opens_with_names(rest) else 0.7 if rest[:1].isalpha() or found[1] else 0.3
            runs[form, value].append(longer := (weight, [*run, Opening(place, found[2], found.end())]))
            best = max(best, longer, key=lambda option: option[0])
    return best[1] if len(best[1]) > 1 or (best[1] and best[1][0].place == 0) else []


def unnumbered(lines: Sequence[Line]) -> list[Opening]:
    if _KEY.match(lines[0].text):
        keys = ((place, _KEY.match(line.text)) for place, line in enumerate(lines))
        return [Opening(place, key[1] or "", key.end()) for place, key in keys if key]
    if is_paragraph(lines[0]):
        return [
            Opening(0),
            *(Opening(place) for place, pair in enumerate(pairwise(lines), 1) if _opens_paragraph(*pair)),
        ]
    margins, usual = _Margins(lines), leading(lines[:SAMPLE])
    top = list(pairwise(lines[:SAMPLE]))
    spaces = sorted((step(*pair) or 0) - usual for pair in top if _is_apart(*pair, usual))
    openings, dated, cut = [Opening(0)], False, False
    for place, (above, line) in enumerate(pairwise(lines), 1):
        dated = dated or is_dated(above.text)
        opens = margins.opens(line)
        if opens is None and len(spaces) > 0.12 * len(top):
            opens = _is_apart(above, line, usual, spaces[len(spaces) // 2])
        if opens is None:
            opens = bool(DITTO.match(line.text)) or (dated and _reads_as_opening(lines, place))
        # A table may stand between the two halves of an entry, and in the list's own type.
        cut = cut or (step(above, line) is None and bool(_CUT.search(above.text[-20:])))
        if opens and not (cut and not opens_with_names(line.text) and place - openings[-1].place < SAMPLE):
            openings.append(Opening(place))
            dated = cut = False
        elif cut and is_dated(line.text) and line.text.endswith("."):
            cut = False
    return openings


def _opens_paragraph(above: Line, line: Line) -> bool:
    """A line break inside a paragraph may part two references, or the fields of one."""
    return above.block != line.block or (is_dated(above.text) and is_dated(line.text) and opens_with_names(line.text))


def _is_apart(above: Line, line: Line, usual: float, space: float = 0) -> bool | None:
    if not usual:
        return above.block != line.block
    distance = step(above, line)
    return None if distance is None else distance > usual + max(0.1 * line.size, 0.6 * space)


def _reads_as_opening(lines: Sequence[Line], place: int) -> bool:
    """Two of three signs: the line above reads as ended, it had room for another word, and this one names people."""
    above, line = lines[place - 1 : place + 1]
    if _GOES_ON.match(line.text) or above.text.endswith(("-", ",", ":", " and", "&")):
        return False
    edge = max(near.right for near in lines[max(place - 5, 0) : place + 4] if near.column == above.column)
    letter = (line.right - line.left) / max(len(line.text), 1)
    had_room = above.right + letter * (len(line.text.partition(" ")[0]) + 4) < edge
    ended = bool(_ENDED.search(above.text[-200:]))
    if opens_with_names(line.text) and not _VOLUME.search(line.text[:50]):
        return ended or had_room
    linked = bool(_LINKED.search(above.text[-200:]) and _LINKED.search(line.text[-200:]))
    return linked or (ended and had_room and not line.text[:1].islower() and is_dated(line.text))


class _Margins:
    """Where entries and their further lines begin, page by page, if the two differ."""

    def __init__(self, lines: Sequence[Line]) -> None:
        pairs = [(above, below) for above, below in pairwise(lines) if step(above, below) is not None]
        shifts = [shift for above, below in pairs[:SAMPLE] if 3 < abs(shift := below.left - above.left) < 75]
        self._first: defaultdict[int | None, Counter[int]] = defaultdict(Counter)
        self._further: defaultdict[int | None, Counter[int]] = defaultdict(Counter)
        if not shifts:
            return
        indent = max(shifts, key=lambda shift: sum(abs(abs(shift) - abs(other)) < 1.5 for other in shifts))
        alike = [shift for shift in shifts if abs(abs(shift) - abs(indent)) < 1.5]
        if len(alike) < 0.1 * len(pairs[:SAMPLE]):
            return
        for above, below in pairs:
            if 0.6 < (below.left - above.left) / alike[0] < 1.5:  # the list's first shift leads away from an opening
                for page in (above.page, None):
                    self._first[page][round(above.left)] += 1
                    self._further[page][round(below.left)] += 1

    def opens(self, line: Line) -> bool | None:
        near = range(round(line.left) - 2, round(line.left) + 3)
        for page in (line.page, None):
            first, further = (sum(margins[page][left] for left in near) for margins in (self._first, self._further))
            if first != further:
                return first > further
        return None
