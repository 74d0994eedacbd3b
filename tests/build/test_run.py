import random
import shutil

import pytest

from ontoshelf import BadInput, Shelf, ShelfError, WrongCall
from ontoshelf.store.workspace import Workspace
from tests.using import by_id, column, exported, lines, row, write_rows

SOIL = row("1", "Soil heat flux under snow", {"name": "Ngozi Okafor", "email": "okafor@lakeside.example"})
SLEEP = row("2", "Sleep and recall in nurses", "Petra Lind")


def test_order_and_workers_do_not_change_the_triples(tmp_path):
    names = [f"{given} {family}" for given in ("Ann", "A.", "Bo") for family in ("Lind", "Okafor", "Hale", "Ruiz")]
    rows = [row(str(n), f"Study {n % 700} of snow", names[n % 700 % 12], names[n % 700 % 7]) for n in range(800)]
    graphs = []
    for jobs in (1, 2):
        random.Random(jobs).shuffle(rows)
        shelf = Shelf(tmp_path / f"shelf{jobs}")
        shelf.build(write_rows(tmp_path / f"in{jobs}/rows.jsonl", *rows), jobs=jobs)
        graphs.append(exported(shelf))
    assert graphs[0] == graphs[1]


def test_a_build_with_nothing_changed_publishes_nothing(shelf, tmp_path):
    assert shelf.build(write_rows(tmp_path / "a.jsonl", SOIL)).changed
    assert not shelf.build().changed


def test_what_is_derived_can_be_deleted(shelf, tmp_path):
    shelf.build(write_rows(tmp_path / "a.jsonl", SOIL, SLEEP))
    before = exported(shelf)
    shutil.rmtree(tmp_path / "shelf/graph")
    (tmp_path / "shelf/cache.sqlite").write_text("damaged beyond all use, and longer than a header")
    shelf.build()
    assert exported(shelf) == before


def test_contacts_stay_out_unless_asked_for(shelf, tmp_path):
    shelf.build(write_rows(tmp_path / "a.jsonl", SOIL | {"abstract": "Write to okafor@lakeside.example for data."}))
    assert b"okafor@" not in exported(shelf) + exported(shelf, "jsonl")
    shelf.build(contacts=True)
    assert b"okafor@lakeside.example" in exported(shelf)


def test_settings_are_remembered_beside_the_users_comments(shelf, tmp_path):
    settings = tmp_path / "shelf/ontoshelf.toml"
    write_rows(tmp_path / "shelf/a.jsonl", SOIL)
    settings.write_text('# ours\n[[source]]\nlocation = "a.jsonl"\n', encoding="utf-16")
    shelf.build(write_rows(tmp_path / "b.jsonl", SLEEP), base="https://data.example/shelf")
    assert not shelf.build().changed
    assert [line["document"][:36] for line in lines(shelf)] == ["https://data.example/shelf/document/"] * 2
    assert "# ours" in settings.read_text()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("bsae = 'x'", "bsae"),
        ("base = 'a b'", "http"),
        ("[harvest", "ontoshelf.toml"),
        ("coauthor_limit = -1", "limit"),
    ],
)
def test_bad_settings_are_named(shelf, tmp_path, text, cause):
    (tmp_path / "shelf").mkdir()
    (tmp_path / "shelf/ontoshelf.toml").write_text(text)
    with pytest.raises(BadInput, match=cause):
        shelf.build()


def test_a_users_table_changes_the_next_build(shelf, tmp_path):
    shelf.build(write_rows(tmp_path / "a.jsonl", SOIL | {"type": "Feldbuch"}))
    assert not by_id(shelf)["1"].get("type")
    (tmp_path / "shelf/mappings").mkdir()
    (tmp_path / "shelf/mappings/types.tsv").write_text("term\ttype\nFeldbuch\tManuscript\n")
    shelf.build()
    assert by_id(shelf)["1"]["type"] == "Manuscript"


def test_an_invalid_graph_never_replaces_the_old_one(shelf, tmp_path):
    shelf.build(write_rows(tmp_path / "a.jsonl", SOIL | {"doi": "10.5555/1"}))
    before = exported(shelf)
    (tmp_path / "shelf/shapes").mkdir()
    (tmp_path / "shelf/shapes/ours.ttl").write_text("""
        @prefix sh: <http://www.w3.org/ns/shacl#> . @prefix shelf: <https://w3id.org/ontoshelf/ontology#> .
        [] sh:targetClass shelf:CanonicalDocument ;
           sh:property [ sh:path shelf:doi ; sh:minCount 1 ; sh:message "we want a DOI" ] .
    """)
    with pytest.raises(ShelfError, match=r"we want a DOI.*b\.jsonl"):
        shelf.build(write_rows(tmp_path / "b.jsonl", SLEEP))
    assert exported(shelf) == before


def test_poor_metadata_is_a_warning(shelf, tmp_path):
    report = shelf.build(write_rows(tmp_path / "a.jsonl", {"id": "bare", "url": "https://lakeside.example/1"}))
    assert report.complete
    assert list(report.warnings.values()) == [1, 1, 1]


def test_the_coauthor_shortcut_stops_at_the_limit(shelf, tmp_path):
    (tmp_path / "shelf").mkdir()
    (tmp_path / "shelf/ontoshelf.toml").write_text("coauthor_limit = 2")
    rows = row("1", "Two", "Ann Lind", "Bo Hale"), row("2", "Three", "Cy Ruiz", "Di Voss", "Ed Wal")
    shelf.build(write_rows(tmp_path / "a.jsonl", *rows))
    names = column(shelf, "SELECT ?n { ?p shelf:coAuthor/shelf:canonicalName ?n }")
    assert sorted(names) == ["Ann Lind", "Bo Hale"]


def test_removing_a_source_withdraws_what_came_from_it_alone(shelf, tmp_path):
    shelf.build(write_rows(tmp_path / "a.jsonl", SOIL), write_rows(tmp_path / "b.jsonl", SOIL, SLEEP))
    shelf.remove(tmp_path / "b.jsonl")
    assert column(shelf, "SELECT ?n { ?p a shelf:Person ; shelf:canonicalName ?n }") == ["Ngozi Okafor"]
    assert not shelf.build().changed
    with pytest.raises(WrongCall, match=r"a\.jsonl"):
        shelf.remove(tmp_path / "b.jsonl")


def test_a_second_writer_is_turned_away_while_readers_go_on(shelf, tmp_path):
    shelf.build(write_rows(tmp_path / "a.jsonl", SOIL))
    with Workspace(tmp_path / "shelf").writing():
        with pytest.raises(ShelfError, match="another ontoshelf is writing"):
            shelf.build()
        assert shelf.query("ASK { ?p a shelf:Person }").boolean


def test_records_out_are_records_in(examples, shelf, tmp_path):
    def content(line):
        authors = [(a["name"], a["given"], a["family"], a["kind"], a["affiliations"]) for a in line["authors"]]
        rest = {"source": "", "document": "", "authors": authors, "references": [r["text"] for r in line["references"]]}
        return line | rest

    (tmp_path / "out.jsonl").write_bytes(exported(Shelf(examples), "jsonl"))
    assert not shelf.build(tmp_path / "out.jsonl").problems
    assert {id: content(line) for id, line in by_id(shelf).items()} == {
        id: content(line) for id, line in by_id(Shelf(examples)).items()
    }
