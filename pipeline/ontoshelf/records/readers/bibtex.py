"""BibTeX and BibLaTeX. An item is an entry's type and fields as JSON, with their LaTeX as it came."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from msgspec import json

from ontoshelf.model.identifiers import find_arxiv, find_orcid, parse_url
from ontoshelf.model.item import Item, Notice, SetAside
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Record
from ontoshelf.model.text import clean
from ontoshelf.records.readers import fields as shared
from ontoshelf.records.readers.bibtex_entries import Entry, entries
from ontoshelf.records.readers.latex import to_address, to_text
from ontoshelf.records.readers.people import listed_name
from ontoshelf.records.rows import ROLES, OneName, to_record

FORMAT = "bibtex"

_FIELDS = shared.by_name(
    title="title",
    subtitle="subtitle",
    other_titles="origtitle",
    authors="author authors",
    editors="editor editors",
    advisors="advisor supervisor",
    contributors="translator collaborator",
    genre="type entrysubtype",
    venue="journaltitle journal booktitle eventtitle",
    series="series",
    date="date",
    year="year",
    month="month",
    day="day",
    volume="volume",
    issue="number issue",
    pages="pages",
    article_number="eid articleno article-number art_number",
    publisher="publisher school institution organization",
    language="language langid",
    abstract="abstract",
    keywords="keywords keyword author_keywords keywords-plus",
    doi="doi",
    url="url ee",
    isbn="isbn",
    issn="issn eissn",
    pmid="pmid pubmed_id",
    pmcid="pmcid",
    arxiv="arxiv",
    affiliations="affiliation affiliations",
    orcids="orcid orcids orcid-numbers",
    funders="funding",
    rights="copyright license rights",
    notes="note addendum howpublished",
    references="references cited-references",
    ignore="crossref xdata eprint eprinttype archiveprefix primaryclass eprintclass file urldate timestamp owner "
    "groups biburl bibsource date-added date-modified shorttitle shortjournal",
)
_TYPES = shared.by_name(
    Book="mvbook collection mvcollection mvproceedings booklet reference",
    BookArticle="inreference bookinbook suppbook",
    TechnicalReport="manual",
    Manuscript="unpublished",
    WebPage="online electronic www",
    MastersThesis="mathesis",
)
_NAME_PART = re.compile(r"\b(family|given|prefix|suffix) ?= ?(\{[^{}]*\}|[^,]*)")


def split(lines: Iterable[str]) -> Iterator[Item | SetAside | Notice]:
    unused = shared.Unused("fields")
    for part in entries(lines):
        if not isinstance(part, Entry):
            yield part
        elif part.fields:
            unused.add(part.fields.keys() - _FIELDS.keys())
            yield Item(clean(part.key), FORMAT, json.encode([part.type, part.fields]))
        else:
            yield SetAside(f"line {part.line}", "the entry has no fields", f"@{part.type}{{{part.key}}}".encode())
    yield from unused.notices()


def read(raw: bytes, mappings: Mappings) -> Record:
    kind, entry = json.decode(raw, type=tuple[str, dict[str, str]])
    fields: shared.Fields = defaultdict(list, type=[_TYPES.get(kind, kind)])
    names = _FIELDS | _special_fields(kind, entry)
    for name, field in names.items():
        if name in entry and field != shared.IGNORE:
            fields[field] += filter(None, _values(field, entry[name]))
    fields["genre"] = [_TYPES.get(genre, genre) for genre in fields["genre"]]
    # Google Scholar and ADS file preprints as articles of a journal called arXiv.
    if fields["venue"] and re.match(r"(?i)arxiv\b", venue := fields["venue"][0]):
        fields["arxiv"] += filter(None, [find_arxiv(venue)])
        fields["type"], fields["venue"] = ["Preprint"], []
    elif fields["arxiv"] and kind in ("misc", "online", "unpublished"):
        fields["type"] = ["Preprint"]
    return to_record(shared.to_row(fields, mappings), mappings)


def _special_fields(kind: str, entry: dict[str, str]) -> dict[str, str]:
    """Those whose meaning depends on the rest of the entry."""
    archive = to_text(entry.get("eprinttype") or entry.get("archiveprefix", "")).lower()
    is_arxiv = archive == "arxiv" or (not archive and re.fullmatch(r"\d{4}\.\d{4,5}(?:v\d)?", entry.get("eprint", "")))
    special = {"eprint": "arxiv" if is_arxiv else "pmid" if archive in ("pubmed", "pmid") else "notes"}
    if kind not in ("article", "periodical", "inproceedings", "misc") or "issue" in entry:
        special["number"] = "number"
    if kind in ("book", "proceedings", "collection"):
        special["booktitle"] = shared.IGNORE if "title" in entry else "title"
    if parse_url(to_address(entry.get("howpublished", ""))):
        special["howpublished"] = "url"
    elif kind == "misc":
        special["howpublished"] = "venue"
    return special


def _values(field: str, value: str) -> Iterable[Any]:
    from bibtexparser.middlewares.names import split_multiple_persons_names

    if field in ROLES:
        names = split_multiple_persons_names(" ".join(value.split()))
        return (_name(name) for name in names if name.lower() != "others")
    if field in ("doi", "url"):
        return [to_address(value)]
    if field in ("references", "orcids") and "\n" in value and ";" not in value:  # Web of Science
        return map(to_text, value.split("\n"))
    text = to_text(value)
    if field == "references":
        return shared.split_references(text)
    if field == "keywords":
        return shared.split_keywords(text)
    return map(str.strip, text.split(";")) if field in ("affiliations", "orcids", "funders") else [text]


def _name(name: str) -> object:
    from bibtexparser.middlewares.names import parse_single_name_into_parts

    if marked := re.search(r"\\orcid\w*\{([^{}]*)\}", name):
        return {"name": to_text(name.replace(marked[0], "")), "orcid": find_orcid(marked[1])}
    if "family" in (stated := dict(_NAME_PART.findall(name))):  # BibLaTeX's extended form
        surname = f"{stated.get('prefix', '')} {stated['family']}"
        return _inverted(surname, stated.get("given", ""), stated.get("suffix", ""))
    parts, text = parse_single_name_into_parts(name, strict=False), to_text(name)
    first, family, suffix = (" ".join(words) for words in (parts.first, parts.von + parts.last, parts.jr))
    if not first and len(parts.last) == 1 and name[0] + name[-1] == "{}" and not name.startswith("{\\"):
        is_personal = re.search(r",|\b[A-Z]\.", text)
        return OneName(text) if is_personal else {"name": text, "kind": "organization"}
    if re.fullmatch(r"(?i)[js]n?r\.?|[IVX]+|\d\w\w|filho|neto|junior", to_text(suffix)):
        return _inverted(family, first, suffix)
    if first and "," not in name and parts.last and parts.last[-1].startswith("{") and " " in to_text(parts.last[-1]):
        return _inverted(family, first, "")
    return listed_name(text)


def _inverted(*parts: str) -> OneName:
    return OneName(", ".join(filter(None, map(to_text, parts))))
