import json

from ontoshelf import Shelf
from tests.using import by_id, column, row, write_rows


def test_a_registry_added_later_links_the_same_iris(tmp_path):
    author = {"name": "Ada Roe", "affiliations": ["Dept. of Botany, Univ. of Wexmoor, UK"]}
    source = write_rows(
        tmp_path / "papers.jsonl", row("1", "Tides of Tarnby", author, publisher="University of Wexmoor")
    )
    registry = tmp_path / "ror.jsonl"
    registry.write_text(json.dumps({"id": "0aaaaaa01", "name": "University of Wexmoor", "country": "GB"}))
    shelf = Shelf(tmp_path / "shelf")
    shelf.build(source, jobs=1)
    before = by_id(shelf)["1"]["authors"][0]["organizations"]
    shelf.build(ror=registry, jobs=1)
    after = by_id(shelf)["1"]["authors"][0]["organizations"]

    assert [each["iri"] for each in before] == [each["iri"] for each in after]
    assert [each["name"] for each in after] == ["Dept. of Botany", "University of Wexmoor"]
    assert not after[0]["ror"]
    assert after[1]["ror"].endswith("0aaaaaa01")
    query = "SELECT ?name { ?work shelf:authorOrg/shelf:partOf ?o ; shelf:publisher ?o . ?o shelf:canonicalName ?name }"
    assert column(shelf, query) == ["University of Wexmoor"]
