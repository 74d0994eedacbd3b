"""Give clusters their ids, so that an id once published never comes to mean another thing."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import count
from typing import NamedTuple

from ontoshelf.model.identity import Retired
from ontoshelf.model.ids import short_hash
from ontoshelf.model.ledger import Ledger

# One member outvotes any number of hints.
_MEMBER = 1 << 32


class Cluster(NamedTuple):
    seed: str  # what a new id is minted from: content, so that clean builds agree
    members: Sequence[str]  # anchors that it consists of
    hints: Sequence[str] = ()  # anchors that only point to it, such as a DOI or a citation


def assign(kind: str, clusters: Sequence[Cluster], ledger: Ledger) -> list[str]:
    """The id of each cluster. The ledger is updated with them, and with the ids that merged or vanished."""
    ballots = _ballots(kind, clusters)
    rank = sorted(range(len(clusters)), key=lambda i: (clusters[i].seed, min(ballots[i], default="")))

    def current(anchor: str) -> str:
        given = ledger.anchors.get(anchor, "")
        return ledger.successors.get(given) or given

    claims = _claims(ballots, rank, current)
    ids = [claims[i][0] if i in claims else "" for i in range(len(clusters))]
    # A part that splits off again takes back the id that it had before the merge.
    taken = set(ids)
    former = _claims(ballots, [i for i in rank if not ids[i]], lambda anchor: ledger.anchors.get(anchor, ""))
    for i in rank:
        if not ids[i]:
            free = (id for id in former.get(i, ()) if id not in taken and ledger.successors[id] not in (id, ""))
            ids[i] = next(free, "") or _mint(kind, clusters[i].seed, taken, ledger)
            taken.add(ids[i])

    survivors = {id: ids[i] for i, won in claims.items() for id in won}
    for id, successor in ledger.successors.items():
        if id.startswith(f"{kind}/"):
            ledger.successors[id] = survivors.get(successor or id, "")
    ledger.successors.update((id, id) for id in ids)
    for id, ballot in zip(ids, ballots, strict=True):
        ledger.anchors.update((anchor, id) for anchor in ballot if current(anchor) != id)
    return ids


def retired(ledger: Ledger) -> Iterator[Retired]:
    return (Retired(id, successor) for id, successor in sorted(ledger.successors.items()) if successor != id)


def _ballots(kind: str, clusters: Sequence[Cluster]) -> list[dict[str, int]]:
    """Each cluster's anchors and their weights. A hint that points to several clusters says nothing."""
    uses = Counter(hint for cluster in clusters for hint in set(cluster.hints))
    return [
        {f"{kind[0]}:{hint}": 1 for hint in cluster.hints if uses[hint] == 1}
        | {f"{kind[0]}:{member}": _MEMBER for member in cluster.members}
        for cluster in clusters
    ]


def _claims(ballots: list[dict[str, int]], rank: list[int], id_of: Callable[[str], str]) -> dict[int, list[str]]:
    """Each known id goes to the cluster that holds most of it. A cluster's ids come strongest first."""
    winners: dict[str, tuple[int, int]] = {}
    for i in rank:
        votes: defaultdict[str, int] = defaultdict(int)
        for anchor, weight in ballots[i].items():
            if id := id_of(anchor):
                votes[id] += weight
        for id, total in votes.items():
            if id not in winners or total > winners[id][0]:
                winners[id] = total, i
    claims = defaultdict(list)
    for id, (_, i) in sorted(winners.items(), key=lambda won: (-won[1][0], won[0])):
        claims[i].append(id)
    return claims


def _mint(kind: str, seed: str, taken: set[str], ledger: Ledger) -> str:
    ids = (f"{kind}/{short_hash(seed, str(attempt))}" for attempt in count())
    return next(id for id in ids if id not in taken and id not in ledger.successors)
