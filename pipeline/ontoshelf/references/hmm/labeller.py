import gzip
from functools import cache, lru_cache
from pathlib import Path

import msgspec

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.value import Value
from ontoshelf.references.hmm.model import Counts, Model
from ontoshelf.references.hmm.tagger import tag
from ontoshelf.references.methods import Labelling
from ontoshelf.references.word_clusters import WordClusters

PATH = Path(__file__).with_name("counts.json.gz")
CONTAINERS = {"journal": "journal", "booktitle": "book"}  # the thesis's two classes, and their kinds


class Trained(Value, frozen=True):
    words: Counts
    clusters: Counts
    domains: dict[str, list[str]]  # the word lists of classes, which the clusters need


class Labeller:
    def __init__(self, trained: Trained, mappings: Mappings, *, clustered: bool) -> None:
        self._model = Model(trained.clusters if clustered else trained.words)
        self._clusters = WordClusters(mappings, trained.domains) if clustered else None

    def __call__(self, text: str) -> Labelling:
        found = tag(text, self._model, self._clusters)
        spans = tuple((start, end, "container" if name in CONTAINERS else name) for start, end, name in found)
        return Labelling(spans, next((CONTAINERS[name] for _, _, name in found if name in CONTAINERS), ""))


def label(text: str, mappings: Mappings) -> Labelling:
    return _labeller(mappings, True)(text)


def label_by_words(text: str, mappings: Mappings) -> Labelling:
    """The thesis's baseline: the words themselves are the observations."""
    return _labeller(mappings, False)(text)


@lru_cache(maxsize=4)
def _labeller(mappings: Mappings, clustered: bool) -> Labeller:
    return Labeller(_shipped(), mappings, clustered=clustered)


@cache
def _shipped() -> Trained:
    return msgspec.json.decode(gzip.decompress(PATH.read_bytes()), type=Trained)
