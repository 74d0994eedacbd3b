"""Simple and qualified Dublin Core, as repositories write it."""

import re
from collections import defaultdict
from functools import lru_cache

from lxml import etree
from msgspec.structs import replace

from ontoshelf.model.identifiers import find_orcid, parse_issn, parse_url, without_orcid
from ontoshelf.model.pages import parse_pages
from ontoshelf.model.record import Record
from ontoshelf.model.reference import Reference
from ontoshelf.model.text import unescape
from ontoshelf.records import dc_links
from ontoshelf.records.credits import read_credits
from ontoshelf.records.dc_dates import has_hosted_padding, publication_date
from ontoshelf.records.draft import Draft

TERMS = "http://purl.org/dc/terms/"
ELEMENTS = "http://purl.org/dc/elements/1.1/"
OAI_DC = "http://www.openarchives.org/OAI/2.0/oai_dc/"
NAMESPACES = (
    OAI_DC,
    TERMS,
    ELEMENTS,
    "http://worldcat.org/xmlschemas/qdc-1.0/",
    "http://dspace.org/qualifieddc/",
    "http://epubs.cclrc.ac.uk/xmlns/qdc/",
    "http://www.bepress.com/OAI/2.0/qualified-dublin-core/",
    "http://ns.nsdl.org/nsdl_dc_v1.02/",
)

_DC_TAGS = ("{" + ELEMENTS, "{" + TERMS)
_SAME_AS = {
    "identifier.uri": "identifier",
    "identifier.doi": "identifier",
    "identifier.citation": "bibliographicCitation",
    "description.abstract": "abstract",
    "title.alternative": "alternative",
    "date.issued": "issued",
    "date.created": "created",
    "contributor.author": "creator",
    "language.iso": "language",
    "uri": "identifier",
    "doi": "identifier",
    "eissn": "issn",
    "license": "rights",
    "accessRights": "rights",
    **dict.fromkeys(("isPartOf", "hasVersion", "isVersionOf", "hasPart", "isReferencedBy", "hasFormat"), "relation"),
}
# A crawler's serial number, which only looks like a DOI.
_CRAWLED = re.compile(r"[?&]doi=10\.1\.1\.\d")
_REMARK = re.compile(
    r"(?:comments?|notes?|advisors?|citation|funding|source|submitted by|made available in)\b ?[:\w]"
    r"|includes bibliogr|thesis \(",
    re.I,
)
# A catalogue's "Place : Publisher, year."
_IMPRINT = re.compile(r"[^:]{2,60} : ?([^:]{2,200}?), ?[\[c]{0,2}\d{4}[-\d?\]. ]{0,10}")
_LANGUAGE_LABEL = re.compile(r"^\[[a-z]{2}\] ")

Fields = defaultdict[str, list[str]]


def is_description(element: etree._Element) -> bool:
    return element.tag == f"{{{OAI_DC}}}dc" or any(
        child.tag.startswith(_DC_TAGS) and not child.tag.endswith("}dc") for child in element.iterchildren("*")
    )


def to_record(fields: Fields, draft: Draft) -> Record:
    """Clean the fields. What the draft holds already outranks them."""
    hosted = has_hosted_padding(fields["date"])
    titles = draft.texts(fields["title"] + fields["alternative"], "any")
    draft.offer(title=titles[0] if titles else "", type=draft.words.category(fields["type"]))
    draft.add("other_titles", *titles[1:])
    read_credits(fields["creator"], fields["contributor"], draft)
    _read_publication(fields, draft, hosted)
    _read_date(fields, draft)
    _read_descriptions(fields, draft)
    draft.add(
        "keywords", *draft.texts(word for subject in draft.texts(fields["subject"]) for word in subject.split(";"))
    )
    draft.add("rights", *draft.texts(fields["rights"]))
    draft.add("references", *(Reference(text) for text in draft.texts(fields["references"])))
    for language in fields["language"]:
        draft.offer(language=draft.words.language(language))
    draft.offer(type=_implied_type(draft))
    _read_publisher(fields, draft, hosted)
    record = draft.finish()
    if record.doi in record.related_dois:
        record = replace(record, related_dois=tuple(doi for doi in record.related_dois if doi != record.doi))
    return _with_orcid(record, fields["identifier"] + fields["contributor"])


def read_fields(root: etree._Element) -> Fields:
    fields: Fields = defaultdict(list)
    for element in root:
        if not isinstance(element.tag, str):
            continue
        name = _field_name(element.tag)
        if text := ("".join(map(str, element.itertext())) if len(element) else element.text or "").strip():
            fields[name].append(_LANGUAGE_LABEL.sub("", text) if text[0] == "[" else text)
    return fields


@lru_cache(maxsize=1_000)
def _field_name(tag: str) -> str:
    name = tag.rpartition("}")[2]
    return _SAME_AS.get(name, name)


def _read_publication(fields: Fields, draft: Draft, hosted: bool) -> None:
    """Where the work appeared and where it is found. Elements of their own outrank what free text says."""
    for name in ("volume", "issue"):
        draft.offer(**{name: next(iter(draft.texts(fields[name])), "")})
    draft.offer(pages=parse_pages(fields["pages"][0]) if fields["pages"] else "")
    draft.add("identifiers", *(("issn", issn) for issn in map(parse_issn, fields["issn"]) if issn))
    citations = draft.texts(fields["bibliographicCitation"])
    if citations and (draft["volume"] or draft["issue"] or draft["pages"] or fields["issn"]) and len(citations) > 1:
        draft.offer(venue=citations[0])  # the citation is spread over several elements, the journal first
    elif citations:
        dc_links.read_own_citation(citations[0], draft, is_source=True)
        draft.offer(citation=citations[0])
    dc_links.read_identifiers(_links(fields["identifier"], draft), draft)
    # A publisher's name, repeated in these, is no venue.
    sources, relations = (
        [value for value in fields[name] if value not in fields["publisher"] or len(fields[name]) > 1]
        for name in ("source", "relation")
    )
    dc_links.read_sources(_links(fields["source"] if hosted else sources, draft), draft, hosted=hosted)
    dc_links.read_relations(_links(relations, draft), draft)


def _links(values: list[str], draft: Draft) -> list[str]:
    """Addresses are only unescaped, since what is markup in prose is data in them."""
    links = []
    for value in values:
        is_address = value.startswith("http") and parse_url(value)
        link = " ".join(unescape(value).split()) if is_address else draft.text(value)
        if "&amp;" in value:
            draft.repairs.add("entity resolved")
        if link:
            links.append(link)
    return links


def _read_date(fields: Fields, draft: Draft) -> None:
    crawled = bool(_CRAWLED.search(draft["url"]))
    for name in ("issued", "date", "created", "dateCopyrighted"):
        if fields[name] and not draft["date"]:
            values = [text for value in fields[name] if (text := draft.text(value))]
            draft.offer(date=publication_date(values, draft, crawled=crawled))


def _read_descriptions(fields: Fields, draft: Draft) -> None:
    """The abstract is the first description about as long as the longest; the others are notes."""
    descriptions = draft.texts(fields["description"])
    prose = [text for text in descriptions if text.count(" ") > 7 or (len(text) > 40 and not text.isascii())]
    prose = [text for text in prose if not _REMARK.match(text)]
    longest = max(map(len, prose), default=0)
    for text in draft.texts(fields["abstract"]) + [text for text in prose if len(text) * 2 > longest]:
        draft.offer(abstract=text)
    draft.add("notes", *(text for text in descriptions if text != draft["abstract"]))


def _implied_type(draft: Draft) -> str:
    if (draft["venue"] and (draft["volume"] or draft.has_identifier("issn"))) or draft.has_identifier("pmcid"):
        return "JournalArticle"
    if draft.has_identifier("arxiv") and not draft["doi"] and not draft["citation"]:
        return "Preprint"
    return draft.words.collection_category(draft["series"]) if draft["series"] else ""


def _read_publisher(fields: Fields, draft: Draft, hosted: bool) -> None:
    """A repository that names itself as publisher has not published the paper, though it may have the data."""
    for publisher in draft.texts(fields["publisher"]):
        is_host = hosted or draft.words.organization_kinds(publisher) == {"host"}
        if is_host and (
            hosted or draft["type"] in ("", "JournalArticle", "ConferencePaper", "BookArticle", "Preprint")
        ):
            draft.repairs.add("host dropped as publisher")
        else:
            draft.offer(publisher=imprint[1] if (imprint := _IMPRINT.fullmatch(publisher)) else publisher)


def _with_orcid(record: Record, values: list[str]) -> Record:
    """An ORCID that stands alone can be placed only if there is one person whom it can mean."""
    orcids = {
        orcid
        for value in values
        if len(value) < 45 and "000" in value and not without_orcid(value).strip() and (orcid := find_orcid(value))
    }
    if not orcids:
        return record
    people = [credit for credit in record.credited if credit.name.kind == "person"]
    if len(orcids) == 1 and len(people) == 1 and tuple(people) == record.authors:
        return replace(record, authors=(replace(people[0], orcid=people[0].orcid or orcids.pop()),))
    notes = (*record.notes, *(f"ORCID: {orcid}" for orcid in sorted(orcids)))
    return replace(record, notes=notes, repairs=(*record.repairs, "ORCID tied to no author"))
