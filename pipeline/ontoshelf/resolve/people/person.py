"""One person's canonical name, aliases and details, from all their mentions."""

import re
from collections import Counter
from collections.abc import Sequence

from msgspec.structs import replace

from ontoshelf.model.identity import Person
from ontoshelf.model.name import Name
from ontoshelf.model.record import Contributor
from ontoshelf.model.text import fold
from ontoshelf.resolve.canonical import spelling


def describe_person(id: str, forms: Sequence[Contributor]) -> Person:
    def details(field: str) -> tuple[str, ...]:
        return tuple(sorted({getattr(form, field) for form in forms} - {""}))

    uses = Counter(form.name for form in forms)
    name = canonical_name(uses)
    return Person(
        id,
        name,
        aliases=tuple(sorted({alias for each in uses for alias in (each.printed, each.native)} - {name.display, ""})),
        orcid=min(details("orcid"), default=""),
        emails=details("email"),
        phones=details("phone"),
        addresses=details("address"),
        homepages=details("homepage"),
    )


def canonical_name(uses: Counter[Name]) -> Name:
    """The fullest name. Among those as full, the usual letters win over a slip, and then the best spelling of them."""
    if len(uses) == 1:
        return next(iter(uses))
    votes: Counter[str] = Counter()
    for name, count in uses.items():
        votes[_letters(name.display)] += count
    lengths = {name: len(_letters(_spelled(name))) for name in uses}
    longest = max(lengths.values())

    def merit(name: Name) -> tuple[bool, bool, int, int, bool, bool, int, int, str]:
        undamaged, mixed_case, accents, _ = spelling(name.display)
        undamaged &= "?" not in name.display
        full = lengths[name] >= longest - 1  # one letter more is as likely a slip
        initials = sum(len(word) == 1 for word in fold(name.given).split())
        usual = votes[_letters(name.display)]
        return undamaged, full, initials, usual, accents > 0, mixed_case, uses[name], accents, repr(name)

    best = max(uses, key=merit)
    return replace(
        best,
        life_dates=max((name.life_dates for name in uses), key=lambda dates: (len(dates), dates)),
        native=best.native or max(name.native for name in uses),
    )


def _spelled(name: Name) -> str:
    return " ".join(word for word in re.split("[ .-]", f"{name.given} {name.family}") if len(word) > 1)


def _letters(text: str) -> str:
    """Müller and Mueller vote together, so that the accent can win."""
    return re.sub("(?<=[aou])e| ", "", fold(text))
