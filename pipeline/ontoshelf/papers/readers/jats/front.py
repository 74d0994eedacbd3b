"""The front matter: who wrote the article, and where it appeared."""

import re
from collections.abc import Iterator

from lxml.etree import _Element as Element

from ontoshelf.model.dates import parse_date
from ontoshelf.model.identifiers import find_orcid, identify, parse_doi
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.pages import parse_pages
from ontoshelf.model.record import Contributor, Record, Role
from ontoshelf.model.vocabulary import vocabulary
from ontoshelf.papers.readers.jats.markup import NAMES, find_text, name_of, text_of
from ontoshelf.papers.readers.stated import unique

_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"
_ROLES: dict[str, Role] = {"author": "author", "editor": "editor", "supervisor": "advisor"}
_PARTS = {"institution", "institution-wrap", "addr-line", "city", "state", "country", "postal-code", "named-content"}
_NO_PART = ("label", "sup", "email", "xref", "ext-link", "uri", "phone", "fax", "institution-id")
_LEFT_BY_EMAILS = re.compile(r"(?:[;,.]\s*(?:\([\w. -]{1,12}\)|e-?mails?:?|or|and)?\s*)+$", re.I)


def read_front(article: Element, mappings: Mappings) -> Record:
    meta, journal = (next(article.iter(tag), article) for tag in ("article-meta", "journal-meta"))
    credited = list(_contributors(meta, article, mappings))
    titles = (text_of(meta.find(f"title-group/{tag}"), ("xref",)) for tag in ("article-title", "subtitle"))
    codes = [f"issn:{text_of(issn)}" for issn in journal.iterfind("issn")]
    codes += [f"pmid:{text_of(code)}" for code in meta.iterfind("article-id[@pub-id-type='pmid']")]
    if pmc := find_text(meta, "article-id[@pub-id-type='pmc']", "article-id[@pub-id-type='pmcid']"):
        codes.append(f"PMC{pmc.removeprefix('PMC')}")
    conference = find_text(meta, "conference/conf-name")
    is_preprint = article.get("article-type") == "preprint"
    return Record(
        title=": ".join(filter(None, titles)),
        other_titles=unique(map(text_of, meta.iterfind("title-group//trans-title"))),
        authors=tuple(one for one in credited if one.role == "author"),
        contributors=tuple(one for one in credited if one.role != "author"),
        type="Preprint" if is_preprint else "ConferencePaper" if conference else "JournalArticle",
        date=_date(meta, mappings),
        venue=find_text(journal, ".//journal-title", ".//abbrev-journal-title") or conference,
        volume=find_text(meta, "volume"),
        issue=find_text(meta, "issue"),
        pages=pages(meta),
        publisher=find_text(journal, "publisher/publisher-name"),
        language=vocabulary(mappings).language(article.get(_LANGUAGE, "")),
        abstract=_abstract(meta),
        keywords=unique(
            text_of(keyword)
            for group in meta.iterfind("kwd-group")
            if "abbr" not in group.get("kwd-group-type", "")
            for keyword in group.iter("kwd")
        ),
        rights=unique(
            str(value) for licence in meta.iter("license") for key, value in licence.items() if key[-4:] == "href"
        ),
        doi=parse_doi(find_text(meta, "article-id[@pub-id-type='doi']")),
        identifiers=tuple(dict.fromkeys(filter(None, map(identify, codes)))),
        funders=unique(find_text(source, ".//institution", ".") for source in article.iter("funding-source")),
    )


def pages(element: Element) -> str:
    first, last = find_text(element, "fpage"), find_text(element, "lpage")
    return parse_pages(f"{first}-{last}" if first else find_text(element, "page-range", "elocation-id"))


def _date(meta: Element, mappings: Mappings) -> str:
    """The first publication. The day on which an archive released its copy is not one."""
    dates = [
        parse_date("-".join(find_text(date, part) for part in ("year", "month", "day")), mappings)
        for date in meta.iterfind("pub-date")
        if not re.search("release|nihms|update|correct|retract", date.get("pub-type") or date.get("date-type") or "")
    ]
    return min(filter(None, dates), key=lambda date: (date[:4], -len(date), date), default="")


def _abstract(meta: Element) -> str:
    """One with a type is a teaser, a list of highlights or a summary for lay readers, if there is one without."""
    abstracts = [one for one in meta.iterfind("abstract") if not re.search("graph|highl", one.get("abstract-type", ""))]
    main = min(abstracts, key=lambda abstract: "abstract-type" in abstract.attrib, default=None)
    parts = [part for part in (() if main is None else main) if part.tag not in ("title", "label", "object-id")]
    text = " ".join(filter(None, (text_of(part, ("fig",)) for part in parts))) or text_of(main, ("title",))
    return re.sub(r"^abstract\b[:.]? (?=(?-i:[A-Z]))", "", text, flags=re.I)


def _contributors(meta: Element, article: Element, mappings: Mappings) -> Iterator[Contributor]:
    places = {aff.get("id"): aff for aff in article.iter("aff", "aff-alternatives")}
    linked = {key for xref in meta.iter("xref") for key in xref.get("rid", "").split()}
    linked |= {key for contrib in meta.iter("contrib") for key in contrib.get("rid", "").split()}
    for group in meta.iterfind("contrib-group"):
        # An affiliation that nothing points to is that of all who name none.
        common = [aff for aff in group.findall("aff") or meta.findall("aff") if aff.get("id") not in linked]
        for contrib in group.iterfind("contrib"):
            if (name := next(contrib.iter(*NAMES), None)) is None:
                continue
            kind = contrib.get("contrib-type", "author").lower()
            role = _ROLES.get(next((word for word in _ROLES if word in kind), ""), "contributor")
            keys = [key for link in (contrib, *contrib.iterfind("xref")) for key in link.get("rid", "").split()]
            own = [places[key] for key in keys if key in places] + contrib.findall("aff")
            yield Contributor(
                name_of(name, mappings),
                role,
                unique(map(_affiliation, own or (common if role == "author" else []))),
                orcid=next(filter(None, (find_orcid(text_of(code)) for code in contrib.iterfind("contrib-id"))), ""),
                email=find_text(contrib, "email", "address/email"),
            )


def _affiliation(aff: Element) -> str:
    if aff.tag == "aff-alternatives" and len(aff):
        aff = aff[0]
    return find_text(aff, "institution[@content-type='original']") or _LEFT_BY_EMAILS.sub("", _joined(aff)[:1000])


def _joined(element: Element) -> str:
    """Tagged parts often come with no punctuation between them."""
    text = element.text or ""
    for child in element:
        if child.tag in _PARTS:
            needs_comma = text.rstrip()[-1:].isalnum() and not text.endswith((" of ", " the ", " and ", " at "))
            text = (f"{text.rstrip()}, " if needs_comma else f"{text} ") + _joined(child)
        elif child.tag not in _NO_PART:
            text += text_of(child) or " "
        text += child.tail or ""
    return " ".join(text.split()).replace("( ", "(").lstrip(",; ")
