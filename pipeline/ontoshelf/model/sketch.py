from ontoshelf.model.identity import Link
from ontoshelf.model.value import Value


class Sketch(Value, frozen=True, array_like=True):
    """The little of a held work that is needed by the steps that look at all works at once."""

    id: str
    order: str  # from content, since ids depend on history
    wording: bytes  # packed words
    authors: tuple[str, ...]
    memberships: tuple[tuple[str, str], ...]  # an author and an organization
    references: tuple[str, ...]
    referenced_by: tuple[str, ...]
    versions: tuple[str, ...]  # earlier and later
    links: tuple[Link, ...]
    venue: str
    venue_name: str
    issns: tuple[str, ...]
    sources: tuple[str, ...]
