"""The reader of each format that an item can have."""

from collections.abc import Callable

from ontoshelf.model.errors import BadInput
from ontoshelf.model.item import Item
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Record
from ontoshelf.records import dublin_core, extracted, json_lines

_READERS: dict[str, Callable[[bytes, Mappings], Record]] = {
    extracted.FORMAT: extracted.read_extracted,
    json_lines.FORMAT: json_lines.read_row,
    **{namespace.rstrip("/#"): dublin_core.read_dublin_core for namespace in dublin_core.NAMESPACES},
}


def can_read(format: str) -> bool:
    return format.rstrip("/#") in _READERS


def read_item(item: Item, mappings: Mappings) -> Record:
    """The cleaned record. Of its provenance only `repairs` is filled, with those made in reading it."""
    if not can_read(item.format):
        raise BadInput(f"no reader for the metadata format {item.format or '(no namespace)'}")
    return _READERS[item.format.rstrip("/#")](item.raw, mappings)
