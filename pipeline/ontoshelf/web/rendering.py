"""The templates, and their filters."""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any
from urllib.parse import quote

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from ontoshelf.graph.privacy import without_contacts
from ontoshelf.model.reference import Reference

_WEB = re.compile(r"https?://[^\s/]\S*", re.IGNORECASE)
_KINDS = {"MastersThesis": "Master’s thesis", "BachelorsThesis": "Bachelor’s thesis", "BookArticle": "Book chapter"}


@cache
def templates(contacts: bool) -> Environment:
    """All text is escaped and, without `contacts`, loses its addresses on the way out. `|e` exempts a value."""
    environment = Environment(
        loader=PackageLoader("ontoshelf.web"),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=None if contacts else private,
        auto_reload=False,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"number": "{:,}".format, "counted": counted, "kind": kind, "pieces": pieces}
    environment.filters |= {"path": lambda text: escape(quote(text)), "clipped": clipped, "site": site, "style": style}
    environment.tests["web"] = is_web
    return environment


def is_web(url: str) -> bool:
    return bool(_WEB.fullmatch(url))


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def kind(category: str) -> str:
    return _KINDS.get(category) or re.sub(r"(?<=.)(?=[A-Z])", " ", category).capitalize() or "Unknown type"


def clipped(text: str, length: int) -> str:
    """Cut at a space where there is one, so that half an address does not slip through."""
    return text if len(text) <= length else (text[:length].rpartition(" ")[0] or text[:length]) + "…"


def site(name: str) -> str:
    """A source's name, short enough for a list."""
    return (
        re.sub(r"^https?://(www\.)?|(?<=\w)(/(do|cgi|dspace|server))?[/-]oai[\w./]*$", "", name)
        if is_web(name)
        else name
    )


def style(name: str) -> str:
    return name.upper() if len(name) <= 4 else name.title()


def pieces(reference: Reference) -> Iterator[tuple[str, str]]:
    """The whole string in order, each piece with its label or none."""
    place = 0
    for start, end, label in reference.spans:
        yield reference.text[place:start], ""
        yield reference.text[start:end], label
        place = end
    yield reference.text[place:], ""


def private(value: Any) -> Any:
    if isinstance(value, str):
        return value if isinstance(value, Markup) else without_contacts(value)
    if isinstance(value, dict):
        return {name: private(each) for name, each in value.items()}
    return list(map(private, value)) if isinstance(value, list | tuple) else value
