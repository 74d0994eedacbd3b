"""Find a paper's bibliographies, and cut them into entries."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from msgspec.structs import replace

from ontoshelf.papers.body.headings import Heading
from ontoshelf.papers.body.likeness import is_dated, likeness, opens_with_names
from ontoshelf.papers.body.openings import SAMPLE, Opening, number, numbered, unnumbered
from ontoshelf.papers.body.spacing import is_paragraph, is_size, leading, stands_out, step, usual_size
from ontoshelf.papers.layout import Line, join_lines

_PATIENCE = 12  # how far the evidence may fall before a list is taken to have ended
_FEWEST_UNHEADED = 3
_LINK = r"(?:Cross ?Ref|PubMed(?: Abstract| Central)?|Google Scholar|(?:Publisher |Free )?Full Text|PMC free article|View Article|Reference Source|Medline|Links)"
_LINKS = re.compile(rf"(?: ?\[ ?{_LINK} ?\]\.?|(?<=[.\d\]|)t]) {_LINK}(?= ?\||$| {_LINK})(?: ?\|)?)", re.I)


class Entry(NamedTuple):
    text: str
    marker: str  # without brackets
    first: int  # the lines that it spans
    last: int


def bibliographies(lines: Sequence[Line], headings: Mapping[int, Heading]) -> list[list[Entry]]:
    """Usually one; a thesis may have one for each chapter."""
    starts = [place for place, heading in headings.items() if heading.part == "references"]
    found: list[list[Entry]] = []
    for start in starts:
        alone = headings[start].end >= len(lines[start].text)
        if (found and start < found[-1][-1].last) or not (alone or _runs_into_list(lines[start], headings[start])):
            continue
        opened = [
            *lines[:start],
            replace(lines[start], text=lines[start].text[headings[start].end :].strip()),
            *lines[start + 1 :],
        ]
        entries = _read(opened, start + alone, headings)
        if _is_list(entries, 0.25):
            found.append(entries)
    if found:
        return found
    return [best] if (best := max(_unheaded(lines, headings), key=len, default=[])) else []


def _runs_into_list(line: Line, heading: Heading) -> bool:
    return line.text[heading.end :].lstrip().startswith(("[1]", "1."))


def _is_list(entries: Sequence[Entry], least: float) -> bool:
    return bool(entries) and sum(max(likeness(entry.text), 0) for entry in entries) >= least * len(entries)


def _unheaded(lines: Sequence[Line], headings: Mapping[int, Heading]) -> Iterator[list[Entry]]:
    """Lists that start at a number 1, or at a paragraph that reads as a reference."""
    reached = -1
    for place, line in enumerate(lines):
        marker = number(line)
        fresh = not place or line.block != lines[place - 1].block
        if place <= reached or not (marker[2] == "1" if marker else fresh):
            continue
        opening = " ".join(each.text for each in lines[place : place + (1 if is_paragraph(line) else 4)])
        opening = opening[marker.end() :] if marker else opening
        if line.role == "reference" or (likeness(opening) >= 0.5 and (marker or opens_with_names(line.text))):
            if not _is_list(_read(lines[: place + SAMPLE], place, headings)[:_FEWEST_UNHEADED], 0.6):
                continue
            entries = _read(lines, place, headings)
            if len(entries) >= _FEWEST_UNHEADED and _is_list(entries, 0.7):
                reached = entries[-1].last
                yield entries


def _read(lines: Sequence[Line], start: int, headings: Mapping[int, Heading]) -> list[Entry]:
    stops = (
        place
        for place, heading in headings.items()
        if place >= start
        and heading.part in ("appendix", "references")
        and heading.end >= len(lines[place].text)
        and not _repeats(lines, place, start)
    )
    places = range(start, next(stops, len(lines)))
    if stated := [place for place in places if lines[place].role == "reference"]:
        return _entries(lines, stated, headings)
    top = [lines[place] for place in places[:SAMPLE]]
    dated = [line for line in top if is_dated(line.text)][:5]
    size = usual_size(dated or top[:5])
    kept = [
        place
        for place in places
        if is_size(lines[place], size) and lines[place].role not in ("heading", "row", "caption")
    ]
    return _entries(lines, kept, headings) if kept else []


def _repeats(lines: Sequence[Line], place: int, start: int) -> bool:
    """A running head that says "References" on each page of them."""
    turned = lines[place].page != lines[place - 1].page
    return (
        turned
        and lines[place].text.lower() == lines[start - 1].text.lower()
        and lines[place].page - lines[start].page < 30
    )


def _entries(lines: Sequence[Line], places: Sequence[int], headings: Mapping[int, Heading]) -> list[Entry]:
    kept = [lines[place] for place in places]
    counted = numbered(kept)
    if len(counted) == 1 and len(others := _gather(lines, places, unnumbered(kept), headings)) > 2:
        return _trimmed(others, headings)
    entries = _gather(lines, places, counted or unnumbered(kept), headings)
    return _trimmed_numbered(entries) if counted else _trimmed(entries, headings)


def _gather(
    lines: Sequence[Line], places: Sequence[int], openings: Sequence[Opening], headings: Mapping[int, Heading]
) -> list[Entry]:
    """An entry is the lines that follow its opening closely, and those that go on with it in the next column."""
    usual = leading([lines[place] for place in places[openings[0].place :][:SAMPLE]])
    entries = []
    for opening, following in pairwise([*openings, None]):
        span = places[opening.place : following.place if following else None]
        pieces = _pieces(lines, span, usual, headings)
        own = pieces[0]
        if len(pieces) > 1:
            close = following and _is_close(lines[span[-1]], lines[places[following.place]], 1.6 * usual)
            rest = pieces[-1] if close else pieces[1]
            if (
                _goes_on([lines[place] for place in own], [lines[place] for place in rest], bool(close))
                and rest[0] not in headings
            ):
                own = own + rest
        first = replace(lines[own[0]], text=lines[own[0]].text[opening.width :])
        text = join_lines([line for line in (first, *(lines[place] for place in own[1:])) if line.text]).text
        entries.append(Entry(_LINKS.sub("", text).strip(), opening.marker, own[0], own[-1]))
    return entries


def _pieces(
    lines: Sequence[Line], span: Sequence[int], usual: float, headings: Mapping[int, Heading]
) -> list[list[int]]:
    pieces = [[span[0]]]
    for above, place in pairwise(span):
        line, first = lines[place], lines[span[0]]
        indented = line.left > first.left + 3
        headed = (
            place in headings or (stands_out(line, first) and not first.lead and not _LINKS.match(f". {line.text}"))
        ) and not indented
        if headed or not _is_close(lines[above], line, usual):
            pieces.append([])
        pieces[-1].append(place)
    return pieces


def _is_close(above: Line, below: Line, usual: float) -> bool:
    if not usual:
        return above.block == below.block or (below.role == "reference" and above.role == "reference")
    distance = step(above, below)
    return distance is not None and distance < 1.45 * usual


def _goes_on(own: Sequence[Line], rest: Sequence[Line], next_is_close: bool) -> bool:
    if len(rest) > 12 or is_paragraph(rest[0]) or rest[0].text.startswith(("©", "Fig", "Table")):
        return False
    if next_is_close:
        return True
    turned = step(own[-1], rest[0]) is None
    unfinished = not own[-1].text.endswith((".", "]")) or not any(is_dated(line.text) for line in own)
    return turned and unfinished and len(rest) < 6 and not stands_out(rest[0], own[-1])


def _trimmed_numbered(entries: list[Entry]) -> list[Entry]:
    """Numbered sections or steps further on may happen to continue the count."""
    while len(entries) > 1 and likeness(entries[-1].text) < 0 and entries[-1].first > entries[-2].last + 3:
        entries.pop()
    return [entry for entry in entries if entry.text]


def _trimmed(entries: Sequence[Entry], headings: Mapping[int, Heading]) -> list[Entry]:
    """The list ends where the evidence for it is highest. Crossing a heading counts against it."""
    scores = [-1 if entry.first in headings else likeness(entry.text) for entry in entries]
    crossed = [
        0,
        *(
            any(place in headings for place in range(one.first + 1, other.first + 1))
            for one, other in pairwise(entries)
        ),
    ]
    best, end = -_PATIENCE / 2, 0
    for count, total in enumerate(
        accumulate(score - 2.5 * cross for score, cross in zip(scores, crossed, strict=True)), 1
    ):
        if total > best:
            best, end = total, count
        elif total < best - _PATIENCE:
            break
    return [entry for entry, score in zip(entries[:end], scores, strict=False) if score > -1 or _is_undated(entry)]


def _is_undated(entry: Entry) -> bool:
    return entry.last > entry.first and len(entry.text) < 400 and ". " in entry.text
