"""CSL-JSON, with the ORCIDs, affiliations and references that Crossref adds to it."""

from collections import defaultdict
from typing import Any

from ontoshelf.model.mappings import Mappings
from ontoshelf.records.readers import fields as shared
from ontoshelf.records.rows import ROLES, OneName, Row, listed, lower_keys, scalar

FORMAT = "csl-json"

_FIELDS = shared.by_name(
    title="title",
    subtitle="subtitle",
    other_titles="original-title",
    authors="author authors",
    editors="editor",
    contributors="contributor translator illustrator director compiler",
    type="type",
    genre="genre",
    venue="container-title venue event-title",
    series="collection-title",
    number="number collection-number",
    date="issued date",
    year="year",
    volume="volume",
    issue="issue",
    pages="page pages",
    first_page="page-first",
    article_number="article-number",
    publisher="publisher",
    language="language",
    abstract="abstract",
    keywords="keyword keywords subject categories",
    doi="doi",
    url="url",
    **{scheme: scheme for scheme in ("isbn", "issn", "pmid", "pmcid")},
    funders="funder",
    notes="note",
    references="reference references",
)
KEYS = {*_FIELDS, "id", "archive", "archive_location", "accessed", "citation-key", "citation-label", "source"}
_MARKS = {"author", "editor", "issued", "container-title", "collection-title", "page", "keyword", "genre"}
_TYPES = {
    **{"article-magazine": "NewspaperArticle", "entry-encyclopedia": "BookArticle", "entry-dictionary": "BookArticle"},
    **{"speech": "Presentation", "graphic": "Image", "song": "Audio", "motion_picture": "Video"},
    **{"post-weblog": "WebPage", "post": "WebPage", "review-book": "Review", "posted-content": "Preprint"},
    "document": "document",
}
_CITED = ("author", "year", "article-title", "volume-title", "journal-title", "volume", "first-page")


def is_item(row: Row) -> bool:
    if "authors" in row:
        return "issued" in row or "container-title" in row
    return not _MARKS.isdisjoint(row) or (isinstance(kind := row.get("type"), str) and kind in _TYPES)


def to_row(item: Row, mappings: Mappings) -> Row:
    fields: shared.Fields = defaultdict(list)
    for key, field in _FIELDS.items():
        for value in listed(item.get(key)):
            fields[field] += filter(None, _values(key, field, value))
    if str(item.get("archive")).lower() == "arxiv":
        fields["arxiv"].append(scalar(item.get("archive_location"), "archive_location"))
    # The bare "article" is CSL's preprint, though people also write it for a journal's.
    is_placed = fields["venue"] and (fields["volume"] or fields["pages"])
    fields["type"] = [
        "Preprint" if kind == "article" and not is_placed else _TYPES.get(kind, kind) for kind in fields["type"]
    ]
    return shared.to_row(fields, mappings)


def _values(key: str, field: str, value: object) -> list[Any]:
    if not isinstance(value, dict):
        return shared.split_keywords(scalar(value, key)) if key.startswith("keyword") else [scalar(value, key)]
    parts = lower_keys(value)
    if field in ROLES:
        return [_name(parts)]
    if field == "date":
        return [_date(parts)]
    if field == "references":
        text = _first(parts, "unstructured", "text") or ", ".join(filter(None, (_first(parts, k) for k in _CITED)))
        doi = _first(parts, "doi")
        return [text if doi.lower() in text.lower() else f"{text} doi:{doi}"]
    return [_first(parts, "name") if field == "funders" else scalar(value, key)]


def _first(parts: Row, *keys: str) -> str:
    return next((text for key in keys if (text := scalar(parts.get(key), key))), "")


def _name(parts: Row) -> Row:
    particles = (_first(parts, key) for key in ("dropping-particle", "non-dropping-particle", "family"))
    family, given = " ".join(filter(None, particles)).replace("' ", "'").replace("’ ", "’"), _first(parts, "given")
    printed = _first(parts, "literal", "name") or ", ".join(filter(None, (family, given, _first(parts, "suffix"))))
    places = listed(parts.get("affiliation") or parts.get("affiliations"))
    return {
        "name": OneName(printed),
        **({"family": family, "given": given} if family and given else {}),
        "orcid": parts.get("orcid"),
        "affiliations": [place.get("name") if isinstance(place, dict) else place for place in places],
    }


def _date(parts: Row) -> str:
    dates = listed(parts.get("date-parts"))
    start = dates[0] if dates and isinstance(dates[0], list) else dates
    return "-".join(filter(None, (scalar(part, "issued") for part in start))) or _first(parts, "raw", "literal")
