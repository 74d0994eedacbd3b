"""What a web page holds besides its paper: menus, banners, buttons and boxes of links."""

import re
from collections.abc import Sequence

from lxml.html import HtmlElement

from ontoshelf.model.identifiers import find_doi
from ontoshelf.papers.layout import Line

_NEVER_TEXT = (
    "head", "script", "style", "noscript", "template", "nav", "button", "select", "textarea", "iframe", "svg", "dialog",
    "annotation", "annotation-xml",
)  # fmt: skip
_LANDMARKS = ("navigation", "banner", "contentinfo", "search", "dialog", "menu", "toolbar", "tablist", "tooltip")
_CHROME = re.compile(
    r"\b(?:nav|navbar|navigation|menu|breadcrumbs?|sidebar|cookies?|banner|share|sharing|social|toolbar|advert\w*|ads"
    r"|modal|popup|tooltip|toc|comments?|related|recommended|metrics|skip|login|dropdown|sr only|visually hidden"
    r"|(?:site|page|global) (?:header|footer))\b|^footer$"
)
_LOOKUP = re.compile(
    r"(?:view |free |publisher |pubmed |pmc )*(?:article|abstract|full text|cross ?ref|pubmed(?: central|/ncbi)?"
    r"|medline|google scholar|web of science|scopus|isi|cas|ads|pdf|doi|reference source|↩.?)"
    r"|download(?: [a-z]+){0,2}|open in (?:a )?new \w+|view (?:larger|full.size|inline).{0,20}",
    re.I,
)
_AFTERWORD = re.compile(
    r"(?:open )?peer review.{0,20}|decision letter|review(?:er)? reports?|(?:reader )?comments|cited by",
    re.I,
)


def names(element: HtmlElement) -> str:
    """The words of an element's class, id and role."""
    given = " ".join(filter(None, map(element.get, ("class", "id", "role"))))
    return " ".join(re.findall(r"[A-Z]+(?![a-z])|[A-Za-z][a-z]*", given)).lower()


def remove_chrome(page: HtmlElement) -> None:
    for element in list(page.iter(*_NEVER_TEXT)):
        element.drop_tree()
    prose = _prose(page)
    for element in list(page.iterdescendants()):
        # Wrappers of the whole page have names like "with-sidebar", so what holds much of the prose stays.
        if _is_chrome(element) and _prose(element) <= prose * 0.4 and element.tag != "body":
            element.drop_tree()
    for link in list(page.iter("a")):
        if _LOOKUP.fullmatch(" ".join(link.text_content().split())):
            _replace_by_doi(link)


def tidy(lines: Sequence[Line]) -> tuple[Line, ...]:
    """Without the labels and second copies in a list of references, and the reviews and comments that follow it."""
    kept: list[Line] = []
    references: set[str] = set()
    for line in lines:
        if line.role == "heading" and references and _AFTERWORD.fullmatch(line.text):
            break
        if line.role == "reference":
            if line.text in references or re.fullmatch(r"[^\d.]{0,30}", line.text):
                continue
            references.add(line.text)
        kept.append(line)
    return tuple(kept)


def _is_chrome(element: HtmlElement) -> bool:
    if element.tag in ("header", "footer", "aside"):
        inside_paper = next(element.iterancestors("article", "main", "section", "figure", "table"), None) is not None
        if not inside_paper and element.find(".//h1") is None and "footnote" not in names(element):
            return True
    hidden = element.get("hidden") is not None or re.search(r"display: ?none", element.get("style", ""))
    if hidden and not re.search(r"\b(?:abstract|ref|references|affiliations?)\b", names(element)):
        return True
    if element.tag == "section" or (len(element) and element[0].tag in ("h1", "h2") and not element.get("class")):
        return False  # its id is made from its heading, which may be "Related work"
    is_heading = element.tag in ("h1", "h2", "h3", "h4", "h5", "h6")
    return element.get("role") in _LANDMARKS or (not is_heading and bool(_CHROME.search(_own_names(element))))


def _own_names(element: HtmlElement) -> str:
    if "section" in element.get("class", "").split():
        return ""
    return names(element)


def _prose(element: HtmlElement) -> int:
    return sum(length for text in element.itertext() if (length := len(text.strip())) > 80)


def _replace_by_doi(link: HtmlElement) -> None:
    """A reference's "CrossRef" button is no part of it, but the DOI behind the button is."""
    address, entry = link.get("href", ""), next(link.iterancestors("li", "p", "div"), None)
    if address.startswith("#") and "↩" not in link.text_content():
        return
    doi = find_doi(address) if "doi.org/" in address else ""
    if entry is not None and not entry.text_content().strip().replace(link.text_content().strip(), ""):
        doi = ""  # a button on a line of its own
    if doi and entry is not None and doi not in entry.text_content().lower():
        link.tail = f" doi:{doi} {link.tail or ''}"
    before = link.getprevious()
    holder, side = (link.getparent(), "text") if before is None else (before, "tail")
    link.tail = re.sub(r"\|\s*$", "", link.tail or "")
    if (opening := (getattr(holder, side) or "").rstrip()).endswith("[") and "]" in link.tail:
        setattr(holder, side, opening[:-1])
        link.tail = (link.tail or "").replace("]", "", 1)
    link.drop_tree()
