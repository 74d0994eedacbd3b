"""Cluster each block of names by one of the thesis's unsupervised methods."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from ontoshelf.resolve.evidence import Clustering
from ontoshelf.resolve.options import Options
from ontoshelf.resolve.people.blocking import blocks
from ontoshelf.resolve.people.mention import Mention
from ontoshelf.resolve.people.thesis.citations import Citation, Labels, citation_of, count, ntf, tfidf
from ontoshelf.resolve.people.thesis.committees import with_word_clusters
from ontoshelf.resolve.people.thesis.partitions import estimate_people, kmeans, mixture, spectral
from ontoshelf.resolve.people.thesis.party import content, parties

LARGEST_BLOCK = 2_000  # a larger one is cut up, since the methods need quadratic memory
_STARTS = 3
_BATCH = 50  # blocks


def cluster_namesakes(mentions: Sequence[Mention], options: Options) -> Clustering:
    citations = [citation_of(mention.record, mention.place) for mention in mentions]
    if options.word_clusters:
        citations = with_word_clusters(citations)
    portions = []
    for block in blocks([mention.contributor.name for mention in mentions], options.mappings):
        block.sort(key=lambda place: content(mentions[place]))
        portions += np.array_split(block, -(-len(block) // LARGEST_BLOCK))
    portions.sort(key=lambda portion: content(mentions[portion[0]]))
    batches = (portions[start : start + _BATCH] for start in range(0, len(portions), _BATCH))
    tasks = ([[citations[place] for place in portion] for portion in batch] for batch in batches)
    results = options.run.map(partial(_partition_all, options.method, options.people_per_name), tasks)
    groups = (
        portion[labels == label].tolist()
        for portion, labels in zip(portions, (labels for batch in results for labels in batch), strict=True)
        for label in np.unique(labels)
    )
    return Clustering(parties(groups, mentions, options.mappings), [], {})


def _partition_all(method: str, people: int, batch: list[list[Citation]]) -> list[Labels]:
    return [_partition(method, people, citations) for citations in batch]


def _partition(method: str, people: int, citations: list[Citation]) -> Labels:
    if len(citations) <= max(people, 1):
        return np.arange(len(citations))
    counts = count(citations)
    people = people or estimate_people(counts)
    if people in (1, len(citations)):
        return np.arange(len(citations)) % people
    vectors = (ntf if method == "spectral-ntf" else tfidf)(counts.joined)
    if method.startswith("spectral"):
        return spectral(vectors, people)
    random = np.random.default_rng(0)
    starts = (
        mixture(counts, people, random) if method == "mixture" else kmeans(vectors, people, random)
        for _ in range(_STARTS)
    )
    return max(starts, key=lambda start: start[1])[0]
