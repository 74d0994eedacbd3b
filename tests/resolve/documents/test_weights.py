from itertools import product
from math import inf

import pytest

from ontoshelf.references.parser import parse_reference
from ontoshelf.resolve.citations import findings as of_references
from ontoshelf.resolve.citations import matching
from ontoshelf.resolve.citations.linking import citations_of
from ontoshelf.resolve.documents import findings as of_records
from ontoshelf.resolve.documents.clustering import profiles_of
from ontoshelf.resolve.documents.comparison import WEIGHTS
from ontoshelf.resolve.documents.weights import Scorer, load_model, log_odds
from ontoshelf.resolve.options import Options
from tests.resolve.citations.test_linking import APA, BALLADS, UNTITLED, VANCOUVER
from tests.resolve.documents.test_duplicates import COPIES, STRANGERS


@pytest.mark.parametrize("least", [-4, 0, 4])
@pytest.mark.parametrize("scale", ["careful", "sketchy", "reference"])
def test_only_hopeless_pairs_are_given_up(scale, least):
    works = set(profiles_of((each for case in (*COPIES.values(), *STRANGERS.values()) for each in case), Options()))
    cited = citations_of(map(parse_reference, (APA, BALLADS, UNTITLED, VANCOUVER)), Options())
    module, others = (of_references, cited) if scale == "reference" else (of_records, works)
    weights = (load_model(WEIGHTS) | load_model(matching.WEIGHTS))[scale]
    score, given_up = Scorer(module.FINDINGS, module.SLOW, weights, least), 0
    for pair in product(others, works):
        assert all(word in find(*pair) for find, word in module.SLOW.items() if find(*pair))
        whole = log_odds(module.findings(*pair), weights)
        assert score(*pair) == whole or (score(*pair) == -inf and whole < least)
        given_up += score(*pair) == -inf
    assert given_up
