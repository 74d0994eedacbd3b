"""The held works that each reference may mean."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain
from pathlib import Path

from ontoshelf.model.batches import Parcel, batched, parcels
from ontoshelf.resolve.citations.cited import Citation
from ontoshelf.resolve.citations.findings import FINDINGS, SLOW, worth_comparing
from ontoshelf.resolve.citations.keys import packed_cited_keys, packed_held_keys
from ontoshelf.resolve.documents.overlap import Index
from ontoshelf.resolve.documents.profile import Profile
from ontoshelf.resolve.documents.weights import Scorer, Weights
from ontoshelf.resolve.options import Options

WEIGHTS = Path(__file__).with_name("weights.tsv")

_BATCH = 2_000
_COMMONEST = 200  # works under one key; more, and the key says nothing
_CANDIDATES = 10

Question = tuple[Citation, list[tuple[int, Profile]]]
Task = list[Question]


def candidates(citations: Sequence[Citation], works: Sequence[Profile], options: Options) -> Iterator[Task]:
    held = options.run.map(packed_held_keys, parcels(Profile, works, 5 * _BATCH))
    index = Index(list(chain.from_iterable(held)), _COMMONEST)
    keys = options.run.map(packed_cited_keys, parcels(Citation, citations, _BATCH))
    for batch, queries in zip(batched(citations, _BATCH), keys, strict=True):
        found = ([(i, works[i]) for i in places] for places in index.search(queries, _CANDIDATES))
        yield Parcel(Question, zip(batch, found, strict=True))


def matches(
    citations: Sequence[Citation], works: Sequence[Profile], options: Options, weights: Weights
) -> Iterator[list[tuple[float, int]]]:
    """For each citation, the log odds and the place of the works that are likelier than not."""
    return chain.from_iterable(options.run.map(partial(_score, weights), candidates(citations, works, options)))


def _score(weights: Weights, task: Task) -> list[list[tuple[float, int]]]:
    score = Scorer(FINDINGS, SLOW, weights, 0)
    return [
        [(odds, place) for place, work in works if worth_comparing(cited, work) and (odds := score(cited, work)) > 0]
        for cited, works in task
    ]
