from benchmarks.affiliations import labelled
from benchmarks.organizations import accuracy, resolved


def test_held_out_affiliations(shared):
    rows = labelled(held_out=True)
    precision, recall = accuracy(rows, resolved(rows))
    assert precision >= 0.915
    assert recall >= 0.85
