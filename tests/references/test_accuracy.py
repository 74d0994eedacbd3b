"""Floors on what the shipped model reaches on rows that it never trained on."""

import shutil

import pytest

from tests.conftest import need


@pytest.fixture(scope="module")
def bench(shared):
    from benchmarks import references

    return references


def test_real_strings_and_their_confidence(bench):
    rows = bench.load("strings", bench.REAL, "dev")
    found = bench.predict(rows)
    core, whole = bench.figures(rows, found)
    assert core >= 0.955
    assert whole >= 0.85
    umass = [place for place, row in enumerate(rows) if row["source"] == "umass"]
    assert bench.figures([rows[place] for place in umass], [found[place] for place in umass])[0] >= 0.94
    assert sum(count * abs(said - right) for count, said, right in bench.calibration(rows, found)) / len(rows) < 0.05


def test_styles_kept_out_of_training(bench):
    need(shutil.which("pandoc"), "pandoc")
    rows = bench.in_styles(bench.HELD_OUT[::3], 40)
    assert len(rows) > 300
    assert bench.field_accuracy(rows, bench.predict(rows)) >= 0.96


def test_names_and_lists(bench):
    assert bench.name_accuracy(bench.load("names", ["grobid", "umass"], "dev")) >= 0.96
    rows = bench.load("strings", bench.REAL, "dev")
    for layout in ("one to a line", "numbered and wrapped", "hanging", "spaced"):
        assert bench.splitting_accuracy(rows, layout) >= 0.97
