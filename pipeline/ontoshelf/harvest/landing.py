"""The PDFs that a landing page names."""

import re
from collections.abc import Iterator
from contextlib import suppress
from urllib.parse import urljoin

from lxml import etree
from requests.utils import parse_header_links

from ontoshelf.harvest.addresses import host_of
from ontoshelf.model.encoding import decode

_TAGS = re.compile(r"\w*citation_pdf_url|\w+_pdf_url|eprints\.document_url", re.I)
_RELATIONS = {"item", "alternate", "enclosure"}
_PDF = re.compile(r"\.pdf(?:$|[?#;])", re.I)


def named_pdfs(page: bytes, url: str, link_header: str = "") -> list[str]:
    """Best first: citation tags, then typed links (Signposting), or else the page's only link to a PDF on its host."""
    text = decode(page).encode(errors="replace")
    root = etree.fromstring(text + b"<p>", etree.HTMLParser(encoding="utf-8", no_network=True))
    elements = [] if root is None else [(each.tag, each.attrib) for each in root.iter()]
    base = next(_absolute(url, [str(each.get("href", "")) for tag, each in elements if tag == "base"]), url)
    links = [each for tag, each in elements if tag == "link"]
    stated = [
        str(each.get("content", ""))
        for tag, each in elements
        if tag == "meta" and _TAGS.fullmatch(str(each.get("name") or each.get("property") or ""))
    ] + [
        str(link.get("href") or link.get("url") or "")
        for link in (*links, *parse_header_links(link_header))
        if link.get("type") == "application/pdf" and _RELATIONS & set(str(link.get("rel", "")).lower().split())
    ]
    if found := list(dict.fromkeys(_absolute(base, stated))):
        return found
    offered = [
        address
        for tag, each in elements
        if tag in ("a", "embed", "iframe")
        and (address := str(each.get("href") or each.get("src") or "").partition("#")[0])
        and (_PDF.search(address) or "download" in each or each.get("type") == "application/pdf")
    ]
    local = {address for address in _absolute(base, offered) if host_of(address) == host_of(url)}
    return list(local) if len(local) == 1 else []


def _absolute(base: str, addresses: list[str]) -> Iterator[str]:
    for address in filter(None, map(str.strip, addresses)):
        with suppress(ValueError):
            yield urljoin(base, address)
