"""Floors on blocks on which no weight was fitted."""

import pytest

from benchmarks.mentions import is_held_out, labelled_mentions, labelled_rows
from benchmarks.people import b_cubed, predict


@pytest.mark.parametrize(
    ("name", "initials", "floor"),
    [
        ("han", "aj", 0.735),
        ("arnetminer", "", 0.89),
        ("qian", "", 0.875),
        ("inspire", "", 0.885),
        ("acl_all", "ajy", 0.987),
        ("acl_curated", "ajy", 0.995),
    ],
)
def test_b_cubed(shared, name, initials, floor):
    rows = [row for row in labelled_rows(name) if is_held_out(row) and (not initials or row["block"][0] in initials)]
    assert b_cubed(rows, predict(labelled_mentions(rows)))[2] >= floor
