import gzip
import json

import pytest

from ontoshelf.model.errors import BadInput
from ontoshelf.model.item import Item, Notice, SetAside
from ontoshelf.model.mappings import Mappings
from ontoshelf.records.formats import read_item
from ontoshelf.records.readers.text import UnknownFormat
from tests.records.saved import split


def read(**row):
    return read_item(split("a.jsonl", json.dumps(row).encode())[0], Mappings())


@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_json_lines_however_saved(codec, end, pack):
    items = split("A.TXT", pack(f'{{"id": 1, "Title": "Café"}}{end}{end}{{"title": "B"}}'.encode(codec)))
    assert [(item.id, read_item(item, Mappings()).title) for item in items] == [("1", "Café"), ("", "B")]


def test_bad_lines_are_set_aside_and_unknown_keys_reported_once():
    found = split("a.jsonl", b'{"id": "a", "hue": 1}\n{"id": \xff\n' + b"[" * 100_000 + b'\n{"id": "b", "hue": 2}')
    assert [type(entry) for entry in found] == [Item, SetAside, SetAside, Item, Notice]
    assert (found[1].place, found[1].raw) == ("line 2", b'{"id": \xff')
    assert "hue" in found[-1].cause


def test_qualified_dublin_core_in_any_wrapper():
    record = "<r><t:title>{}</t:title><t:date>2020</t:date><t:issued>1999</t:issued><t:references>X</t:references></r>"
    data = f'<all xmlns:t="http://purl.org/dc/terms/">{record.format("A")}{record.format("B")}</all>'.encode()
    records = [read_item(item, Mappings()) for item in split("x.XML", data)]
    assert [(r.title, r.date, r.references[0].text) for r in records] == [("A", "1999", "X"), ("B", "1999", "X")]


@pytest.mark.parametrize(
    ("name", "data"), [("a.md", b"# Hi"), ("a.xsd", b"<xs:schema/>"), ("a.png", b"\x89PNG\0"), ("a.xml", b"<a/>")]
)
def test_other_files_are_unknown(name, data):
    with pytest.raises(UnknownFormat):
        split(name, data)


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("a.xml", b"", "empty"),
        ("a.jsonl", b'[\n{"id": 1}', "cut off"),
        ("a.xml", b"<a><b>", "cut off"),
        ("a.jsonl.gz", gzip.compress(b'{"id": 1}\n' * 9)[:-9], "damaged gzip"),
        ("a.jsonl.gz", gzip.compress((b" " * 9999 + b"\n") * 4000), "unpacks"),
    ],
    ids=["empty", "cut JSON", "cut XML", "cut gzip", "bomb"],
)
def test_unreadable_files_name_the_cause(name, data, cause):
    with pytest.raises(BadInput, match=cause) as raised:
        split(name, data)
    assert not isinstance(raised.value, UnknownFormat)


def test_fields_of_a_row():
    record = read(
        year=2004.0, volume=3, pages="118-26", doi="doi:10.5555/X", references=["A", {"text": "B"}], venue=None
    )
    assert (record.date, record.volume, record.pages, record.doi) == ("2004", "3", "118-126", "10.5555/x")
    assert [reference.text for reference in record.references] == ["A", "B"]


def test_authors_keep_their_places():
    record = read(authors=["Wang, Y.", "Wang, Y.", "Anonymous", "Roe, J., Jr.", "", "A. Poe and C. Doe", "et al."])
    assert [author.name.family for author in record.authors] == ["Wang", "Wang", "Anonymous", "Roe", "Poe", "Doe"]


def test_stated_parts_of_a_name_win():
    first, second = read(
        authors=[
            {
                "name": "Ana Ruiz Soto",
                "given": "Ana",
                "family": "Ruiz Soto",
                "affiliations": ["Fen Lab, a@example.org"],
            },
            {"name": "Roe and Poe", "kind": "organization"},
        ]
    ).authors
    assert (first.name.family, first.affiliations, first.email) == ("Ruiz Soto", ("Fen Lab",), "a@example.org")
    assert (second.name.printed, second.name.kind) == ("Roe and Poe", "organization")


def test_a_value_of_the_wrong_shape_is_named():
    with pytest.raises(BadInput, match='"title"'):
        read(title={"en": "A"})
