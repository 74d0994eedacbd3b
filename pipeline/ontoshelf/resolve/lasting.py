"""Give clusters their ids, so that an id once published never comes to mean another thing."""

from collections import Counter, defaultdict
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from itertools import count
from typing import NamedTuple

from ontoshelf.model.identity import Retired
from ontoshelf.model.ids import short_hash
from ontoshelf.model.ledger import Ledger

# One member outvotes any number of hints.
_MEMBER = 1 << 32

Votes = tuple[tuple[str, int], ...]  # the ids that a cluster's anchors were given, and their weights


class Cluster(NamedTuple):
    seed: str  # what a new id is minted from: content, so that clean builds agree
    members: Sequence[str]  # anchors that it consists of
    hints: Sequence[str] = ()  # anchors that only point to it, such as a DOI or a citation


def assign(kind: str, clusters: Sequence[Cluster], ledger: Ledger, among: Container[str] | None = None) -> list[str]:
    """The id of each cluster. The ledger is updated with them, and with the ids that merged or vanished.

    The clusters replace all the live ids of their kind, or only those `among`.
    """
    uses = Counter(hint for cluster in clusters for hint in set(cluster.hints))
    vague = {hint for hint, clusters in uses.items() if clusters > 1}
    del uses

    def ballot(cluster: Cluster) -> dict[str, int]:
        return {hint: 1 for hint in cluster.hints if hint not in vague} | dict.fromkeys(cluster.members, _MEMBER)

    def is_settled(id: str) -> bool:
        return among is not None and id not in among and ledger.successors[id] == id

    def open_to_claim(given: str) -> str:
        return "" if is_settled(id := ledger.current(given)) else id

    votes = [_votes(kind, ballot(cluster), ledger) for cluster in clusters]
    rank = sorted(range(len(clusters)), key=lambda i: (clusters[i].seed, min(ballot(clusters[i]), default="")))
    claims = _claims(votes, rank, open_to_claim)
    ids = [claims[i][0] if i in claims else "" for i in range(len(clusters))]
    # A part that splits off again takes back the id that it had before the merge.
    taken = set(ids)
    former = _claims(votes, (i for i in rank if not ids[i]), str)
    for i in rank:
        if not ids[i]:
            free = (id for id in former.get(i, ()) if id not in taken and ledger.successors[id] not in (id, ""))
            ids[i] = next(free, "") or _mint(kind, clusters[i].seed, taken, ledger)
            taken.add(ids[i])

    survivors = {id: ids[i] for i, won in claims.items() for id in won}
    prefix = f"{kind}/"
    replaced = [id for id, to in ledger.successors.items() if id.startswith(prefix) and not is_settled(to or id)]
    ledger.successors.update([(id, survivors.get(ledger.current(id), "")) for id in replaced])
    ledger.successors.update((id, id) for id in ids)
    anchors = ((anchor, id) for id, cluster in zip(ids, clusters, strict=True) for anchor in ballot(cluster))
    ledger.give(kind, ((anchor, id) for anchor, id in anchors if ledger.bearer(kind, anchor) != id))
    return ids


def retired(ledger: Ledger) -> Iterator[Retired]:
    return (Retired(id, successor) for id, successor in ledger.successors.items() if successor != id)


def _votes(kind: str, ballot: dict[str, int], ledger: Ledger) -> Votes:
    votes: defaultdict[str, int] = defaultdict(int)
    for anchor, weight in ballot.items():
        if id := ledger.given(kind, anchor):
            votes[id] += weight
    return tuple(votes.items())


def _claims(votes: list[Votes], rank: Iterable[int], id_of: Callable[[str], str]) -> dict[int, list[str]]:
    """Each known id goes to the cluster that holds most of it. A cluster's ids come strongest first."""
    winners: dict[str, tuple[int, int]] = {}
    for i in rank:
        totals: defaultdict[str, int] = defaultdict(int)
        for given, weight in votes[i]:
            if id := id_of(given):
                totals[id] += weight
        for id, total in totals.items():
            if id not in winners or total > winners[id][0]:
                winners[id] = total, i
    claims = defaultdict(list)
    for id, (_, i) in sorted(winners.items(), key=lambda won: (-won[1][0], won[0])):
        claims[i].append(id)
    return claims


def _mint(kind: str, seed: str, taken: set[str], ledger: Ledger) -> str:
    ids = (f"{kind}/{short_hash(seed, str(attempt))}" for attempt in count())
    return next(id for id in ids if id not in taken and id not in ledger.successors)
