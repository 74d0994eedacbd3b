"""Figures and tables, known by their captions."""

import re
from collections.abc import Container, Iterator, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from ontoshelf.model.record import Figure
from ontoshelf.model.text import fold
from ontoshelf.papers.body.headings import Parts
from ontoshelf.papers.body.spacing import is_paragraph, is_size, step
from ontoshelf.papers.body.symbols import named_variables
from ontoshelf.papers.body.tables import headers
from ontoshelf.papers.layout import Line, join_lines

_LABEL = re.compile(
    r"((?:[^\W\d_] ?){1,9}?)\.?[ -]?((?:[A-Z][.-]?)?\d{1,3}(?:[.-]\d{1,3}(?!\d))?|(?<=[ .])[IVX]{1,6}\b)(?![\d,)])"
    r"( ?[.:|–—-](?!\d) ?| |$|(?=[A-Z][a-z]))"
)
_CONTINUED = re.compile(r"\W*(?:cont(?:inued|inuation|inuação|inuación|d)?\b\W*$|continued)", re.I)
_LISTED = re.compile(r"(?:\. ?){4,} ?\d*$")
_LONGEST = 25  # lines


class Caption(NamedTuple):
    kind: Literal["figure", "table"]
    label: str
    first: int
    last: int
    text: str
    certainty: float


def captions(lines: Sequence[Line], skipped: Container[int], parts: Parts) -> list[Caption]:
    """One for each number: a list of figures, a continued table or a sentence may begin with it too."""
    best: dict[str, Caption] = {}
    for place in range(len(lines)):
        for caption in () if place in skipped else _captions_at(lines, place, parts):
            known = best.get(caption.label)
            if caption.certainty >= 2 and (not known or caption.certainty > known.certainty):
                best[caption.label] = caption
    return sorted(best.values(), key=lambda caption: caption.first)


def figure(lines: Sequence[Line], caption: Caption) -> Figure:
    heads = headers(lines, caption.first, caption.last) if caption.kind == "table" else ()
    return Figure(caption.kind, caption.label, caption.text, heads, named_variables(caption.text, heads))


def _captions_at(lines: Sequence[Line], place: int, parts: Parts) -> Iterator[Caption]:
    """Two figures side by side have their captions on one line."""
    line = lines[place]
    labels = [
        (start, found) for start in (0, *(gap + 1 for gap in line.gaps)) if (found := _label(line.text, start, parts))
    ]
    for count, (start, (label, kind)) in enumerate(labels, 1):
        if not labels[0][0] or label[3].strip():
            last = _last_line(lines, place, label.end() == len(line.text), parts)
            whole = join_lines(lines[place : last + 1]).text
            end = labels[count][0] if count < len(labels) else _own_end(line, label.end())
            text = whole[label.end() : end].strip()
            word = label[1].replace(" ", "").capitalize()
            name = f"{kind.capitalize() if word in ('Fig', 'Tab') else word} {label[2]}"
            certainty = _certainty(lines, place, last, label, text) + 2 * bool(start)
            yield Caption(kind, name, place, last, text, certainty)


def _own_end(line: Line, start: int) -> int | None:
    """A caption in the margin shares its line with the table's top row."""
    wide = [
        gap for gap, (left, right) in zip(line.gaps, line.gap_edges, strict=False) if right - left > 2.5 * line.size
    ]
    return next((gap for gap in wide if gap > start), None)


def _label(text: str, start: int, parts: Parts) -> tuple[re.Match[str], Literal["figure", "table"]] | None:
    found = not text[start : start + 1].islower() and _LABEL.match(text, start)
    kind = found and parts.floats.get(_key(found[1]))
    return (found, "table" if kind == "table" else "figure") if found and kind else None


@lru_cache(maxsize=1_000)
def _key(word: str) -> str:
    return fold(word).replace(" ", "")


def _certainty(lines: Sequence[Line], place: int, last: int, label: re.Match[str], text: str) -> float:
    line, above = lines[place], lines[place - 1]
    if _CONTINUED.match(text):
        return 0
    fresh = not place or above.block != line.block or is_paragraph(line)
    mid_sentence = (
        above.page == line.page
        and is_size(above, line.size)
        and len(above.text) > 30
        and not (label[1].isupper() and line.lead)
        and bool(re.search(r"(?:\b[a-z]{1,5}|[,(])$" if text[:1].isupper() else r"(?:\b[a-z]+|[,(])$", above.text))
    )
    styled = line.bold or 0 < line.lead - label.start() <= len(label[0]) + 1 or label[1].isupper()
    prose = (text[:2].isalpha() and text[:2].islower()) or text[:1] in tuple("),;")
    listed = bool(_LISTED.search(text)) or (
        bool(re.search(r" \d+$", text)) and _is_listed(lines, place, last, label[1])
    )
    evidence = (
        (3, line.role == "caption"),
        (1, fresh),
        (1, styled),
        (1, label[3].strip() not in ("", ".")),
        (0.5, label[3].strip() == "."),
        (1, bool(text) and not prose),
        (-1 if styled and fresh and not mid_sentence else -2, prose and label[3].strip() in ("", "-")),
        (-0.7 if fresh else -1.6, mid_sentence and not is_paragraph(line)),
        (-0.5, not text),
        (-9, listed),
    )
    return sum(weight for weight, holds in evidence if holds)


def _is_listed(lines: Sequence[Line], place: int, last: int, word: str) -> bool:
    neighbours = (*lines[max(place - 2, 0) : place], *lines[last + 1 : last + 2])
    return last - place < 4 and any(line.text.startswith(word) for line in neighbours)


def _last_line(lines: Sequence[Line], place: int, alone: bool, parts: Parts) -> int:
    """A label that stands alone has its text on the next line, however that is set."""
    last, first = place, place + alone
    while last + 1 < len(lines) and last - place < _LONGEST:
        above, line = lines[last], lines[last + 1]
        if (other := _label(line.text, 0, parts)) and (other[0][3].strip() or last < first):
            break
        if last < first:
            pictured = line.page == above.page and is_size(line, above.size) and len(line.text) > 40
            near = is_paragraph(line) or not line.size or 0 < (step(above, line) or 0) < 3 * line.size
            if line.role in ("row", "heading") or not (near or pictured):
                break
        elif not _goes_on(lines[first], above, line):
            break
        last += 1
    return last


def _goes_on(first: Line, above: Line, line: Line) -> bool:
    if is_paragraph(line):
        return line.role == above.role == "caption"
    distance = step(above, line)
    close = line.block == above.block or (distance is not None and 0 < distance < 1.35 * line.size)
    in_cells = any(right - left > 1.6 * line.size for left, right in line.gap_edges) if line.size else bool(line.gaps)
    shifted = abs(line.left - above.left) > 60 and abs(line.left + line.right - above.left - above.right) > 10
    return close and abs(line.size - first.size) <= 1 and not in_cells and not shifted
