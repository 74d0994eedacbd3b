"""Which mentions are one person."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ontoshelf.model.name import Name
from ontoshelf.model.record import Contributor, Record
from ontoshelf.model.text import fold


class Mention(NamedTuple):
    work: int
    record: Record
    contributor: Contributor


def cluster_people(mentions: Sequence[Mention]) -> list[list[int]]:
    """One person has one ORCID or one full name. Two ORCIDs, or two authors of one work, are two people."""
    orcids = defaultdict(set)
    for mention in mentions:
        if mention.contributor.orcid:
            orcids[_full(mention.contributor.name)].add(mention.contributor.orcid)
    clusters = defaultdict(list)
    authors = set()
    for i, (work, _, contributor) in enumerate(mentions):
        name = _full(contributor.name)
        known = orcids.get(name, set()) if name else set()
        key: str | int = contributor.orcid or (min(known) if len(known) == 1 else name) or i
        if contributor.role == "author":
            key = i if (work, key) in authors else key
            authors.add((work, key))
        clusters[key].append(i)
    return list(clusters.values())


def _full(name: Name) -> str:
    """Initials are no full name."""
    spelled = any(len(word) > 1 for word in fold(name.given).split())
    return fold(f"{name.display} {name.life_dates[:4]}") if spelled else ""
