"""Affiliations: where each begins and ends, and whose it is."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby, pairwise

from ontoshelf.model.identifiers import EMAIL
from ontoshelf.model.text import fold
from ontoshelf.papers.header import cues
from ontoshelf.papers.header.byline import Author
from ontoshelf.papers.header.lexicon import kinds, names_organization
from ontoshelf.papers.header.markers import is_marker, markers
from ontoshelf.papers.header.words import SIGNS, Word, by_row, split_words, text_of
from ontoshelf.papers.layout import Line, join_lines

_HEADING = re.compile(
    r"(?:authors?['’]?s? (?:details|information|addresse?s?)|(?:authors?['’]?s? )?affiliations?)\b:?", re.I
)
_PREAMBLE = re.compile(
    rf"^(?:{_HEADING.pattern}|(?:(?:present|current|permanent) )?address(?:es)?:|from the"
    r"|.{0,80}? (?:is|are) with(?: the)?)",
    re.I,
)
_PLAIN_MARKER = re.compile(r"[(\[]?(\d\d?|[a-h])[.)\]]?")


@dataclass
class Affiliation:
    markers: list[str] = field(default_factory=list)
    words: list[Word] = field(default_factory=list)

    @property
    def text(self) -> str:
        rows = [text_of(row) for row in by_row(self.words)]
        stacked = not self.markers and len(rows) > 1 and not any(row.endswith("-") for row in rows)
        return without_notes(joined(rows) if stacked else text_of(self.words))


def joined(rows: Sequence[str]) -> str:
    """An address that has a line for each part gets the commas that it leaves out."""
    pieces = [Line(row) for row in rows]
    for place, (row, after) in enumerate(pairwise(rows)):
        whole = len(row) < 70 and row[-1].isalnum() and not row.split()[-1].islower()
        fresh = (after[0].isupper() or after[0].isdigit()) and (" " in after or not names_organization(after))
        if whole and fresh and "," not in rows[0]:
            pieces[place] = Line(f"{row},")
    return join_lines(pieces).text


def without_notes(text: str) -> str:
    """Without the notes and e-mail addresses that run on from an affiliation."""
    if note := cues.FOOTNOTE.search(text) or re.search("©", text):
        text = text[: note.start()]
    text = _PREAMBLE.sub("", re.sub(r"\S*@\S*", "", EMAIL.sub("", text)))
    return re.sub(r"(?:[\s,;:(*]|\band$|(?<=[a-z]{4})\.)+$", "", " ".join(text.split())).lstrip(" ,;:.")


def split_affiliations(words: Sequence[Word]) -> list[Affiliation]:
    """A marker begins one. Without markers, one runs on down the lines, even beside another."""
    found: list[Affiliation] = []
    for _, group in groupby(words, lambda word: (word.row, word.cell)):
        cell = list(group)
        if _is_note(cell):
            continue
        current = next((other for other in reversed(found[-6:]) if _continues(other, cell[0])), None)
        for place, word in enumerate(cell):
            if _opens(cell, place, found):
                if not found or found[-1].words:
                    found.append(Affiliation())
                current = found[-1]
                current.markers += markers(word.text)
                continue
            if current is None:
                found.append(current := Affiliation())
            current.words.append(word)
    return [affiliation for affiliation in found if sum(map(str.isalpha, affiliation.text)) > 2]


def _is_note(cell: list[Word]) -> bool:
    """Such as "* Correspondence: roe@example.org", after which an affiliation may follow on the next line."""
    text = text_of(word for word in cell if not is_marker(word))
    return (
        "@" in cell[0].line.text
        and bool(cues.FOOTNOTE.match(text))
        and not any("o" in kinds(word.text) for word in cell if "@" not in word.text)
    )


def _opens(cell: list[Word], place: int, found: list[Affiliation]) -> bool:
    word = cell[place]
    if word.raised or not (plain := _PLAIN_MARKER.fullmatch(word.text)):
        return is_marker(word) and (
            word.raised or word.text[0] in SIGNS + "¹²³⁴⁵⁶⁷⁸⁹" or (not place and "," in word.text[:-1])
        )
    # A number on the line is a marker only if it is the next in turn; otherwise it is a house number.
    last = next((one.markers[-1] for one in reversed(found) if one.markers and one.markers[-1].isalnum()), "")
    if any(other.raised for other in cell) or not all(after.text[0].isalpha() for after in cell[place + 1 : place + 2]):
        return False
    if not last:
        return plain[1] in ("1", "a") and (not place or cell[place - 1].text.endswith(":"))
    return plain[1] == (str(int(last) + 1) if last.isdecimal() else chr(ord(last[0]) + 1))


def _continues(affiliation: Affiliation, word: Word) -> bool:
    if not affiliation.words:
        return True
    last = affiliation.words[-1]
    if last.row == word.row:
        return bool(affiliation.markers) or last.text.endswith(",")
    if word.row != last.row + 1:
        return False
    if not last.line.size:
        return last.line.block == word.line.block and not (last.line.role and "o" in kinds(word.text))
    if last.line.column != word.line.column and word.line.top < last.line.top:
        return bool(affiliation.markers) and last.line.size == word.line.size
    below = word.line.top - last.line.bottom < word.line.size * (1.6 if affiliation.markers else 1)
    return below and (bool(affiliation.markers) or _overlap(last, word) > 0)


def _overlap(one: Word, other: Word) -> float:
    return min(one.extent[1], other.extent[1]) - max(one.extent[0], other.extent[0])


def affiliations_elsewhere(lines: Sequence[Line]) -> Iterator[Affiliation]:
    """Lists in footnotes or at the paper's end: under their heading, or with a marker and an organization."""
    place = 0
    while place < len(lines):
        line, start = lines[place], place
        place += 1
        marked = (line.superscripts and line.superscripts[0][0] == 0) or (line.text[:2] == "1 " and line.page < 2)
        headed = start > 0 and len(lines[start - 1].text) < 25 and _HEADING.match(lines[start - 1].text)
        if not (headed or marked):
            continue
        while place < min(len(lines), start + 150) and _goes_on(lines[place - 1], lines[place]):
            place += 1
        listed = split_affiliations(split_words(lines[start:place]))
        sound = [one for one in listed if len(one.words) < 60 and any("o" in kinds(word.text) for word in one.words)]
        if sound and len(sound) * 2 >= len(listed):
            yield from (one for one in listed if len(one.words) < 60 and (one.markers or headed))


def _goes_on(line: Line, after: Line) -> bool:
    if after.size != line.size or after.bold > line.bold or cues.NOTICE.match(after.text):
        return False
    return (
        after.block == line.block or after.column != line.column or after.text[0].isdigit() or bool(after.superscripts)
    )


def link(authors: Sequence[Author], affiliations: list[Affiliation], lines: Sequence[Line]) -> list[list[Affiliation]]:
    """Each author's affiliations: by markers if there are any, else by name or by place on the page."""
    wanted = {marker for author in authors for marker in author.markers}
    marked = {marker: one for one in reversed(affiliations) for marker in one.markers}
    if any(marker.isalnum() and marker not in marked for marker in wanted) or not affiliations:
        others = list(affiliations_elsewhere(lines))
        marked = {marker: one for one in reversed(others) for marker in one.markers if marker.isalnum()} | marked
        affiliations = affiliations or [one for one in others if not one.markers]
    linked = [[marked[marker] for marker in _known(author.markers, marked)] for author in authors]
    # An address for letters begins with its author's name, and repeats an affiliation.
    linked = [
        [one for one in own if author.name.family not in one.text[:40].split(",")[0] or one.markers[0].isalnum()] or own
        for author, own in zip(authors, linked, strict=True)
    ]
    free = [one for one in affiliations if wanted.isdisjoint(one.markers)]
    free = [one for one in free if not one.markers] or ([] if any(linked) else free)
    return [own or _unmarked(author, authors, free) for author, own in zip(authors, linked, strict=True)]


def _known(own: list[str], marked: dict[str, Affiliation]) -> list[str]:
    """Where no affiliation has the number 23, it stands for 2 and 3."""
    parts = (part for marker in own for part in ([marker] if marker in marked or not marker.isdecimal() else marker))
    return [marker for marker in dict.fromkeys(parts) if marker in marked]


def _unmarked(author: Author, authors: Sequence[Author], free: list[Affiliation]) -> list[Affiliation]:
    name = f" {fold(author.name.display)} "
    named = [one for one in free if name in f" {fold(one.text)} "]
    # One author's address for letters, among affiliations that name no one, only repeats one of them.
    nameless = [one for one in free if not any(_opens_with(one, other) for other in authors)]
    if len(free) - len(nameless) == 1 and any(names_organization(one.text) for one in nameless):
        free, named = nameless, [one for one in named if one in nameless]
    if named:
        return named
    end = author.words[-1]
    after = [one for one in free if one.words[0][2:4] > end[2:4]]
    if end.line.size and (under := _under(end, authors, free)):
        return under
    if not after:
        return free[-1:]
    later = (other.words[0].row for other in authors if other.words[0].row > after[0].words[0].row)
    limit = min(later, default=after[0].words[-1].row + 1 + 3 * (len(authors) == 1))
    return [one for one in after if one.words[0].row < limit]


def _opens_with(affiliation: Affiliation, author: Author) -> bool:
    return f" {fold(affiliation.text.partition(',')[0])}".endswith(f" {fold(author.name.display)}")


def _under(end: Word, authors: Sequence[Author], free: list[Affiliation]) -> list[Affiliation]:
    """What is printed below a name, down to the next name there."""
    below = [
        one for one in free if one.words[0].line.page == end.line.page and one.words[0].line.top > end.line.top - 1
    ]
    below = [one for one in below if one.words[0].line.top < end.line.top + 150]
    under = [one for one in below if _overlap(one.words[0], end) > 0]
    if not under:
        return []
    first = min(one.words[0].line.top for one in under)
    names = [other.words[0] for other in authors if _overlap(other.words[0], end) > 0]
    limit = min((word.line.top for word in names if word.line.top > first), default=first + 60)
    return [one for one in under if one.words[0].line.top < limit]
