"""Dates as people write them."""

import re
from datetime import date

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.text import fold
from ontoshelf.model.vocabulary import vocabulary

_YEAR = r"(1\d{3}|20\d\d)"
_YEAR_FIRST = re.compile(_YEAR + r"(?:[-/.年] ?(\d\d?)(?:[-/.月] ?(\d\d?))?(?!\d)|(\d\d)(\d\d)$)", re.A)
_YEAR_LAST = re.compile(r"(?:(\d\d?)[-/.] ?)?(\d\d?)[-/.] ?" + _YEAR + r"(?!\d)", re.A)
_ANY_YEAR = re.compile(rf"(?<!\d){_YEAR}(?!\d)", re.A)
_UNSURE = re.compile(r"\?|\d'?s\b|\b(?:circa|ca?|about|before|after)(?![a-z])|\d{4}\D{1,6}\d{4}(?!\d)", re.I)


def parse_date(text: str, mappings: Mappings) -> str:
    """YYYY, YYYY-MM or YYYY-MM-DD: as much as is certain, or nothing. Of a range, its start."""
    text = text.strip(" [(")[:100]
    if match := _YEAR_FIRST.match(text):
        return _iso(match[1], int(match[2] or match[4] or 0), int(match[3] or match[5] or 0))
    if match := _YEAR_LAST.match(text):
        first, second = int(match[1] or 0), int(match[2])
        if not first or first > 12 or first == second or match[0].count(".") == 2:
            return _iso(match[3], second, first)
        return _iso(match[3], first, second) if second > 12 else match[3]  # 01/02/2004 is in January or February
    if not (match := _ANY_YEAR.search(text)):
        return ""
    words, months = fold(text).split(), vocabulary(mappings).months
    month = next((months[word] for word in words if word in months), 0)
    days = [int(day[1]) for word in words if (day := re.fullmatch(r"(\d\d?)(?:st|nd|rd|th|er)?", word))]
    return _iso(match[1], month, days[0] if len(days) == 1 else 0)


def is_approximate(text: str) -> bool:
    """Whether a date is a guess or a range, such as "circa 1970" or "1880-1930"."""
    return bool(_UNSURE.search(text))


def _iso(year: str, month: int, day: int) -> str:
    if not 1 <= month <= 12:
        return year
    try:
        return date(int(year), month, day).isoformat()
    except ValueError:
        return f"{year}-{month:02}"
