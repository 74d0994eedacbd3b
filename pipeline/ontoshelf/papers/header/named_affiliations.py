"""Affiliations that name their authors, in a footnote or at the paper's end, instead of bearing a marker."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile

from ontoshelf.model.name import Name
from ontoshelf.model.text import fold
from ontoshelf.papers.header import cues
from ontoshelf.papers.header.affiliations import joined, without_notes
from ontoshelf.papers.header.lexicon import names_organization
from ontoshelf.papers.layout import Line, join_lines

Claim = tuple[list[int], str]  # the places of some authors, and their affiliation

_MOST_LINES = 8  # of one statement
_TITLES = {"dr", "prof", "mr", "ms", "mrs", "sir", "ing", "habil"}
_WITH = re.compile(r"(.{4,300}?) (?:is|are) (?:also |currently |all |both )?with (?:the )?(.+)")
_ALSO = re.compile(r"[,;]? and (?:also )?with (?:the )?|[,;] also with (?:the )?")
_DASH = re.compile(r"(.{4,60}?) [–−—] (.+)")
_BRACKET = re.compile(r" ?\(([^()]{2,400})\)")
_LEAD = re.compile(r"^[\s,;.]*(?:(?:Author )?Affiliations?: )?(?:(?:From|and) )?(?:the )?")
_MAIL = re.compile(r"E-?mail address(?:es)?:", re.I)


def named_affiliations(names: Sequence[Name], lines: Sequence[Line], byline: set[Line]) -> list[list[str]]:
    """Each author's, by the form that covers the most. One that covers half or fewer is only an address for letters."""
    roll = _Roll(names)
    apart = [line for line in lines if line.page < lines[0].page + 2 or line.page > lines[-1].page - 6]
    forms = (_statements(apart, roll, byline), _bracketed(lines[:400], roll), _signatures(lines[-60:], len(names)))
    best: list[list[str]] = [[] for _ in names]
    for claims in forms:
        found: list[list[str]] = [[] for _ in names]
        for places, text in claims:
            for place in places:
                found[place] += [text] if 3 < len(text) < 400 else []
        if sum(map(bool, found)) > max(len(names) / 2, sum(map(bool, best))):
            best = found
    return best


class _Roll:
    """The ways in which a paper may write its authors: "Ana Roe", "Dr. A. Roe", "A Roe MD", "Roe", "A.R."."""

    def __init__(self, names: Sequence[Name]) -> None:
        self._words = [fold(name.display).split() or [""] for name in names]
        families = {word for name in names for word in name.family.split()[-1:]} | {"The author"}
        self.mention = re.compile("|".join(map(re.escape, sorted(families))), re.I)

    def places(self, text: str) -> list[int]:
        """The authors in a list of them; none if it holds anything else."""
        if re.fullmatch("The authors?", text):
            return list(range(len(self._words)))
        pieces = [piece for piece in re.split(r"[,;·•]| and | & ", re.sub(r"\(\W*\w?\)", "", text)) if fold(piece)]
        found = [self._places(piece) for piece in pieces]
        return [each[0] for each in found if len(each) == 1] if all(found) else []

    def _places(self, piece: str) -> list[int]:
        words = [word for word in fold(piece).split() if word not in _TITLES]
        if not words or len(words) > 7 or names_organization(piece):
            return []
        if piece.isupper() and max(map(len, words)) <= (4 if len(words) == 1 else 1):
            initials = ["".join(word[:1] for word in own) for own in self._words]
            if spelled := [place for place, own in enumerate(initials) if "".join(words) in (own, own[:1] + own[-1:])]:
                return spelled
        named = [place for place, own in enumerate(self._words) if own[-1] in words[-3:]]
        named = [place for place in named if len(words) == 1 or self._words[place][0][:1] == words[0][0]]
        return [place for place in named if self._words[place] == words] or named


def _statements(lines: Sequence[Line], roll: _Roll, byline: set[Line]) -> Iterator[Claim]:
    """ "A. Roe is with X", "Ana Roe – X", or names on lines of their own with X beneath."""
    reached = 0
    for place, line in enumerate(lines):
        if place < reached or line in byline or not roll.mention.search(line.text[:50]):
            continue
        own = _set_alike(lines[place : place + _MOST_LINES])
        texts = [re.sub(r"^\[\w\] ?", "", each.text) for each in own]
        count = len(list(takewhile(roll.places, texts)))
        if count:
            below = list(takewhile(lambda each: not _ends(each.text, roll), own[count:]))
            if not any(each.superscripts and not each.superscripts[0][0] for each in below):
                text, reached = without_notes(joined([each.text for each in below])), place + count
                if names_organization(text):
                    yield [found for each in texts[:count] for found in roll.places(each)], text
            continue
        rest = takewhile(lambda each: not ((dash := _DASH.match(each.text)) and roll.places(dash[1])), own[1:])
        text = join_lines([line, *rest]).text
        if (match := _WITH.match(text)) and (places := roll.places(match[1])):
            reached = place + sum(start < match.start(2) for start in join_lines(own).starts)
            sentence = re.split(r"(?:(?<=[a-z]{5})|(?<=[A-Z]{2})|(?<=[\d)]))\. (?=[A-Z])", match[2])[0]
            yield from ((places, without_notes(part)) for part in _ALSO.split(sentence))
        elif (match := _DASH.match(text)) and (places := roll.places(match[1])):
            parts = without_notes(match[2]).split("; ")
            yield from ((places, part) for part in parts if names_organization(part))


def _set_alike(lines: Sequence[Line]) -> list[Line]:
    return list(takewhile(lambda line: line.block == lines[0].block and abs(line.size - lines[0].size) < 0.3, lines))


def _ends(text: str, roll: _Roll) -> bool:
    return "@" in text or bool(cues.NOTICE.match(text) or roll.places(text))


def _bracketed(lines: Sequence[Line], roll: _Roll) -> Iterator[Claim]:
    """ "From X (A.R., W.C.); and Y (P.L.)", which may go on in the same small type on the next page."""
    openings = (line for line in lines if line.page < lines[0].page + 2 and "(" in line.text)
    for first in openings:
        block = [line for line in lines if line.block == first.block]
        text = join_lines(block).text
        if not any(roll.places(match[1]) for match in _BRACKET.finditer(text)) or not names_organization(text[:120]):
            continue
        later = [line for line in lines if line.page == first.page + 1 and line.size == first.size]
        text = join_lines(block + ([] if text.endswith(".") else later)).text
        for statement in re.split(r"(?<=\))[;.] ", text):
            yield from _units(statement, roll)
        return


def _units(statement: str, roll: _Roll) -> Iterator[Claim]:
    """In "Botany (A.R.) and Zoology (W.C.), X University; ..." what follows the last bracket belongs to each."""
    for part in re.split(r"; (?![^()]*\))", statement):
        brackets = [(match, places) for match in _BRACKET.finditer(part) if (places := roll.places(match[1]))]
        shared, start = part[brackets[-1][0].end() :] if brackets else "", 0
        for match, places in brackets:
            yield places, without_notes(_LEAD.sub("", part[start : match.start()]) + shared.partition(". ")[0])
            start = match.end()


def _signatures(lines: Sequence[Line], count: int) -> Iterator[Claim]:
    """Mathematicians close with an address for each author in turn, each above its "Email address:"."""
    found = []
    for place, line in enumerate(lines):
        if _MAIL.match(line.text):
            above = _set_alike(lines[:place][-3:][::-1])
            found.append(join_lines(list(takewhile(lambda other: "@" not in other.text, above))[::-1]).text)
    if len(found) == count:
        yield from (([place], text) for place, text in enumerate(found) if names_organization(text))
