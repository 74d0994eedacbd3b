"""Floors on the ten PDFs whose JATS originals are at hand. `python -m benchmarks.paper_bodies` scores all 191."""

import pytest

from benchmarks import paper_bodies as bench
from benchmarks.shared import rows


@pytest.fixture(scope="module")
def papers(shared):
    originals = {f"pdf/{path.stem}.pdf": path for path in (bench.PAPERS / "jats").iterdir()}
    truths = [truth for truth in rows(bench.PAPERS / "truth.jsonl.gz") if truth["file"] in originals]
    return [(truth, bench.body_of(bench.PAPERS / truth["file"]), originals[truth["file"]]) for truth in truths]


def test_references(papers):
    scores = bench.reference_scores((truth, body) for truth, body, _ in papers)
    assert scores["ref_found"] >= 0.96
    assert scores["ref_fields"] >= 0.93


@pytest.mark.parametrize("kind", ["figure", "table"])
def test_counts(papers, kind):
    assert bench.f1(bench.float_counts([(truth, body) for truth, body, _ in papers], kind)) >= 0.9


def test_citation_contexts(papers):
    counts = [bench.context_counts(bench.body_of(jats).references, body.references) for _, body, jats in papers]
    assert bench.f1(counts) >= 0.92
