"""The DOI, URL and other identifiers in a reference. They have fixed forms, so rules find them wherever they are."""

import re
from collections.abc import Sequence

from ontoshelf.model.identifiers import find_arxiv, find_doi, find_pmcid, find_pmid, parse_isbn, parse_url
from ontoshelf.model.reference import Span

_URL = re.compile(r"(?:(?:https?|ftp)://|\bwww\.)[^\s<>\"”]{1,2000}", re.I)
_ANY_LABEL = re.compile(r"arxiv|abs/|/\d{7}|pm[ic]|pubmed|isbn")
_ARXIV = re.compile(
    r"(?:\barxiv\b[a-z :.,-]{0,24}|\babs/)(\d{4}\.\d{4,5})(?!\d)"
    r"|\b((?:[a-z]{2,8}-[a-z]{2,3}|math|cs|physics|nlin)(?:\.[A-Z]{2})?/\d{7})(?!\d)",
    re.I,
)
_ISBN = re.compile(r"ISBN(?:-1[03])?:? ?((?:97[89][ -]?)?(?:\d[ -]?){9}[\dX])", re.I)


def find_links(text: str, spans: Sequence[Span]) -> tuple[str, str, tuple[tuple[str, str], ...]]:
    whole = text
    for start, end, label in reversed(spans):
        if label in ("doi", "url") and " " in text[start:end]:  # broken at the end of a line
            mended = re.sub(r"(?<=[/._=-]) (?![A-Z][a-z]|\(|https?:)| (?=[/.])|(?<=:) (?=//)", "", text[start:end])
            whole = whole[:start] + mended + whole[end:]
    lower = whole.lower()  # patterns that ignore case are slow to scan with
    addresses = _URL.findall(whole) if "://" in lower or "www." in lower else ()
    urls = (_url(address) for address in addresses if "doi.org/" not in address)
    return find_doi(whole), next(filter(None, urls), ""), _identifiers(text) if _ANY_LABEL.search(lower) else ()


def _url(text: str) -> str:
    text = text.rstrip(".,;:'’")
    if text[-1] in ")]" and "(" not in text and "[" not in text:
        text = text[:-1].rstrip(".")
    return parse_url(text if "://" in text else f"http://{text}")


def _identifiers(text: str) -> tuple[tuple[str, str], ...]:
    arxiv, isbn = _ARXIV.search(text), _ISBN.search(text)
    found = {
        "arxiv": find_arxiv(text) or (arxiv[1] or arxiv[2] if arxiv else ""),
        "isbn": parse_isbn(f"ISBN {isbn[1]}") if isbn else "",
        "pmcid": find_pmcid(text),
        "pmid": find_pmid(text),
    }
    return tuple((scheme, value) for scheme, value in found.items() if value)
