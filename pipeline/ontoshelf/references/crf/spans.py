"""From a state for each word to the spans of the fields."""

import re
from collections.abc import Sequence
from itertools import groupby

from ontoshelf.model.reference import Span
from ontoshelf.references.tokens import Token

_PAIRS = tuple(zip("([“‘«{", ")]”’»}", strict=True))
_PAIRED = re.compile(r'[()\[\]“”‘’«»{}"]')
_ABBREVIATED = re.compile(r"(?:\b[^\W\d_]|\bal|\b[JS]r|\w\. ?\w+)$")
_ENDINGS = {"title": "?!+*%", "container": "?!", "url": "/=_"}


def to_spans(text: str, words: Sequence[Token], states: Sequence[str]) -> tuple[Span, ...]:
    spans: list[Span] = []
    place = 0
    for label, run in groupby("container" if state in ("journal", "book") else state for state in states):
        first, place = place, place + len(list(run))
        if label:
            floor = max(words[first - 1].end if first else 0, spans[-1][1] if spans else 0)
            ceiling = words[place].start if place < len(words) else len(text)
            spans.append((*_widened(text, words[first].start, words[place - 1].end, floor, ceiling, label), label))
    return tuple(spans)


def _widened(text: str, start: int, end: int, floor: int, ceiling: int, label: str) -> tuple[int, int]:
    """Take in the punctuation that belongs to the field: an initial's full stop, the other half of a bracket."""
    if start > floor and text[start - 1] in "¿¡#":
        start -= 1
    if end < ceiling and text[end] == ".":
        is_name = label in ("author", "editor", "container", "place", "publisher")
        end += is_name and bool(_ABBREVIATED.search(text, max(start, end - 30), end))
    while end < ceiling and text[end] in _ENDINGS.get(label, ""):
        end += 1
    inside = text[start:end]
    if not _PAIRED.search(inside):
        return start, end
    for opening, closing in _PAIRS:
        if opening in inside and inside.rfind(opening) > inside.rfind(closing):
            end = max(end, text.find(closing, end, min(ceiling, end + 3)) + 1)
        if closing in inside and opening not in inside[: inside.find(closing)]:
            start -= start > floor and text[start - 1] == opening
    if inside.count('"') % 2 and end < ceiling and text[end] == '"':
        end += 1
    return start, end
