"""What a page says to programs: citation_* tags for Zotero and Google Scholar, and schema.org."""

from collections.abc import Iterator
from typing import Any

from ontoshelf.model.identity import Organization, Person, Work
from ontoshelf.model.name import Name
from ontoshelf.records.writers.oai_dc import inverted
from ontoshelf.web.rendering import is_web
from ontoshelf.web.visit import Visit

_THESES = ("Thesis", "DoctoralThesis", "MastersThesis", "BachelorsThesis")
_MEETINGS = ("ConferencePaper", "WorkshopPaper")
_REPORTS = ("TechnicalReport", "WorkingPaper")
# Zotero tells a work's type by which of these tags it has.
_VENUE_TAGS = {**dict.fromkeys(_MEETINGS, "conference_title"), "BookArticle": "inbook_title"}
_PUBLISHER_TAGS = dict.fromkeys(_THESES, "dissertation_institution")
_PUBLISHER_TAGS |= dict.fromkeys(_REPORTS, "technical_report_institution")
_TYPES = {
    **dict.fromkeys(("JournalArticle", "Preprint", *_MEETINGS), "ScholarlyArticle"),
    **dict.fromkeys(_THESES, "Thesis"),
    **dict.fromkeys(_REPORTS, "Report"),
    **{kind: f"{kind}Object" for kind in ("Image", "Audio", "Video")},
    **{kind: kind for kind in ("Book", "Dataset", "Map", "Manuscript", "Periodical", "Poster", "Review", "WebPage")},
    **{"BookArticle": "Chapter", "NewspaperArticle": "NewsArticle", "Software": "SoftwareSourceCode"},
}


def citation_tags(work: Work) -> Iterator[tuple[str, str]]:
    record = work.record
    first, _, last = record.pages.partition("-")
    tags = (
        ("title", record.title),
        *(("author", inverted(who.name)) for who in record.authors),
        ("publication_date", record.date.replace("-", "/")),
        (_VENUE_TAGS.get(record.type, "journal_title"), record.venue),
        ("volume", record.volume),
        ("issue", record.issue),
        ("firstpage", first),
        ("lastpage", last),
        (_PUBLISHER_TAGS.get(record.type, "publisher"), record.publisher),
        ("technical_report_number", record.number if record.type in _REPORTS else ""),
        ("doi", record.doi),
        *((scheme, value) for scheme, value in record.identifiers if scheme in ("issn", "isbn", "pmid")),
        *(("arxiv_id", value) for scheme, value in record.identifiers if scheme == "arxiv"),
        ("language", record.language),
        ("keywords", "; ".join(record.keywords)),
        ("abstract", record.abstract),
        ("public_url", record.url if is_web(record.url) else ""),
        ("pdf_url", record.fulltext_url if is_web(record.fulltext_url) else ""),
    )
    return ((f"citation_{name}", value) for name, value in tags if value)


def work_schema(visit: Visit, work: Work) -> dict[str, Any]:
    record = work.record
    ids = [visit.published.base + credit.agent for credit in work.authorships] or [""] * len(record.authors)
    return _thing(
        visit,
        work.id,
        _TYPES.get(record.type, "CreativeWork"),
        name=record.title,
        author=[_named(who.name, id) for who, id in zip(record.authors, ids, strict=False)],
        datePublished=record.date,
        abstract=record.abstract,
        keywords=list(record.keywords),
        inLanguage=record.language,
        pagination=record.pages,
        isPartOf=record.venue and {"@type": "CreativeWork", "name": record.venue},
        publisher=record.publisher and {"@type": "Organization", "name": record.publisher},
        url=record.url if is_web(record.url) else "",
        sameAs=record.doi and f"https://doi.org/{record.doi}",
    )


def agent_schema(visit: Visit, agent: Person | Organization) -> dict[str, Any]:
    if isinstance(agent, Person):
        name, same = agent.name.display, agent.orcid and f"https://orcid.org/{agent.orcid}"
    else:
        name, same = agent.name, agent.ror and f"https://ror.org/{agent.ror}"
    return _thing(visit, agent.id, type(agent).__name__, name=name, alternateName=agent.aliases[:50], sameAs=same)


def _named(name: Name, iri: str) -> dict[str, str]:
    return {"@type": name.kind.title(), "name": name.display} | ({"@id": iri} if iri else {})


def _thing(visit: Visit, id: str, type: str, **facts: object) -> dict[str, Any]:
    head = {"@context": "https://schema.org", "@type": type, "@id": visit.published.base + id}
    return head | {
        name: visit.shown(value) if name not in ("url", "sameAs") else value for name, value in facts.items() if value
    }
