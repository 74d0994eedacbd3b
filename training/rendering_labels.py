"""Find a record's fields again in the string that a style printed for it."""

import re
from collections.abc import Iterator
from itertools import groupby

from benchmarks.shared import Row
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.text import fold
from ontoshelf.model.vocabulary import vocabulary
from ontoshelf.references.tokens import words

_PHRASES = {
    **{"DOI": "doi", "URL": "url", "title": "title", "container-title": "container", "collection-title": "other"},
    **{"publisher": "publisher", "publisher-place": "place", "genre": "genre", "note": "note"},
}
_NAME_JOINS = {"and", "und", "et", "y", "e", "u", "a", "al", "others", "i", "en", "och", "og", "ja", "ve", "and others"}
_MARKER = re.compile(r"[\[(]?\d{1,4}[\]).]?(?= )|\[[^\]]{1,60}\]")
_THESIS = re.compile(r"\b(?:(?:Ph\.? ?D\.?|Doctoral|Master[’']s) )?(?:thesis|diss(?:ertation)?)\b", re.I)


class _Entry:
    def __init__(self, text: str) -> None:
        self.words = words(text)
        self.keys = [fold(word.text) for word in self.words]
        self.labels = [""] * len(self.words)

    def places(self, value: str) -> Iterator[range]:
        keys = [fold(word.text) for word in words(value)]
        for start in range(len(self.keys) if keys else 0):
            end = start + len(keys)
            if self.keys[start:end] == keys and not any(self.labels[start:end]):
                yield range(start, end)

    def claim(self, value: str, label: str) -> range:
        return self.mark(next(self.places(value), range(0)), label)

    def mark(self, place: range, label: str) -> range:
        self.labels[place.start : place.stop] = [label] * len(place)
        return place

    def mark_match(self, match: re.Match[str] | None, label: str) -> None:
        for place, word in enumerate(self.words):
            if match and match.start() <= word.start < match.end() and not self.labels[place]:
                self.labels[place] = label

    def is_free(self, place: int) -> bool:
        return 0 <= place < len(self.labels) and not self.labels[place]

    def spans(self) -> list[list[int | str]]:
        runs = ((label, list(run)) for label, run in groupby(enumerate(self.words), lambda at: self.labels[at[0]]))
        return [[run[0][1].start, run[-1][1].end, label] for label, run in runs if label]


def labelled(text: str, item: Row) -> Row | None:
    entry = _Entry(text)
    year = str(item["issued"]["date-parts"][0][0])
    if (marker := _MARKER.match(text)) and marker[0].strip("[]().") != year:
        entry.mark_match(marker, "marker")
    for key in sorted(_PHRASES.keys() & item.keys(), key=lambda key: (-len(item[key]), key)):
        is_school = key == "publisher" and item["type"] in ("thesis", "report")
        entry.claim(item[key], "institution" if is_school else _PHRASES[key])
    entry.mark_match(re.search(r"https?://(?:dx\.)?doi\.org/", text), "doi")
    for role in ("author", "editor"):
        _mark_names(entry, item.get(role, []), role)
    _mark_numbers(entry, item, year)
    if item["type"] == "thesis":
        entry.mark_match(_THESIS.search(text), "genre")
    if not _is_sound(entry, item):
        return None
    row = {"id": item["id"], "source": item["source"], "type": item["type"], "text": text, "spans": entry.spans()}
    if "container" in entry.labels:
        row["container_kind"] = "journal" if item["type"].startswith("article") else "book"
    return row


def _mark_names(entry: _Entry, names: list[Row], role: str) -> None:
    """From the first family name outwards, for as long as the words belong to these people."""
    parts = [fold(word.text) for name in names for part in name.values() for word in words(str(part))]
    first = entry.claim(names[0].get("family") or names[0].get("literal", ""), role) if names else range(0)
    if not first:
        return
    initials = {part[:1] for part in parts} | set("".join(part for part in parts if len(part) < 5))

    def belongs(place: int) -> bool:
        text, key = entry.words[place].text, entry.keys[place]
        return key in parts or (text.isupper() and len(key) < 5 and set(key) <= initials and text != "IN")

    start, end, place = first.start, first.stop, first.stop
    while entry.is_free(start - 1) and belongs(start - 1):
        start -= 1
    while entry.is_free(place) and (belongs(place) or entry.keys[place] in _NAME_JOINS):
        place += 1
        if belongs(place - 1) or entry.keys[place - 1] in ("al", "others"):
            end = place
    entry.mark(range(start, end), role)


def _mark_numbers(entry: _Entry, item: Row, year: str) -> None:
    first, *last = re.split(r"\s*[-–]+\s*", item.get("page", ""), maxsplit=1)
    ends = [end[cut:] for end in last for cut in range(len(end))] + [first[: -len(end)] + end for end in last if end]
    has_range = any(entry.claim(f"{first}-{end}", "pages") for end in ends)
    while date := entry.claim(year, "date"):
        _widen_date(entry, date.start, item["issued"]["date-parts"][0])
    for key, label in (("volume", "volume"), ("issue", "issue"), ("number", "genre"), ("edition", "edition")):
        entry.claim(str(item.get(key, "")), label)
    if not has_range:
        entry.claim(first, "pages")


def _widen_date(entry: _Entry, year: int, parts: list[int]) -> None:
    """Take in the month, the day, and the letter of 2004a."""
    months = vocabulary(Mappings()).months
    for step in (1, -1):
        place = year + step
        while entry.is_free(place):
            key = entry.keys[place]
            is_letter = place == year + 1 and len(key) == 1 and entry.words[place].start == entry.words[year].end
            is_month = len(parts) > 1 and months.get(key) == parts[1]
            if not (is_letter or is_month or (len(parts) > 2 and key.isdigit() and int(key) in parts[1:])):
                break
            entry.labels[place] = "date"
            place += step


def _is_sound(entry: _Entry, item: Row) -> bool:
    """Whether the main fields were found, and no number or part of a field is left over."""
    left = {key for key, label in zip(entry.keys, entry.labels, strict=True) if not label}
    values = [item.get(key, "") for key in _PHRASES]
    values += [name.get("family", "") for role in ("author", "editor") for name in item.get(role, [])]
    own = {word for value in values for word in fold(value).split() if len(word) > 4}
    found = set(entry.labels) - {"", "marker"}
    return len(found) > 2 and not left & own and not any(key.isdigit() for key in left)
