"""What templates, layers and hmm all promise, and the accuracy that each has reached."""

import shutil
from itertools import pairwise

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.reference import Reference
from ontoshelf.references.hmm.labeller import label_by_words
from ontoshelf.references.methods import LABELS, find_method
from ontoshelf.references.templates.style import check_style, detect_style, style_names
from tests.conftest import need

MAPPINGS = Mappings()
METHODS = {name: find_method(name) for name in ("templates", "layers", "hmm")} | {"words": label_by_words}
PARTS = ["Lind", "P.", "and", "In", "eds.", "2014", "12", "3-9", "pp.", "www.a.org/b", "10.1000/x", "Journal", "é"]
TEXTS = st.text(max_size=60) | st.lists(st.sampled_from([*PARTS, *' ,.;:?()[]“”"-\n']), max_size=30).map("".join)


@pytest.mark.parametrize("method", METHODS)
@settings(max_examples=60)
@given(text=TEXTS)
@example(text="")
@example(text="Lind P. Why?www.a.org/b Why 12 www.a.org/b 14")
def test_any_text_gives_ordered_spans_inside_it(method, text):
    spans = METHODS[method](text, MAPPINGS).spans
    assert all(0 <= start < end <= len(text) and label in LABELS for start, end, label in spans)
    assert all(first[1] <= second[0] for first, second in pairwise(spans))
    assert detect_style(text, spans, MAPPINGS) in ["", *style_names(MAPPINGS)]
    for departure in check_style(Reference(text, spans), "apa", MAPPINGS):
        assert 0 <= departure.start <= departure.end <= len(text)


@pytest.mark.parametrize("method", METHODS)
def test_a_plain_article_and_its_style(method):
    text = "Hale, J., & Lind, P. (2014). Sleep and recall in older nurses. Journal of Sleep Research, 23(2), 118–126."
    labelling = METHODS[method](text, MAPPINGS)
    found = {label: text[start:end] for start, end, label in labelling.spans}
    assert (found["title"], found["container"]) == ("Sleep and recall in older nurses", "Journal of Sleep Research")
    assert (found["date"], found["pages"], labelling.container_kind) == ("2014", "118–126", "journal")
    assert detect_style(text, labelling.spans, MAPPINGS) == "apa"


@pytest.fixture(scope="module")
def bench(shared):
    from benchmarks import reference_methods

    return reference_methods


@pytest.mark.parametrize(
    ("method", "size", "floor"),
    [("templates", 100, 0.84), ("layers", 500, 0.76), ("hmm", 500, 0.84), ("words", 500, 0.85)],
)
def test_accuracy_on_real_strings(bench, method, size, floor):
    rows = bench.sample(bench.load("strings", bench.REAL, "dev"), size)
    found = bench.predict(rows, lambda text: METHODS[method](text, MAPPINGS))
    assert bench.SCORE.score(rows, found)[2]["core_f1"] >= floor


@pytest.mark.parametrize(("known", "floor"), [(True, 0.96), (False, 0.87)])
def test_templates_accuracy_on_rendered_records(bench, known, floor):
    need(shutil.which("pandoc"), "pandoc")
    dev = bench.records("dev")
    styles = list(bench.TWELVE.values())[::2] if known else bench.HELD_OUT[::5]
    rows = [row for style in styles for row in bench.render(bench.sample(dev, 20, style), style)]
    found = bench.predict(rows, lambda text: METHODS["templates"](text, MAPPINGS))
    assert bench.field_accuracy(rows, found) >= floor


def test_hmm_on_cora_beats_the_thesis_on_average(bench):
    ours = bench.cora_trials(1)
    for clustered in (False, True):
        assert sum(ours[clustered].values()) > sum(pair[clustered] for pair in bench.THESIS.values())
