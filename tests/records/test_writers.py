import json

import pybtex.database
import rispy
from hypothesis import given
from hypothesis import strategies as st
from pylatexenc.latex2text import LatexNodes2Text, MacroTextSpec, get_default_latex_context_db

from ontoshelf.model.name import Name
from ontoshelf.model.record import Contributor, Record
from ontoshelf.model.reference import Reference
from ontoshelf.records.writers import to_csl, write

WAL = Name("MT van der Wal Jr.", given="M. T.", family="Wal", particle="van der", suffix="Jr.")
BODY = Name("Food and Water Office", kind="organization")
FIELDS = {"title": "Soil DNA", "type": "JournalArticle", "date": "1998-03", "volume": "7", "pages": "33-40"}
REFERENCE = Reference("as printed", authors=(WAL, BODY), container="Field Notes", **FIELDS)
RECORD = Record(authors=(Contributor(WAL), Contributor(BODY)), venue="Field Notes", **FIELDS)

LATEX = get_default_latex_context_db()
NAMED = {"textbraceleft": "{", "textbraceright": "}", "textbackslash": "\\", "textasciicircum": "^"}
LATEX.add_context_category("named", macros=[MacroTextSpec(*pair) for pair in NAMED.items()], prepend=True)


def written(format, *items):
    return "".join(write(items, format))


def test_a_record_and_a_reference_give_the_same_item():
    assert to_csl(RECORD) == to_csl(REFERENCE)
    assert to_csl(RECORD)["author"] == [
        {"family": "Wal", "given": "M. T.", "non-dropping-particle": "van der", "suffix": "Jr."},
        {"literal": "Food and Water Office"},
    ]


def test_bibtex():
    entry = pybtex.database.parse_string(written("bibtex", REFERENCE), "bibtex").entries["wal1998soil"]
    assert (entry.type, dict(entry.fields)) == (
        "article",
        {"title": "Soil {DNA}", "journal": "Field Notes", "year": "1998", "month": "March"}
        | {"volume": "7", "pages": "33--40"},
    )
    assert list(map(str, entry.persons["author"])) == ["van der Wal, Jr., M. T.", "{Food and Water Office}"]


def test_ris():
    [entry] = rispy.loads(written("ris", RECORD))
    assert entry["authors"] == ["van der Wal, M. T., Jr.", "Food and Water Office"]
    assert [entry[key] for key in ("type_of_reference", "year", "start_page", "end_page")] == [
        "JOUR",
        "1998",
        "33",
        "40",
    ]


def test_keys_are_unique_and_blanks_left_out():
    items = json.loads(written("csl-json", RECORD, Reference(" "), RECORD, Reference("???")))
    assert [item["id"] for item in items] == ["wal1998soil", "wal1998soil-2", "item"]
    assert items[2]["note"] == "???"
    assert json.loads(written("csl-json")) == []


@given(st.lists(st.sampled_from([*'{}%\\$#_~^@",= \nabÉ中', "DNA", "\nER  - ", "@book{x,"])).map("".join))
def test_any_title_is_read_back(middle):
    items = [Reference("text", title=f"A{middle}z"), REFERENCE]
    title = " ".join(items[0].title.split())
    assert [entry["title"] for entry in rispy.loads(written("ris", *items))] == [title, "Soil DNA"]
    entries = pybtex.database.parse_string(written("bibtex", *items), "bibtex").entries.values()
    assert [LatexNodes2Text(LATEX).latex_to_text(entry.fields["title"]) for entry in entries] == [title, "Soil DNA"]
