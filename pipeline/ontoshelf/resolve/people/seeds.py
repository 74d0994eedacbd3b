"""The first, sure step: mentions of one name that share something telling."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence

from ontoshelf.model.name_form import Form
from ontoshelf.resolve.people.rarity import Rarity, circles_key, rivals_key
from ontoshelf.resolve.people.signature import Signature, name_keys

TELLING = 8  # the rarity of a co-author who is enough
_TRIES = 4  # groups that a mention tries for each thing that it shares


def seeds(signatures: Sequence[Signature], rarity: Rarity) -> list[list[int]]:
    groups = _Groups(signatures)
    holders: defaultdict[Hashable, list[int]] = defaultdict(list)
    for place, signature in enumerate(signatures):
        if signature.orcid:
            groups.offer(place, holders[signature.orcid])
    for place, signature in enumerate(signatures):
        for tie in _ties(signature, rarity):
            groups.offer(place, holders[signature.form, tie])
    found = defaultdict(list)
    for place in range(len(signatures)):
        found[groups.root(place)].append(place)
    return list(found.values())


def count_circles(groups: Sequence[Sequence[Signature]], rarity: Rarity) -> dict[str, int]:
    """Seeds are circles of colleagues, and many suggest many people. Initials count every name that they could be."""
    firsts = [group[0] for group in groups]
    counts: Counter[str] = Counter()
    for form, count in Counter(each.form for each in firsts if _is_circle(each, rarity)).items():
        counts.update(dict.fromkeys(map(circles_key, _abbreviations(form)), count))
    for form in {each.form._replace(given=each.form.given[:2]) for each in firsts}:
        counts.update(rivals_key(short) for short in _abbreviations(form) if short != form)
    keys = {key for each in firsts for key in (circles_key(each.form), rivals_key(each.form))}
    return {key: count for key, count in counts.items() if count > 1 and key in keys}


def _is_circle(signature: Signature, rarity: Rarity) -> bool:
    """Many works without co-authors, under a name in full, suggest many people only if there are many fields."""
    vague = rarity.breadth > 0 or len(signature.form.first) < 2
    return bool(coauthors(signature) or (signature.setting.words and vague))


def _abbreviations(form: Form) -> set[Form]:
    initials = tuple(word[0] for word in form.given)
    return {form._replace(given=given) for given in (form.given, initials[:1], initials[:2])}


def coauthors(signature: Signature) -> list[str]:
    own = name_keys(signature.form)
    return [key for key in signature.setting.authors if key not in own]


def _ties(signature: Signature, rarity: Rarity) -> Iterator[str]:
    others = coauthors(signature)
    yield from signature.emails
    yield from (key for key in others if rarity.of_coauthor(key) >= TELLING)
    if signature.affiliation:
        yield signature.affiliation
    elif not (others or signature.setting.words or signature.setting.venue):
        yield ""  # nothing could tell these apart


class _Groups:
    """Disjoint sets that never hold two ORCIDs, or two authors of one work."""

    def __init__(self, signatures: Sequence[Signature]) -> None:
        self._parents = list(range(len(signatures)))
        self._orcids = [signature.orcid for signature in signatures]
        self._works = [{signature.work} if signature.is_author else set() for signature in signatures]

    def root(self, place: int) -> int:
        parents = self._parents
        while parents[place] != place:
            parents[place] = parents[parents[place]]
            place = parents[place]
        return place

    def offer(self, place: int, holders: list[int]) -> None:
        """Join the first of the holders that will have it, or else become one of them."""
        for holder in holders:
            if self._join(self.root(holder), self.root(place)):
                return
        if len(holders) < _TRIES:
            holders.append(place)

    def _join(self, a: int, b: int) -> bool:
        if a == b:
            return True
        orcids, works = self._orcids, self._works
        if (orcids[a] and orcids[b] and orcids[a] != orcids[b]) or not works[a].isdisjoint(works[b]):
            return False
        if len(works[a]) < len(works[b]):
            a, b = b, a
        self._parents[b] = a
        orcids[a] = orcids[a] or orcids[b]
        works[a] |= works[b]
        return True
