"""The tags that publishers and repositories write for indexers: Highwire's citation_*, and their like."""

import re
from collections import defaultdict
from collections.abc import Iterable

from lxml.html import HtmlElement
from msgspec.structs import replace

from ontoshelf.model.dates import parse_date
from ontoshelf.model.identifiers import find_orcid, identify, parse_doi, parse_url
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name_lists import parse_names
from ontoshelf.model.name_parser import parse_name
from ontoshelf.model.pages import parse_pages
from ontoshelf.model.record import Contributor, Record
from ontoshelf.model.reference import Reference
from ontoshelf.model.text import clean
from ontoshelf.model.vocabulary import vocabulary
from ontoshelf.papers.readers.stated import unique, written_out

_PREFIX = re.compile(r"^(?:bepress_)?citation_|^eprints\.")
_DEPARTMENT = re.compile(r"(?:Department|Dept\.?|Division|Faculty|Section|Unit) (?:(?!Univ|Instit|College)[^,])+")
_TYPES = (
    ("dissertation_institution", "Thesis"),
    ("technical_report_institution", "TechnicalReport"),
    ("conference_title", "ConferencePaper"),
    ("inbook_title", "BookArticle"),
    ("journal_title", "JournalArticle"),
)


class _Tags:
    def __init__(self, pairs: Iterable[tuple[str, str]]) -> None:
        self.pairs = [(key, text) for name, value in pairs if (key := _key(name)) and (text := clean(value))]
        self._values: defaultdict[str, list[str]] = defaultdict(list)
        for key, text in self.pairs:
            self._values[key].append(text)

    def all(self, *keys: str) -> list[str]:
        """The values of the first key that has any."""
        return next(filter(None, map(self._values.get, keys)), [])

    def one(self, *keys: str) -> str:
        return next(iter(self.all(*keys)), "")


def _key(name: str) -> str:
    name = name.strip().lower().replace("dcterms.", "dc.")
    return _PREFIX.sub("", name) if _PREFIX.match(name) or name.startswith(("dc.", "prism.")) else ""


def read_meta_tags(page: HtmlElement, mappings: Mappings) -> Record:
    """`description` and `og:title` are left alone: they are cut short, or speak of the site."""
    tags = _Tags((tag.get("name") or tag.get("property") or "", tag.get("content") or "") for tag in page.iter("meta"))
    words = vocabulary(mappings)
    dates = ("publication_date", "date", "cover_date", "prism.publicationdate", "dc.issued", "dc.date.issued")
    dois = tags.all("doi") + tags.all("prism.doi") + tags.all("dc.identifier.doi") + tags.all("dc.identifier")
    codes = [f"{key}:{value}" for key in ("issn", "isbn", "pmid") for value in tags.all(key, f"prism.{key}")]
    codes += [f"arxiv:{value}" for value in tags.all("arxiv_id")]
    keywords = tags.all("keywords", "keyword", "dc.subject")
    return Record(
        title=tags.one("title", "dc.title"),
        authors=_authors(tags, mappings),
        type=next((kind for key, kind in _TYPES if tags.one(key)), "") or words.category(tags.all("type", "dc.type")),
        date=parse_date(tags.one(*dates, "online_date", "year", "dc.date"), mappings),
        venue=tags.one("conference_title", "journal_title", "inbook_title", "prism.publicationname", "publication"),
        volume=tags.one("volume", "prism.volume"),
        issue=tags.one("issue", "prism.number"),
        pages=_pages(tags),
        number=tags.one("technical_report_number"),
        degree=tags.one("dissertation_name"),
        publisher=tags.one("publisher", "dc.publisher", "dissertation_institution", "technical_report_institution"),
        language=words.language(tags.one("language", "dc.language")),
        abstract=tags.one("abstract", "dc.abstract", "dc.description.abstract"),
        keywords=unique(word for text in keywords for word in text.split(";")),
        doi=next(filter(None, map(parse_doi, dois)), ""),
        url=parse_url(tags.one("abstract_html_url", "public_url", "fulltext_html_url")),
        fulltext_url=parse_url(tags.one("pdf_url")),
        identifiers=tuple(dict.fromkeys(filter(None, map(identify, codes)))),
        references=_references(tags.all("reference"), mappings),
    )


def whole_description(page: HtmlElement) -> str:
    """A description that is long and not cut short is the abstract, on a page that shows none."""
    tags = (tag for tag in page.iter("meta") if tag.get("name", "").lower() in ("description", "dc.description"))
    texts = (clean(tag.get("content", "")) for tag in tags)
    return next((text for text in texts if len(text) > 400 and re.search(r"[^.]\.$", text)), "")


def _pages(tags: _Tags) -> str:
    first, last = tags.one("firstpage", "pages", "prism.startingpage"), tags.one("lastpage", "prism.endingpage")
    return parse_pages(f"{first}-{last}") if first else ""


def _authors(tags: _Tags, mappings: Mappings) -> tuple[Contributor, ...]:
    """The tags of an author's institution, address and ORCID follow that author's own."""
    authors: list[Contributor] = []
    for key, value in tags.pairs:
        if key == "author":
            authors.append(Contributor(parse_name(value, mappings)))
        elif authors and key in ("author_institution", "author_affiliation"):
            authors[-1] = replace(authors[-1], affiliations=_with(authors[-1].affiliations, value))
        elif authors and key == "author_email":
            authors[-1] = replace(authors[-1], email=value)
        elif authors and key == "author_orcid":
            authors[-1] = replace(authors[-1], orcid=find_orcid(value))
    names = [parse_name(name, mappings) for name in tags.all("creators_name", "dc.creator", "dc.creator.personalname")]
    return tuple(authors or map(Contributor, names or parse_names(tags.one("authors"), mappings)))


def _with(affiliations: tuple[str, ...], part: str) -> tuple[str, ...]:
    """Some publishers give a department and its institution a tag each."""
    if affiliations and _DEPARTMENT.fullmatch(affiliations[-1]) and not _DEPARTMENT.match(part):
        return (*affiliations[:-1], f"{affiliations[-1]}, {part}")
    return unique([*affiliations, part])


def _references(values: list[str], mappings: Mappings) -> tuple[Reference, ...]:
    """Only if nearly all are whole: some publishers give mere fragments, and then the printed list is better."""
    references = tuple(_reference(value, mappings) for value in values)
    whole = sum(bool(reference.authors and (reference.title or reference.container)) for reference in references)
    return references if whole >= 0.8 * len(references) else ()


def _reference(value: str, mappings: Mappings) -> Reference:
    parts = re.split(r"(?:^|;)\s*(citation_\w+)=", value)
    if len(parts) == 1:
        return Reference(value)
    tags = _Tags((name, text.rstrip("; ")) for name, text in zip(parts[1::2], parts[2::2], strict=True))
    fields = Reference(
        "",
        type=next((kind for key, kind in _TYPES if tags.one(key)), ""),
        authors=tuple(parse_name(name, mappings) for name in tags.all("author")),
        title=tags.one("title").rstrip("."),
        container=tags.one("journal_title", "conference_title", "inbook_title", "journal_abbrev"),
        date=parse_date(tags.one("publication_date", "year", "date"), mappings),
        volume=tags.one("volume"),
        issue=tags.one("issue"),
        pages=_pages(tags),
        publisher=tags.one("publisher"),
        doi=parse_doi(tags.one("doi", "id")),
        identifiers=tuple(("pmid", pmid) for pmid in tags.all("pmid") if pmid.isdecimal()),
        confidence=1.0,
    )
    return replace(fields, text=written_out(fields) or value)
