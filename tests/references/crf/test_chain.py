"""The chain's dynamic programming, against a sum over every path."""

from itertools import pairwise, product

import numpy as np
import pytest

from ontoshelf.references.crf.chain import GOES_ON, OPENS, STATES, best_paths, expectations, log_partitions


def test_the_chain_agrees_with_brute_force():
    draw, size, lengths = np.random.default_rng(0), len(STATES), [3, 2, 1]
    scores = draw.normal(0, 2, (3, 3, 2, size)).astype(np.float32)
    transitions = draw.normal(0, 1, (size, size)).astype(np.float32)
    moves, changes = np.zeros(scores.shape), np.zeros(transitions.shape)
    for string, length in enumerate(lengths):
        paths = {}
        for path in product(range(size), repeat=length):
            cells = [(at, string, GOES_ON if at and path[at - 1] == to else OPENS, to) for at, to in enumerate(path)]
            steps = [(one, other) for one, other in pairwise(path) if one != other]
            paths[path] = sum(map(scores.item, cells)) + sum(map(transitions.item, steps)), cells, steps
        best = max(paths, key=paths.get)
        total = np.logaddexp.reduce([score for score, _, _ in paths.values()])
        assert best_paths(scores, transitions, lengths)[string] == (list(best), pytest.approx(paths[best][0]))
        assert log_partitions(scores, transitions, lengths)[string] == pytest.approx(total)
        for score, cells, steps in paths.values():
            for table, places in ((moves, cells), (changes, steps)):
                for place in places:
                    table[place] += np.exp(score - total)
    found = expectations(scores, transitions, np.arange(3)[:, None] < lengths)
    np.testing.assert_allclose(found[0], moves, atol=1e-5)
    np.testing.assert_allclose(found[1], changes, atol=1e-5)
