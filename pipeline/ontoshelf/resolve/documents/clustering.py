"""Which records are copies of one work."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import partial
from heapq import nsmallest
from itertools import chain

from ontoshelf.model.batches import Parcel, batched, parcels
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Record
from ontoshelf.resolve.documents.blocking import candidates
from ontoshelf.resolve.documents.comparison import GUARDED, WEIGHTS
from ontoshelf.resolve.documents.findings import FINDINGS, SLOW, scale, worth_comparing
from ontoshelf.resolve.documents.guards import is_guarded
from ontoshelf.resolve.documents.joining import Match, components, join
from ontoshelf.resolve.documents.profile import Profile, profile
from ontoshelf.resolve.documents.rarity import count, weigh
from ontoshelf.resolve.documents.weights import Model, Scorer, load_model, probability
from ontoshelf.resolve.documents.words import document_words
from ontoshelf.resolve.evidence import Clustering
from ontoshelf.resolve.options import Options

MAX_CLOSE_CALLS = 2_000
_CLOSE = 1.5  # in log odds, on either side of even
_SURE = 4.0  # a guard that stops a pair as alike as this is worth a second look

_Numbered = list[tuple[int, Profile]]


def cluster_documents(records: Sequence[Record], options: Options) -> Clustering:
    return cluster_profiles(profiles_of(records, options), options, load_model(WEIGHTS), "document")


def profiles_of(records: Iterable[Record], options: Options) -> list[Profile]:
    tasks = parcels(Record, records, 2_000)
    return list(chain.from_iterable(options.run.map(partial(_profiles, options.mappings), tasks)))


def cluster_profiles(profiles: Sequence[Profile], options: Options, model: Model, kind: str) -> Clustering:
    """Works on the distinct profiles in sorted order, so that nothing depends on the order of the input."""
    places = defaultdict(list)
    for place, each in enumerate(profiles):
        places[each].append(place)
    distinct = sorted(places)
    twins = [places[each] for each in distinct]
    del places
    frequencies, words = count(distinct), document_words(options.mappings)
    if frozen := options.frozen.get(kind):
        frequencies = {**frozen, **{key: level for key, level in frequencies.items() if level > frozen.get(key, 0)}}
    pairs = candidates(distinct, frequencies)
    # A profile with twins is compared with itself: two bare "Editorial"s read the same, and are not one work.
    pairs += ((i, i) for i, each in enumerate(twins) if len(each) > 1)
    for i in set(chain.from_iterable(pairs)):
        distinct[i] = weigh(distinct[i], frequencies, words)

    tasks = ((_bearers(batch, distinct), batch) for batch in batched(pairs, 8_000))
    scored = list(chain.from_iterable(options.run.map(partial(_score, model), tasks)))
    vague = {i for i, each in enumerate(twins) if len(each) > 1} - {a for a, b, odds in scored if a == b and odds > 0}
    matches = [(a, b, odds) for a, b, odds in scored if odds > 0 and a != b and a not in vague and b not in vague]
    groups = (list(chain.from_iterable(batch)) for batch in batched(components(matches), 2_000))
    jobs = ((_bearers(group, distinct), group) for group in groups)
    joined = list(chain.from_iterable(options.run.map(partial(_join, model), jobs)))

    homes = {i: cluster[0] for cluster in joined for i in cluster}
    clusters = [sorted(place for i in cluster for place in twins[i]) for cluster in joined]
    clusters += (each for i, each in enumerate(twins) if i not in homes and i not in vague)
    clusters += ([place] for i in vague for place in twins[i])
    close = [(twins[a][0], twins[b][-1], probability(odds)) for a, b, odds in _close_calls(scored, homes)]
    return Clustering(sorted(clusters), close, frequencies)


def _profiles(mappings: Mappings, records: list[Record]) -> list[Profile]:
    words = document_words(mappings)
    return [profile(record, words) for record in records]


def _bearers(pairs: Iterable[tuple[int, int] | Match], profiles: Sequence[Profile]) -> _Numbered:
    return Parcel(tuple[int, Profile], ((i, profiles[i]) for i in {i for pair in pairs for i in (pair[0], pair[1])}))


def _score(model: Model, task: tuple[_Numbered, list[tuple[int, int]]]) -> list[Match]:
    """The pairs that match, or nearly."""
    profiles, pairs = dict(task[0]), task[1]
    scorers = {name: Scorer(FINDINGS, SLOW, weights, -_CLOSE) for name, weights in model.items()}
    scored = []
    for i, j in pairs:
        a, b = profiles[i], profiles[j]
        if worth_comparing(a, b) and (odds := scorers[scale(a, b)](a, b)) >= -_CLOSE:
            if not is_guarded(a, b):
                scored.append((i, j, odds))
            elif odds >= _SURE:
                scored.append((i, j, GUARDED))
    return scored


def _join(model: Model, task: tuple[_Numbered, list[Match]]) -> list[list[int]]:
    return join(dict(task[0]), task[1], model)


def _close_calls(scored: Iterable[Match], homes: dict[int, int]) -> list[Match]:
    """The best pair between two clusters that stayed apart, and the best tie of a record that barely joined one."""
    between: dict[tuple[int, int], Match] = {}
    ties: dict[int, Match] = {}
    for match in sorted(scored, key=lambda match: match[2]):
        a, b, odds = match
        ours, theirs = sorted((homes.get(a, a), homes.get(b, b)))
        if ours == theirs:
            ties[a] = ties[b] = match
        else:
            between[ours, theirs] = a, b, odds if odds <= 0 else GUARDED
    close = {*between.values(), *(match for match in ties.values() if match[2] <= _CLOSE)}
    return nsmallest(MAX_CLOSE_CALLS, close, key=lambda match: (abs(match[2]), match))
