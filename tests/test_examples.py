from rdflib import Literal

from ontoshelf import Shelf
from tests.using import by_id


def agents(line):
    return [author["agent"] for author in line["authors"]]


def test_copies_join_by_doi_or_by_description(examples):
    records = by_id(Shelf(examples))
    for ours, theirs in (("p1", "oai:lakeside.example:101"), ("p2", "oai:lakeside.example:104")):
        assert records[ours]["document"] == records[theirs]["document"]
        assert agents(records[ours]) == agents(records[theirs])
    assert records["p6"]["document"] != records["p7"]["document"]


def test_variants_are_one_person_and_namesakes_two(examples):
    records = by_id(Shelf(examples))
    assert agents(records["p3"])[0] == agents(records["p4"])[0] != agents(records["p5"])[0]
    assert agents(records["p1"])[1:] == agents(records["p4"])[1:]


def test_a_selection_is_an_rdflib_graph(examples):
    graph = Shelf(examples).graph("SELECT ?d { ?d a shelf:DoctoralThesis }")
    assert Literal("Frost, thaw and the roots of Carex curvula") in set(graph.objects())
    assert Literal("Editorial") not in set(graph.objects())


def test_the_graph_is_valid_and_consistent(examples, java):
    assert Shelf(examples).validate().conforms
    assert Shelf(examples).reason().consistent


def test_a_paper_cites_the_conference_paper_and_not_its_preprint(examples):
    records = by_id(Shelf(examples))
    (paper,) = (line for line in records.values() if line["title"].startswith("Marmot"))
    assert paper["references"][2]["document"] == records["p3"]["document"]
    (version,) = Shelf(examples).query("SELECT * { ?preprint shelf:versionOf ?article }")
    assert version == {"preprint": records["chen2019"]["document"], "article": records["p3"]["document"]}
