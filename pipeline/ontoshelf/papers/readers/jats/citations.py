"""The entries of a reference list."""

import re

from lxml.etree import _Element as Element
from msgspec.structs import replace

from ontoshelf.model.dates import parse_date
from ontoshelf.model.identifiers import find_doi, parse_url
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name import Name
from ontoshelf.model.reference import Reference
from ontoshelf.papers.readers.jats.front import pages
from ontoshelf.papers.readers.jats.markup import NAMES, find_text, name_of, text_of
from ontoshelf.papers.readers.stated import written_out

_HREF = "{http://www.w3.org/1999/xlink}href"
_TYPES = {
    "journal": "JournalArticle", "article-journal": "JournalArticle", "book": "Book", "chapter": "BookArticle",
    "confproc": "ConferencePaper", "paper-conference": "ConferencePaper", "thesis": "Thesis",
    "report": "TechnicalReport", "preprint": "Preprint", "data": "Dataset",
}  # fmt: skip


def read_reference(entry: Element, mappings: Mappings) -> Reference:
    """With no title or source tagged, it keeps only its text and identifiers, and is left for the parser."""
    tagged = next(entry.iter("element-citation", "nlm-citation", "citation"), None)
    mixed = next(entry.iter("mixed-citation"), None)
    citation = next(one for one in (tagged, mixed, entry) if one is not None)
    fields = _fields(citation, mappings)
    marker, printed = find_text(entry, "label").strip("[]()."), _printed(citation if mixed is None else mixed)
    if not (fields.title or fields.container):
        return Reference(printed, marker=marker, doi=fields.doi or find_doi(printed), identifiers=fields.identifiers)
    is_punctuated = mixed is not None and any((child.tail or "").strip() for child in mixed.iterchildren())
    is_printed = mixed is not None and (is_punctuated or (mixed.text or "").strip())
    return replace(fields, text=printed if is_printed else written_out(fields), marker=marker)


def _printed(citation: Element) -> str:
    """Tagged parts that touch, such as a surname and its initials, need a space."""
    text = citation.text or ""
    for child in citation:
        if child.tag != "label" and not (child.tag == "pub-id" and child.get("pub-id-type") != "doi"):
            is_field = child.tag not in ("italic", "bold", "sup", "sub", "sc")
            part = _printed(child) if child.tag in ("person-group", *NAMES) else text_of(child)
            if is_field and text[-1:].isalnum():
                text += ", " if child.tag in NAMES else " "
            elif is_field and text.endswith((".", ",")):
                text += " "
            text += part
        text += child.tail or ""
    return " ".join(text.split())


def _fields(citation: Element, mappings: Mappings) -> Reference:
    kind = _TYPES.get(citation.get("publication-type") or citation.get("citation-type") or "", "")
    title = find_text(citation, "article-title", "chapter-title", "part-title", "data-title")
    container = find_text(citation, "source", "conf-name")
    if kind == "Book" and title and container:
        kind = "BookArticle"
    elif not title and kind != "JournalArticle" and (kind or citation.find("volume") is None):
        title, container = container, ""
    links = [link.get(_HREF) or text_of(link) for link in citation.iter("ext-link", "uri")]
    dois = [find_text(citation, ".//pub-id[@pub-id-type='doi']"), *links, find_text(citation, "comment")]
    return Reference(
        "",
        type=kind,
        authors=_names(citation, mappings, ("author", "inventor", "allauthors")),
        editors=_names(citation, mappings, ("editor", "guest-editor")),
        title=title.removesuffix("."),
        container=container,
        date=parse_date(find_text(citation, "year", "date/year", "string-date"), mappings),
        volume=find_text(citation, "volume"),
        issue=find_text(citation, "issue"),
        pages=pages(citation),
        publisher=find_text(citation, "publisher-name"),
        place=find_text(citation, "publisher-loc", "conf-loc"),
        institution=find_text(citation, "institution"),
        edition=find_text(citation, "edition"),
        doi=next(filter(None, map(find_doi, dois)), ""),
        url=next((url for url in map(parse_url, links) if url and not find_doi(url)), ""),
        identifiers=tuple(
            (scheme, code)
            for scheme, form in (("pmid", r"\d+"), ("pmcid", r"PMC\d+"))
            if re.fullmatch(form, code := find_text(citation, f"pub-id[@pub-id-type='{scheme}']"))
        ),
        confidence=1.0,
    )


def _names(citation: Element, mappings: Mappings, kinds: tuple[str, ...]) -> tuple[Name, ...]:
    groups = [citation, *citation.iterfind("person-group")]
    chosen = [group for group in groups if group.get("person-group-type", "author") in kinds]
    names = (name_of(name, mappings) for group in chosen for name in group.iterchildren(*NAMES))
    return tuple(name for name in names if name.printed)
