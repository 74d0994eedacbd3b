"""Which of the places printed with one name are one place."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from ontoshelf.resolve.organizations.segments import Segment
from ontoshelf.resolve.organizations.words import Stems, Words


class Place(NamedTuple):
    country: str = ""
    region: str = ""
    towns: tuple[Stems, ...] = ()
    printed: str = ""

    @property
    def key(self) -> str:
        return f"{', '.join(map(' '.join, self.towns))}|{self.region}|{self.country}"


def place_of(address: Sequence[Segment]) -> Place:
    region = next((part.region for part in reversed(address) if part.region), "")
    country = next((part.country for part in reversed(address) if part.country), region[:2])
    towns = tuple(part.town for part in address if part.town and part.before != "(")
    printed = ", ".join(part.text for part in address) if towns or country else ""
    return Place(country, region if region[:2] == country else "", towns, printed)


def sites(name: Stems, places: Iterable[Place], words: Words) -> list[list[Place]]:
    """The places grouped by organization. One that says too little to choose among the groups stays apart."""
    ordered = sorted(set(places), key=lambda place: (not place.towns, not place.region, not place.country, place))
    groups: list[list[Place]] = []
    by_sign: defaultdict[str, list[int]] = defaultdict(list)
    for place in ordered:
        signs = _signs(name, place, words)
        vague = [f"in {place.region or place.country}"] if not place.towns else []
        met = {n for sign in signs for n in by_sign[sign] if _agree(place, groups[n][0])}
        if vague and not met and (place.country or _is_proper(name, words)):
            met = set(by_sign[vague[0]]) if len(by_sign[vague[0]]) == 1 else set()
        if len(met) != 1:
            met = {len(groups)}
            groups.append([])
        groups[number := met.pop()].append(place)
        for sign in (*signs, f"in {place.region}", f"in {place.country}", "in "):
            if number not in by_sign[sign][-20:]:
                by_sign[sign].append(number)
    return groups


def _signs(name: Stems, place: Place, words: Words) -> Collection[str]:
    """Two places that share a sign, and do not disagree, are one organization's."""
    signs = ["town " + "".join(letter for letter, _ in groupby("".join(town))) for town in place.towns]
    signs += [f"town {town[-1]}" for town in place.towns[-1:] if len(town) > 2]
    # A university may spread over several towns. One named for a state may be a system, with a campus in each.
    if "univ" in name and _is_proper(name, words) and not _names_region(name, words):
        area = place.region if place.country == "US" else place.country
        signs += [f"area {area}"] if area else []
    return [*signs, f"same {place.key}"]


def _names_region(name: Stems, words: Words) -> bool:
    return any(name[start : start + size] in words.regions for size in (1, 2) for start in range(len(name)))


def _is_proper(name: Stems, words: Words) -> bool:
    """Unlike "Department of Physics", which is no one organization until a place is given."""
    opening = words.kinds.get(name[0], "") if name else ""
    return opening not in ("group", "department", "faculty") and name[:1] != ("school",)


def _agree(a: Place, b: Place) -> bool:
    return all(not ours or not theirs or ours == theirs for ours, theirs in zip(a[:2], b[:2], strict=True))
