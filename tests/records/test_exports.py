"""What `export` writes, as other programs read it."""

import csv
import io
import json

import networkx
import pybtex.database
import pytest
import rispy

from ontoshelf import Shelf, WrongCall
from tests.records.saved import names, records
from tests.using import command, exported, row, write_rows

FORMULA = '=HYPERLINK("x") & <b;@ 100%'
SOIL = "Soil heat flux under deep snow"
ROWS = [
    row("1", SOIL, "Ngozi Okafor", "Petra Lind", doi="10.5555/soil", type="JournalArticle", venue="Fen", pages="1-9"),
    row("2", SOIL, "Okafor, Ngozi", "Lind, Petra", doi="10.5555/soil", abstract="Write to ngozi@example.org today."),
    row("3", FORMULA, "Ngozi Okafor", "Petra Lind", "World Health Organization", type="DoctoralThesis")
    | {"references": [f"Okafor, N., & Lind, P. (2020). {SOIL}. Fen, 1-9. doi:10.5555/soil"]},
]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("exports")
    shelf = Shelf(folder / "shelf")
    shelf.build(write_rows(folder / "a.jsonl", *ROWS))
    return shelf


def text(shelf, format, **options):
    return exported(shelf, format, **options).decode("utf-8-sig")


def test_bibtex(built):
    entries = pybtex.database.parse_string(text(built, "bibtex"), "bibtex").entries.values()
    by_type = {entry.type: entry for entry in entries}
    assert (len(entries), by_type.keys()) == (2, {"article", "phdthesis"})
    assert (by_type["article"].fields["title"], by_type["article"].fields["pages"]) == (SOIL, "1--9")
    assert [person.last_names for person in by_type["article"].persons["author"]] == [["Okafor"], ["Lind"]]


def test_ris_and_csl(built):
    for entries in (rispy.loads(text(built, "ris")), json.loads(text(built, "csl-json"))):
        assert sorted(entry["title"] for entry in entries) == [FORMULA, SOIL]


def test_csv_holds_no_formula(built):
    answer = io.BytesIO()
    built.query("SELECT ?title { ?work a shelf:CanonicalDocument; shelf:title ?title }").write(answer, "csv")
    for table in (text(built, "csv"), answer.getvalue().decode()):
        titles = sorted(line["title"] for line in csv.DictReader(io.StringIO(table)))
        assert titles == ["'=HYPERLINK(\"x\") & <b;'@ 100%", SOIL]


@pytest.mark.parametrize("format", ["bibtex", "ris", "csl-json", "csv"])
def test_an_export_is_a_source_again_and_keeps_addresses_out(built, format):
    thesis, article = sorted(records("a", exported(built, format)), key=lambda record: record.title)
    assert (thesis.title, thesis.type, thesis.authors[2].name.kind) == (FORMULA, "DoctoralThesis", "organization")
    assert (article.venue, article.pages, article.doi, article.year) == ("Fen", "1-9", "10.5555/soil", 2020)
    assert names(article.authors) == [("Okafor", "Ngozi"), ("Lind", "Petra")]
    assert article.abstract.startswith("Write to")
    assert "ngozi@" not in text(built, format)


def test_networks(built):
    coauthors = networkx.parse_graphml(text(built, "graphml"))
    assert not coauthors.is_directed()
    assert sorted(label for _, label in coauthors.nodes(data="label")) == ["Ngozi Okafor", "Petra Lind"]
    assert [weight for *_, weight in coauthors.edges(data="weight")] == [2]
    citations = networkx.parse_graphml(text(built, "graphml", network="citations"))
    ((citing, cited),) = citations.edges
    assert (citations.nodes[citing]["label"], citations.nodes[cited]["label"]) == (FORMULA, SOIL)
    assert (citations.nodes[cited]["year"], citations.nodes[cited]["held"]) == (2020, True)


def test_the_extension_chooses_the_format(examples, tmp_path):
    assert command("export", "-w", examples, "-o", tmp_path / "All.BIB").returncode == 0
    assert (tmp_path / "All.BIB").read_bytes() == exported(Shelf(examples), "bibtex") != b""


@pytest.mark.parametrize("options", [{"profile": "schema"}, {"with_ontology": True}, {"network": "citations"}])
def test_options_of_other_formats_are_refused(built, options):
    with pytest.raises(WrongCall):
        exported(built, "csv", **options)
