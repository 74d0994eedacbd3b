"""One person's canonical name, aliases and details, from all their mentions."""

from collections import Counter
from collections.abc import Sequence

from ontoshelf.model.identity import Person
from ontoshelf.model.record import Contributor
from ontoshelf.resolve.seating import fullness


def describe_person(id: str, forms: Sequence[Contributor]) -> Person:
    def details(field: str) -> tuple[str, ...]:
        return tuple(sorted({getattr(form, field) for form in forms} - {""}))

    uses = Counter(form.name for form in forms)
    name = max(uses, key=lambda name: (fullness(name), uses[name], name.printed))
    return Person(
        id,
        name,
        aliases=tuple(sorted({form.printed for form in uses} - {name.display})),
        orcid=min(details("orcid"), default=""),
        emails=details("email"),
        phones=details("phone"),
        addresses=details("address"),
        homepages=details("homepage"),
    )
