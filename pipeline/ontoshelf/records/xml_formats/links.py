"""Identifiers, files and cited works, where a format says which is which."""

from ontoshelf.model import identifiers
from ontoshelf.model.pages import parse_pages
from ontoshelf.model.reference import Reference
from ontoshelf.model.text import unescape
from ontoshelf.records.draft import Draft
from ontoshelf.records.dublin_core import Fields

_LABELS = {
    "arxiv": "arXiv:",
    **dict.fromkeys(("pmid", "pubmed"), "pmid:"),
    **dict.fromkeys(("hdl", "handle"), "hdl:"),
    **dict.fromkeys(("isbn", "eisbn"), "ISBN "),
    **dict.fromkeys(("issn", "eissn", "pissn", "lissn", "issn-l", "e-issn"), "ISSN "),
}


def add_identifier(scheme: str, value: str, fields: Fields, draft: Draft) -> None:
    """One of the record's own identifiers. Local numbers mean nothing elsewhere, and are left out."""
    if scheme == "citation" or (scheme == "doi" and value.count(" ") > 8):
        if " " in value:  # a single word is a citation key
            fields["bibliographicCitation"].append(value)
        fields["identifier"] += filter(None, [identifiers.find_doi(value) if scheme == "doi" else ""])
    elif scheme == "doi" and (doi := identifiers.find_doi(value)):
        fields["identifier"].append(value if identifiers.parse_doi(value) else doi)
    elif identifiers.parse_url(value) or identifiers.parse_doi(value):
        fields["identifier"].append(value)
    elif identifier := _identify(scheme, value):
        draft.add("identifiers", identifier)
    elif value and (scheme == "doi" or scheme in _LABELS):
        draft.repairs.add("identifier not understood")
        draft.add("notes", *draft.texts([f"Identifier: {value}"]))


def add_reference(draft: Draft, text: str, *ids: tuple[str, str]) -> None:
    """A cited work, by its printed citation or its identifiers, each with its scheme."""
    doi = next((doi for _, value in ids if (doi := identifiers.parse_doi(value))), "")
    url = next((url for _, value in ids if (url := identifiers.parse_url(value))), "")
    others = tuple(found for scheme, value in ids if (found := _identify(scheme, value)))
    printed = text or " ".join(
        value if ":" in value else ("doi:" if scheme == "doi" else _LABELS.get(scheme, "")) + value
        for scheme, value in ids
        if value
    )
    if printed := draft.text(printed):
        draft.add("references", Reference(printed, doi=doi, url="" if doi else url, identifiers=others))


def offer_fulltext(address: str, draft: Draft) -> None:
    draft.offer(fulltext_url=identifiers.parse_url(unescape(address)))


def offer_place(draft: Draft, venue: str = "", volume: str = "", issue: str = "", *pages: str) -> None:
    """Where in a larger work this one stands. The pages are a range, or the first and the last."""
    draft.offer(venue=draft.text(venue), volume=draft.text(volume), issue=draft.text(issue))
    if pages and pages[0]:
        draft.offer(pages=parse_pages("-".join(draft.texts(pages[:1] if "-" in pages[0] else pages))))


def _identify(scheme: str, value: str) -> tuple[str, str] | None:
    if scheme in _LABELS:
        return identifiers.identify(_LABELS[scheme] + value.rstrip("/. ")) or identifiers.identify(value)
    # With no label, a local number could pass for an ISSN.
    return None if value[:1].isdigit() else identifiers.identify(value)
