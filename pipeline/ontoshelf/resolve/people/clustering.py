"""Which mentions are one person."""

from collections import defaultdict
from collections.abc import Sequence

from ontoshelf.model.name import Name
from ontoshelf.model.text import fold
from ontoshelf.resolve.evidence import Clustering
from ontoshelf.resolve.options import Options
from ontoshelf.resolve.people.mention import Mention


def cluster_people(mentions: Sequence[Mention], options: Options) -> Clustering:
    """One person has one ORCID or one full name. Two ORCIDs, or two authors of one work, are two people."""
    orcids = defaultdict(set)
    for mention in mentions:
        if mention.contributor.orcid:
            orcids[_full(mention.contributor.name)].add(mention.contributor.orcid)
    clusters = defaultdict(list)
    authors = set()
    for i, mention in enumerate(mentions):
        work, contributor = mention.work, mention.contributor
        name = _full(contributor.name)
        known = orcids.get(name, set()) if name else set()
        key: str | int = contributor.orcid or (min(known) if len(known) == 1 else name) or i
        if contributor.role == "author":
            key = i if (work, key) in authors else key
            authors.add((work, key))
        clusters[key].append(i)
    return Clustering(list(clusters.values()), [], {})


def _full(name: Name) -> str:
    """Initials are no full name."""
    spelled = any(len(word) > 1 for word in fold(name.given).split())
    return fold(f"{name.display} {name.life_dates[:4]}") if spelled else ""
