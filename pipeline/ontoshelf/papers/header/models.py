"""The trained parts of the default method: three conditional random fields and a forest."""

import lzma
from functools import cache
from pathlib import Path
from typing import Any

from ontoshelf.model.value import Value
from ontoshelf.papers.header.lexicon import WEIGHTS

Features = list[list[str]]


class Models(Value, frozen=True):
    """Where each lies. Benchmarks put in models that have not seen the paper at hand."""

    words: Path = WEIGHTS / "words.crf.xz"
    lines: Path = WEIGHTS / "lines.npz"
    names: Path = WEIGHTS / "names.crf.xz"
    affiliations: Path = WEIGHTS / "affiliations.crf.xz"


SHIPPED = Models()


@cache
def tagger(path: Path) -> Any:
    import pycrfsuite

    opened = pycrfsuite.Tagger()
    opened.open_inmemory(_unpacked(path))
    return opened


@cache  # the tagger does not keep its model's bytes alive
def _unpacked(path: Path) -> bytes:
    return lzma.decompress(path.read_bytes())


def tag(path: Path, features: Features) -> list[str]:
    return list(tagger(path).tag(features)) if features else []


def step(value: float, *limits: float) -> int:
    """How many of the limits a value reaches."""
    return sum(value >= limit for limit in limits)
