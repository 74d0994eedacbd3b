import pytest

from ontoshelf.model import xml_repair
from ontoshelf.model.errors import BadInput
from ontoshelf.model.xml import parse_repaired, parse_xml


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "windows-1252"])
def test_repairs_work_in_any_encoding(encoding):
    declared = encoding.removesuffix("-sig").removesuffix("-be")
    root, repairs = parse_repaired(f'<?xml version="1.0" encoding="{declared}"?><a>Ærø & “co”</a>'.encode(encoding))
    assert (root.text, repairs) == ("Ærø & “co”", (xml_repair.AMPERSANDS,))


@pytest.mark.parametrize("declared", ["utf-16", "nonsense", "us-ascii"])
def test_a_wrong_declaration_is_ignored(declared):
    root, repairs = parse_repaired(f'<?xml version="1.0" encoding="{declared}"?><a>Ærø</a>'.encode())
    assert (root.text, repairs) == ("Ærø", (xml_repair.WRONG_ENCODING,))


def test_warnings_around_any_document_are_cut():
    root, repairs = parse_repaired(b"<br /><b>Notice</b>: x<!-- <c> --><dc>text</dc><br />done")
    assert (root.text, repairs) == ("text", (xml_repair.SURROUNDINGS,))


@pytest.mark.parametrize(
    "raw", [b"", b"words", b"<a><c>x</c>", b"<a>1</a><a>2</a>", b"<a>1</a><c>2</c>", b"<a><c></a>"]
)
def test_what_would_lose_content_is_refused(raw):
    with pytest.raises(BadInput):
        parse_repaired(raw)


def test_entities_are_never_expanded(tmp_path):
    (tmp_path / "private").write_text("private")
    for definition in ('"private"', f'SYSTEM "{(tmp_path / "private").as_uri()}"'):
        raw = f"<!DOCTYPE dc [<!ENTITY own {definition}>]><dc>&own;</dc>".encode()
        with pytest.raises(BadInput, match="entities"):
            parse_xml(raw)
        assert parse_repaired(raw)[0].text == "&own;"
