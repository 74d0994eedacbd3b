"""Read files as `build` does, without a workspace."""

from io import BytesIO
from pathlib import Path

import openpyxl

from ontoshelf.model.item import Item
from ontoshelf.model.mappings import Mappings
from ontoshelf.records.files import split_file
from ontoshelf.records.formats import read_item

SAMPLES = Path(__file__).parent / "samples"
SHIPPED = Mappings()


def sample(name):
    return (SAMPLES / name).read_text(encoding="utf-8")


def split(name, data, mappings=SHIPPED):
    return list(split_file(name, BytesIO(data.encode() if isinstance(data, str) else data), mappings))


def records(name, data=None, mappings=SHIPPED):
    parts = split(name, sample(name) if data is None else data, mappings)
    return [read_item(part, mappings) for part in parts if isinstance(part, Item)]


def problems(name, data=None):
    parts = split(name, sample(name) if data is None else data)
    return [f"{part.place}: {part.cause}".lstrip(": ") for part in parts if not isinstance(part, Item)]


def names(people):
    return [(each.name.surname or each.name.printed, each.name.given) for each in people]


def workbook(**sheets):
    book, out = openpyxl.Workbook(), BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(out)
    return out.getvalue()
