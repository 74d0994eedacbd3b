"""The abstract and the keywords."""

import re
from collections.abc import Sequence
from itertools import pairwise

from ontoshelf.papers.header import cues
from ontoshelf.papers.header.words import Word, by_row, text_of
from ontoshelf.papers.layout import Layout, Line, join_lines

FRONT_MATTER = 25  # pages

_NOT_LATIN = re.compile(r"[^\W\x00-\u024f]")
_ENDINGS = ("abstract", "keywords", "digest")
_TAIL = re.compile(r"\s*(?:©|Copyright ©?\s?\d{4}|\(c\) ?\d{4}|\bK(?i:ey ?-?words?)\s*[:—]|\bIndex Terms\b).*")
_SUBJECT_CODES = re.compile(r"\b(?:JEL|MSC|PACS|AMS|Mathematics Subject|Abbreviations|Received|DOI)\b.*|©.*")


def read_abstract(runs: list[list[Word]]) -> str:
    """`runs` are the stretches labelled as abstract. One that a heading opens is preferred, and then the first."""
    runs = [part for run in runs for part in _cut_at_headings(run) if cues.cue(part[0].line.text) != "digest"]
    if not runs:
        return ""
    headed = [place for place, run in enumerate(runs) if cues.ABSTRACT.match(run[0].line.text)]
    first = headed[0] if headed else next((place for place, run in enumerate(runs) if len(run) > 30), 0)
    words = list(runs[first])
    for run in runs[first + 1 :]:
        last, line = words[-1].line, run[0].line
        cut_short = not last.text.endswith(".") or cues.cue(line.text) == "section" or line.page > last.page
        alike = any(word.line.size == last.size for word in run[:8])
        if _ends_abstract(line):
            break
        if len(words) < 5 or (cut_short and alike):
            words += run
    text = _tidy(text_of(_in_one_script(words)))
    return text if text.count(" ") > 8 else ""


def _in_one_script(words: list[Word]) -> list[Word]:
    """Where one heading serves an abstract and its translation into another script, the Latin one."""
    rows = by_row(words)
    latin = [row for row in rows if 2 * len(_NOT_LATIN.findall(row[0].line.text)) < len(row[0].line.text)]
    kept = [word for row in latin for word in row]
    return kept if len(kept) > 40 and len(latin) < len(rows) - 2 else words


def _ends_abstract(line: Line) -> bool:
    cue = cues.cue(line.text)
    return cue in _ENDINGS or (line.role == "heading" and cue not in ("section", "introduction"))


def _cut_at_headings(run: list[Word]) -> list[list[Word]]:
    starts = [n for n, word in enumerate(run) if n and not word.start and _ends_abstract(word.line)]
    return [run[start:end] for start, end in pairwise([0, *starts, len(run)])]


def abstract_under_heading(layout: Layout) -> str:
    """What follows the heading, wherever in the front matter it stands."""
    lines = [line for line in layout.lines[:1500] if line.page < FRONT_MATTER]
    for place, line in enumerate(lines):
        if cues.ABSTRACT.match(line.text) and (not line.text.lower().startswith("summary") or place < 60):
            text = _tidy(join_lines(_section(lines[place:])).text)
            if text.count(" ") > 15 and ". . . ." not in text and "....." not in text:
                return text
    return ""


def _section(lines: Sequence[Line]) -> list[Line]:
    taken = [lines[0]]
    for line in lines[1:80]:
        last, cue = taken[-1], cues.cue(line.text)
        if len(taken) > 1 or len(last.text) > 40:
            heading = line.role == "heading" or (len(line.text) < 50 and (line.bold or line.text[0].isdigit()))
            new_page = line.page > last.page and last.text.endswith(".")
            resized = len(taken) > 1 and abs(line.size - last.size) > 0.6
            if (
                cue in (*_ENDINGS, "introduction")
                or new_page
                or (cue != "section" and (resized or (heading and last.text[-1] == ".")))
            ):
                break
        taken.append(line)
    return taken


def _tidy(text: str) -> str:
    heading = cues.ABSTRACT.match(text)
    return _TAIL.sub("", text[heading.end() if heading else 0 :])


def read_keywords(words: Sequence[Word]) -> tuple[str, ...]:
    heading = cues.KEYWORDS.match(words[0].line.text) if words else None
    if heading:  # it may end inside a word, as in "Index Terms—moss"
        cuts = (max(heading.end() - word.start, 0) * (word.row == words[0].row) for word in words)
        words = [
            word._replace(text=word.text[cut:], start=word.start + cut)
            for word, cut in zip(words, cuts, strict=True)
            if word.text[cut:]
        ]
    text = _SUBJECT_CODES.sub("", text_of(words))
    separator = next((sign for sign in (";", "·", "•", "|", " – ", " — ", ",", ". ", " - ") if sign in text), None)
    if separator:
        parts = text.split(separator)
    else:  # one to a line, or parted by gaps
        cells: dict[tuple[int, int], list[Word]] = {}
        for word in words:
            cells.setdefault((word.row, word.cell), []).append(word)
        parts = list(map(text_of, cells.values())) if len(cells) > 1 else [text]
    return tuple(dict.fromkeys(term for part in parts if 1 < len(term := part.strip(" .,;:")) < 100))
