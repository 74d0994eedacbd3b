"""Find the records in XML, whatever wraps them, and tell their formats."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ontoshelf.model.errors import BadInput
from ontoshelf.model.item import Item
from ontoshelf.model.xml import NEEDS_DTD, parse_repaired, serialise
from ontoshelf.model.xml_repair import AMPERSANDS
from ontoshelf.records import dublin_core
from ontoshelf.records.xml_formats import marc, namespaces
from ontoshelf.records.xml_formats.elements import Element, children, first, local_name

# What the start of a file of records holds, whatever its extension.
SIGNS = re.compile(
    r"purl\.org/dc/|loc\.gov/(?:MARC21|mods|METS)|datacite\.org/|openaire\.eu/schema|arxiv\.org/OAI|ndltd\.org/|/xoai"
    r"|<(?:\w+:)?(?:controlfield|datafield|varfield|mods|dim|dcvalue|DIDL|DIF)[\s>]"
)
# Each of these holds one work, often described several times over.
_PACKAGES = ("mets", "DIDL", "oai_datacite")
_COLLECTIONS = ("collection", "modsCollection", "RDF")
_ROOTS = {
    "arxiv": ("arXiv", "arXivRaw", "arXivOld"),
    "datacite": ("resource",),
    "dif": ("DIF",),
    "dspace": ("dim", "metadata"),
    "thesis": ("thesis", "uketddc"),
}
# Scripts often leave the namespace out. These roots, with one of these children, are plain without it.
_SHAPES = {
    "record": (namespaces.MARC, ("datafield", "controlfield")),
    "oai_marc": (namespaces.MARC, ("varfield",)),
    "mods": (namespaces.MODS, ()),
    "resource": (namespaces.DATACITE, ("titles", "creators")),
    "dim": (namespaces.DIM, ("field",)),
    "dublin_core": (namespaces.DIM, ("dcvalue",)),
}
_OWN_IDS = {
    "arxiv": "id",
    "datacite": "identifier",
    "dif": "Entry_ID",
    "marc": "controlfield[@tag='001']",
    "mods": "recordInfo/recordIdentifier",
}


class Description(NamedTuple):
    element: Element
    format: str


def split_records(data: bytes) -> Iterator[Item]:
    """The records of a file that is no OAI-PMH response."""
    root, repairs = parse_repaired(data)
    # Without its DTD the document parses, but with "&name;" where the text should be.
    needs_dtd = AMPERSANDS in repairs and b"<!ENTITY" in data
    for element, (description, format) in _works(root):
        if needs_dtd:
            raise BadInput(NEEDS_DTD)
        # Harvesting scripts often save each <record> with its header, and without the response around it.
        identifier = first(next(element.iterancestors("{*}record"), element), "header/identifier")
        if not identifier and (path := _OWN_IDS.get(namespaces.family(format))):
            identifier = first(description, path)
        yield Item(identifier, format, serialise(element), repairs=repairs)


def describe(root: Element) -> Description:
    """The description in one item's metadata. If there is none that we read, the root and its namespace."""
    namespace = _namespace(root)
    if local_name(root) in _PACKAGES + _COLLECTIONS:
        works = [description for _, description in _works(root)]
        if len(works) > 1 and local_name(root) != "RDF":
            return Description(root, f"a <{local_name(root)}> of several records")
        return _richest(works) or Description(root, f"{namespace} (<{local_name(root)}> with no record that we read)")
    return Description(root, _format(root) or namespaces.known(namespace) or namespace)


def _works(element: Element) -> Iterator[tuple[Element, Description]]:
    """For each work, the element to keep and the description in it."""
    name = local_name(element)
    if format := _format(element):
        yield element, Description(element, format)
    elif name in _PACKAGES:
        if best := _richest([description for child in children(element) for _, description in _works(child)]):
            yield element, best
    elif dublin_core.is_description(element):
        format = _namespace(element) if namespaces.family(_namespace(element)) == "dublin_core" else dublin_core.TERMS
        yield element, Description(element, format)
    elif name not in ("about", "amdSec"):  # these describe the metadata or the files
        for child in children(element):
            yield from _works(child)


def _richest(descriptions: list[Description]) -> Description | None:
    """Packages also use Dublin Core for remarks on themselves, which have no title."""
    whole = [
        each for each in descriptions if namespaces.family(each.format) != "dublin_core" or first(each.element, "title")
    ]
    return max(whole, key=lambda each: namespaces.richness(each.format), default=None)


def _format(element: Element) -> str:
    """The format of which this element is a record, other than Dublin Core."""
    name, namespace = local_name(element), namespaces.known(_namespace(element))
    family = namespaces.family(namespace)
    if name in _ROOTS.get(family, ()):
        return namespace
    if name not in _SHAPES:
        return ""
    usual, parts = _SHAPES[name]
    if parts and not any(local_name(child) in parts for child in children(element)):
        return ""
    if usual == namespaces.MARC and (other := marc.other_kind(element)):
        return other
    return namespace if family == namespaces.family(usual) else usual


def _namespace(element: Element) -> str:
    return element.tag.rpartition("}")[0][1:]
