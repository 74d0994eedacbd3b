import pytest

from ontoshelf import Shelf
from tests.using import by_id, column, lines

PAPER = """# Meltwater and the first flowers of alpine meadows

Wei Chen and Marit van der Wal

## Abstract

Cameras at twelve sites show that the first flowers follow the snow within nine days, whatever the year.

## Introduction

Soil warms before the snow is gone [1].

## References

1. Okafor N, Lind P. Soil heat flux under melting snow. J Mt Soils. 2018;7(2):33-40.
"""


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "in").mkdir()
    (tmp_path / "in/flowers.md").write_text(PAPER)
    return tmp_path / "in"


def test_a_paper_reaches_the_graph_and_a_broken_one_costs_only_itself(shelf, folder):
    (folder / "cut.pdf").write_bytes(b"%PDF-1.7\n1 0 obj")
    report = shelf.build(folder)
    assert [(problem.location, problem.set_aside) for problem in report.problems] == [(str(folder / "cut.pdf"), True)]
    assert [author["family"] for author in by_id(shelf)["flowers.md"]["authors"]] == ["Chen", "van der Wal"]
    assert column(shelf, "SELECT ?t { ?d shelf:reference/shelf:title ?t }") == ["Soil heat flux under melting snow"]
    assert column(shelf, "SELECT ?t { ?c shelf:sentence/shelf:text ?t }") == ["Soil warms before the snow is gone [1]."]


def test_a_finished_paper_is_not_read_again_after_an_interruption_or_a_move(folder, tmp_path):
    steps = []

    def stop_after_one(step, done, total):
        if step == "Reading papers":
            steps.append(total)
            if len(steps) == 1:
                raise KeyboardInterrupt

    (folder / "second.md").write_text(PAPER.replace("Meltwater and the first flowers", "Frost and the late grasses"))
    shelf = Shelf(tmp_path / "shelf", progress=stop_after_one)
    with pytest.raises(KeyboardInterrupt):
        shelf.build(folder)
    shelf.build()
    before = lines(shelf)
    (folder / "second.md").rename(folder / "moved.md")
    shelf.build()
    assert (steps, len(before), lines(shelf)) == ([2, 1], 2, before)
