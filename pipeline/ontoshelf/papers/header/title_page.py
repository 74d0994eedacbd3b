"""A thesis's title page. Its lines are centred phrases in a set order, unlike any header that the models know."""

import re
from collections.abc import Sequence
from itertools import groupby, takewhile

from ontoshelf.papers.header import cues
from ontoshelf.papers.header.lexicon import kinds
from ontoshelf.papers.header.words import Word, by_row
from ontoshelf.papers.layout import Line

_BY = re.compile(
    r"(?:(?:submitted|presented|written) )?by\b:?|(?:author|candidate)\b:?|(?:vorgelegt )?von$|par$|por$", re.I
)
_ADVISOR = re.compile(
    r"(?:(?:thesis|co|main|first|second)[- ])?"
    r"(?:supervis(?:ors?|ed by)|advis[oe]rs?|promot[oe]r|betreuer(?:in)?|orientadora?)\b:?",
    re.I,
)
_LEAD = re.compile(rf"(?:{_BY.pattern}|{_ADVISOR.pattern})?(?: ?(?:dipl\.\S*|m\.sc\.|(?:of|at)(?: the)?)(?= ))?", re.I)
_EARLIER_DEGREE = re.compile(r"(?:[BMAS]\. ?[A-Z][a-z]{0,3}\.?|[BM]Sc|[BM][AS])\b.*(?:19|20)\d\d")
_COMMITTEE = re.compile(r"committee|examiner|approved|jury|gutachter|\bchair\b|^(?:prof|dr)\b", re.I)
_STATEMENT = re.compile(r"^(?:an? )?(?:thesis|dissertation)$|^(?:submitted|presented) (?:to|in|for|as)|^in$|^of$", re.I)
_ASIDE = re.compile(r"\b(?:part of|based on|derived from|adapted from)\b.*(?:thesis|dissertation)", re.I)
_INSTITUTION = re.compile(r"univers|institut|college|school of|graduate school|facult|fakult|depart|hochschule", re.I)
_DATE = re.compile(r"(?:\w+,? ){0,3}(?:19|20)\d\d\.?")
_LEVELS = (
    ("DoctoralThesis", r"doctor|ph\.? ?d|doktor|dout|d\.?phil|proefschrift"),
    ("MastersThesis", r"master|\bm\.?sc?\b|mestr|magist|diplom"),
    ("BachelorsThesis", r"bachelor|\bb\.?sc?\b"),
)


def title_page(lines: Sequence[Line]) -> list[Line]:
    """The first sparse page that holds a degree statement, if there is one."""
    front = [line for line in lines[:120] if line.page < lines[0].page + 3 and line.text.strip()]
    for _, group in groupby(front, lambda line: line.page):
        page = list(takewhile(lambda line: cues.cue(line.text) not in ("abstract", "digest", "introduction"), group))
        if sum(len(line.text) for line in page) > 1500:
            break
        if any(cues.DEGREE.search(line.text) for line in page) and not any(_ASIDE.search(line.text) for line in page):
            return page
    return []


def label_title_page(words: Sequence[Word]) -> list[str]:
    rows = by_row(words)
    lines = [row[0].line for row in rows]
    classes = [_class(line) for line in lines]
    for place, line in enumerate(lines[:-1]):
        if not classes[place + 1] and classes[place] == "degree" and lines[place + 1].text[0].islower():
            classes[place + 1] = "degree"
        elif _BY.fullmatch(line.text):
            classes[place + 1] = "author"
        elif (_ADVISOR.fullmatch(line.text) or classes[place] == "advisor") and _is_person(lines[place + 1].text):
            classes[place + 1] = classes[place + 1] if classes[place + 1] in ("author", "affiliation") else "advisor"
    _mark_title(lines, classes)
    if "author" not in classes:
        free = [place for place, kind in enumerate(classes) if not kind and 1 < len(rows[place]) < 6]
        if free:
            classes[max(free, key=lambda place: _likeness_to_name(rows[place]))] = "author"
    labels = []
    for row, kind in zip(rows, classes, strict=True):
        lead = _LEAD.match(row[0].line.text) if kind in ("author", "advisor", "affiliation") else None
        labels += ["other" if lead and word.start < lead.end() else kind or "other" for word in row]
    return labels


def thesis_category(statement: str) -> str:
    return next((category for category, words in _LEVELS if re.search(words, statement, re.I)), "Thesis")


def _class(line: Line) -> str:
    text = line.text
    if _BY.fullmatch(text) or _ADVISOR.fullmatch(text):
        return "other"
    if cues.DEGREE.search(text) or _STATEMENT.search(text):
        return "degree"
    if _ADVISOR.match(text):
        return "advisor"
    if (by := _BY.match(text)) and _is_person(text[by.end() :]):
        return "author"
    if _COMMITTEE.search(text) or cues.NOTICE.search(text) or _EARLIER_DEGREE.match(text) or ". . ." in text:
        return "note"
    if _DATE.fullmatch(text):
        return "date"
    return "affiliation" if _INSTITUTION.search(text) and len(text.split()) < 10 else ""


def _is_person(text: str) -> bool:
    """Short, in capitals and with no label before it; what follows a comma is a post or degree."""
    words = [word for word in text.partition(",")[0].split() if "v" not in kinds(word)]
    return 1 < len(words) < 7 and ":" not in text and all(word[0].isupper() or "." in word for word in words)


def _mark_title(lines: list[Line], classes: list[str]) -> None:
    """The first of the largest lines that are nothing else, and those set like it next to it."""
    free = [place for place, kind in enumerate(classes) if not kind]
    if not free:
        return
    first = max(free, key=lambda place: lines[place].size * (1 if len(lines[place].text) > 20 else 0.9))
    style = lines[first].size, lines[first].font
    distinct = 2 * sum((line.size, line.font) == style for line in lines) < len(lines)
    while first and (lines[first - 1].size, lines[first - 1].font) == style:
        worded_as_place = (
            distinct and classes[first - 1] == "affiliation" and lines[first - 1].block == lines[first].block
        )
        if classes[first - 1] and not worded_as_place:
            break
        first -= 1
    classes[first] = "title"
    for place in range(first + 1, len(lines)):
        above, line = lines[place - 1], lines[place]
        close = line.block == above.block or 0 < line.top - above.bottom < 1.5 * line.size
        if classes[place] not in ("", "affiliation") or (line.size, line.font) != style or not close:
            break
        classes[place] = "title"


def _likeness_to_name(row: list[Word]) -> float:
    found = [kinds(word.text) for word in row]
    return sum(("g" in kind or "f" in kind) + ("d" not in kind) - ("p" in kind) for kind in found) / len(row)
