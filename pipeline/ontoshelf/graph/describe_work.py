"""A canonical document with its parts and copies."""

from itertools import count, zip_longest

from ontoshelf.graph.node import Node
from ontoshelf.graph.terms import CATEGORIES
from ontoshelf.model.identity import Work
from ontoshelf.model.ids import source_id
from ontoshelf.model.record import Record
from ontoshelf.model.reference import Reference

_SCHEMES = {"arxiv", "pmid", "pmcid", "handle", "isbn", "issn"}


def describe_work(work: Work, base: str, contacts: bool) -> Node:
    cited_only = () if work.copies else ("CitedWork",)
    categories = CATEGORIES.get(work.record.type, ())
    node = Node(base, contacts, work.id, "CanonicalDocument", *cited_only, *categories, "Document")
    _short_values(node, work.record)
    _identifiers(node, work.record)
    _other_values(node, work.record)
    _credits(node, work)
    _relations(node, work)
    _bibliography(node, work)
    _parts(node, work)
    for copy in work.copies:
        _copy(node, copy.record)
    return node


def _short_values(node: Node, record: Record | Reference) -> None:
    node.text("title", record.title)
    node.date(record.date)
    node.code("doi", record.doi)
    node.url("url", record.url)
    node.text("volume", record.volume)
    node.text("issue", record.issue)
    node.text("pageNum", record.pages)


def _identifiers(node: Node, record: Record | Reference) -> None:
    for scheme, value in record.identifiers:
        if scheme in _SCHEMES:
            node.code(scheme, value)


def _other_values(node: Node, record: Record) -> None:
    node.text("alternativeTitle", *record.other_titles)
    node.text("abstract", record.abstract)
    node.text("subject", *record.keywords)
    node.text("series", record.series)
    node.text("number", record.number)
    node.text("degree", record.degree)
    node.text("language", record.language)
    node.text("note", *record.notes)
    node.text("rights", *record.rights)
    node.text("citation", record.citation)
    node.text("printedAffiliation", *record.affiliations)
    node.code("relatedDoi", *record.related_dois)
    node.url("fulltextUrl", record.fulltext_url)


def _credits(node: Node, work: Work) -> None:
    positions = count(1)
    for credit in work.authorships:
        contributor = credit.contributor
        node.link(contributor.role, credit.agent)
        if contributor.role == "author" and credit.agent:
            position = next(positions)
            authorship = node.part("authorship", position, "Authorship")
            authorship.link("document", work.id)
            authorship.link("agent", credit.agent)
            authorship.typed("position", position, "integer")
            authorship.text("printedName", contributor.name.printed)
            authorship.text("printedAffiliation", *contributor.affiliations)
            authorship.link("affiliation", *credit.organizations)
    if not work.authorships:
        node.text("authorName", *(author.name.printed for author in work.record.authors))
    node.link("authorOrg", *work.organizations)
    node.link("funder", *work.funders)
    node.link("publisher", work.publisher)
    node.link("containedIn", work.venue)
    if not work.publisher:
        node.text("publisherName", work.record.publisher)
    if not work.venue:
        node.text("venueName", work.record.venue)


def _relations(node: Node, work: Work) -> None:
    node.link("reference", *work.references)
    node.link("isReferencedBy", *work.referenced_by)
    node.link("versionOf", *work.version_of)
    node.link("hasVersion", *work.versions)
    for number, link in enumerate(work.links, 1):
        node.link(link.relation, link.other)
        grounds = node.part("link", number, "Link")
        grounds.link("linkedDocument", link.other)
        grounds.text("relation", link.relation)
        grounds.text("criteria", link.criteria)
        grounds.typed("score", f"{link.score:.4f}".rstrip("0").rstrip("."), "decimal")


def _bibliography(node: Node, work: Work) -> None:
    for position, reference in enumerate(work.record.references, 1):
        cited = work.cited[position - 1 : position]
        entry = node.part("bibliography", position, "BibliographyEntry")
        entry.typed("position", position, "integer")
        entry.link("resolvesTo", *cited)
        _printed_fields(entry, reference)
        for number, sentence in enumerate(filter(None, reference.contexts), 1):
            context = entry.part("citationContext", number, "CitationContext")
            context.link("resolvesTo", *cited)
            context.part("sentence", 1, "Sentence").text("text", sentence)
            node.link("citationContext", context.id)


def _printed_fields(entry: Node, reference: Reference) -> None:
    entry.text("text", reference.text)
    entry.text("label", reference.marker)
    _short_values(entry, reference)
    _identifiers(entry, reference)
    entry.text("authorName", *(name.printed for name in reference.authors))
    entry.text("editorName", *(name.printed for name in reference.editors))
    entry.text("venueName", reference.container)
    entry.text("publisherName", reference.publisher)
    entry.text("institution", reference.institution)
    entry.text("place", reference.place)
    entry.text("edition", reference.edition)
    entry.text("genre", reference.genre)
    entry.text("note", reference.note)


def _parts(node: Node, work: Work) -> None:
    for number, figure in enumerate(work.record.figures, 1):
        part = node.part("figure", number, "Table" if figure.kind == "table" else "Figure", "Exhibit")
        part.text("label", figure.label)
        part.text("caption", figure.caption)
        part.text("header", *figure.headers)
        part.text("variable", *figure.variables)
    for number, equation in enumerate(work.record.equations, 1):
        part = node.part("equation", number, "Equation")
        part.text("label", equation.label)
        part.text("text", equation.text)
        part.text("variable", *equation.variables)
    for number, (thanks, agents) in enumerate(zip_longest(work.record.acknowledgments, work.acknowledged), 1):
        if thanks:
            part = node.part("acknowledgment", number, "Acknowledgment")
            part.text("text", thanks.text)
            part.text("projectNumber", *thanks.projects)
            part.link("acknowledges", *(agents or ()))


def _copy(document: Node, record: Record) -> None:
    node = document.child("sameAs", f"copy/{record.key}", "DocumentCopy")
    node.link("sameAs", document.id)
    node.link("source", source_id(record.source))
    node.code("sourceIdentifier", record.id)
    node.code("datestamp", record.datestamp)
    node.code("format", record.format)
    node.code("inSet", *record.sets)
    node.text("repair", *record.repairs)
    _short_values(node, record)
