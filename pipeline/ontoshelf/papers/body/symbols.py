"""The variables in a formula or in a caption."""

import re
import unicodedata

_GREEK = "α-ωΑ-Ωϵϕϑϱ"
_TOKEN = re.compile(r"\\?[^\W\d_]+")
_WORDS = frozenset(
    {"if", "in", "is", "of", "or", "to", "as", "at", "by", "on", "we", "it", "be", "an", "ln", "lg", "tr", "Pr", "st"}
)
_STATED = re.compile(rf"(?<![\w/'’-])(?:([{_GREEK}])(?![\w-])|([A-Za-z])(?=\d? ?[=<>≤≥≈∈]))")
_LATEX_GREEK = re.compile(r"\\(?:var)?([A-Za-z]+)")
_OPERATORS = "ΣΠ"


def formula_variables(formula: str) -> tuple[str, ...]:
    """Single letters, in order of appearance. A line has no subscripts, so "xi" gives x and i."""
    text = unicodedata.normalize("NFKC", _LATEX_GREEK.sub(_letter, formula))
    found = [
        letter
        for token in _TOKEN.findall(text)
        if token not in _WORDS
        for letter in token
        if letter not in _OPERATORS and (len(token) < 3 or re.match(f"[{_GREEK}]", letter))
    ]
    return tuple(dict.fromkeys(found))


def named_variables(caption: str, headers: tuple[str, ...]) -> tuple[str, ...]:
    """In prose a letter is a variable if it is Greek, is given a value, or heads a column."""
    text = unicodedata.normalize("NFKC", " ".join((caption, *headers)))
    heading = [found[1] for header in headers if (found := re.fullmatch(r"([^\W\d_])\d?(?: ?[(\[].*)?", header))]
    return tuple(dict.fromkeys([greek or latin for greek, latin in _STATED.findall(text)] + heading))


def _letter(command: re.Match[str]) -> str:
    name = command[1].upper().replace("LAMBDA", "LAMDA")
    case = "CAPITAL" if command[1][0].isupper() else "SMALL"
    try:
        return unicodedata.lookup(f"GREEK {case} LETTER {name}").center(3)
    except KeyError:
        return " "
