"""What may be run as a query, and what to say about text that is not one.

SPARQL needs no space between tokens and `<` may open an IRI or compare, so a second lexer would sooner or later
disagree with the store's. Every decision here is therefore left to the store's own parser.
"""

import re
from contextlib import suppress
from itertools import product

from pyoxigraph import Store

from ontoshelf.graph.terms import PREFIXES
from ontoshelf.model.errors import BadInput

_UPDATE = re.compile(
    r"(?:\s|#[^\r\n]*+|PREFIX|BASE|[\w.-]*+:|<[^<>]*+>)*+(INSERT|DELETE|LOAD|CLEAR|DROP|CREATE|ADD|MOVE|COPY|WITH)",
    re.IGNORECASE,
)
_SERVICE = re.compile(r"(?<=se)rvi(?=ce)", re.IGNORECASE | re.ASCII)
# Rough, and used only to point at a fault.
_TOKEN = re.compile(
    r"""\#[^\r\n]*+ | "{3}.*?"{3} | '{3}.*?'{3} | "(?:[^"\\\n]|\\.)*+" | '(?:[^'\\\n]|\\.)*+' | <[^<>\s]*+>
    | [?$@]?[\w:%-]++(?:\.[\w:%-]++)*+ | && | \|\| | \^\^ | [!<>]= | \S""",
    re.VERBOSE | re.DOTALL,
)
_LOOKAHEAD = 20  # the parser reports a fault up to a keyword's length late
_DEAD_END = "\n" + " " * _LOOKAHEAD + "\0"
_WIDTH = 100  # of the line shown with an error


def check(text: str) -> None:
    """Refuse an update, or a query that calls another server."""
    try:
        text.encode()
    except UnicodeEncodeError as error:
        raise _fault(text.encode(errors="replace").decode(), error.start, "this is not UTF-8") from None
    if update := _UPDATE.match(text):
        raise BadInput(f"{update[1].upper()} is refused: the graph is read-only, and changes only by a build")
    if not _SERVICE.search(text):
        return
    # Misspell the word everywhere. A name, string, IRI or comment stays one; only the keyword stops parsing.
    misspelt = _misspell(text)
    try:
        with suppress(RuntimeError):  # it parsed, and the real run will report this
            Store().query(misspelt, prefixes=PREFIXES)
    except SyntaxError as error:
        if _can_continue(text) and not _can_continue(misspelt):
            raise BadInput("SERVICE is refused: a query reads this graph only, and calls no other server") from None
        raise syntax_error(text, error) from None


def syntax_error(text: str, error: SyntaxError) -> BadInput:
    """The parser's complaint, moved to the token at fault."""
    if not text.strip():
        return BadInput("the query is empty")
    reported = _offset(text, error)
    for token in _TOKEN.finditer(text):
        if token.start() > reported:
            break
        if token.end() >= reported - _LOOKAHEAD and not _can_continue(text[: token.end()]):
            return _fault(text, token.start(), _cause(token[0], str(error)))
    end = len(text.rstrip())
    if "variable that is unbound" in str(error):
        return _fault(text, end, "a selected variable is neither in GROUP BY nor inside an aggregate")
    if reported < end or not _can_continue(text):
        return _fault(text, min(reported, end), "what comes before this is not a valid query")
    return _fault(text, end, "the query ends too soon, or uses a variable where it may not")


def _misspell(text: str) -> str:
    """Change each "service" to a word that the text lacks, so that names which differed still differ."""
    lower = text.lower()
    for letters in product("jkqwz", repeat=3):
        if f"se{''.join(letters)}ce" not in lower:
            table = str.maketrans("rviRVI", "".join(letters) + "".join(letters).upper())
            break
    else:
        raise BadInput("the query is refused: it cannot be checked for SERVICE")
    return _SERVICE.sub(lambda found: found[0].translate(table), text)


def _can_continue(start: str) -> bool:
    """Whether the parser gets to the end of `start`. Nothing runs, because no query ends in a NUL."""
    probe = start + _DEAD_END
    try:
        Store().query(probe, prefixes=PREFIXES)
    except SyntaxError as error:
        return _offset(probe, error) >= len(probe) - 1
    return True


def _offset(text: str, error: SyntaxError) -> int:
    place = re.match(r"error at (\d+):(\d+)", str(error))
    if not place:
        return len(text)
    return sum(len(line) + 1 for line in text.split("\n")[: int(place[1]) - 1]) + int(place[2]) - 1


def _cause(token: str, complaint: str) -> str:
    if token in ('"', "'"):
        return "this string is not closed"
    if token.startswith("<") and "IRI parsing failed" in complaint:
        return "this is not a full, valid IRI"
    if "Prefix not found" in complaint and (prefix := re.match(r"[\w.-]*:", token)):
        return f"the prefix {prefix[0]} is not declared"
    return f"unexpected {token[:40]!r}"


def _fault(text: str, offset: int, cause: str) -> BadInput:
    before = text[:offset].split("\n")
    number, column = len(before), len(before[-1])
    first = max(0, column - _WIDTH + _LOOKAHEAD)
    line = "".join(c if c.isprintable() else " " for c in text.split("\n")[number - 1][first : first + _WIDTH])
    return BadInput(
        f"syntax error at line {number}, column {column + 1}: {cause}\n  {line.rstrip()}\n  {' ' * (column - first)}^"
    )
