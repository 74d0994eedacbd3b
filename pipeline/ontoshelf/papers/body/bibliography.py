"""Find a paper's bibliographies, with a heading or without."""

from collections.abc import Iterator, Mapping, Sequence

from msgspec.structs import replace

from ontoshelf.papers.body.entries import Entry, split_entries
from ontoshelf.papers.body.headings import Heading
from ontoshelf.papers.body.likeness import is_dated, likeness, opens_with_names
from ontoshelf.papers.body.openings import SAMPLE, number
from ontoshelf.papers.body.spacing import is_paragraph, is_size, step, usual_size
from ontoshelf.papers.layout import Line

Headings = Mapping[int, Heading]

_FEWEST_UNHEADED = 3


def bibliographies(lines: Sequence[Line], headings: Headings) -> list[list[Entry]]:
    """Usually one; a thesis may have one for each chapter. A list in two parts, numbered through, is one."""
    found = _headed(lines, headings)
    if not found or (_number(found[0][0]) or 1) > 1:
        end = found[0][0].first if found else len(lines)
        unheaded = max(_unheaded(lines[:end], headings), key=_evidence, default=None)
        found[:0] = [unheaded] if unheaded else []
    if found and (last := _number(found[-1][-1])):
        found += _sequel(lines, headings, found[-1][-1].last + 1, last + 1)
    joined: list[list[Entry]] = []
    for entries in found:
        if joined and _number(entries[0]) > _number(joined[-1][-1]) > 0:
            joined[-1] += entries
        else:
            joined.append(entries)
    return joined


def _headed(lines: Sequence[Line], headings: Headings) -> list[list[Entry]]:
    found: list[list[Entry]] = []
    for place, heading in headings.items():
        if heading.part != "references" or (found and place < found[-1][-1].last):
            continue
        rest = lines[place].text[heading.end :].strip()
        if not rest:
            entries = _read(lines, place + 1, headings)
        elif rest.startswith(("[1]", "1.")):
            entries = _read([*lines[:place], replace(lines[place], text=rest), *lines[place + 1 :]], place, headings)
        else:
            continue
        if _is_list(entries, 0.25):
            found.append(entries)
    return found


def _unheaded(lines: Sequence[Line], headings: Headings) -> Iterator[list[Entry]]:
    """Lists that start at a number 1, or at a paragraph that reads as a reference."""
    reached = -1
    for place, line in enumerate(lines):
        marker = number(line)
        fresh = not place or line.block != lines[place - 1].block
        if place <= reached or not (marker[2] == "1" if marker else fresh):
            continue
        opening = " ".join(each.text for each in lines[place : place + (1 if is_paragraph(line) else 8)])
        promising = line.role == "reference" or (is_dated(opening) and (marker or opens_with_names(line.text)))
        if promising and _is_list(_read(lines, place, headings, SAMPLE)[:_FEWEST_UNHEADED], 0.5):
            entries = _read(lines, place, headings)
            if len(entries) >= _FEWEST_UNHEADED and _is_list(entries, 0.7):
                reached = entries[-1].last
                yield entries


def _sequel(lines: Sequence[Line], headings: Headings, start: int, count: int) -> list[list[Entry]]:
    """The references of a section on methods may follow it pages later, with no heading."""
    for place in range(start, len(lines)):
        marker = number(lines[place])
        if marker and int(marker[2]) == count and opens_with_names(lines[place].text[marker.end() :]):
            entries = _read(lines, place, headings)
            if len(entries) > 1 and _number(entries[0]) == count and _is_list(entries, 0.7):
                return [entries]
    return []


def _number(entry: Entry) -> int:
    digits = entry.marker.rstrip("abcdefghij")
    return int(digits) if digits.isdecimal() else 0


def _is_list(entries: Sequence[Entry], least: float) -> bool:
    return bool(entries) and _evidence(entries) >= least * len(entries)


def _evidence(entries: Sequence[Entry]) -> float:
    return sum(max(likeness(entry.text), 0) for entry in entries)


def _read(lines: Sequence[Line], start: int, headings: Headings, most: int | None = None) -> list[Entry]:
    places = range(start, len(lines))[:most]
    stops = (place for place in headings if place in places and _stops(lines, place, headings[place], start))
    places = range(start, next(stops, places.stop))
    kept = [place for place in places if lines[place].role == "reference"] or _in_one_type(lines, places)
    return split_entries(lines, kept, headings) if kept else []


def _stops(lines: Sequence[Line], place: int, heading: Heading, start: int) -> bool:
    """An appendix or another list does; a running head that repeats this list's heading does not."""
    line, above = lines[place], lines[place - 1]
    repeats = line.page != above.page and line.text.lower() == lines[start - 1].text.lower()
    repeats = repeats and is_dated(" ".join(each.text for each in lines[max(place - 4, start) : place]))
    return heading.part in ("appendix", "references") and heading.end == len(line.text) and not repeats


def _in_one_type(lines: Sequence[Line], places: range) -> list[int]:
    """Without the footnotes and floats that stand between, but with an address that is set a little smaller."""
    top = [lines[place] for place in places[:SAMPLE]]
    size = usual_size([line for line in top if is_dated(line.text)][:5] or top[:5])
    kept: list[int] = []
    for place in places:
        line = lines[place]
        if line.role in ("heading", "caption") or (line.role == "row" and not number(line)):
            continue
        hangs = kept[-1:] == [place - 1] and 0 < (step(lines[place - 1], line) or 0) < 1.4 * size
        if is_size(line, size) or (hangs and 0.75 * size < line.size < size):
            kept.append(place)
    return kept
