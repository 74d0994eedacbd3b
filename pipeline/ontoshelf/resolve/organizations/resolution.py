"""From printed names to organizations."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from typing import TYPE_CHECKING

from ontoshelf.model.grounds import Use
from ontoshelf.model.identity import Organization
from ontoshelf.model.ledger import Ledger
from ontoshelf.model.vocabulary import vocabulary
from ontoshelf.resolve.canonical import spelling
from ontoshelf.resolve.lasting import Cluster, assign
from ontoshelf.resolve.options import Options
from ontoshelf.resolve.organizations.bodies import Body, affiliated, corporate
from ontoshelf.resolve.organizations.grouping import anchor, group
from ontoshelf.resolve.organizations.segments import MAX_LENGTH, Segment, segments
from ontoshelf.resolve.organizations.words import Words, words_of

if TYPE_CHECKING:
    from ontoshelf.resolve.organizations.linking import Link

_IMPRINT = re.compile(r"^\[?[^\s:]+(?: [^\s:]+){0,3} : (?=\w)|, [\[(c]*(?:1[5-9]|20)\d\d[\])]?\.?$")
_PLACED = re.compile(r"[^,.:]{2,30}, ([^,.:]{2,30})\.?[.:] (?=\w)")
_GRANT = re.compile(r"[,:;(\[ ]+(?:under |through )?(?:grant|award|contract|project no)s?\b[^\d]{0,20}\d.*", re.I)


def resolve_organizations(
    uses: Counter[Use], ledger: Ledger, options: Options
) -> tuple[list[Organization], dict[Use, tuple[str, ...]]]:
    """The organizations, without their members and works, and the ids that each use names: at least one."""
    read = _reader(options)
    printed = {use: read(use) for use in sorted(uses)}
    labels = group([body for bodies in printed.values() for body in bodies], words_of(options.mappings)) if uses else {}
    members: defaultdict[str, Counter[Body]] = defaultdict(Counter)
    for use, bodies in printed.items():
        for body in bodies:
            members[labels[body]][body] = uses[use]
    clusters = [Cluster(label, [label], sorted(set(map(anchor, bodies)))) for label, bodies in members.items()]
    ids = dict(zip(members, assign("organization", clusters, ledger), strict=True))

    parents = _without_cycles({label: _parents(bodies, labels) & ids.keys() for label, bodies in members.items()})
    parts = defaultdict(list)
    for label, above in parents.items():
        for parent in above:
            parts[parent].append(label)

    def identified(labels: Iterable[str]) -> tuple[str, ...]:
        return tuple(sorted(map(ids.__getitem__, labels)))

    organizations = [
        _describe(ids[label], bodies, identified(parents[label]), identified(parts[label]))
        for label, bodies in members.items()
    ]
    named = {
        use: tuple(dict.fromkeys(ids[labels[body]] for body in bodies if body.listed or use.role != "affiliation"))
        for use, bodies in printed.items()
    }
    return organizations, named


def _reader(options: Options) -> Callable[[Use], list[Body]]:
    @cache
    def linker() -> Callable[[Sequence[Segment]], list["Link"]]:
        if options.registry is None:
            return lambda parts: []
        from ontoshelf.resolve.organizations.index import Index
        from ontoshelf.resolve.organizations.linking import link, shipped_model

        index = Index(options.registry, words_of(options.mappings))
        return lambda parts: link(parts, index, shipped_model())

    def read(use: Use) -> list[Body]:
        words = words_of(options.mappings)
        text = _bare(use, words)
        parts = segments(text, words)
        find = affiliated if use.role == "affiliation" else corporate
        return find(text, parts, linker()(parts), vocabulary(options.mappings))

    return read


def _bare(use: Use, words: Words) -> str:
    """A funder without its grant; a publisher without the place before it and the year after."""
    text = use.text[:MAX_LENGTH]
    if use.role == "funder":
        return _GRANT.sub("", text) or text
    if use.role == "publisher":
        if (placed := _PLACED.match(text)) and any(part.country or part.region for part in segments(placed[1], words)):
            text = text[placed.end() :]
        return _IMPRINT.sub("", text).strip(" ,;") or text
    return text


def _parents(bodies: Iterable[Body], labels: Mapping[Body, str]) -> set[str]:
    found: set[str] = set()
    for body in bodies:
        found.update(map(labels.__getitem__, body.above))
        found.update(f"ror {id}" for id in (body.registered.parents if body.registered else ()))
    return found


def _without_cycles(parents: Mapping[str, set[str]]) -> dict[str, set[str]]:
    """Strings contradict each other, and so at times does the registry: a link that would close a cycle is left out."""
    kept: dict[str, set[str]] = {label: set() for label in parents}
    for label in sorted(parents):
        for parent in sorted(parents[label]):
            ancestors, frontier = set(), {parent}
            while frontier:
                ancestors |= frontier
                frontier = {above for each in frontier for above in kept[each]} - ancestors
            if label not in ancestors:
                kept[label].add(parent)
    return kept


def _describe(id: str, bodies: Counter[Body], parents: tuple[str, ...], parts: tuple[str, ...]) -> Organization:
    names: Counter[str] = Counter()
    addresses: Counter[str] = Counter()
    for body, count in bodies.items():
        if body.is_alias:
            names[body.name] += count
        if body.place.printed and not body.institution:
            addresses[body.place.printed] += count
    aliases = {*names, *(body.acronym for body in bodies if body.is_alias and body.acronym)}
    if registered := next(iter(bodies)).registered:
        name, kind, ror = registered.name, registered.type, registered.id
        address = ", ".join(filter(None, (registered.city, registered.country)))
        aliases.update(registered.aliases, registered.acronyms)
    else:
        name, kind, ror = max(names, key=lambda name: (_fitness(name), names[name], len(name), name)), "", ""
        address = max(addresses, key=lambda address: (addresses[address], len(address), address), default="")
    return Organization(id, name, tuple(sorted(aliases - {name})), kind, ror, address, parents, parts)


def _fitness(name: str) -> tuple[bool, ...]:
    """Higher is better: undamaged, in mixed case, and with no word cut short."""
    return *spelling(name)[:2], not re.search(r"\b(?:Univ|Dept?|Inst|Lab|Natl|Sch)\b|[a-z]\. [A-Za-z]{3}", name)
