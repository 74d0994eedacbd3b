"""What records resolve to. An id is an IRI less the base, such as "person/k3v9q0d2m7xa".

Each value holds both directions of its relations, so it can be described or shown without looking at another.
"""

from typing import Literal

from ontoshelf.model.name import Name
from ontoshelf.model.record import Contributor, Record
from ontoshelf.model.value import Value


class Authorship(Value, frozen=True):
    contributor: Contributor
    agent: str
    organizations: tuple[str, ...] = ()  # what the affiliations resolve to


class Link(Value, frozen=True):
    relation: Literal["similarTo", "related"]
    other: str
    criteria: str  # "similar wording", "shared references", "co-citation" or "shared authors"
    score: float


class Copy(Value, frozen=True):
    record: Record
    authorships: tuple[Authorship, ...] = ()  # one for each of record.credited
    cited: tuple[str, ...] = ()  # a document, or "", for each of record.references


class Work(Value, frozen=True):
    """A canonical document. One without copies is known only from references."""

    id: str
    record: Record  # the best value of each field; its provenance is empty
    copies: tuple[Copy, ...] = ()
    authorships: tuple[Authorship, ...] = ()  # for record.credited; a work without copies has none
    venue: str = ""
    publisher: str = ""
    organizations: tuple[str, ...] = ()  # of all its authors
    funders: tuple[str, ...] = ()
    acknowledged: tuple[tuple[str, ...], ...] = ()  # the agents of each of record.acknowledgments
    cited: tuple[str, ...] = ()  # a document, or "", for each of record.references
    references: tuple[str, ...] = ()  # what any of its copies cites
    referenced_by: tuple[str, ...] = ()
    version_of: tuple[str, ...] = ()  # from a preprint to its article
    versions: tuple[str, ...] = ()
    links: tuple[Link, ...] = ()

    @property
    def records(self) -> list[Record]:
        """Those of its copies."""
        return [copy.record for copy in self.copies]


class Person(Value, frozen=True):
    id: str
    name: Name
    aliases: tuple[str, ...] = ()
    orcid: str = ""
    emails: tuple[str, ...] = ()
    phones: tuple[str, ...] = ()
    addresses: tuple[str, ...] = ()
    homepages: tuple[str, ...] = ()
    works: tuple[str, ...] = ()  # as an author
    coauthors: tuple[str, ...] = ()
    organizations: tuple[str, ...] = ()
    authority_id: str = ""  # in the user's authority list


class Organization(Value, frozen=True):
    id: str
    name: str
    aliases: tuple[str, ...] = ()
    type: str = ""
    ror: str = ""  # without https://ror.org/
    address: str = ""
    parents: tuple[str, ...] = ()
    parts: tuple[str, ...] = ()
    members: tuple[str, ...] = ()
    works: tuple[str, ...] = ()  # as an author


class Venue(Value, frozen=True):
    """A journal, proceedings or book that contains documents."""

    id: str
    name: str
    issns: tuple[str, ...] = ()


class Source(Value, frozen=True):
    """A repository or file that copies came from."""

    id: str
    name: str  # Record.source


class Retired(Value, frozen=True):
    """An IRI that was once published: merged into its successor or, with none, deleted."""

    id: str
    successor: str = ""


Entity = Work | Person | Organization | Venue | Source | Retired
