from benchmarks.header_svm import accuracy, separation, word_pairs
from benchmarks.shared import rows
from ontoshelf.model.mappings import Mappings
from ontoshelf.papers.paper import read_paper
from ontoshelf.papers.svm.machine import load
from training.header_svm import train

PAPER = """Measuring the Tides of Small Harbours
Alice Quill Robert E. Reed
Department of Physics, Harbour University, Portland, OR 97201, USA
quill@example.org
Abstract
We measured the tide in a small harbour twice a day for a year, and we show that
it rose by the breadth of a hand in that time, which no earlier model has explained.
1 Introduction
Harbours have been built for as long as there have been boats to keep in them.
"""


def test_a_paper_is_read_with_the_shipped_weights():
    record = read_paper("a.txt", PAPER.encode(), Mappings(), "svm")
    assert record.title == "Measuring the Tides of Small Harbours"
    assert [author.name.family for author in record.authors] == ["Quill", "Reed"]
    assert "Harbour University" in record.authors[0].affiliations[0]
    assert record.abstract.endswith("has explained.")


def test_it_reaches_the_thesis_and_survives_saving(shared, tmp_path):
    training, test = (rows(shared / "data" / "headers" / f"seymore-{part}.jsonl") for part in ("train", "test"))
    train(training[::2]).save(tmp_path / "weights.npz")
    model = load(tmp_path / "weights.npz")
    assert accuracy(word_pairs(test[::3], model)) > max(0.96, accuracy(word_pairs(test[::3], model, rounds=0)))
    right, lines = separation(test, model, least_names=2)
    assert right / lines >= 0.909


def test_the_shipped_weights_fit_the_word_lists(shared):
    assert accuracy(word_pairs(rows(shared / "data" / "headers" / "seymore-test.jsonl")[::3], load())) > 0.9
