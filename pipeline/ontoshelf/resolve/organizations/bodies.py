"""The organizations that one string prints, where they are, and which is part of which."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby, takewhile
from typing import TYPE_CHECKING

from ontoshelf.model.registry import Registered
from ontoshelf.model.text import fold
from ontoshelf.model.vocabulary import Vocabulary
from ontoshelf.resolve.organizations.places import Place, place_of
from ontoshelf.resolve.organizations.segments import RANKS, Segment, is_acronym
from ontoshelf.resolve.organizations.words import Stems

if TYPE_CHECKING:
    from ontoshelf.resolve.organizations.linking import Link

DEPARTMENT, SCHOOL, INSTITUTION = RANKS["department"], RANKS["school"], RANKS["institution"]

_LIST_END = re.compile(r"(?:^| )(?:and|&|et|und|y|e) ")


@dataclass(eq=False, slots=True)
class Body:
    """One organization, as one string prints it."""

    name: str
    stems: Stems
    rank: int
    first: int = 0  # its segments
    last: int = 0
    clause: int = 0
    acronym: str = ""
    place: Place = field(default_factory=Place)
    registered: Registered | None = None
    is_alias: bool = True  # false if the name says more than the registered organization's
    listed: bool = True  # false if the string names it only as the host or sponsor of another
    institution: "Body | None" = None  # for a part
    above: list["Body"] = field(default_factory=list)

    @property
    def key(self) -> str:
        return " ".join(self.stems) or fold(self.name) or self.name


def affiliated(text: str, parts: Sequence[Segment], links: Sequence["Link"], vocabulary: Vocabulary) -> list[Body]:
    """At least one body."""
    bodies = _linked(list(_printed(parts, vocabulary)), parts, links)
    if not bodies:
        return [Body(text, tuple(stem for part in parts for stem in part.stems), INSTITUTION)]
    named = {place for body in bodies for place in range(body.first, body.last + 1)}
    for body in bodies:
        body.place = _address(body, parts, named, {other.clause for other in bodies})
    _arrange(bodies)
    return bodies


def corporate(text: str, parts: Sequence[Segment], links: Sequence["Link"], vocabulary: Vocabulary) -> list[Body]:
    """A publisher, funder or author is one name, unless it is plainly an institution or a part of one.

    A university's press is not the university, so a link must cover a name. The narrowest body comes first.
    """
    links = [link for link in links if link.whole]
    bodies = affiliated(text, parts, links, vocabulary)
    plain = any(part.rank == INSTITUTION for part in parts) or any(body.registered for body in bodies)
    named = {place for body in bodies for place in range(body.first, body.last + 1)}
    rest = [part for place, part in enumerate(parts) if place not in named and part.before != "("]
    addressed = all(part.before != ". " for part in rest) and (plain or any(p.country or p.region for p in rest))
    if (len(bodies) > 1 and not plain) or (rest and not addressed):
        return [Body(text, tuple(stem for part in parts for stem in part.stems), INSTITUTION)]
    if len(parts) == 1 and not links:
        bodies[0].name = text
    return sorted(bodies, key=lambda body: (not body.listed, body.rank))


def _printed(parts: Sequence[Segment], vocabulary: Vocabulary) -> Iterator[Body]:
    for _, group in groupby(range(len(parts)), key=lambda place: parts[place].clause):
        places = list(group)
        body = None
        for place in places:
            part = parts[place]
            if body and place <= body.last:
                continue
            if body and place == body.last + 1 and part.before == "(" and _abbreviates(part.text, body.name):
                body.acronym, body.last = part.text, place
            elif rank := part.rank or _unmarked_rank(place, places, parts, vocabulary):
                run = [part, *_continuation(parts[place + 1 : places[-1] + 1], rank)]
                stems = tuple(stem for each in run for stem in each.stems)
                body = Body(", ".join(each.text for each in run), stems, rank, place, place + len(run) - 1, part.clause)
                yield body


def _abbreviates(short: str, name: str) -> bool:
    letters = iter(fold(name))
    is_word = short.isalnum() and sum(map(str.isupper, short)) > 1
    return is_word and all(letter in letters for letter in fold(short))


def _continuation(following: Sequence[Segment], rank: int) -> list[Segment]:
    """The rest of a name such as "Department of Soil, Water and Climate"."""
    run = list(takewhile(lambda part: part.before == "," and part.town and not part.country, following[:4]))
    ends = (place for place, part in enumerate(run, 1) if _LIST_END.search(part.text) and "." not in part.text)
    return run[: next(ends, 0)] if rank < INSTITUTION else []


def _unmarked_rank(place: int, clause: list[int], parts: Sequence[Segment], vocabulary: Vocabulary) -> int:
    """What a segment with no telling word is, from where it stands: a field, an institution, or 0 for an address."""
    part = parts[place]
    if not part.town or part.before == "(" or (place > 0 and (part.country or part.region or part.text[0].isdigit())):
        return INSTITUTION if len(parts) == 1 else 0
    before, after = parts[clause[0] : place], parts[place + 1 : clause[-1] + 1]
    abbreviated = is_acronym(part.text) and not all(other.text.isupper() for other in (*before, *after))
    telling = abbreviated or bool(vocabulary.organization_kinds(part.text, weak=False))
    if any(other.rank == INSTITUTION for other in before):
        return 0
    if any(other.rank >= SCHOOL for other in after):
        return (SCHOOL if abbreviated else DEPARTMENT) if telling or not before else 0
    if not before:
        if place == 0 or telling or is_acronym(part.text) or (after and not after[0].region):
            return SCHOOL if after and is_acronym(after[0].text) and len(after[0].town) == 1 else INSTITUTION
        return 0
    is_next = bool(before[-1].rank or before[-1].before == "(") or len(before) == 1
    # Of "Department, Two Words, Town, Country", the second is more often a name than a street.
    precedes_town = len(after) > 1 and bool(after[0].town) and len(part.town) > 1 and part.town == part.stems
    is_name = telling or is_acronym(part.text) or (precedes_town and all(other.rank < SCHOOL for other in before))
    return INSTITUTION if is_next and is_name else 0


def _linked(bodies: list[Body], parts: Sequence[Segment], links: Sequence["Link"]) -> list[Body]:
    """A link takes the place of the bodies that it overlaps."""
    free = bodies
    linked = []
    for link in links:
        covered = [body for body in bodies if body.first <= link.last and link.first <= body.last]
        free = [body for body in free if body not in covered]
        run = parts[link.first : link.last + 1]
        model = covered[0] if covered else Body(run[0].text, run[0].stems, INSTITUTION, link.first, link.last)
        first, last = min(link.first, model.first), max(link.last, model.last)
        name = run[0].text + "".join(f" ({p.text})" if p.before == "(" else f", {p.text}" for p in run[1:])
        body = Body(name, model.stems, model.rank, first, last, run[0].clause, model.acronym)
        body.registered, body.is_alias, body.listed = link.organization, link.whole, link.principal
        linked.append(body)
    return sorted((*free, *linked), key=lambda body: body.first)


def _address(body: Body, parts: Sequence[Segment], named: set[int], peopled: set[int]) -> Place:
    """The first run of other segments after it, short of the next affiliation."""
    address: list[Segment] = []
    for place in range(body.last + 1, len(parts)):
        if (parts[place].clause != body.clause and parts[place].clause in peopled) or (address and place in named):
            break
        if place not in named:
            address.append(parts[place])
    return place_of(address)


def _arrange(bodies: list[Body]) -> None:
    """Each part goes to the next institution in its clause, or else to the one before."""
    tops = [body for body in bodies if body.rank == INSTITUTION or body.registered]
    for _, group in groupby(bodies, key=lambda body: body.clause):
        clause = list(group)
        if not any(body in tops for body in clause) and (not tops or clause[-1].place.printed):
            tops.append(max(clause, key=lambda body: (body.rank, body.first)))
    parts = [body for body in bodies if body not in tops]
    for body in parts:
        body.institution = min(
            tops, key=lambda top: (top.clause != body.clause, top.first < body.first, abs(top.first - body.first))
        )
    for body in parts:
        wider = [other for other in parts if other.institution is body.institution and other.rank > body.rank]
        nearest = sorted(wider, key=lambda other: (other.rank, abs(other.first - body.first)))[:1]
        body.above = [*nearest, *filter(None, [body.institution])]
