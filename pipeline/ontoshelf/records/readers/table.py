"""A table with a record in each row. An item is the row's filled cells, with their headings, as JSON."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from datetime import date, timedelta
from functools import lru_cache
from itertools import pairwise
from typing import Any

from msgspec import DecodeError, json

from ontoshelf.model.errors import BadInput
from ontoshelf.model.identifiers import find_orcid
from ontoshelf.model.item import Item, Notice, SetAside
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Record
from ontoshelf.model.text import clean
from ontoshelf.model.vocabulary import squeeze
from ontoshelf.records.readers import fields as shared
from ontoshelf.records.readers.people import listed_name
from ontoshelf.records.rows import ROLES, is_ambiguous, listed, scalar, to_record
from ontoshelf.records.spreadsheet import Line, whole_number

FORMAT = "table"
MAX_COLUMNS = 2_000
NO_HEADER = "no header row with a title or DOI column and one more that is known; name yours in mappings/columns.tsv"

_LANGUAGE = re.compile(r"\[[\w*-]{0,12}\]$")
_NUMBERS = ("id", "year", "month", "day", "volume", "issue", "pages", "first_page", "last_page", "number", "pmid")
# What a spreadsheet makes of the pages 3-5.
_DAMAGED = re.compile(r"\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{2,4}|\d\d?-[A-Z][a-z]{2}|[A-Z][a-z]{2}-\d\d")
_ERROR = re.compile(r"#(?:N/A|REF!|VALUE!|NAME\?|DIV/0!|NUM!|NULL!)|NaN|nan|NULL|\\N")
_QUOTED = re.compile(r"""'((?:[^'\\]|\\.)*+)'|"((?:[^"\\]|\\.)*+)\"""")
_IN_JOURNALS = ("Review", "Note", "Letter", "Erratum", "Short survey", "Data paper", "Article in Press", "Retracted")


class Columns:
    """The field of each heading. Where several hold one field, the user's rank first, then ours from the top."""

    def __init__(self, mappings: Mappings) -> None:
        rows = mappings.rows("columns.tsv")
        shipped = len(Mappings().rows("columns.tsv"))
        self._fields: dict[str, tuple[int, str]] = {}
        for rank, row in enumerate(rows[shipped:] + rows[:shipped]):
            field = row.get("field", "").lower().replace(" ", "_")
            if field not in shared.NAMES:
                choices = ", ".join(sorted(shared.NAMES))
                raise BadInput(f"no field is called {field!r}; choose from {choices}")
            self._fields.setdefault(squeeze(row.get("column", "")), (rank, field))
        self._fields.pop("", None)
        for field in shared.NAMES[:-1]:
            self._fields.setdefault(squeeze(field), (len(rows), field))

    def find(self, heading: str) -> tuple[int, str]:
        """DSpace adds a language, as in dc.title[en]; people number their columns, as in Author 2."""
        key = squeeze(_LANGUAGE.sub("", heading[:200].strip()))
        if key not in self._fields and (found := self._fields.get(key.rstrip("0123456789"))):
            return found if found[1] in shared.LISTS else (0, "")
        return self._fields.get(key, (0, ""))

    def score(self, cells: list[str]) -> int:
        fields = {self.find(cell)[1] for cell in cells[:MAX_COLUMNS]} - {""}
        is_header = fields & {"title", "doi"} and (len(fields) > 1 or sum(map(bool, cells)) == 1)
        return len(fields) if is_header else 0


columns = lru_cache(maxsize=8)(Columns)


def split(lines: Iterator[Line], mappings: Mappings, where: str = "line") -> Iterator[Item | SetAside | Notice]:
    """`lines` starts with the header."""
    header, unused = next(lines).cells, shared.Unused("columns")
    if any(header[MAX_COLUMNS:]):
        raise BadInput(f"the table has more than {MAX_COLUMNS:,} columns")
    known = [columns(mappings).find(heading) for heading in header[:MAX_COLUMNS]]
    ambiguous = None
    for number, cells, fault in lines:
        filled = [(place, cell) for place, cell in enumerate(cells[: len(known)]) if cell]
        fields = {known[place][1] for place, _ in filled}
        if not fault and not fields & {"title", "doi", "authors", "citation", "url"}:
            fault = "the row has no title, author, DOI or URL"
        if not fault and len(cells) == 1 and len(header) > 2:
            fault = "the line has no delimiter, so it is no row of the table"
        if fault:
            yield SetAside(f"{where} {number}", fault, "\t".join(cells).encode(errors="replace"))
            continue
        unused.add(header[place] or f"column {place + 1}" for place, _ in filled if not known[place][1])
        for place, cell in filled:
            if not ambiguous and known[place][1] == "date" and is_ambiguous(cell):
                cause = f"dates such as {cell[:10]} can be read two ways, so only their year is kept: write YYYY-MM-DD"
                yield (ambiguous := Notice(f"{where} {number}", cause))
        ids = [(known[place], cell) for place, cell in filled if known[place][1] == "id"]
        id = whole_number(clean(min(ids)[1])) if ids else ""
        # In DSpace's batch files, + asks for a new item.
        yield Item(id if id != "+" else "", FORMAT, json.encode([(header[place], cell) for place, cell in filled]))
    yield from unused.notices(" (mappings/columns.tsv can name their fields)")


def read(raw: bytes, mappings: Mappings) -> Record:
    cells = json.decode(raw, type=list[tuple[str, str]])
    ranked = sorted(((columns(mappings).find(heading), heading, cell) for heading, cell in cells), key=lambda c: c[0])
    fields: shared.Fields = defaultdict(list)
    ranks: dict[str, int] = {}
    for (rank, field), heading, cell in ranked:
        # Scopus has two columns for the same people.
        is_again = field in ROLES and ranks.setdefault(field, rank) != rank and "." not in heading
        if field in ("", shared.IGNORE) or is_again or _ERROR.fullmatch(cell):
            continue
        if field in ("volume", "issue", "pages") and _DAMAGED.fullmatch(cell):
            fields["notes"].append(f"{field}, turned into a date by a spreadsheet: {cell}")
        else:
            fields[field] += _values(field, cell, is_dspace=bool(re.match(r"(?i)[a-z]+\.[a-z]", heading)))
    if any(squeeze(heading) in ("sourcetitle", "eid") for heading, _ in cells):
        fields["type"] = ["JournalArticle" if kind in _IN_JOURNALS else kind for kind in fields["type"]]
    return to_record(shared.to_row(fields, mappings), mappings)


def _values(field: str, cell: str, is_dspace: bool) -> list[Any]:
    if field not in shared.LISTS:
        values = [value.strip() for value in cell.split("||")] if is_dspace else [cell]
        return [_single(field, value) for value in values if value]
    if (members := _members(cell)) is not None:
        return members if field in (*ROLES, "references") else [scalar(member, field) for member in members]
    if is_dspace or "||" in cell:
        values = cell.split("||")
    elif field == "references":
        values = cell.split("\n") if "\n" in cell else shared.split_references(cell)
    elif field == "keywords":
        values = (
            re.split(r"[|\n]", cell) if re.search(r"[|\n]", cell) and ";" not in cell else shared.split_keywords(cell)
        )
    elif field in ("notes", "rights", "other_titles"):
        values = [cell]
    else:
        values = _apart(re.sub(r"&(#?\w{2,8});", lambda match: clean(match[0]), cell))
    values = [value.strip() for value in values]
    if field in ROLES:
        is_listed = len(values) > 1 or is_dspace
        return [_name(value, is_listed) for value in values if value and not value.startswith("[No author")]
    # An empty place in a list of ORCIDs is an author who has none.
    return [whole_number(value).partition("::")[0] for value in values if value or field == "orcids"]


def _apart(text: str) -> list[str]:
    """Not inside brackets, where Web of Science lists the authors of an address."""
    cuts = [mark.start() for mark in re.finditer(r"\[[^\[\]]*+\]|[;|\n]", text) if len(mark[0]) == 1]
    return [text[start + 1 : end] for start, end in pairwise([-1, *cuts, len(text)])]


def _name(text: str, is_listed: bool) -> object:
    name, _, authority = text.partition("::")  # DSpace's name::authority::confidence
    if orcid := find_orcid(authority.replace("::", " ")):
        return {"name": name, "orcid": orcid}
    return listed_name(name) if is_listed or re.search(r"\d{4}", name) else name


def _members(cell: str) -> list[Any] | None:
    """A list as JSON or Python prints it, which is how data frames save one."""
    if not (cell.startswith("[") and cell.endswith("]")):
        return None
    try:
        return listed(json.decode(cell))
    except (DecodeError, RecursionError):
        if cell[1] not in "'\"" or cell[-2] not in "'\"":
            return None
        return [(single or double).replace("\\'", "'") for single, double in _QUOTED.findall(cell)]


def _single(field: str, text: str) -> str:
    if field == "date" and re.fullmatch(r"(?:2[6-9]|[34]\d)\d{3}(?:\.\d+)?", text):  # days, as spreadsheets count them
        return (date(1899, 12, 30) + timedelta(int(text[:5]))).isoformat()
    return whole_number(unicodedata.normalize("NFKC", text)) if field in _NUMBERS else text
