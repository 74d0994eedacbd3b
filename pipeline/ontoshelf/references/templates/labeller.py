from math import exp

from ontoshelf.model.mappings import Mappings
from ontoshelf.references.methods import Labelling
from ontoshelf.references.templates.alignment import align

_CONTAINERS = {"article": "journal", "conference": "book"}


def label(text: str, mappings: Mappings) -> Labelling:
    """The confidence falls with the match's cost per word. It ranks references, but is no probability."""
    spans, match = align(text, mappings)
    if not spans or match.end is None:
        return Labelling(tuple(spans))
    confidence = exp(-max(match.cost, 0) / len(match.labels))
    return Labelling(tuple(spans), _CONTAINERS.get(match.end.kind, ""), round(confidence, 3))
