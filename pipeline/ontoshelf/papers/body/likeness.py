"""How much a string looks like a reference, judged far faster than by parsing it."""

import re

YEAR = re.compile(r"(?<![\d.]\d)(?<!\d)(?:1[5-9]|20)\d\d(?!\d)")
DITTO = re.compile(r"[-–—―_]{2,}|[—―][.,]? ")

_DATED = re.compile(
    rf"{YEAR.pattern}|https?:|www\.|\b10\.\d{{4,}}/"
    r"|\b(?i:in press|forthcoming|n\. ?d\.|submitted|to appear|unpublished|ibid)"
)
_WORD = r"[^\W\d_a-zß-ÿа-я][\w'’‐-]+"
_PARTICLE = r"(?:(?:[Vv][ao]n|[Dd][eaiou][rnsl]?|[Ll][ae]|[Tt]e[rn]?|[ae]l)[ -]|d['’])"
_INITIAL = r"[^\W\d_a-zß-ÿа-я]"
_NAMES = re.compile(
    rf"{_PARTICLE}{{0,2}}{_WORD}(?: {_PARTICLE}{{0,2}}{_WORD}){{0,2}}"
    rf"(?:,? {_INITIAL}{{1,3}}\b|, {_WORD}(?: {_WORD})?[.,; ]|,? (?:et al|and {_WORD}|& )|[.,]? \(?\d{{4}}"
    rf"|(?<=\w\w)\. {_INITIAL})"
    rf"|(?:{_INITIAL}\.[ -]?){{1,3}} ?{_PARTICLE}{{0,2}}{_WORD}"
)
_PROSE = re.compile(r"\b(?:[Ww]e|our|[Tt]his|[Tt]hese|is|are|was|were|has|have|been|which|that|he|she|received)\b")
_NO_REFERENCE = re.compile(
    r"[©#>$=]|(?:\w+ )?(?:received|accepted|revised|published online)\b.{,25}\d|version of record", re.I
)
_LOCATED = re.compile(r"\d ?[-–:(] ?\d|\bpp?\. ?\d|\b[Vv]ol\b|\bIn:? [A-Z]|Press\b|https?:|\bdoi\b")


def opens_with_names(text: str) -> bool:
    return bool(_NAMES.match(text) or DITTO.match(text))


def is_dated(text: str) -> bool:
    return bool(_DATED.search(text))


def likeness(text: str) -> float:
    """From -1 to 1."""
    if len(text) < 15 or _NO_REFERENCE.match(text):
        return -1
    dated, named, located = is_dated(text), opens_with_names(text), bool(_LOCATED.search(text))
    prose = len(_PROSE.findall(text)) > 1 + named + located + len(text) // 400
    if prose or (text[0].islower() and not (named or located)):
        return -1
    if dated:
        return 1 if named else 0.5 if located else 0.1
    return 0.1 if named and located else -0.3 if named else -1
