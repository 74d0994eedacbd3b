"""The files that steer a build, and what becomes of a source that changes."""

import pytest

from ontoshelf.build.settings import load_mappings, load_settings, remember
from ontoshelf.curation.exchange import from_tsv
from ontoshelf.model.errors import BadInput
from ontoshelf.store.workspace import Workspace
from tests.records.saved import sample
from tests.using import command, lines

SETTINGS = (
    'title = "Café"\ncontacts = true\n[harvest]\ncontact = "a@example.org"\n[[source]]\nlocation = \'D:\\theses\'\n'
)
JUDGEMENT = "Verdict;A;B;Kind;Move;Time\nSame;anchor:a;anchor:b;document;{};2024-03-25 15:30:00+05:30\n"


def settings(folder, data):
    Workspace(folder).settings.write_bytes(data)
    return load_settings(Workspace(folder))


@pytest.mark.parametrize("codec", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "change",
    [
        ("\n", "\r\n"),
        ("title =", "Title\xa0="),
        ("[harvest]", "[ Harvest ]"),
        ("[[source]]", "[[SOURCE]]"),
        ("true", "True"),
        ('"Café"', "“Café”"),
        ("'D:\\theses'", '"D:\\theses"'),
        ("'D:\\theses'", '"D:\\\\theses"'),
    ],
)
def test_settings(tmp_path, codec, change):
    assert settings(tmp_path, SETTINGS.replace(*change).encode(codec)) == settings(tmp_path, SETTINGS.encode())


def test_a_setting_in_capitals_is_replaced_and_not_repeated(tmp_path):
    settings(tmp_path, b'# Ours\nTitle = "Old"\n')
    remember(Workspace(tmp_path), [], title="New")
    assert Workspace(tmp_path).settings.read_text() == '# Ours\ntitle = "New"\n'


@pytest.mark.parametrize(
    ("data", "cause"),
    [('title = "Почвы"'.encode("cp1251"), "UTF-8"), (b"titel = 1", "titel"), (b"\n\nbase\n", "line 3")],
)
def test_faulty_settings_name_the_cause(tmp_path, data, cause):
    with pytest.raises(BadInput, match=cause):
        settings(tmp_path, data)


def test_a_table_of_mappings_from_a_spreadsheet(tmp_path):
    workspace = Workspace(tmp_path)
    workspace.mappings.mkdir()
    (workspace.mappings / "Columns.CSV").write_bytes("Ours\r\n Field ;COLUMN\r\ntitle;Überschrift".encode("utf-16"))
    assert load_mappings(workspace).rows("columns.tsv")[-1] == {"column": "Überschrift", "field": "title"}
    (workspace.mappings / "Columns.CSV").write_text("column,field\nHeading,titel")
    with pytest.raises(BadInput, match="no field is called 'titel'"):
        load_mappings(workspace)


def test_judgements_from_a_spreadsheet():
    (judgement,) = from_tsv("a.csv", JUDGEMENT.format("TRUE"), None)
    assert (judgement.verdict, judgement.move, judgement.time) == ("same", True, "2024-03-25T10:00:00Z")
    with pytest.raises(BadInput, match="line 2: move must be"):
        list(from_tsv("a.csv", JUDGEMENT.format("ja"), None))


def test_parse_warns_of_another_code_page(tmp_path):
    (tmp_path / "a.txt").write_bytes("Иванов И. (2004). Почвы. Москва.".encode("cp1251"))
    assert "save it as UTF-8" in command("parse", tmp_path / "a.txt", "--method", "templates").stderr


def test_a_library_that_is_saved_anew_edited_and_moved_is_not_doubled(shelf, tmp_path):
    old, new = tmp_path / "in/library.bib", tmp_path / "in/Bücher 2020.BIB"
    old.parent.mkdir()
    old.write_text(sample("library.bib"), encoding="utf-8")
    shelf.build(old.parent)
    before = {line["id"]: line["document"] for line in lines(shelf)}
    old.unlink()
    new.write_text(sample("library.bib").replace("On peat", "On the peat"), encoding="utf-16", newline="\r\n")
    assert shelf.build().counts["records"] == len(before) == 5
    assert {line["id"]: line["document"] for line in lines(shelf)} == before


def test_unknown_columns_of_an_authority_list_are_reported(shelf, tmp_path):
    (tmp_path / "a.csv").write_text("title,year\nSoil,2004\n")
    (tmp_path / "staff.csv").write_text("Name,Journal,Room\nJane Roe,Fen\nAl Poe,Bog,12\n")
    report = shelf.build(tmp_path / "a.csv", authority=tmp_path / "staff.csv")
    assert [problem.cause for problem in report.problems] == ["unknown columns ignored: room"]


def test_rows_that_repeat_are_reported(shelf, tmp_path):
    (tmp_path / "a.csv").write_text("title,year\nSoil,2004\nSnow,2005\nSoil,2004\n")
    report = shelf.build(tmp_path / "a.csv")
    assert (report.counts["records"], report.complete) == (2, True)
    assert [problem.cause for problem in report.problems] == [
        "records that repeat an earlier one exactly, and count once: 1"
    ]
