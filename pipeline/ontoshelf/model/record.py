"""One source's description of a work, cleaned. What is unknown is empty."""

from typing import Literal

from ontoshelf.model.name import Name
from ontoshelf.model.reference import Reference
from ontoshelf.model.value import Value

Role = Literal["author", "editor", "advisor", "contributor"]


class Contributor(Value, frozen=True):
    name: Name
    role: Role = "author"
    affiliations: tuple[str, ...] = ()
    orcid: str = ""  # 0000-0002-1825-0097
    email: str = ""
    phone: str = ""
    address: str = ""
    homepage: str = ""


class Figure(Value, frozen=True):
    kind: Literal["figure", "table"]
    label: str
    caption: str = ""
    headers: tuple[str, ...] = ()
    variables: tuple[str, ...] = ()


class Equation(Value, frozen=True):
    label: str
    text: str = ""
    variables: tuple[str, ...] = ()


class Acknowledgment(Value, frozen=True):
    text: str
    people: tuple[Name, ...] = ()
    organizations: tuple[str, ...] = ()
    projects: tuple[str, ...] = ()


class Record(Value, frozen=True):
    # Provenance, which the build fills in from the item.
    key: str = ""  # unique and lasting; the copy's IRI is <base>copy/<key>
    id: str = ""  # the source's own identifier
    source: str = ""  # a repository's base URL, or a file's name
    format: str = ""
    datestamp: str = ""
    sets: tuple[str, ...] = ()
    repairs: tuple[str, ...] = ()

    title: str = ""
    other_titles: tuple[str, ...] = ()
    authors: tuple[Contributor, ...] = ()
    contributors: tuple[Contributor, ...] = ()  # every other role
    type: str = ""  # a category of the ontology, such as JournalArticle
    date: str = ""  # of publication: YYYY, YYYY-MM or YYYY-MM-DD
    venue: str = ""
    series: str = ""  # or a repository's collection: neither is a venue
    volume: str = ""
    issue: str = ""
    pages: str = ""  # "118-126" or "e1002"
    number: str = ""  # of a report or in a series
    degree: str = ""
    publisher: str = ""
    language: str = ""  # BCP 47
    abstract: str = ""
    keywords: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    rights: tuple[str, ...] = ()

    doi: str = ""  # bare, in lower case
    url: str = ""  # the landing page
    fulltext_url: str = ""
    identifiers: tuple[tuple[str, str], ...] = ()  # (scheme, value): arxiv, pmid, pmcid, handle, isbn, issn
    related_dois: tuple[str, ...] = ()  # of other works or versions; never citations
    citation: str = ""  # the work's own citation, where the source gives it as free text

    affiliations: tuple[str, ...] = ()  # those tied to no one author
    funders: tuple[str, ...] = ()
    references: tuple[Reference, ...] = ()
    figures: tuple[Figure, ...] = ()
    equations: tuple[Equation, ...] = ()
    acknowledgments: tuple[Acknowledgment, ...] = ()

    @property
    def year(self) -> int | None:
        return int(self.date[:4]) if self.date else None

    @property
    def credited(self) -> tuple[Contributor, ...]:
        """Authors, then the others. A place in this list names a mention."""
        return self.authors + self.contributors
