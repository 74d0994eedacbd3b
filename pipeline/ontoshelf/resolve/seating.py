"""Line up the names in the copies of one work, so that each contributor is resolved once."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from ontoshelf.model.name import Name
from ontoshelf.model.record import Contributor, Record
from ontoshelf.model.text import fold
from ontoshelf.model.value import Value
from ontoshelf.resolve.canonical import best_values, spelling


class Seat(Value, frozen=True):
    """One contributor of a work, as each copy prints them."""

    forms: tuple[Contributor, ...] = ()
    anchors: tuple[str, ...] = ()


class Merged(NamedTuple):
    record: Record  # the canonical values; `credited` is in the order of `seats`
    copies: Sequence[Record]
    seats: tuple[Seat, ...]
    seating: tuple[Sequence[int], ...]  # for each copy, the seat of each of its `credited`
    thanked: tuple[Seat, ...]  # the people in the record's acknowledgments


def merge(copies: Sequence[Record]) -> Merged:
    """The fullest author list sets the order. Authors that only other copies name become contributors."""
    copies = tuple(sorted(copies, key=_fullness) if len(copies) > 1 else copies)
    seats = [
        Seat((who,), (anchor,)) for who, anchor in zip(copies[0].credited, mention_anchors(copies[0]), strict=True)
    ]
    seating = (range(len(seats)), *(_seat(copy, seats) for copy in copies[1:]))
    credited = [_best_form(seat.forms) for seat in seats]
    authors, others = credited[: len(copies[0].authors)], credited[len(copies[0].authors) :]
    others = [replace(other, role="contributor") if other.role == "author" else other for other in others]
    record = Record(**best_values(copies), authors=tuple(authors), contributors=tuple(others))
    key = next(copy.key for copy in copies if copy.acknowledgments == record.acknowledgments)
    names = [replace(name, kind="person") for thanks in record.acknowledgments for name in thanks.people]
    thanked = tuple(
        Seat((Contributor(name, "contributor"),), (f"{key}/thanks/{n}/{_short(name)}",)) for n, name in enumerate(names)
    )
    return Merged(record, copies, tuple(seats), seating, thanked)


def mention_anchors(record: Record) -> list[str]:
    """Names each of `credited` in a way that survives a reordered list or a completed given name."""
    seen: dict[str, int] = {}
    anchors = []
    for contributor in record.credited:
        name = _short(contributor.name)
        seen[name] = seen.get(name, 0) + 1
        anchors.append(f"{record.key}/{name}" + (f"/{seen[name]}" if seen[name] > 1 else ""))
    return anchors


def _fullness(copy: Record) -> tuple[int, int, str, str]:
    return -len(copy.authors), -sum(len(author.name.given) for author in copy.authors), copy.id, copy.key


def _whole(name: Name) -> str:
    return " ".join(sorted(fold(name.display).split()))


def _short(name: Name) -> str:
    return f"{fold(name.family or name.printed)} {fold(name.given)[:1]}".strip()


def _family(name: Name) -> str:
    return fold(name.family or name.printed).rpartition(" ")[2]


_LIKENESS: tuple[Callable[[Name], str], ...] = (_whole, _short, _family)


def _seat(copy: Record, seats: list[Seat]) -> list[int]:
    """Give each name the first free seat of that name, trying closer likenesses first, or else a new seat."""
    credited = copy.credited
    found: dict[int, int] = {}
    for likeness in _LIKENESS:
        taken, free = set(found.values()), defaultdict(list)
        for number, seat in enumerate(seats):
            if number not in taken:
                free[likeness(seat.forms[0].name)].append(number)
        for place, contributor in enumerate(credited):
            numbers = [] if place in found else free[likeness(contributor.name)]
            if fitting := [n for n in numbers if all(_agree(contributor, form) for form in seats[n].forms)]:
                found[place] = fitting[0]
                numbers.remove(fitting[0])
    for place, (contributor, anchor) in enumerate(zip(credited, mention_anchors(copy), strict=True)):
        if place not in found:
            found[place] = len(seats)
            seats.append(Seat())
        seat = seats[found[place]]
        seats[found[place]] = Seat((*seat.forms, contributor), (*seat.anchors, anchor))
    return [found[place] for place in range(len(credited))]


def _agree(a: Contributor, b: Contributor) -> bool:
    if a.name.kind != b.name.kind or (a.orcid and b.orcid and a.orcid != b.orcid):
        return False
    initials = [{word[0] for word in fold(name.given).split()} for name in (a.name, b.name)]
    return not all(initials) or bool(initials[0] & initials[1]) or _whole(a.name) == _whole(b.name)


def _best_form(forms: Sequence[Contributor]) -> Contributor:
    if len(forms) == 1:
        return forms[0]
    details = {
        field: next((value for form in forms if (value := getattr(form, field))), "")
        for field in ("orcid", "email", "phone", "address", "homepage")
    }
    name = max((form.name for form in forms), key=fullness)
    return replace(forms[0], name=name, affiliations=max((form.affiliations for form in forms), key=len), **details)


def fullness(name: Name) -> tuple[int, tuple[bool, bool, int, int]]:
    """Higher is better: more given names spelled out, then the better spelling."""
    return sum(len(word) > 1 for word in fold(name.given).split()), spelling(name.display)
