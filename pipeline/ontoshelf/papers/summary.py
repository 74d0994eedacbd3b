"""A paper's record in the shape that `extract --format jsonl` prints."""

from typing import Any

from msgspec import to_builtins

from ontoshelf.model.name import Name
from ontoshelf.model.record import Contributor, Record
from ontoshelf.model.reference import Reference
from ontoshelf.papers.header.affiliation_parts import split_affiliation

Row = dict[str, Any]


def summary(file: str, paper: Record) -> Row:
    """What is unknown is left out."""
    row = _known(
        file=file,
        title=paper.title,
        authors=[_person(author) for author in paper.authors],
        abstract=paper.abstract,
        keywords=list(paper.keywords),
        doi=paper.doi,
        year=paper.year,
        date=paper.date,
        type=paper.type,
        venue=paper.venue,
        volume=paper.volume,
        issue=paper.issue,
        pages=paper.pages,
        publisher=paper.publisher,
        degree=paper.degree,
        number=paper.number,
        url=paper.url,
        identifiers=dict(paper.identifiers),
        contributors=[_person(other) | {"role": other.role} for other in paper.contributors],
        affiliations=list(paper.affiliations),
        notes=list(paper.notes),
        funders=list(paper.funders),
    )
    counts = {f"{kind}s": sum(figure.kind == kind for figure in paper.figures) for kind in ("figure", "table")}
    body = _known(
        captions=to_builtins(paper.figures),
        equations=to_builtins(paper.equations),
        acknowledgments=[
            _known(
                text=one.text,
                people=[name.display for name in one.people],
                organizations=list(one.organizations),
                projects=list(one.projects),
            )
            for one in paper.acknowledgments
        ],
        references=[_reference(reference) for reference in paper.references],
    )
    return row | counts | body


def _person(person: Contributor) -> Row:
    return _known(given=person.name.given, family=_family(person.name)) | _known(
        affiliations=list(person.affiliations),
        affiliation_parts=[to_builtins(split_affiliation(text)) for text in person.affiliations],
        email=person.email,
        orcid=person.orcid,
        phone=person.phone,
        web=person.homepage,
    )


def _reference(reference: Reference) -> Row:
    return _known(
        title=reference.title,
        authors=[_family(name) for name in reference.authors],
        container=reference.container,
        year=reference.year,
        volume=reference.volume,
        first_page=reference.pages.partition("-")[0],
        doi=reference.doi,
        text=reference.text,
        contexts=list(reference.contexts),
    )


def _family(name: Name) -> str:
    return name.surname or name.printed


def _known(**fields: Any) -> Row:
    return {key: value for key, value in fields.items() if value}
