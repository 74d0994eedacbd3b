"""Seeded properties of the parsers that we wrote. FUZZ=5000 tries that many examples of each."""

import csv
import io
import json
import os
import re
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ontoshelf.build.tables import plain_table
from ontoshelf.curation.exchange import from_tsv, to_tsv
from ontoshelf.model.encoding import decode
from ontoshelf.model.errors import BadInput
from ontoshelf.model.item import Item
from ontoshelf.model.judgement import Judgement
from ontoshelf.model.name import Name
from ontoshelf.model.record import Contributor, Record
from ontoshelf.records.authority import read_authority
from ontoshelf.records.formats import read_item
from ontoshelf.records.spreadsheet import guarded, read_delimited, unguarded
from ontoshelf.records.writers import write
from ontoshelf.records.writers.table import to_csv
from tests.records.saved import SAMPLES, SHIPPED, names, records, sample, split, workbook

seeded = settings(max_examples=int(os.environ.get("FUZZ", 30)))

MARKS = [
    *"{}[]()\"'\\$%#@=,;:|~^_&<>-+. \t\n\r\0\xa0²٣é中",
    "||",
    "::",
    " and ",
    "\nER  - ",
    "\nTY  - ",
    "@a{",
    "9" * 5000,
]
MARKS += ["null", "\\ud800", "&#0;", "\\url{", "family=", "0000-0002-1825-0097", "10.5555/"]
NOISE = st.lists(st.sampled_from(MARKS), max_size=4).map("".join)
EDITS = st.lists(st.tuples(st.integers(0, 9999), st.sampled_from([0, 1, 4, 30]), NOISE), min_size=1, max_size=8)
KEYS = "id title type author authors issued date-parts family given name literal affiliation reference references year"
KEYS = st.sampled_from([*KEYS.split(), "keyword", "DOI", "orcid", "works", "aliases", "kind", "funder", "note", "ISSN"])
VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | NOISE | st.just("Jane Roe"),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=4),
    max_leaves=8,
)
CELLS = st.text("=+-@'\";,\t\n\r a＝", max_size=8)


def edited(text, edits):
    for place, length, noise in edits:
        place %= len(text) + 1
        text = text[:place] + noise + text[place + length :]
    return text


def assert_read_or_refused(name, data):
    """Whatever is read can be stored and exported."""
    parts = []
    with suppress(BadInput):
        parts = split(name, data)
    for part in parts:
        assert not re.search("[\ud800-\udfff]", part.id if isinstance(part, Item) else part.place + part.cause)
        with suppress(BadInput):
            record = read_item(part, SHIPPED) if isinstance(part, Item) else Record()
            assert re.fullmatch(r"(\d{4}(-\d\d){0,2})?", record.date, re.A)
            assert all("".join(write([record], format)).encode() for format in ("bibtex", "ris", "csl-json"))


@pytest.mark.parametrize("name", sorted(path.name for path in SAMPLES.iterdir()))
@seeded
@given(EDITS)
def test_a_damaged_file_is_read_or_refused(name, edits):
    assert_read_or_refused(name, edited(sample(name), edits))


@seeded
@given(st.lists(st.tuples(st.integers(0, 9999), st.just(1), st.binary(min_size=1, max_size=1)), max_size=3))
def test_a_damaged_workbook_is_read_or_refused(edits):
    assert_read_or_refused("a.xlsx", edited(BOOK, edits))


BOOK = workbook(A=list(csv.reader(sample("ours.csv").splitlines())))


@seeded
@given(st.dictionaries(KEYS, VALUES, max_size=5))
def test_json_of_any_shape_is_read_or_refused(row):
    assert_read_or_refused("a.jsonl", json.dumps(row))
    with suppress(BadInput):
        assert read_authority("a", json.dumps({"name": "Jane Roe"} | row).encode(), SHIPPED)


@seeded
@given(EDITS)
def test_damaged_lists_and_tables_are_read_or_refused(edits):
    with suppress(BadInput):
        people = 'id,name,aliases,title,authors\n1,"Roe, Jane",J. Lind,Ice,J. Roe; A. Poe\n2,Al Poe,,,\n'
        assert read_authority("a", edited(people, edits).encode(), SHIPPED)
    with suppress(BadInput):
        _, table = plain_table("months.csv", edited("term,month\nmaaliskuu,3\nhuhtikuu,4\n", edits))
        assert not table or {"term", "month"} <= set(table.partition("\n")[0].split("\t"))


@seeded
@given(st.text(), st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-32"]), st.sampled_from(["\n", "\r\n", "\r"]))
def test_any_text_is_decoded(text, codec, end):
    text = "title\n" + re.sub("[\r\0]", "", text)
    assert decode(text.replace("\n", end).encode(codec)) == text


@seeded
@given(st.lists(st.tuples(CELLS, CELLS), max_size=4), st.sampled_from(",;\t"))
def test_any_cells_are_read_back(rows, delimiter):
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter).writerows([("x", "y"), *(map(guarded, row) for row in rows)])
    found = read_delimited(io.StringIO(out.getvalue(), newline=""), lambda cells: cells == ["x", "y"])
    expected = [cells for row in rows if any(cells := [cell.strip() for cell in row])]
    assert [line.cells for line in found][1:] == expected


@seeded
@given(CELLS)
def test_no_cell_can_start_a_formula(text):
    assert unguarded(guarded(text)) == text
    assert not re.search(r"^\s*[=+\-@＝]|^[\t\r]|[;\t\r\n][=+\-@＝]", guarded(text))


@seeded
@given(st.text(min_size=1), CELLS)
def test_any_judgement_is_read_back(anchor, note):
    judgement = Judgement("same", "person", (anchor,), ("b", "c"), note=note.replace("\r", "").strip())
    assert list(from_tsv("a", to_tsv([judgement]), None)) == [judgement]


@pytest.mark.parametrize("format", ["bibtex", "ris", "csl-json", "csv"])
@seeded
@given(st.lists(st.sampled_from([*"%#_~@=,;:|+'\"()[]é中 ", "DNA", " and ", "ER  - ", "--", "``"])).map("".join))
def test_what_we_write_we_read(format, middle):
    title = " ".join(f"A{middle}z".split())
    authors = (Contributor(Name("x", given="Ana Maria", family="Ruiz Soto")),)
    written = [Record(title=title, authors=authors, type="Book", date="2004-03", keywords=("soil, wet",))]
    (record,) = records("a", "".join(to_csv(written) if format == "csv" else write(written, format)))
    assert (record.title, record.type, record.date, record.keywords) == (title, "Book", "2004-03", ("soil, wet",))
    assert names(record.authors) == [("Ruiz Soto", "Ana Maria")]
