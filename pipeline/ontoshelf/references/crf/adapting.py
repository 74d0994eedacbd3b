"""Teach the shipped model a user's examples, without losing what it knows.

Only the vectors of features that the examples have may change, and strings of every other kind are rehearsed meanwhile.
"""

import gzip
import random
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import msgspec
import numpy as np
from threadpoolctl import threadpool_limits

from ontoshelf.model.errors import BadInput
from ontoshelf.model.reference import Span
from ontoshelf.model.value import Value
from ontoshelf.references.crf.corrections import difference, widened
from ontoshelf.references.crf.decoding import decode
from ontoshelf.references.crf.examples import Example, allowed_states
from ontoshelf.references.crf.features import clues, features
from ontoshelf.references.crf.learning import Learner
from ontoshelf.references.crf.model import Model, load_model
from ontoshelf.references.methods import LABELS
from ontoshelf.references.parser import LONGEST
from ontoshelf.references.tokens import without_markup, words

REHEARSAL = Path(__file__).with_name("rehearsal.json.gz")
PASSES = 10
PER_PASS = 300  # few examples are repeated to make up so many
RATE = 0.003


class Adapted(NamedTuple):
    corrections: str
    before: int  # how many examples had every word right
    after: int


class _Line(Value, frozen=True):
    text: str
    spans: tuple[Span, ...]
    container_kind: str | None = None


def read_examples(name: str, text: str) -> Iterator[Example]:
    for number, line in enumerate(text.split("\n"), 1):
        if not line.strip():
            continue
        try:
            row = msgspec.json.decode(line, type=_Line)
            _check(row)
        except (msgspec.MsgspecError, ValueError) as error:
            raise BadInput(f"{name}, line {number}: {error}") from error
        if row.spans and words(without_markup(row.text)):
            yield Example(row.text, row.spans, row.container_kind or "")


def _check(row: _Line) -> None:
    if len(row.text) > LONGEST:
        raise ValueError(f"a reference may have {LONGEST:,} characters")
    if row.container_kind not in (None, "", "journal", "book"):
        raise ValueError("container_kind must be journal or book")
    place = 0
    for start, end, label in sorted(row.spans):
        if label not in LABELS:
            raise ValueError(f"no label is called {label!r}: choose from {', '.join(LABELS)}")
        if not place <= start < end <= len(row.text):
            raise ValueError(f"the span [{start}, {end}] is empty, overlaps another or lies outside the text")
        place = end


def adapt(examples: Sequence[Example]) -> Adapted:
    if not examples:
        raise BadInput("there are no labelled examples to learn from")
    base = load_model()
    found = {clue for example in examples for clue in clues(example.text, words(example.text))}
    names = {name for clue in found for name in features(clue, base.lexicon)}
    model = widened(base, sorted(names))
    learner, draw = Learner(model, np.array([name in names for name in model.rows])), random.Random(0)
    own = list(map(learner.lesson, examples)) * min(max(PER_PASS // len(examples), 1), 30)
    known = list(map(learner.lesson, msgspec.json.decode(gzip.decompress(REHEARSAL.read_bytes()), type=list[Example])))
    with threadpool_limits(1):
        for done in range(PASSES):
            lessons = own + draw.sample(known, min(max(2 * len(own), 2 * PER_PASS), len(known)))
            learner.study(lessons, RATE * (1 - done / PASSES), RATE * (1 - (done + 1) / PASSES))
    return Adapted(difference(model, base), _right(base, examples), _right(model, examples))


def _right(model: Model, examples: Sequence[Example]) -> int:
    found = decode(model, [example.text for example in examples])
    return sum(
        all(map(tuple.__contains__, allowed_states(example, each.words), each.states))
        for example, each in zip(examples, found, strict=True)
    )
