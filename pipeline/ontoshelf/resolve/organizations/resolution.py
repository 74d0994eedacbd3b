"""From printed names to organizations."""

from collections import Counter, defaultdict
from typing import Literal, NamedTuple

from ontoshelf.model.identity import Organization
from ontoshelf.model.ledger import Ledger
from ontoshelf.model.text import fold
from ontoshelf.resolve.canonical import commonest
from ontoshelf.resolve.lasting import Cluster, assign
from ontoshelf.resolve.options import Options


class Use(NamedTuple):
    role: Literal["affiliation", "publisher", "funder", "author"]
    text: str


def resolve_organizations(
    uses: Counter[Use], ledger: Ledger, options: Options
) -> tuple[list[Organization], dict[Use, tuple[str, ...]]]:
    """The organizations, without their members and works, and the ids that each use names: at least one."""
    spellings: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for use, count in uses.items():
        spellings[fold(use.text) or use.text][use.text] += count
    ids = dict(zip(spellings, assign("organization", [Cluster(key, [key]) for key in spellings], ledger), strict=True))
    organizations = [
        Organization(ids[key], commonest(names), tuple(sorted(names.keys() - {commonest(names)})))
        for key, names in spellings.items()
    ]
    return organizations, {use: (ids[fold(use.text) or use.text],) for use in uses}
