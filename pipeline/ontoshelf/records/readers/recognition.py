"""Which reader a file that is not XML goes to."""

import re
from collections.abc import Iterator
from itertools import chain
from typing import IO

from ontoshelf.model.encoding import decode, wide_encoding
from ontoshelf.model.errors import BadInput
from ontoshelf.model.item import Item, Notice, SetAside
from ontoshelf.model.mappings import Mappings
from ontoshelf.records import json_lines
from ontoshelf.records.readers import bibtex, bibtex_entries, ris, table, xlsx
from ontoshelf.records.readers.text import Text, UnknownFormat
from ontoshelf.records.spreadsheet import read_delimited

_JSON_LINES = (".jsonl", ".ndjson")
_BIBTEX = (".bib", ".bibtex", ".biblatex")
_TABLES = (".csv", ".tsv", ".tab")
_WORKBOOKS = (".xlsx", ".xlsm")
_OURS = (*_JSON_LINES, *_BIBTEX, *_TABLES, *_WORKBOOKS, ".ris")
_PROSE = (".md", ".markdown", ".rst", ".tex", ".html", ".htm", ".py")
_ENTRY = re.compile(r"^[ \t]*@\w+\s*[{(]\s*(?:[^\s,={}()]*\s*,\s*)?[\w-]+\s*=\s*[{\"\w]", re.M)
# Left unrecognised, these would be taken for papers in plain text.
_TAGGED = {
    "EndNote's tagged format": re.compile(r"%0 [A-Z][\w ]+\n%[A-Z0-9] "),
    "MEDLINE": re.compile(r"PMID- \d+\n[A-Z ]{4}- "),
    "Web of Science's plain text": re.compile(r"FN .+\nVR \d"),
}
_BANNER = 400  # characters that a database may print above its export

Parts = Iterator[Item | SetAside | Notice]


def split(suffix: str, head: bytes, stream: IO[bytes], mappings: Mappings) -> Parts:
    """`stream` is the whole file, and `head` its start."""
    if head.startswith(b"PK\x03\x04") and (suffix in _WORKBOOKS or b"xl/work" in head) and suffix != ".docx":
        yield from xlsx.split(stream, mappings)
    elif head.startswith((b"\xd0\xcf\x11\xe0", b"PK\x03\x04")) and suffix in (*_WORKBOOKS, ".xls", ".ods"):
        raise UnknownFormat("the workbook has a password or another format than .xlsx: save it as .xlsx or CSV")
    else:
        text = Text(stream, wide_encoding(head))
        yield from _split_text(suffix, decode(head).lstrip(), text, mappings)
        yield from text.notices()


def _split_text(suffix: str, start: str, text: Text, mappings: Mappings) -> Parts:
    if not start and suffix in (*_OURS, ".json"):
        return _blank(text)
    if _is_json_document(suffix, start):
        return json_lines.split_document(text.whole())
    if json_lines.is_row(start.partition("\n")[0]):
        return json_lines.split_rows(text.raw_lines())
    if _is_table(suffix, start, mappings):
        return _split_table(text, mappings)
    if _opens(ris.START, start, suffix):
        return ris.split(text.lines())
    if _opens(_ENTRY, start, suffix):
        return bibtex.split(text.lines())
    for name, pattern in _TAGGED.items():
        if pattern.match(start):
            raise BadInput(f"the file is in {name}, which is not read: export it as RIS")
    return _split_by_name(suffix, start, text, mappings)


def _split_by_name(suffix: str, start: str, text: Text, mappings: Mappings) -> Parts:
    if suffix in _JSON_LINES:
        return json_lines.split_rows(text.raw_lines())
    if suffix in _TABLES:
        return _split_table(text, mappings)
    if suffix in _BIBTEX and (bibtex_entries.START.search(start) or "=" in start or start[0] == "%"):
        return bibtex.split(text.lines())
    if suffix == ".ris" and ris.START.search(start):
        return ris.split(text.lines())
    if suffix in (*_OURS, ".xml"):
        kind = {".ris": "RIS", ".xml": "XML"}.get(suffix, "BibTeX" if suffix in _BIBTEX else "an Excel workbook")
        raise BadInput(f"the file is not {kind}" if start else "the file is empty")
    raise UnknownFormat("not a paper, nor records in a format that we read")


def _blank(text: Text) -> Parts:
    if any(line.strip() for line in text.lines()):
        raise BadInput("the file starts with over 64 kB of white space")
    yield Notice("", "the file is empty")


def _is_json_document(suffix: str, start: str) -> bool:
    """As against JSON Lines, whose first line is whole, or at least more than a brace."""
    first, _, rest = start.partition("\n")
    if suffix in _JSON_LINES:
        return bool(re.match(r"\[\s*(?:\{|\]\s*$)|\{[ \t]*\n", start))
    if suffix == ".json" and re.fullmatch(r"\[\s*\]\s*", start):
        return True
    if suffix == ".json":  # whatever stands before the records is then named as the fault
        start = re.sub(r"^[^\[{]+", "", start)
    return json_lines.holds_records(start) and not (json_lines.is_row(first) and rest.strip())


def _is_table(suffix: str, start: str, mappings: Mappings) -> bool:
    """Under another name than a table's, only a header near the top that is mostly known will do."""
    if suffix in _PROSE or start.startswith("%PDF"):
        return False
    columns = table.columns(mappings)
    lines = start.splitlines(keepends=True)[:6]
    if not (header := next(read_delimited(lines, columns.score), None)):
        return False
    score = columns.score(header.cells)
    return score > 4 or (score > 1 and (suffix in _TABLES or (2 * score > len(header.cells) and len(lines) > 1)))


def _opens(pattern: re.Pattern[str], start: str, suffix: str) -> bool:
    """A paper or a README may well quote an entry further down."""
    if start.startswith(("%PDF", "%!")) or suffix in _PROSE:
        return False
    uncommented = re.sub(r"(?im)^[ \t]*(?:%|@(?:comment|preamble)\b).*", "", start).lstrip()
    return bool((found := pattern.search(uncommented, 0, 4 * _BANNER)) and found.start() < _BANNER)


def _split_table(text: Text, mappings: Mappings) -> Parts:
    lines = read_delimited(text.lines(), table.columns(mappings).score)
    if not (header := next(lines, None)):
        raise UnknownFormat(f"the table has {table.NO_HEADER}")
    return table.split(chain([header], lines), mappings)
