"""A bibliography to its entries, whether numbered, bulleted, indented, spaced, wrapped or one to a line."""

import re
from collections.abc import Sequence
from itertools import pairwise

_HEADING = re.compile(
    r"\W{0,6}(?:\d{1,2}\.? )?(?:references?(?: cited| list)?|bibliograph(?:y|ie)|bibliograf[ií]a"
    r"|(?:works|literature) cited|literatur(?:verzeichnis)?"
    r"|r[ée]f[ée]rences(?: bibliographiques)?|refer[eê]ncias(?: bibliogr[aá]ficas)?)\W{0,6}",
    re.I,
)
_NUMBER = re.compile(r"\s*(?:\[(\d{1,4})\]|\((\d{1,3})\)|(\d{1,3})(?:[.)](?!\d)|(?=\s+[^\W\d_a-z])))")
_KEY = re.compile(r"\s*\[[^\]]{1,40}\]\s*\w")
_BULLET = re.compile(r"\s*(?:[•◦▪■●‣·]\s*|[-*–]\s+(?![-–]))")
_CAPITAL = r"[^\W\d_a-zß-ÿ]"
_FAMILY = rf"(?:(?:[dv][aeiou][nrsl]?|l[ae]|te[nr]) ){{0,2}}{_CAPITAL}[\w'’-]{{1,30}}(?: {_CAPITAL}[\w'’-]{{1,30}})?"
_OPENS_WITH_NAME = re.compile(
    rf"{_FAMILY}(?:, {_CAPITAL}(?:\.|[\w-]{{1,20}}(?: {_CAPITAL}\w{{0,20}})?(?:[.,;:]| \(| and| &))"
    r"| [A-Z]{1,3}(?:[,.:]| \(| et ))"
    rf"|(?:{_CAPITAL}\.[ -]?){{1,3}}{_FAMILY}(?:,| and| et )|[-_–—―⸺⸻]{{2}}|[—⸺⸻][.,]|(?i:ibid|idem|ebd)\b"
)
_YEAR = re.compile(r"(?<![\d–-])(?:1[5-9]|20)\d\d(?!\d)|\bn\.d\.|in press|forthcoming|^\W*(?i:ibid|ebd)")
_AUTHOR_YEAR = re.compile(r"\D{3,80}\d{4}[a-z]?\)?[.:] \D")
_UNFINISHED = re.compile(r"(?:[,;:&(–/-]|\b(?:and|of|the|[Ii]n|for|on|pp?\.|[Vv]ol\.|[Nn]o\.|[Ee]ds?\.|from|at))$")
_TAIL = re.compile(r"[\d(]|https?:|www\.|(?i:doi|isbn|pmid|arxiv|retrieved|available|accessed|pp?\.|vol\.|in:? )")


def split_lines(text: str) -> list[str]:
    """Only a line feed ends a line, as for `wc -l`: text from PDFs holds other separators."""
    return [line.removesuffix("\r") for line in text.removesuffix("\n").split("\n")] if text else []


def split_bibliography(text: str) -> list[str]:
    lines = [line.rstrip() for line in re.split(r"\r\n|[\r\n\f]", text.strip("\ufeff"))]
    filled = [place for place, line in enumerate(lines) if line]
    if filled and _HEADING.fullmatch(lines[filled[0]]):
        filled.pop(0)
    if not filled:
        return []
    spaced = {place for place, (one, other) in enumerate(pairwise(filled), 1) if other - one > 1}
    lines = [lines[place] for place in filled]
    if len(lines) == 1:
        lines = _run_together(lines[0])
    starts = _numbered(lines) or _marked(lines, _KEY) or _marked(lines, _BULLET) or _hanging(lines)
    edges = sorted({0, *(starts or _by_wording(lines, spaced)), len(lines)})
    return [_joined(lines[start:end]) for start, end in pairwise(edges)]


def _run_together(line: str) -> list[str]:
    """A numbered list that lost its line breaks."""
    form = next((form for form in ("[{}] ", "({}) ", "{}. ") if line.lstrip().startswith(form.format(1))), "")
    edges = [0]
    while form and (place := line.find(". " + form.format(len(edges) + 1), edges[-1] + 20)) > 0:
        if form == "{}. " and not _YEAR.search(line, edges[-1], place):
            break
        edges.append(place + 2)
    entries = [line[start:end] for start, end in pairwise([*edges, len(line)])]
    return entries if form != "{}. " or _YEAR.search(entries[-1]) else [line]


def _numbered(lines: Sequence[str]) -> list[int]:
    """Numbers of one form that count upwards: a wrapped line may also begin with a number."""
    starts: list[int] = []
    form = last = 0
    for place, line in enumerate(lines):
        if (match := _NUMBER.match(line)) and match.lastindex:
            number = int(match[match.lastindex])
            is_next = 0 < number - last <= 3 or form == 1 or _OPENS_WITH_NAME.match(line[match.end() :].lstrip())
            if (match.lastindex == form and is_next) if starts else (place == 0 or (place < 3 and number == 1)):
                starts.append(place)
                form, last = match.lastindex, number
    return starts if len(starts) * 8 >= len(lines) else []


def _marked(lines: Sequence[str], mark: re.Pattern[str]) -> list[int]:
    return [place for place, line in enumerate(lines) if mark.match(line)] if mark.match(lines[0]) else []


def _hanging(lines: Sequence[str]) -> list[int]:
    indents = [len(line) - len(line.lstrip()) for line in lines]
    starts = [place for place, indent in enumerate(indents) if abs(indent - indents[0]) < 2]
    whole = sum(bool(_OPENS_WITH_NAME.match(line.lstrip()) and _YEAR.search(line)) for line in lines)
    return starts if len(lines) * 0.15 <= len(starts) <= len(lines) * 0.85 and whole <= 1.5 * len(starts) else []


def _by_wording(lines: Sequence[str], spaced: set[int]) -> list[int]:
    lines = [line.strip() for line in lines]
    dated = [bool(_YEAR.search(line)) for line in lines]
    if len(spaced) * 6 >= len(lines) and sum(dated) <= 1.4 * (len(spaced) + 1) and len(spaced) < len(lines) - 1:
        return sorted(spaced)
    width = max(map(len, lines))
    one_to_a_line = sum(dated) >= 0.8 * len(lines) or width > 200
    starts, has_year = [], dated[0]
    for place, (before, line) in enumerate(pairwise(lines), 1):
        named, ended = bool(_OPENS_WITH_NAME.match(line)), not _UNFINISHED.search(before[-12:])
        continues = (line[0].islower() and not named) or bool(_TAIL.match(line))
        if one_to_a_line:
            opens = (named and (ended or has_year)) or (ended and not continues and (has_year or width > 200))
            opens = opens and (dated[place] or named or len(line) > 40)
        else:
            short = len(before) + len(line.split()[0]) < 0.85 * width
            closed = before.endswith((".", ")")) or before[-1].isdigit() or "/" in before.split()[-1]
            dated_name = bool(_AUTHOR_YEAR.match(line) and _AUTHOR_YEAR.match(lines[0]))
            opens = ended and not continues and (short or (has_year and closed and (named or dated_name)))
        if opens or (place in spaced and ended and not continues):
            starts.append(place)
            has_year = False
        has_year = has_year or dated[place]
    return starts


def _joined(lines: Sequence[str]) -> str:
    parts = [_BULLET.sub("", lines[0], count=1).strip() if _BULLET.match(lines[0]) else lines[0].strip()]
    for line in map(str.strip, lines[1:]):
        last = parts[-1].rpartition(" ")[2]
        in_address = ("://" in last or re.search(r"10\.\d{4}", last)) and last[-1] in "/-_.=" and not line[0].isupper()
        if not in_address and re.search(r"[^\W\d_]-$", last[-2:]) and line[0].islower() and "-" not in last[:-1]:
            parts[-1] = parts[-1][:-1]
        elif not (in_address or re.search(r"\w[-–]$", last[-2:])):
            line = " " + line
        parts.append(line)
    return "".join(parts)
