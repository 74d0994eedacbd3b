"""Which bodies, from all the strings, are one organization."""

from collections import defaultdict
from collections.abc import Sequence

from ontoshelf.model.text import fold
from ontoshelf.resolve.organizations.bodies import Body
from ontoshelf.resolve.organizations.places import Place, sites
from ontoshelf.resolve.organizations.words import Stems, Words


def group(bodies: Sequence[Body], words: Words) -> dict[Body, str]:
    """For each body, a label made from content that it shares with just those that are the same organization."""
    labels = {body: f"ror {body.registered.id}" for body in bodies if body.registered}
    alone = [body for body in bodies if not body.registered and not body.institution]
    for namesakes in _by_name(alone).values():
        places: defaultdict[Place, list[Body]] = defaultdict(list)
        for body, place in namesakes.bodies:
            places[place].append(body)
        for site in sites(namesakes.stems, places, words):
            together = [body for place in site for body in places[place]]
            labels |= dict.fromkeys(together, min(map(anchor, together)))
    return labels | {body: f"{body.key} < {labels[body.institution]}" for body in bodies if body.institution}


def anchor(body: Body) -> str:
    """What the string says of it, which is the same with a registry and without."""
    return f"{body.key} < {anchor(body.institution)}" if body.institution else f"{body.key}|{body.place.key}"


class _Namesakes:
    def __init__(self, stems: Stems) -> None:
        self.stems = stems
        self.bodies: list[tuple[Body, Place]] = []


def _by_name(bodies: Sequence[Body]) -> dict[str, _Namesakes]:
    """An acronym goes with the one name that was printed beside it, and "X at Town" with "X, Town"."""
    spelled: defaultdict[str, set[Stems]] = defaultdict(set)
    campuses: dict[Stems, tuple[Stems, Stems]] = {}
    for body in sorted(bodies, key=anchor):
        if body.acronym:
            spelled[fold(body.acronym)].add(body.stems)
        for town in body.place.towns[:1]:
            campuses.setdefault(body.stems + town, (body.stems, town))
    found: dict[str, _Namesakes] = {}
    for body in bodies:
        stems, place = body.stems, body.place
        if len(meanings := spelled.get(fold(body.name), ())) == 1:
            stems = min(meanings)
        elif stems in campuses and len(campuses[stems][0]) > 1:
            stems, town = campuses[stems]
            place = place._replace(towns=(town,))
        found.setdefault(" ".join(stems) or body.key, _Namesakes(stems)).bodies.append((body, place))
    return found
