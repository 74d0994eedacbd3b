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
    assert core >= 0.965
    assert whole >= 0.87
    umass = [place for place, row in enumerate(rows) if row["source"] == "umass"]
    assert bench.figures([rows[place] for place in umass], [found[place] for place in umass])[0] >= 0.96
    assert sum(count * abs(said - right) for count, said, right in bench.calibration(rows, found)) / len(rows) < 0.02


@pytest.mark.parametrize(("held_out", "floor"), [(False, 0.985), (True, 0.98)])
def test_records_printed_in_styles(bench, held_out, floor):
    need(shutil.which("pandoc"), "pandoc")
    rows = bench.in_styles(bench.HELD_OUT[::3] if held_out else bench.TWELVE.values(), 40)
    assert len(rows) > 300
    assert bench.field_accuracy(rows, bench.predict(rows)) >= floor


def test_names_and_lists(bench):
    assert bench.name_accuracy(bench.load("names", ["grobid", "umass"], "dev")) >= 0.97
    rows = bench.load("strings", bench.REAL, "dev")
    for layout in ("one to a line", "numbered and wrapped", "hanging", "spaced"):
        assert bench.splitting_accuracy(rows, layout) >= 0.98
    assert bench.splitting_accuracy(rows, "wrapped") >= 0.86
