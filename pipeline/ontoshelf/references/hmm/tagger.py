"""References as the model sees them: words and marks are the observations, and each field has a few states."""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby

from ontoshelf.model.reference import Span
from ontoshelf.references.hmm.model import Counts, Model, count
from ontoshelf.references.word_clusters import WordClusters

_WORD = re.compile(r"(?:https?://|www\.|10\.\d{4,9}/)\S*[^\s.,;)]|[\w\u0300-\u036f]+(?:[-‐–'’]+\w+)*|\S")
# A field's states: the cue before it, these inside it, and the marks after it.
_INSIDE = ("first", "word", "mark", "initial", "dot")
Example = tuple[str, Sequence[Span]]


def train(examples: Iterable[Example], clusters: WordClusters | None) -> Counts:
    sequences = []
    for text, spans in examples:
        words = list(_WORD.finditer(text))
        sequences.append(list(zip(_states(words, spans), _observations(words, clusters), strict=True)))
    return count(sequences)


def tag(text: str, model: Model, clusters: WordClusters | None) -> list[Span]:
    words = list(_WORD.finditer(text))
    states = [state.rpartition(" ") for state in model.decode(_observations(words, clusters))]
    labels = [label if part in _INSIDE else "" for label, _, part in states]
    spans = []
    for label, run in groupby(zip(labels, words, strict=True), key=lambda pair: pair[0]):
        if label:
            inside = [word for _, word in run]
            spans.append((inside[0].start(), inside[-1].end(), label))
    return spans


def _observations(words: list[re.Match[str]], clusters: WordClusters | None) -> list[str]:
    printed = [word[0] for word in words]
    return clusters.of(printed) if clusters else [word.lower() for word in printed]


def _states(words: list[re.Match[str]], spans: Sequence[Span]) -> list[str]:
    states = [""] * len(words)
    for start, end, label in spans:
        inside = [at for at, word in enumerate(words) if start <= word.start() < end and word[0][0].isalnum()]
        for at in range(inside[0], inside[-1] + 1) if inside else ():
            states[at] = f"{label} {_part(words, at, label, at == inside[0])}"
    labels = [state.partition(" ")[0] for state in states]
    for at, word in enumerate(words):
        if not states[at]:
            is_cue = word[0][0].isalnum() or (at > 0 and states[at - 1].endswith(" cue"))
            after, before = next(filter(None, labels[at:]), ""), next(filter(None, labels[at::-1]), "start")
            states[at] = f"{after} cue" if is_cue and after else f"{before} after"
    return states


def _part(words: list[re.Match[str]], at: int, label: str, is_first: bool) -> str:
    """Initials have states of their own, or the model could not know that "M. Yor" does not end at its full stop."""
    word = words[at][0]
    if label in ("author", "editor"):
        if len(word) == 1 and word.isupper():
            return "initial"
        if word == "." and len(words[at - 1][0]) == 1:
            return "dot"
    return "first" if is_first else "word" if word[0].isalnum() else "mark"
