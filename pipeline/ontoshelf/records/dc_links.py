"""Dublin Core's identifier, source and relation, each of which holds values of many kinds."""

import re

from ontoshelf.model import identifiers
from ontoshelf.records.citations import read_citation
from ontoshelf.records.draft import Draft

_FULL_TEXT = re.compile(
    r"\.(?:pdf|ps|docx?|epub)(?:\.gz)?(?:$|[?#])|/viewcontent\.cgi|/download/|/bitstreams?/|/file/\d|/document$|/article/view/\d+/\d+|type=pdf",
    re.I,
)
_OTHER_FILE = re.compile(r"\.(?:png|jpe?g|gif|tiff?|mp[34]|zip|xml|txt|csv|xlsx?)(?:$|[?#])|thumbnail|SuppFile", re.I)
_YEAR = re.compile(r"(?<!\d)(?:1[6-9]|20)\d\d(?!\d)")
_ISSUE_OF = re.compile(r"(?:vol|no)\. ?\d[^;]{0,30}\(\d{4}\)")
_CONTAINED = ("JournalArticle", "ConferencePaper", "WorkshopPaper", "BookArticle", "NewspaperArticle")
_ALTERNATE = "info:eu-repo/semantics/altIdentifier/"


def read_identifiers(values: list[str], draft: Draft) -> None:
    urls = []
    for text in values:
        url = identifiers.parse_url(text)
        if doi := identifiers.parse_doi(text):
            draft.offer(doi=doi)
            if doi != draft["doi"]:
                draft.add("related_dois", doi)
        elif identifier := identifiers.identify(text):
            draft.add("identifiers", identifier)
        if url:
            urls.append(url)
        elif not doi and ("," in text or " " in text) and not read_own_citation(text, draft, is_source=False):
            draft.add("notes", f"Identifier: {text}")
    for url in sorted(urls, key=lambda url: bool(identifiers.parse_doi(url))):
        _offer_url(url, draft)


def read_own_citation(text: str, draft: Draft, *, is_source: bool) -> bool:
    """Take the text as the record's citation, if it looks like one."""
    if draft["type"] in ("Dataset", "Software"):  # what these cite is the paper that they belong to
        return False
    fields = read_citation(text, draft["title"], is_source=is_source)
    has_title = len(draft["title"]) > 15 and draft["title"].lower() in text.lower()
    numbered = "," in text and len(re.findall(r"\d+", text)) > 1 and (not is_source or draft["type"] in _CONTAINED)
    if not fields and not (_YEAR.search(text) and (has_title or numbered)):
        return False
    draft.offer(citation=text, **{field: value for field, value in fields.items() if value and draft.text(value)})
    if fields or has_title:
        draft.offer(doi=identifiers.find_doi(text))
    return True


def read_sources(values: list[str], draft: Draft, *, hosted: bool) -> None:
    """A source is a citation, a journal, its ISSN, a collection, a file, or a word about the original object."""
    names = []
    for text in values:
        if url := identifiers.parse_url(text):
            if _FULL_TEXT.search(url):
                draft.offer(fulltext_url=url)
        elif (identifier := identifiers.identify(text)) and identifier[0] in ("issn", "isbn"):
            draft.add("identifiers", identifier)
        elif doi := identifiers.parse_doi(text):
            draft.add("related_dois", doi)
        elif hosted or not read_own_citation(text, draft, is_source=True):
            names.append(text)
    for name in names:
        if hosted:
            draft.offer(series=name)
        elif draft["type"] in _CONTAINED or draft.has_identifier("issn"):
            draft.offer(venue=name)
        else:
            draft.add("notes", f"Source: {name}")


def read_relations(values: list[str], draft: Draft) -> None:
    """A relation names another thing, unless it is marked as an identifier or the record has no page of its own."""
    names = []
    for text in values:
        if text.startswith(_ALTERNATE):
            draft.offer(doi=identifiers.parse_doi(text))
            if identifier := identifiers.identify(text.removeprefix(_ALTERNATE)):
                draft.add("identifiers", identifier)
        elif text.startswith("info:eu-repo/grantAgreement/"):
            if funder := text.split("/")[2]:
                draft.add("funders", funder)
        elif doi := identifiers.parse_doi(text):
            if doi != draft["doi"]:
                draft.add("related_dois", doi)
        elif url := identifiers.parse_url(text):
            if _is_own(url, draft):
                _offer_url(url, draft)
        elif issn := identifiers.parse_issn(text):
            draft.add("identifiers", ("issn", issn))
        elif not text.startswith("info:"):
            names.append(text)
    for name in names:
        series, semicolon, number = map(str.strip, name.partition(";"))
        if semicolon and _ISSUE_OF.fullmatch(number):
            draft.offer(**read_citation(f"{series}; {number}", "", is_source=True))
        elif (
            semicolon
            and series
            and re.search(r"\d|^$", number)
            and len(number) < 30
            and ";" not in number
            and not re.search(r"[:\d]{3}", series)
        ):
            draft.offer(series=series, number=number)
        elif _is_venue(name, draft, alone=len(names) == 1):
            draft.offer(venue=name)
        else:
            draft.add("notes", f"Relation: {name}")


def _is_venue(relation: str, draft: Draft, *, alone: bool) -> bool:
    if draft["type"] not in ("", *_CONTAINED):
        return False
    is_cited = len(relation) > 5 and relation in draft["citation"] and relation not in draft["title"]
    return is_cited or (alone and bool(draft["type"]) and not re.search(r"\d", relation))


def _is_own(url: str, draft: Draft) -> bool:
    """Whether the address is a file below the record's page, or the page above its file."""
    page, file = draft["url"], draft["fulltext_url"]
    if page:
        return url.replace("/download/", "/view/").startswith(page.rstrip("/") + "/")
    return not file or file.startswith(url) or url.split("/")[2] == file.split("/")[2]


def _offer_url(url: str, draft: Draft) -> None:
    if _OTHER_FILE.search(url):
        return
    if _FULL_TEXT.search(url):
        draft.offer(fulltext_url=url)
    else:
        draft.offer(url=url)
