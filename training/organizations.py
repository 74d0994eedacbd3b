"""Train the linking of affiliations to ROR: python -m training.organizations"""

import json
from collections import Counter
from collections.abc import Sequence
from itertools import accumulate, product
from typing import NamedTuple

import msgspec
import numpy as np
from sklearn.neural_network import MLPClassifier

from benchmarks.affiliations import labelled, registry
from benchmarks.shared import Row
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.text import clean
from ontoshelf.resolve.organizations import linking
from ontoshelf.resolve.organizations.candidate import Candidate
from ontoshelf.resolve.organizations.index import Index
from ontoshelf.resolve.organizations.linking import Matrix, Model, Network
from ontoshelf.resolve.organizations.query import Query
from ontoshelf.resolve.organizations.search import search
from ontoshelf.resolve.organizations.segments import Segment, segments
from ontoshelf.resolve.organizations.usage import Usage, phrases
from ontoshelf.resolve.organizations.words import words_of

FOLDS = 12
_RATE = 0.005
_TELLING = 0.5  # the weight of a word that fewer than 1,700 registered names have


class Labelled(NamedTuple):
    parts: list[Segment]
    named: set[str]


class Example(NamedTuple):
    candidates: list[Candidate]
    named: set[str]


def prepared(rows: Sequence[Row], index: Index) -> list[Labelled]:
    return [
        Labelled(
            segments(clean(row["text"]), index.words),
            {index.current(index.by_id[id]).id for id in row["ror"] if id in index.by_id},
        )
        for row in rows
    ]


class Tally:
    """The counts behind a Usage, for some of the strings."""

    def __init__(self, strings: Sequence[Labelled], index: Index) -> None:
        self.counts: Counter[tuple[str, ...]] = Counter()
        for parts, named in strings:
            stems = [stem for part in parts for stem in part.stems]
            starts = [0, *accumulate(len(part.stems) for part in parts)]
            spelled = {index.current(index.owners[name]).id for name in index.spelled_out(stems, starts)}
            facts: set[tuple[str, ...]] = {("labelled", id) for id in named}
            # A string with no label may only be older than the record.
            facts |= {("passed over", id) for id in spelled - named if named}
            for place, *wordings in phrases(parts):
                ids = [id for id in named if _resembles(parts[place], id, index)]
                for phrase in filter(None, wordings):
                    facts |= {("phrase", phrase), *(("label", phrase, id) for id in ids)}
            self.counts.update(facts)


def _resembles(part: Segment, id: str, index: Index) -> bool:
    """Some labels say who deposited the string, not what it names. Those teach nothing."""
    each = index.by_id[id]
    theirs = {stem for name in (each.name, *each.aliases, *each.acronyms) for stem in index.words.stems(name)}
    shared = theirs.intersection(part.stems)
    return any(index.weights.get(stem, 1) > _TELLING for stem in shared) or len(shared) == len(part.stems)


def usage_of(counts: Counter[tuple[str, ...]]) -> Usage:
    usage = Usage({}, {})
    for (kind, key, *ids), count in sorted(counts.items()):
        if kind == "label":
            usage.phrases.setdefault(key, (counts["phrase", key], {}))[1][ids[0]] = count
        elif kind != "phrase":
            usage.organizations[key] = counts["labelled", key], counts["passed over", key]
    return usage


def examples(strings: Sequence[Labelled], index: Index) -> tuple[list[Example], Usage]:
    """No string sees the counts of its own fold, and one fold sees none, to stand for unfamiliar organizations."""
    tallies = [Tally(strings[fold::FOLDS], index).counts for fold in range(FOLDS)]
    total = sum(tallies, Counter[tuple[str, ...]]())
    found = []
    for fold, tally in enumerate(tallies):
        usage = usage_of(total - tally if fold else Counter())
        found += [Example(search(Query(parts, index, usage)), named) for parts, named in strings[fold::FOLDS]]
    return [example for example in found if example.candidates], usage_of(total)


def train(examples: Sequence[Example], usage: Usage) -> Model:
    truths = [np.array([each.organization.id in named for each in candidates]) for candidates, named in examples]
    evidence = [linking.own_evidence(example.candidates) for example in examples]
    alone = _fit(np.vstack(evidence), np.concatenate(truths), epochs=10, members=3)
    rows, answers = [], []
    for (candidates, _), own, truth in zip(examples, evidence, truths, strict=True):
        scores = linking.predict(alone, own)
        if kept := linking.shortlist(candidates, scores):
            rows.append(np.hstack([own[kept], linking.rivalry([candidates[n] for n in kept], scores[kept])]))
            answers.append(truth[kept])
    return Model(alone, _fit(np.vstack(rows), np.concatenate(answers), epochs=24, members=8), usage)


def _fit(rows: Matrix, answers: Matrix, epochs: int, members: int) -> Network:
    """Several networks side by side, as one whose output is their mean."""
    rows = rows.astype(np.float32)
    networks = [
        MLPClassifier(
            (32,), alpha=0.01, batch_size=256, learning_rate_init=_RATE, random_state=np.random.RandomState(n)
        )
        for n in range(members)
    ]
    for network, epoch in product(networks, range(epochs)):
        network.partial_fit(rows, answers, classes=[False, True])
        network._optimizer.learning_rate_init = _RATE * (1 - (epoch + 1) / epochs)
    layers = (
        (np.hstack([n.coefs_[0] for n in networks]), np.hstack([n.intercepts_[0] for n in networks])),
        (np.vstack([n.coefs_[1] for n in networks]) / members, np.mean([n.intercepts_[1] for n in networks], axis=0)),
    )
    return [(weights.astype(float).round(4), biases.astype(float).round(4)) for weights, biases in layers]


def save(model: Model) -> None:
    networks = {"alone": model.alone, "among_rivals": model.among_rivals}
    stored = {name: [(w.tolist(), b.tolist()) for w, b in network] for name, network in networks.items()}
    linking.WEIGHTS.write_text(
        json.dumps({**stored, "usage": msgspec.to_builtins(model.usage)}, separators=(",", ":")) + "\n"
    )


if __name__ == "__main__":
    index = Index(registry(), words_of(Mappings()))
    save(train(*examples(prepared(labelled(held_out=False), index), index)))
