"""Invented records, read as a build reads them."""

import json

from msgspec.structs import replace

from ontoshelf.model.mappings import Mappings
from ontoshelf.records.json_lines import read_row

TITLE = "Tidal mixing and the dispersal of eelgrass seeds in shallow lagoons"
ARTICLE = {
    "title": TITLE,
    "authors": ["Okafor, Ngozi", "Lindqvist, Per"],
    "year": 2019,
    "venue": "Journal of Coastal Botany",
    "volume": "12",
    "issue": "3",
    "pages": "118-126",
}
UNPLACED = {"venue": "", "volume": "", "issue": "", "pages": ""}


def record(**changes):
    """The article, but for the changes."""
    extra = {key: changes.pop(key) for key in ("related_dois", "series", "number", "date", "notes") if key in changes}
    return replace(read_row(json.dumps(ARTICLE | changes).encode(), Mappings()), **extra)


def unplaced(**changes):
    return record(**UNPLACED | changes)
