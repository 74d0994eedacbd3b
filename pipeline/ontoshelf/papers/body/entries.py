"""Cut the lines of a bibliography into entries, and find where it ends."""

import re
from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise
from string import ascii_lowercase
from typing import NamedTuple

from msgspec.structs import replace

from ontoshelf.papers.body.headings import Heading
from ontoshelf.papers.body.likeness import is_dated, likeness
from ontoshelf.papers.body.openings import SAMPLE, Opening, numbered, unnumbered
from ontoshelf.papers.body.spacing import is_paragraph, leading, stands_out, step
from ontoshelf.papers.layout import Line, join_lines

_PATIENCE = 12  # how far the evidence may fall before a list is taken to have ended
_LETTER = re.compile(r"(?:^|(?<=[.:]) |; ?)\(?([a-z])\) ?")
_LINK = (  # the labels of links that follow an entry
    r"(?:Cross ?Ref|PubMed(?: Abstract| Central)?|Google Scholar|(?:Publisher |Free )?Full Text|PMC free article"
    r"|View Article|Reference Source|Medline|Links)"
)
_LINKS = re.compile(rf"(?: ?\[ ?{_LINK} ?\]\.?|(?<=[.\d\]|)t]) {_LINK}(?= ?\||$| {_LINK})(?: ?\|)?)", re.I)


class Entry(NamedTuple):
    text: str
    marker: str  # without brackets
    first: int  # the lines that it spans
    last: int


def split_entries(lines: Sequence[Line], places: Sequence[int], headings: Mapping[int, Heading]) -> list[Entry]:
    """`places` are the lines that may belong to the list, from its first on."""
    kept = [lines[place] for place in places]
    counted = numbered(kept)
    if len(counted) < 2:
        entries = _trimmed(_gather(lines, places, unnumbered(kept), headings), headings)
        if not counted or len(entries) > 2:
            return entries
    entries = _gather(lines, places, counted, headings)
    # Numbered sections or steps further on may happen to continue the count.
    while len(entries) > 1 and likeness(entries[-1].text) < 0 and entries[-1].first > entries[-2].last + 1:
        entries.pop()
    return [work for entry in entries if entry.text for work in _lettered(entry)]


def _gather(
    lines: Sequence[Line], places: Sequence[int], openings: Sequence[Opening], headings: Mapping[int, Heading]
) -> list[Entry]:
    """An entry is the lines that follow its opening closely, and those that go on with it in the next column."""
    usual = leading([lines[place] for place in places[openings[0].place :][:SAMPLE]])
    entries = []
    for opening, following in zip(openings, [*openings[1:], None], strict=True):
        span = places[opening.place : following.place if following else None]
        pieces = _pieces(lines, span, usual, headings)
        own = pieces[0] + _rest(lines, pieces, places[following.place] if following else None, usual, headings)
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


def _rest(
    lines: Sequence[Line], pieces: list[list[int]], following: int | None, usual: float, headings: Mapping[int, Heading]
) -> list[int]:
    """What goes on with an entry after a turn of the column: most surely, the piece right above the next entry."""
    if len(pieces) < 2:
        return []
    leads_on = following is not None and _is_close(lines[pieces[-1][-1]], lines[following], 1.6 * usual)
    rest = pieces[-1] if leads_on else pieces[1]
    last, first = lines[pieces[0][-1]], lines[rest[0]]
    if len(rest) > 12 or rest[0] in headings or is_paragraph(first) or first.text.startswith(("©", "Fig", "Table")):
        return []
    turned = step(last, first) is None
    unfinished = not last.text.endswith((".", "]")) or not any(is_dated(lines[place].text) for place in pieces[0])
    if leads_on:
        return rest if unfinished or (len(pieces) < 5 and (turned or len(rest) < 3)) else []
    return rest if turned and unfinished and len(rest) < 6 and not stands_out(first, last) else []


def _lettered(entry: Entry) -> list[Entry]:
    """Chemists put several works under one number: "a) ...; b) ..."."""
    _, *pieces = _LETTER.split(entry.text)
    letters, texts = pieces[::2], pieces[1::2]
    if len(letters) < 2 or not ascii_lowercase.startswith("".join(letters)):
        return [entry]
    return [entry._replace(text=text, marker=entry.marker + each) for each, text in zip(letters, texts, strict=True)]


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
