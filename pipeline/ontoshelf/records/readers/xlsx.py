"""Excel workbooks. Each sheet that has a header is a table."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import date
from itertools import chain, islice
from typing import IO, Any

from ontoshelf.model.errors import BadInput
from ontoshelf.model.files import read_within
from ontoshelf.model.item import Item, Notice, SetAside
from ontoshelf.model.mappings import Mappings
from ontoshelf.records.readers import table
from ontoshelf.records.readers.text import UnknownFormat
from ontoshelf.records.spreadsheet import HEADER_WITHIN, Line, below_header

MAX_BYTES = 100 << 20
MAX_UNZIPPED = 1 << 30
MAX_RATIO = 100  # real sheets pack to a tenth or so
MAX_CELLS = 50_000_000
_MAX_ROWS = 1 << 20  # Excel's own limit


def split(stream: IO[bytes], mappings: Mappings) -> Iterator[Item | SetAside | Notice]:
    import openpyxl

    data = read_within(stream, MAX_BYTES, "save it as CSV")
    _check(data)
    score, skipped, found = table.columns(mappings).score, [], False
    with _reading():
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    with closing(book):
        allowance = [MAX_CELLS]
        for sheet in book.worksheets:
            rows = (row for row in _rows(sheet, allowance) if any(row.cells))
            head = list(islice(rows, HEADER_WITHIN))
            header = max(head, key=lambda row: score(row.cells), default=None)
            if header and score(header.cells):
                found, lines = True, below_header(chain(head[head.index(header) :], rows))
                yield from table.split(lines, mappings, f"sheet {sheet.title}, row")
            elif header:
                skipped.append(Notice(f"sheet {sheet.title}", f"skipped: {table.NO_HEADER}"))
    if not found:
        raise UnknownFormat(f"the workbook has {table.NO_HEADER}")
    yield from skipped


def _check(data: bytes) -> None:
    """zipfile unpacks no more of a part than it declares."""
    with _reading(), zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
    if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts):
        raise BadInput("the workbook is compressed in a way that Excel does not use")
    if sum(part.file_size for part in parts) > min(max(MAX_RATIO * len(data), 16 << 20), MAX_UNZIPPED):
        raise BadInput(f"the workbook unzips to over {MAX_RATIO} times its size, or over {MAX_UNZIPPED >> 30} GB")


def _rows(sheet: Any, allowance: list[int]) -> Iterator[Line]:
    sheet.reset_dimensions()  # some programs state a wrong size, and cells beyond it would be lost
    rows = enumerate(sheet.iter_rows(values_only=True), 1)
    while True:
        with _reading():
            batch = list(islice(rows, 100))
        if not batch:
            return
        for number, values in batch:
            allowance[0] -= len(values) + 10
            if number > _MAX_ROWS or allowance[0] < 0:
                raise BadInput(f"the workbook has more than {_MAX_ROWS:,} rows in a sheet, or {MAX_CELLS:,} cells")
            if values.count(None) < len(values):
                yield Line(number, list(map(_text, values)))


def _text(value: object) -> str:
    if isinstance(value, date):
        return value.isoformat()[:10]
    if isinstance(value, str):
        return value.replace("_x000D_", "").replace("\r\n", "\n").strip()
    return "" if value is None else str(value)


@contextmanager
def _reading() -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions, which are not read
            yield
    except Exception as error:  # openpyxl lets through whatever its parsers raise
        cause = error.__cause__ or error
        if "Entities" in type(cause).__name__:
            raise BadInput("the workbook declares XML entities, which are never expanded") from error
        raise BadInput(f"the workbook is cut off or damaged: {str(cause)[:200]}") from error
