"""Floors that catch a change for the worse. They measure nothing: some sets are trained on, and two are sampled."""

from zlib import crc32

import pytest

from benchmarks.linking_sets import gold_rows, predict, read_set
from benchmarks.shared import scorer
from ontoshelf.resolve.citations import matching
from ontoshelf.resolve.documents import comparison
from ontoshelf.resolve.documents.weights import load_model


@pytest.mark.parametrize(
    ("name", "one_in", "precision", "f1"),
    [
        ("dblp_acm", 1, 0.985, 0.973),
        ("dblp_scholar", 1, 0.95, 0.853),
        ("cora_fields", 1, 0.95, 0.925),
        ("cora_strings", 1, 0.95, 0.9),
        ("stroke", 1, 0.995, 0.99),
        ("haematology", 1, 0.99, 0.85),
        ("respiratory", 1, 0.995, 0.99),
        ("cytology_screening", 1, 0.995, 0.99),
        ("diabetes", 1, 0.995, 0.99),
        ("crossref_styles", 4, 0.97, 0.96),
        ("pmc_references", 10, 0.995, 0.993),
    ],
)
def test_floor(shared, name, one_in, precision, f1):
    data = read_set([row for row in gold_rows(name) if crc32(str(row["cluster"]).encode()) % one_in == 0])
    model = load_model(comparison.WEIGHTS) | load_model(matching.WEIGHTS)
    score = scorer("linking").score(data.gold, predict(data, model))
    assert score["precision"] >= precision
    assert score["f1"] >= f1
