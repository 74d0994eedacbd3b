"""The notation of templates: `<author>. (<date>). <title>[, {pp.|p.} <pages>] <Link(0..-1)>`."""

import re
from dataclasses import dataclass, field

from ontoshelf.references.templates.words import literal

NO_LIMIT = -1
_PIECE = re.compile(r"<\+\d+(?:\.\d+)?>|<\w+(?:\(\d{1,2}\.\.(?:-1|\d{1,2})\))?>|\\.|[^\W_]+|\S")
_CLOSERS = {"[": "]", "{": "}"}


@dataclass(frozen=True)
class Literal:
    text: str
    printed: str = field(default="", compare=False)


@dataclass(frozen=True)
class Concept:
    name: str


@dataclass(frozen=True)
class Cost:
    """Makes a reading less likely, so that it loses a conflict with another."""

    amount: float


@dataclass(frozen=True)
class Sequence:
    parts: tuple["Template", ...]


@dataclass(frozen=True)
class Choice:
    parts: tuple["Template", ...]


@dataclass(frozen=True)
class Repeat:
    part: "Template"
    least: int
    most: int


@dataclass(frozen=True)
class End:
    """The end of the text, which tells whose template has matched."""

    style: str = ""
    kind: str = ""


Template = Literal | Concept | Cost | Sequence | Choice | Repeat | End


def read(text: str) -> Template:
    """Raises ValueError for brackets that do not pair."""
    return _choice(_PIECE.findall(text)[::-1], "")


def concepts_in(template: Template) -> set[str]:
    match template:
        case Concept(name):
            return {name}
        case Sequence(parts) | Choice(parts):
            return {name for part in parts for name in concepts_in(part)}
        case Repeat(part):
            return concepts_in(part)
    return set()


def merge(templates: list[tuple[Template, ...]]) -> Template:
    """A choice among sequences, in which those that begin alike share their beginning, so that it is matched once."""
    rests: dict[Template, list[tuple[Template, ...]]] = {}
    for first, *rest in templates:
        rests.setdefault(first, []).append(tuple(rest))
    return Choice(
        tuple(
            Sequence((first, *tails[0]) if len(set(tails)) == 1 else (first, merge(tails)))
            for first, tails in rests.items()
        )
    )


def _choice(pieces: list[str], closer: str) -> Template:
    options: list[list[Template]] = [[]]
    while (piece := pieces.pop() if pieces else "") != closer:
        if not piece:
            raise ValueError(f"a {closer} is missing")
        if piece in _CLOSERS.values():
            raise ValueError(f"a {piece} closes nothing")
        if piece == "|":
            options.append([])
        else:
            options[-1].append(_part(piece, pieces))
    sequences = tuple(Sequence(tuple(option)) for option in options)
    return sequences[0] if len(sequences) == 1 else Choice(sequences)


def _part(piece: str, pieces: list[str]) -> Template:
    if piece in _CLOSERS:
        inner = _choice(pieces, _CLOSERS[piece])
        return Repeat(inner, 0, 1) if piece == "[" else inner
    if piece.startswith("<+"):
        return Cost(float(piece[2:-1]))
    if piece.startswith("<") and len(piece) > 1:
        name, _, counts = piece[1:-1].partition("(")
        return Repeat(Concept(name), *map(int, counts[:-1].split(".."))) if counts else Concept(name)
    if piece == "<":
        raise ValueError("a < opens no concept")
    printed = piece.removeprefix("\\") or piece
    return Literal(literal(printed), printed)
