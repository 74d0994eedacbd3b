"""Records as CSV, under the headings that `build` reads."""

import csv
import io
from collections.abc import Iterable, Iterator

from ontoshelf.model.name import Name
from ontoshelf.model.record import Record
from ontoshelf.records.rows import SCHEMES
from ontoshelf.records.spreadsheet import guarded

_COLUMNS = (
    *("id", "title", "authors", "type", "venue", "year", "date", "volume", "issue", "pages", "doi", "url"),
    *("publisher", "language", "abstract", "keywords", "orcids", "editors", "advisors", "series", "number", "degree"),
    *SCHEMES,
)


def to_csv(records: Iterable[Record]) -> Iterator[str]:
    yield "\ufeff" + _line(_COLUMNS)  # without the mark, Excel does not take it for UTF-8
    for record in records:
        lists = {
            "authors": [_name(each.name) for each in record.authors],
            "editors": [_name(each.name) for each in record.contributors if each.role == "editor"],
            "advisors": [_name(each.name) for each in record.contributors if each.role == "advisor"],
            "orcids": [each.orcid for each in record.authors],
            "keywords": list(record.keywords),
            **{scheme: [value for kind, value in record.identifiers if kind == scheme] for scheme in SCHEMES},
        }
        yield _line(_joined(lists[key], key) if key in lists else str(getattr(record, key) or "") for key in _COLUMNS)


def _line(cells: Iterable[str]) -> str:
    out = io.StringIO()
    csv.writer(out).writerow(map(guarded, cells))
    return out.getvalue()


def _name(name: Name) -> str:
    if name.kind == "organization" or not name.family:
        return name.printed
    return ", ".join(filter(None, (name.surname, name.given, name.suffix)))


def _joined(values: list[str], column: str) -> str:
    """A lone value that could be read as several gets its separator too."""
    if not any(values):
        return ""
    separator = "||" if any(";" in value or "|" in value for value in values) else "; "
    before, comma, _ = values[0].partition(",")
    is_unclear = separator == "||" or (comma and (column == "keywords" or " " in before))
    return separator.join(values) + (separator.strip() if len(values) == 1 and is_unclear else "")
