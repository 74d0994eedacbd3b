"""Floors on the public sets. The larger ones are sampled by work, so their figures differ from the benchmark's."""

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
        ("dblp_acm", 1, 0.98, 0.97),
        ("dblp_scholar", 1, 0.94, 0.85),
        ("cora_fields", 1, 0.94, 0.90),
        ("cora_strings", 1, 0.93, 0.88),
        ("stroke", 1, 0.99, 0.98),
        ("cytology_screening", 1, 0.99, 0.98),
        ("diabetes", 1, 0.99, 0.98),
        ("crossref_styles", 4, 0.97, 0.93),
        ("pmc_references", 10, 0.99, 0.99),
    ],
)
def test_floor(shared, name, one_in, precision, f1):
    data = read_set([row for row in gold_rows(name) if crc32(str(row["cluster"]).encode()) % one_in == 0])
    model = load_model(comparison.WEIGHTS) | load_model(matching.WEIGHTS)
    score = scorer("linking").score(data.gold, predict(data, model))
    assert score["precision"] >= precision
    assert score["f1"] >= f1
