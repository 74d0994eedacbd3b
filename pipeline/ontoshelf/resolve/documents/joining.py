"""From matching pairs to clusters, so that a vague record cannot tie two different works together."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from msgspec.structs import astuple, replace

from ontoshelf.resolve.documents.findings import ONE_TITLE, match_odds, same_place, title
from ontoshelf.resolve.documents.guards import is_guarded
from ontoshelf.resolve.documents.profile import Profile
from ontoshelf.resolve.documents.weights import Model

Match = tuple[int, int, float]  # two places and their log odds

# The log odds that two clusters need as wholes, once a matching pair ties them.
_ONE_WORDING = -2.0
_REWORDED = 0.5
_ATTESTED = 1.5
_NO_REWORDING = (*ONE_TITLE, "title cut short", "title missing")
_CROWD = 8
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
        if self._votes:
            return self._votes
        # The numbers in a sketchy title are often a citation's, and would bar the whole cluster from others.
        voter, votes = (replace(self.consensus, numbers=""), 1) if self.consensus.sketchy else (self.consensus, 3)
        return [{value: votes} if value else {} for value in astuple(voter)]


def join(profiles: dict[int, Profile], matches: Iterable[Match], model: Model) -> list[list[int]]:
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
            if wholes in refused or is_guarded(*wholes) or match_odds(*wholes, model) < _bar(ours, theirs):
                refused.add(wholes)
                continue
        ours.absorb(theirs)
        homes.update(dict.fromkeys(theirs.members, ours))
    clusters = (cluster.members for place, cluster in homes.items() if cluster.members[0] == place)
    return [part for members in clusters for part in _versions(members, profiles)]


def _bar(larger: _Cluster, smaller: _Cluster) -> float:
    """A slip is seldom made twice, so a wording that several copies attest is likely another work's."""
    if title(larger.consensus, smaller.consensus) in _NO_REWORDING:
        return _ONE_WORDING
    if same_place(larger.consensus, smaller.consensus):
        return 0.0
    return _ATTESTED if len(smaller.members) > 1 else _REWORDED


def _versions(members: list[int], profiles: dict[int, Profile]) -> list[list[int]]:
    """One copy that names no venue, volume or page is careless. A crowd of them describes the report or manuscript."""
    placed = [i for i in members if profiles[i].venue or profiles[i].volume or profiles[i].page]
    bare = sorted(set(members).difference(placed))
    crowd = len(placed) > len(bare) >= max(_CROWD, len(members) / 5)
    return [placed, bare] if crowd and not any(profiles[i].own_ids for i in bare) else [members]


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
