"""Labelled strings, brought to one convention: cue words such as "pp." and "In" lie outside the fields."""

import re
from collections.abc import Sequence

from ontoshelf.model.reference import Span
from ontoshelf.model.value import Value
from ontoshelf.references.tokens import Token, words

_NAME_CUES = "in ed eds edited editor editors by hrsg hg hgg dir coord"
_CUES = {
    label: frozenset(cues.split())
    for label, cues in {
        "editor": _NAME_CUES,
        "author": "eds editor editors hrsg hg hgg dir coord",
        "container": "in dans",
        "volume": "vol vols volume v no nos n nr num number issue iss bd band jg jahrgang h heft t tome nº",
        "pages": "p pp pg pgs page pages s seite seiten",
        "doi": "doi",
    }.items()
}
_CUES["issue"] = _CUES["volume"]
_EDITION = re.compile(r"\b(?:ed|edn|edition|aufl|auflage|[ée]d|édition)\b", re.I)


class Example(Value, frozen=True):
    text: str
    spans: tuple[Span, ...]
    container_kind: str = ""
    # Labels that its source does not tell apart, as in ("volume", "issue"): the first may stand for the second.
    unsure: tuple[tuple[str, str], ...] = ()


def allowed_states(example: Example, tokens: Sequence[Token]) -> list[tuple[str, ...]]:
    labels = [""] * len(tokens)
    for start, end, label in example.spans:
        inside = [place for place, word in enumerate(tokens) if word.start < end and start < word.end]
        for place in _without_cues(example.text, tokens, inside, label):
            labels[place] = label
    states = {label: (label, *(other for one, other in example.unsure if one == label)) for label in set(labels)}
    states["container"] = (example.container_kind,) if example.container_kind else ("journal", "book")
    return [states[label] for label in labels]


def _without_cues(text: str, tokens: Sequence[Token], inside: list[int], label: str) -> list[int]:
    cues = _CUES.get(label, frozenset())

    def is_cue(place: int) -> bool:
        word = tokens[place]
        if label in ("author", "editor") and word.text in ("Ed", "ED", "HG"):  # also names and initials
            return text[: word.start].endswith("(")
        if label == "author" and word.text == "ed":
            return True
        is_prefix = word.text.isupper() and len(word.text) == 1 and text[word.end : word.end + 1].isdigit()  # S12
        return word.text.lower() in cues and not is_prefix

    if label in ("volume", "issue"):
        return [place for place in inside if not is_cue(place)]
    while inside and is_cue(inside[0]):
        inside = inside[1:]
    while inside and label not in ("container", "doi") and is_cue(inside[-1]) and tokens[inside[-1]].text != "S":
        inside = inside[:-1]
    return inside


def with_marker(example: Example) -> Example:
    """For sources that leave list numbers unlabelled."""
    opening = example.text[: min(example.spans)[0]]
    if not re.match(r"\W*\d|\[", opening) or not words(opening):
        return example
    spans = ((0, len(opening), "marker"), *example.spans)
    return Example(example.text, spans, example.container_kind, example.unsure)


def may_state_edition(text: str) -> bool:
    return bool(_EDITION.search(text))
