"""Label one reference with the trained model."""

import math
from functools import cache, lru_cache
from itertools import groupby

from threadpoolctl import ThreadpoolController

from ontoshelf.model.mappings import Mappings
from ontoshelf.references.crf.chain import STATES, best_path
from ontoshelf.references.crf.corrections import corrected
from ontoshelf.references.crf.features import clues
from ontoshelf.references.crf.model import Model, load_model
from ontoshelf.references.crf.spans import to_spans
from ontoshelf.references.methods import Labelling
from ontoshelf.references.tokens import words


def label(text: str, mappings: Mappings) -> Labelling:
    return label_with(_model(mappings), text)


def label_with(model: Model, text: str) -> Labelling:
    tokens = words(text)
    if not tokens:
        return Labelling()
    states, signs = decode(model, clues(text, tokens))
    odds = sum(weight * sign for weight, sign in zip(model.layers["calibration"].tolist(), signs, strict=True))
    kind = next((state for state in states if state in ("journal", "book")), "")
    return Labelling(to_spans(text, tokens, states), kind, round(1 / (1 + math.exp(min(-odds, 30))), 3))


def decode(model: Model, found: list[str]) -> tuple[list[str], list[float]]:
    """The state of each word, and the signs from which confidence is reckoned."""
    with _blas().limit(limits=1):  # on such small products, threads only spin
        path, likelihood = best_path(model.scores(found), model.layers["transitions"])
    states = [STATES[state] for state in path]
    runs = [state for state, _ in groupby(states)]
    repeats = sum(max(runs.count(state) - 1, 0) for state in ("author", "title", "journal", "book", "pages"))
    signs = [1, math.log(1e-3 - likelihood), min(repeats, 2), "date" not in runs, "author" not in runs]
    return states, [*signs, "other" in runs or "note" in runs, len(set(runs) - {""}) < 3]


@lru_cache(maxsize=2)
def _model(mappings: Mappings) -> Model:
    return corrected(load_model(), mappings)


@cache
def _blas() -> ThreadpoolController:
    return ThreadpoolController().select(user_api="blas")
