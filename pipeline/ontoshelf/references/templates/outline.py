"""A parsed reference as a style sees it: each field one word, with the punctuation and cue words between them."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ontoshelf.model.reference import Span
from ontoshelf.references.templates.grammar import ALIASES, Grammar
from ontoshelf.references.templates.matching import Matcher
from ontoshelf.references.templates.notation import Choice, Concept, Template, merge, read
from ontoshelf.references.templates.words import Word

OWN = "own"  # the class of a mark that may belong to the field before it, as in "Res." and "Why?"
_MARKER = re.compile(r"\s*(?:\[\w{1,12}\]|\(\d{1,4}\)|\d{1,3}[.)]?(?=\s)|[•*])")
_EDGES = ' \t\r\n.,;:?!"“”'
_BRACKETS = frozenset("()[]{}")
_ALIKE = {"institution": "publisher"}
_ABBREVIATED = ("editor", "container", "publisher", "place", "other")


class Piece(NamedTuple):
    """What an outline depends on. Most references in a style share theirs, so answers about them are cached."""

    gap: str  # the text before the field
    field: str  # empty for the end of the reference
    abbreviated: bool


def fields(text: str, spans: Sequence[Span]) -> list[Span]:
    """The spans without a list number or punctuation at their edges, and then an empty one at the end of the text."""
    marker = _MARKER.match(text)
    start_of_work = marker.end() if marker else 0
    trimmed = [(start_of_work, start_of_work, "")]
    for start, end, label in spans:
        start = max(start, trimmed[-1][1])
        value = text[start:end].lstrip(_EDGES)
        start, end = end - len(value), end - len(value) + len(value.rstrip(_EDGES))
        if start < end and label != "marker":
            start, end = _with_brackets(text, start, end, trimmed[-1][1])
            trimmed.append((start, end, _ALIKE.get(label, label)))
    return [*trimmed, (len(text), len(text), "")]


def _with_brackets(text: str, start: int, end: int, earliest: int) -> tuple[int, int]:
    """Take in a bracket whose partner is inside the field."""
    value = text[start:end]
    if start > earliest and text[start - 2 : start] in ("“[", '"[') and text.startswith("]", end):
        return start - 1, end + 1  # a translated title
    for opener, closer in ("()", "[]", "{}") if not _BRACKETS.isdisjoint(value) else ():
        unclosed = value.count(opener) - value.count(closer)
        if unclosed > 0 and text.startswith(closer, end):
            end += 1
        if unclosed < 0 and start > earliest and text[start - 1] == opener:
            start -= 1
    return start, end


def pieces(text: str, trimmed: list[Span]) -> tuple[Piece, ...]:
    found = []
    position = trimmed[0][1]
    for start, end, label in trimmed[1:]:
        short = label in _ABBREVIATED and ("." in (value := text[start:end]) or len(value.rpartition(" ")[2]) < 5)
        found.append(Piece(text[position:start], label, short))
        position = end
    return tuple(found)


def words(outline: tuple[Piece, ...], grammar: Grammar, trimmed: list[Span] | None = None) -> list[Word]:
    """Their places in the text are right only if the trimmed spans are given."""
    found = []
    may_own = False
    for at, (gap, field, abbreviated) in enumerate(outline, 1):
        start, end, _ = trimmed[at] if trimmed else (0, 0, "")
        offset = start - len(gap)
        for word in grammar.classifier.shapes(gap, 0, len(gap)):
            own = word.start == 0 and word.literal == "." and (may_own or "question" in word.classes or gap[1:2] == ",")
            classes = word.classes | {OWN} if own else word.classes
            found.append(Word(word.start + offset, word.end + offset, word.literal, classes))
        if field:
            found.append(Word(start, end, "", frozenset({f"field_{field}"})))
        may_own = abbreviated
    return found


def matcher(templates: list[tuple[Template, ...]], grammar: Grammar) -> Matcher:
    """Matches outlines, where the grammar's own matcher takes each field apart."""
    concepts, rules = dict(grammar.concepts), dict(grammar.rules)
    rules["Own"] = ((frozenset({OWN}), 0.2),)
    for name in filter(str.islower, grammar.concepts):
        label = ALIASES.get(name, name)
        field = f"field_{_ALIKE.get(label, label)}"
        rules[field.capitalize()] = ((frozenset({field}), 0),)
        concepts[name] = read(f"<{field.capitalize()}> [<Own>]")
    # Methods differ on whether "Accessed" is inside the note.
    concepts["Accessed"] = Choice((concepts["Accessed"], Concept("note")))
    return Matcher(merge(templates), concepts, rules)
