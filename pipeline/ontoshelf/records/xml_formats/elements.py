"""Elements by their local names, since repositories are careless with namespaces."""

import re
from collections.abc import Iterator
from functools import cache

from lxml import etree

Element = etree._Element

# DataCite's codes for a missing value, such as "(:unav)".
_MISSING = re.compile(r"\(?:(?:unac|unal|unap|unas|unav|unkn|none|null|tba|etal)\)?(?: [a-z ]{1,30})?")


def local_name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def children(element: Element) -> Iterator[Element]:
    return element.iterchildren("*")


def below(element: Element, path: str) -> list[Element]:
    return element.findall(_in_any_namespace(path))


def content(element: Element) -> str:
    text = _mixed(element) if len(element) else element.text or ""
    text = " ".join(text.split())
    return "" if _MISSING.fullmatch(text) else text


def texts(element: Element, path: str) -> list[str]:
    return [text for found in below(element, path) if (text := content(found))]


def first(element: Element, *paths: str) -> str:
    return next((text for path in paths for text in texts(element, path)), "")


def attribute(element: Element, name: str) -> str:
    """A value from a controlled list, in lower case."""
    return element.get(name, "").strip().lower()


def _mixed(element: Element) -> str:
    pieces = [element.text or ""]
    for child in element:
        if isinstance(child.tag, str):
            pieces.append(f" {_mixed(child)} " if local_name(child) in ("br", "p") else _mixed(child))
        pieces.append(child.tail or "")
    return "".join(pieces)


@cache
def _in_any_namespace(path: str) -> str:
    return "/".join("{*}" + step for step in path.split("/"))
