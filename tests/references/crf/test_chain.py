from itertools import pairwise, product

import numpy as np
import pytest

from ontoshelf.references.crf.chain import best_paths, expectations, log_partitions


def test_the_chain_agrees_with_listing_every_path():
    draw = np.random.default_rng(0)
    scores, transitions = (draw.normal(size=shape).astype(np.float32) for shape in ((4, 3), (3, 3)))
    paths = list(product(range(3), repeat=4))
    odds = np.exp([scores[range(4), path].sum() + sum(transitions[s] for s in pairwise(path)) for path in paths])
    chances = odds / odds.sum()

    padded = np.concatenate([scores, np.ones((2, 3), np.float32)])[:, None]
    [(path, score)], [total] = best_paths(padded, transitions, [4]), log_partitions(padded, transitions, [4])
    assert tuple(path) == paths[chances.argmax()]
    assert np.exp(score - total) == pytest.approx(chances.max(), rel=1e-4)

    states, steps = expectations(padded, transitions, np.arange(6)[:, None] < 4)
    assert states[1, 0, 2] == pytest.approx(sum(c for c, p in zip(chances, paths, strict=True) if p[1] == 2), rel=1e-4)
    wanted = sum(c * list(pairwise(p)).count((0, 1)) for c, p in zip(chances, paths, strict=True))
    assert steps[0, 1] == pytest.approx(wanted, rel=1e-4)
