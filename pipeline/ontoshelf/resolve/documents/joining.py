"""From matching pairs to clusters, so that a vague record cannot tie two different works together."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from msgspec.structs import astuple

from ontoshelf.resolve.documents.findings import findings
from ontoshelf.resolve.documents.guards import is_guarded
from ontoshelf.resolve.documents.profile import Profile
from ontoshelf.resolve.documents.weights import Weights, log_odds

Match = tuple[int, int, float]  # two places and their log odds

_SLACK = 1.0  # clusters that a matching pair ties may themselves fall this far short
_VALUES = 12  # kept for each field of a cluster, so that a join costs the same at any size


class _Cluster:
    """Its members vote on each field. Silence is no vote, so the cluster knows whatever any member does."""

    def __init__(self, place: int, profile: Profile) -> None:
        self.members = [place]
        self.consensus = profile
        self._votes: list[dict[Any, int]] = []

    def absorb(self, other: "_Cluster") -> None:
        self._votes = self._tally()
        for place, theirs in enumerate(other._tally()):
            ours = self._votes[place]
            for value, votes in theirs.items():
                ours[value] = ours.get(value, 0) + votes
            if len(ours) > 2 * _VALUES:
                self._votes[place] = dict(Counter(ours).most_common(_VALUES))
        self.members += other.members
        best = (
            max(votes, key=votes.__getitem__) if votes else blank
            for votes, blank in zip(self._votes, astuple(Profile()), strict=True)
        )
        self.consensus = Profile(*best)

    def _tally(self) -> list[dict[Any, int]]:
        return self._votes or [{value: 1} if value else {} for value in astuple(self.consensus)]


def join(profiles: dict[int, Profile], matches: Iterable[Match], weights: Weights) -> list[list[int]]:
    """The surest pairs go first, and two clusters join only if they also match as wholes."""
    homes = {place: _Cluster(place, profile) for place, profile in profiles.items()}
    refused = set()
    for a, b, _ in sorted(matches, key=lambda match: (-match[2], match)):
        ours, theirs = homes[a], homes[b]
        if ours is theirs:
            continue
        if len(ours.members) < len(theirs.members):
            ours, theirs = theirs, ours
        if len(ours.members) > 1:
            wholes = ours.consensus, theirs.consensus
            if wholes in refused or is_guarded(*wholes) or log_odds(findings(*wholes), weights) < -_SLACK:
                refused.add(wholes)
                continue
        ours.absorb(theirs)
        homes.update(dict.fromkeys(theirs.members, ours))
    return [cluster.members for place, cluster in homes.items() if cluster.members[0] == place]


def components(matches: Sequence[Match]) -> list[list[Match]]:
    """The matches in groups that share no record, which can therefore be joined apart from each other."""
    parents: dict[int, int] = {}

    def root(node: int) -> int:
        while (parent := parents.get(node, node)) != node:
            parents[node] = parents.get(parent, parent)
            node = parent
        return node

    for a, b, _ in matches:
        low, high = sorted((root(a), root(b)))
        parents[high] = low
    groups: dict[int, list[Match]] = {}
    for match in matches:
        groups.setdefault(root(match[0]), []).append(match)
    return list(groups.values())
