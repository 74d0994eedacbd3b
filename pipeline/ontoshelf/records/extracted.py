"""A paper is stored as what was extracted from it. The file itself stays where the user keeps it."""

from msgspec import json

from ontoshelf.model.item import Item
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Record

FORMAT = "paper"


def paper_item(id: str, record: Record) -> Item:
    return Item(id, FORMAT, json.encode(record))


def read_extracted(raw: bytes, mappings: Mappings) -> Record:
    return json.decode(raw, type=Record)
