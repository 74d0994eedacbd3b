"""Where an outline differs from a style's templates: the fewest edits that would make it match."""

import heapq
from itertools import count, groupby
from typing import NamedTuple

from ontoshelf.model.value import Value
from ontoshelf.references.templates.matching import Matcher, State
from ontoshelf.references.templates.notation import Concept, End, Literal
from ontoshelf.references.templates.words import Word

_MARK, _FIELD = 1.0, 2.5  # to move a field is a greater change than to mend its punctuation
_PREFERENCE = 0.1  # templates' own costs only break ties
_LAPSE = 2.0  # a template may allow a common mistake at this cost, so that the style is still recognised
_NAMES = {"author": "authors", "editor": "editors", "container": "journal or book", "other": "series or number"}
_NAMES |= {"genre": "kind of thesis or report", "doi": "DOI", "url": "URL"}


class Departure(Value, frozen=True):
    start: int
    end: int  # equal to start where something is missing
    message: str


class _Edit(NamedTuple):
    at: int  # the word that is kept or dropped, or before which something is wanted
    kept: bool = False
    wanted: State | None = None


_Path = tuple[_Edit, "_Path"] | None


def departures(text: str, words: list[Word], matcher: Matcher, style: str) -> list[Departure]:
    found = []
    for kept, run in groupby(_fewest_edits(words, matcher), key=lambda edit: edit.kept):
        if not kept:
            found.append(_describe(list(run), text, words, style))
    return found


def _fewest_edits(words: list[Word], matcher: Matcher) -> list[_Edit]:
    order = count()
    waiting: list[tuple[float, int, int, State | None, _Path]] = [(0, 0, 0, matcher.start, None)]
    done: set[tuple[int, State]] = set()
    while True:
        cost, _, at, state, path = heapq.heappop(waiting)
        if state is None:
            break
        if (at, state) not in done:
            done.add((at, state))
            for more, following, edit in _edits(state, at, words, matcher):
                read = edit is not None and edit.wanted is None
                heapq.heappush(
                    waiting, (cost + more, next(order), at + read, following, (edit, path) if edit else path)
                )
    edits = []
    while path:
        last, path = path
        edits.append(last)
    return edits[::-1]


def _edits(
    state: State, at: int, words: list[Word], matcher: Matcher
) -> list[tuple[float, State | None, _Edit | None]]:
    word = words[at] if at < len(words) else None
    edits: list[tuple[float, State | None, _Edit | None]] = []
    if word:
        edits.append((_MARK if word.literal else _FIELD, state, _Edit(at)))
    for reader, cost in state.next.items():
        if cost >= _LAPSE and isinstance(reader.part, Literal):
            continue
        part, cost = reader.part, cost * _PREFERENCE
        if isinstance(part, End):
            edits += [] if word else [(cost, None, None)]
            continue
        if word and (
            part == Literal(word.literal) or (isinstance(part, Concept) and part.name in matcher.costs(word.classes))
        ):
            edits.append((cost, reader.then, _Edit(at, kept=True)))
        edits.append((cost + (_MARK if isinstance(part, Literal) else _FIELD), reader.then, _Edit(at, wanted=reader)))
    return edits


def _describe(edits: list[_Edit], text: str, words: list[Word], style: str) -> Departure:
    dropped = [words[edit.at] for edit in edits if not edit.wanted]
    before = words[edits[0].at - 1].end if edits[0].at else words[0].start if words else 0
    start, end = (dropped[0].start, dropped[-1].end) if dropped else (before, before)
    wanted = _listed([_wanted(edit.wanted) for edit in edits if edit.wanted])
    unwanted = _listed([_field(word) or text[word.start : word.end] for word in dropped])
    earlier = next(filter(None, map(_field, reversed(words[: edits[0].at]))), "")
    where = f"after {earlier}" if earlier else "at the start"
    if not wanted:
        return Departure(start, end, f"{style} does not have {unwanted} {where}")
    return Departure(start, end, f"{style} wants {wanted} {where}" + (f", not {unwanted}" if unwanted else ""))


def _wanted(reader: State) -> str:
    if isinstance(reader.part, Literal):
        return reader.part.printed
    return _named(reader.part.name.lower().removeprefix("field_") if isinstance(reader.part, Concept) else "")


def _field(word: Word) -> str:
    return "" if word.literal else _named(min(word.classes).removeprefix("field_"))


def _named(field: str) -> str:
    return f"the {_NAMES.get(field, field)}"


def _listed(items: list[str]) -> str:
    """Fields by name, and each run of marks and cue words in quotation marks."""
    parts = []
    for named, run in groupby(items, key=lambda item: item.startswith("the ")):
        spaced = "".join(f" {item}" if item[0].isalnum() or item == "(" else item for item in run)
        parts.append(spaced.strip().replace(" the ", ", the ") if named else f"‘{spaced.strip()}’")
    return " then ".join(parts)
