import pytest

from ontoshelf import BadInput, Shelf, ShelfError, WrongCall
from ontoshelf.store.workspace import Workspace
from tests.using import by_id, column, command, row, write_rows

SOIL = "Soil heat flux under melting snow in alpine meadows"
OKAFOR = {"name": "Ngozi Okafor", "orcid": "0000-0002-1825-0097"}
NAMESAKE = {"name": "Ngozi Okafor", "orcid": "0000-0001-5109-3700"}
ROWS = (
    row("soil", SOIL, OKAFOR, "Marit van der Wal", doi="10.5555/soil", venue="Mountain Soils", volume="7"),
    row("soil-again", SOIL.upper(), "N. Okafor", "M. van der Wal", doi="10.5555/soil", pages="33-40"),
    row("german", "Bodenwärmestrom unter Schnee", OKAFOR, "Marit van der Wal"),
    row("frost", "Frost and the roots of sedges", OKAFOR, "Marit van der Wal", year=2016),
    row("tone", "Tone sandhi in ballads", NAMESAKE, references=["Okafor (2020), the snow paper, personal copy."]),
)


@pytest.fixture
def built(shelf, tmp_path):
    shelf.build(write_rows(tmp_path / "rows.jsonl", *ROWS))
    return shelf


def document(shelf, id):
    return by_id(shelf)[id]["document"]


def first_author(shelf, id):
    return by_id(shelf)[id]["authors"][0]["agent"]


def test_a_merge_retires_one_iri_and_withdrawing_it_brings_that_back(built):
    soil, german = document(built, "soil"), document(built, "german")
    judgement = built.decide("same", soil, german, author="the cataloguer", note="a translation")
    assert document(built, "german") == soil
    assert column(built, f"SELECT ?new {{ <{german}> shelf:replacedBy ?new }}") == [soil]
    assert "the cataloguer" in str(built.explain("soil", "german"))
    built.withdraw(judgement.number)
    assert (document(built, "soil"), document(built, "german"), built.judgements()) == (soil, german, [])


def test_a_judgement_outranks_a_doi_and_survives_edits_and_rebuilds(built, tmp_path):
    built.decide("different", "soil-again", document(built, "soil"))
    write_rows(tmp_path / "rows.jsonl", *(each | {"publisher": "Fen House"} for each in reversed(ROWS)))
    built.build(full=True)
    assert document(built, "soil") != document(built, "soil-again")


def test_a_contradiction_is_refused_by_name(built):
    soil, german = document(built, "soil"), document(built, "german")
    built.decide("same", soil, german, author="the cataloguer")
    for pair in ((soil, german), ("german", "soil-again")):
        with pytest.raises(ShelfError, match="judgement 1 by the cataloguer"):
            built.decide("different", *pair)
    assert len(built.judgements()) == 1


def test_one_paper_moves_to_another_person(built):
    okafor, namesake = first_author(built, "soil"), first_author(built, "tone")
    assert first_author(built, "frost") == okafor != namesake
    built.decide("same", "frost", namesake)
    assert [first_author(built, id) for id in ("soil", "german", "frost")] == [okafor, okafor, namesake]


def test_people_are_joined_and_split(built):
    okafor = first_author(built, "soil")
    built.decide("different", "german#1", okafor)
    assert first_author(built, "german") not in (okafor, first_author(built, "tone"))
    built.decide("same", first_author(built, "tone"), okafor)
    assert first_author(built, "tone") == okafor


def test_a_reference_is_tied_to_a_held_work(built):
    cited = by_id(built)["tone"]["references"][0]["document"]
    assert "personal copy" in str(built.explain(cited))
    built.decide("same", cited, "soil")
    assert by_id(built)["tone"]["references"][0]["document"] == document(built, "soil")


def test_explain_traces_each_value_and_gives_reasons(built):
    lines = built.explain("https://doi.org/10.5555/SOIL").sections["Values"]
    assert {f"title: {SOIL} (from copy 1)", "pages: 33-40 (from copy 2)"} <= set(lines)
    assert "joined" in str(built.explain("soil", "soil-again")) and "DOI" in str(built.explain("soil", "soil-again"))
    apart = str(built.explain(first_author(built, "soil"), first_author(built, "tone")))
    assert "kept apart" in apart and "ORCID" in apart
    assert "N. Okafor" in str(built.explain(first_author(built, "soil")))


def test_judgements_travel_as_tsv(built, tmp_path):
    built.decide("same", "soil", "german", author="=cataloguer", note='said "so",\tand so')
    built.decide("same", "frost", first_author(built, "tone"))
    built.export_judgements(tmp_path / "judgements.tsv")
    assert "\t=" not in (tmp_path / "judgements.tsv").read_text()
    other = Shelf(tmp_path / "other")
    other.build(tmp_path / "rows.jsonl")
    for _ in range(2):
        other.import_judgements(tmp_path / "judgements.tsv")
    assert other.judgements() == built.judgements()
    assert document(other, "soil") == document(other, "german")


def test_a_typed_table_goes_in_whole_or_not_at_all(built, tmp_path):
    table = tmp_path / "typed.csv"
    table.write_text(
        "Our decisions\r\n Verdict ;A;B\r\n\r\nSame;soil;german\r\nsame;soil;nowhere\r\n", encoding="utf-16"
    )
    with pytest.raises(BadInput, match=r"line 5.*nowhere"):
        built.import_judgements(table)
    table.write_text("verdict,a,b\nsame,soil,german\ndifferent,german,soil\n")
    with pytest.raises(ShelfError, match="contradicts"):
        built.import_judgements(table)
    assert built.judgements() == []


@pytest.mark.parametrize("pair", [("soil", "nowhere"), ("soil", "soil"), ("soil#9", "tone#1"), ("tone", "soil#2")])
def test_what_cannot_be_judged_is_a_wrong_call(built, pair):
    with pytest.raises(WrongCall):
        built.decide("different", *pair)


def test_a_judgement_made_during_a_build_is_kept_for_the_next(built, tmp_path):
    with Workspace(tmp_path / "shelf").writing():
        done = command("decide", "same", "soil", "german", "-w", tmp_path / "shelf")
    assert done.returncode == 0 and "next one" in done.stderr
    built.build()
    assert document(built, "soil") == document(built, "german")
    assert "judgement 1" in command("explain", "soil", "german", "-w", tmp_path / "shelf").stdout
