"""A paper as lines in reading order, whatever its format."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Literal

from msgspec.structs import replace

from ontoshelf.model.record import Record
from ontoshelf.model.value import Value

Range = tuple[int, int]  # of characters, end excluded
Role = Literal[
    "", "title", "author", "affiliation", "abstract", "heading", "paragraph", "caption", "row", "item", "equation",
    "footnote", "reference",
]  # fmt: skip

_ADDRESS = re.compile(r"(?:https?:|www\.|\b10\.\d{4,9}/|(?:^|doi:)10\.\d*$|doi\.org|\bdoi:10|\w@)", re.I)
_ADDRESS_GOES_ON = re.compile(
    r"[a-z\d]\S*[/\d_=.]\S*\w|\S*[/_=]\S|\d+\.?$|[A-Z]+[\d.-]{2}\S*\d|(?:html?|pdf|org|com)\b"
)
_LETTERS = re.compile(r"[^\W\d_]+")
_PUNCTUATION = ".,;:!?()[]“”‘’\"'"


class Line(Value, frozen=True):
    """A printed line; in markup, a whole paragraph. What a format cannot tell is zero or empty."""

    text: str
    page: int = 0  # an index into Layout.pages
    left: float = 0.0  # points from the top left corner of the page
    top: float = 0.0
    right: float = 0.0
    bottom: float = 0.0
    font: str = ""  # font, size, bold and italic are those of most of the characters
    size: float = 0.0
    bold: bool = False
    italic: bool = False
    lead: int = 0  # the length of an opening in another font, such as a bold "Figure 1."
    superscripts: tuple[Range, ...] = ()
    gaps: tuple[int, ...] = ()  # the offsets of spaces that are wide, or that part a table's cells
    gap_edges: tuple[tuple[float, float], ...] = ()  # the left and right of each gap, on a page
    block: int = 0  # shared by neighbours that stand close together in one size; counts up through the paper
    column: int = 0  # shared by the lines of one column of one page; counts up through the paper
    role: Role = ""  # only as markup states it
    level: int = 0  # of a heading, from 1
    compound: bool = False  # the hyphen that ends the line is part of the word


class Link(Value, frozen=True):
    """A clickable area, such as the icon that stands for an ORCID."""

    url: str
    page: int = 0
    left: float = 0.0
    top: float = 0.0
    right: float = 0.0
    bottom: float = 0.0


class Layout(Value, frozen=True):
    lines: tuple[Line, ...]
    pages: tuple[tuple[float, float], ...] = ()  # width and height; none for a format without pages
    furniture: tuple[Line, ...] = ()  # taken out: running heads, page numbers, watermarks, a cover sheet
    links: tuple[Link, ...] = ()
    stated: Record = Record()  # trustworthy metadata, which wins over what is read from the lines


class Passage(Value, frozen=True):
    text: str
    superscripts: tuple[Range, ...] = ()
    starts: tuple[int, ...] = ()  # where each line begins


def join_lines(lines: Iterable[Line]) -> Passage:
    """Running text, with the words and web addresses that a line's end cut made whole."""
    parts: list[str] = []
    starts: list[int] = []
    superscripts: list[Range] = []
    last, length, word = Line(""), 0, ""  # word: the end of the text, from its last space
    for line in lines:
        if _is_hyphenated(last, line) and not _is_address(word):
            parts[-1], length, word = parts[-1][:-1], length - 1, word[:-1]
        elif length and not _runs_on(word, last, line):
            parts.append(" ")
            length, word = length + 1, ""
        starts.append(length)
        if line.superscripts:
            superscripts += [(start + length, end + length) for start, end in line.superscripts]
        parts.append(line.text)
        last, length, word = line, length + len(line.text), (word + line.text[-200:]).rpartition(" ")[2][-200:]
    return Passage("".join(parts), tuple(superscripts), tuple(starts))


def mark_compounds(lines: Sequence[Line]) -> tuple[Line, ...]:
    """Tell "self-|made" from "hy-|phen" by how the paper spells its words elsewhere."""
    text = "\n".join([line.text for line in lines]).replace("-\n", "_").lower()
    words = {word.strip(_PUNCTUATION) for word in set(text.split())}
    pairs = {pair for word in words if "-" in word for pair in pairwise(word.split("-"))}
    marked = list(lines)
    for place, (line, after) in enumerate(pairwise(lines)):
        if line.text.endswith("-") and (tail := _LETTERS.match(after.text)):
            first, second = (
                line.text[:-1].rpartition(" ")[2].rpartition("-")[2].strip(_PUNCTUATION).lower(),
                tail[0].lower(),
            )
            both_words = min(len(first), len(second)) > 3 and first in words and second in words
            if first + second not in words and ((first, second) in pairs or both_words):
                marked[place] = replace(line, compound=True)
    return tuple(marked)


def _is_address(word: str) -> bool:
    return not word.isalpha() and bool(_ADDRESS.search(word))


def _is_hyphenated(line: Line, after: Line) -> bool:
    if line.compound or not line.text.endswith("-"):
        return False
    before, first = line.text[-3:-1], after.text[:2]
    return before.isalpha() and (
        (before[-1].islower() and first[:1].islower()) or (first.isalpha() and (before + first).isupper())
    )


def _is_full(line: Line, after: Line) -> bool:
    """Whether the line may have ended for lack of room, so that the next goes on from it."""
    if not line.size or line.column != after.column:
        return True
    return (
        0 < after.top - line.top < 2.1 * line.size
        and after.right - line.right < 6 * line.size
        and after.left < line.right
    )


def _runs_on(word: str, line: Line, after: Line) -> bool:
    if len(word) > 1 and word[-1] in "-‐–—/":
        return True
    if not _is_address(word) or after.text.startswith(("http", "www.")):
        return False
    if word[-1] in "_=?&#~@(" or word.endswith(("10.", "doi.", "www.", "dx.", "http:", "https:")):
        return True
    if after.text.startswith(("/", ".", "-", "_")):
        return True
    return word[-1] not in ",;" and _is_full(line, after) and bool(_ADDRESS_GOES_ON.match(after.text))
