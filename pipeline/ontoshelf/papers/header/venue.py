"""The journal or meeting, from the notes, banners and running heads that name it."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from ontoshelf.model.dates import parse_date
from ontoshelf.model.mappings import Mappings
from ontoshelf.papers.header.imprint import HISTORY, YEAR
from ontoshelf.papers.layout import Line, join_lines

_VENUE_WORD = re.compile(
    r"\b(?:journal|proceedings|proc\.|conference|workshop|symposium|transactions|letters|annals|bulletin|review|revista"
    r"|archives|acta|anthology|magazine)|\bj\b",
    re.I,
)
_MEETING = re.compile(r"\b(?:conference|symposium|congress|proceedings|meeting)\b", re.I)
_NOT_VENUE = re.compile(
    r"https?:|www\.|@|©|copy-?right|licen[cs]e|publish|homepage|article|\bdoi\b|issn|\bpage\b|et al|regist"
    r"|^(?:vol|available|citation|downloaded|international$)|\b(?:of|and|the|for|in|on)$"
    r"|\bedit(?:ed|or)|\b(?:mini|peer|under|systematic|literature|book)[ -]?review",
    re.I,
)
_LEAD = re.compile(
    r"^(?:(?:(?:to )?appear(?:s|ed|ing)?|published|accepted|presented)(?: as a \w+ paper)? (?:in|at|as)|in)"
    r":? (?:the )?",
    re.I,
)
_PIECES = re.compile(r" \| | • | / |(?<=et al\.) |(?<=[a-z]{7})\. (?=[A-Z])|(?<=\d)\. (?=[A-Z][a-z]{3})")
_NUMBERING = re.compile(
    r"(?<=\D{3})[ ,.;:|(]*(?:\b(?:[Vv]ol(?:ume)?|VOL|pp|No|[Ee]?-?ISSN)\b|\b(?:[vn]\. ?)?\d+(?!\d*(?:st|nd|rd|th))).*"
)
_VOLUME = re.compile(r"\b(?:[Vv]ol(?:ume)?\.? ?\d|[Ee]?-?ISSN)")
_CITATION = re.compile(r"citation:|(?:how to |please )?cite (?:this|as)", re.I)


def venue(notes: Sequence[str], title: str, families: Sequence[str]) -> str:
    """A name that is followed by a volume or year, or is worded like a journal's or a meeting's."""
    votes: Counter[str] = Counter()
    for note in notes:
        note = _LEAD.sub("", _after_title(note, title))
        # A footer such as "Name | DOI" or "Name | address | Volume 3".
        footer = " | " in note and bool(re.search(r"\b10\.\d{4,9}/", note) or _VOLUME.search(note))
        for piece in _PIECES.split(note):
            name = _name(piece)
            rest = piece[len(name) :]
            numbered = bool(re.search(YEAR, rest) or _VOLUME.search(rest) or re.search(r"\d\(\d+\)", rest))
            personal = any(family and re.search(rf"\b{re.escape(family)}\b", name) for family in families)
            banner = numbered and title.lower().startswith(name.lower())  # which may have been joined to the title
            if _is_sound(name) and not personal and (banner or name.lower() not in title.lower()):
                votes[name] += 2 * bool(_VENUE_WORD.search(name)) + numbered + (footer and note.startswith(name))
    return max(+votes, key=votes.__getitem__, default="")


def venue_category(name: str) -> str:
    if "workshop" in name.lower() and "conference" not in name.lower():
        return "WorkshopPaper"
    return "ConferencePaper" if _MEETING.search(name) else "JournalArticle" if name else ""


def venue_notes(lines: Sequence[Line], above_title: int, margins: Sequence[Line]) -> Iterator[str]:
    """What may name the venue, whatever it was labelled: running heads, a banner, or advice on how to cite."""
    start = 0
    for end, line in enumerate(margins, 1):
        if end == len(margins) or not _wraps(line, margins[end]):
            yield join_lines(margins[start:end]).text
            start = end
    for place, line in enumerate(lines):
        below = lines[place + 1].text if place + 1 < len(lines) else ""
        lead = _LEAD.match(line.text)
        if _CITATION.match(line.text) or (lead and line.text[0].isupper() and _VENUE_WORD.match(line.text, lead.end())):
            yield join_lines(other for other in lines[place : place + 8] if other.block == line.block).text
        elif place < above_title:
            yield f"{line.text} {below}" if _VOLUME.match(below) else line.text


def _wraps(line: Line, after: Line) -> bool:
    below = line.page == after.page and 0 < after.top - line.top < 1.5 * line.size
    return below and line.size == after.size and len(line.text) > 80 and after.left < line.right


def _after_title(note: str, title: str) -> str:
    """A paper's citation of itself names the venue after the title."""
    ending = re.findall(r"\w+", title)[-3:]
    found = re.search(r"\W+".join(ending) + r"\W*[.?!,][”\"]? (?=[A-Z])", note, re.I) if ending else None
    return note[found.end() :] if found else note


def _name(piece: str) -> str:
    name = _NUMBERING.sub("", piece)
    return (name if name.count("(") == name.count(")") else name.rpartition("(")[0]).strip(" ,.;:|")


def _is_sound(name: str) -> bool:
    if not (3 < len(name) < 150 and name[0].isupper()) or _NOT_VENUE.search(name) or HISTORY.match(name):
        return False
    listed = ", and " in name and not _VENUE_WORD.search(name)  # a volume's editors
    return not (listed or _VENUE_WORD.fullmatch(name)) and parse_date(f"{name} 2000", Mappings()) in ("2000", "")
