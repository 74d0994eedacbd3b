"""The text of JATS elements."""

from collections.abc import Collection, Iterator

from lxml.etree import _Element as Element

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name import Name
from ontoshelf.model.name_parser import parse_name
from ontoshelf.model.text import clean
from ontoshelf.papers.readers.galley import legible
from ontoshelf.papers.readers.stated import person

NAMES = ("name", "string-name", "collab")

_NEVER = {"object-id", "annotation", "annotation-xml", "alt-text", "institution-id", "fn"}
_APART = {"p", "title", "sec", "break", "label", "list-item", "td", "th", "disp-formula", "term", "def"}


def text_of(element: Element | None, without: Collection[str] = ()) -> str:
    return "" if element is None else " ".join(legible("".join(_pieces(element, without))).split())


def find_text(element: Element, *paths: str) -> str:
    """The text at the first path that has any."""
    return next(filter(None, (text_of(found) for path in paths for found in element.iterfind(path))), "")


def shown(element: Element) -> list[Element]:
    """The children that a reader sees: of alternatives, only one."""
    if element.tag == "alternatives":
        return (element.findall("math") or element.findall("table") or element.findall("tex-math"))[:1]
    return list(element)


def formula(tex: Element) -> str:
    """Publishers wrap each formula in a whole LaTeX document."""
    source = (tex.text or "").rpartition("\\begin{document}")[2].partition("\\end{document}")[0]
    return clean(f"${' '.join(source.strip().strip('$').split())}$").strip("$")


def name_of(element: Element, mappings: Mappings) -> Name:
    if element.tag == "collab":
        return Name(text_of(element, ("contrib-group", "xref")), kind="organization")
    given, family = find_text(element, "given-names"), find_text(element, "surname")
    if family or given:
        return person(given, family, mappings, find_text(element, "suffix"))
    return parse_name(text_of(element, ("sup", "xref")), mappings)


def _pieces(element: Element, without: Collection[str]) -> Iterator[str]:
    if element.tag == "tex-math":
        yield formula(element)
        return
    yield element.text or ""
    for child in shown(element):
        if child.tag not in _NEVER and child.tag not in without:
            space = " " if child.tag in _APART else ""
            yield from (space, *_pieces(child, without), space)
        yield child.tail or ""
