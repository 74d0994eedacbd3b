"""Label references with the trained model."""

import math
from collections.abc import Sequence
from functools import lru_cache

from ontoshelf.model.mappings import Mappings
from ontoshelf.references.crf.corrections import corrected
from ontoshelf.references.crf.decoding import Decoded, decode
from ontoshelf.references.crf.model import Model, load_model
from ontoshelf.references.crf.spans import to_spans
from ontoshelf.references.methods import Labelling


def label(text: str, mappings: Mappings) -> Labelling:
    return label_all([text], mappings)[0]


def label_all(texts: Sequence[str], mappings: Mappings) -> list[Labelling]:
    """Faster than one string at a time."""
    model = _model(mappings)
    return [labelling(model, text, decoded) for text, decoded in zip(texts, decode(model, texts), strict=True)]


def labelling(model: Model, text: str, decoded: Decoded) -> Labelling:
    tokens, states, signs = decoded
    if not tokens:
        return Labelling()
    odds = sum(weight * sign for weight, sign in zip(model.layers["calibration"].tolist(), signs, strict=True))
    kind = next((state for state in states if state in ("journal", "book")), "")
    return Labelling(to_spans(text, tokens, states), kind, round(1 / (1 + math.exp(min(-odds, 30))), 2))


@lru_cache(maxsize=2)
def _model(mappings: Mappings) -> Model:
    return corrected(load_model(), mappings)
