"""The reader of each format that an item can have."""

from collections.abc import Callable

from ontoshelf.model.errors import BadInput
from ontoshelf.model.item import Item
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Record
from ontoshelf.records import extracted, json_lines
from ontoshelf.records.readers import bibtex, csl, ris, table
from ontoshelf.records.xml_formats.namespaces import NAMESPACES
from ontoshelf.records.xml_formats.reading import read_xml

_READERS: dict[str, Callable[[bytes, Mappings], Record]] = {
    extracted.FORMAT: extracted.read_extracted,
    json_lines.FORMAT: json_lines.read_row,
    csl.FORMAT: json_lines.read_csl,
    bibtex.FORMAT: bibtex.read,
    ris.FORMAT: ris.read,
    table.FORMAT: table.read,
    **{namespace.rstrip("/#"): read_xml for namespace in NAMESPACES},
}


def can_read(format: str) -> bool:
    return format.rstrip("/#") in _READERS


def read_item(item: Item, mappings: Mappings) -> Record:
    """The cleaned record. Of its provenance only `repairs` is filled, with those made in reading it."""
    if not can_read(item.format):
        raise BadInput(f"no reader for the metadata format {item.format or '(no namespace)'}")
    return _READERS[item.format.rstrip("/#")](item.raw, mappings)
