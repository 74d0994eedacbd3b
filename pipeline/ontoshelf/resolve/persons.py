"""People with their lasting ids."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from ontoshelf.model.authority import KnownPerson
from ontoshelf.model.identity import Person, Work
from ontoshelf.model.judgement import CloseCall
from ontoshelf.model.ledger import Ledger
from ontoshelf.model.record import Contributor
from ontoshelf.model.text import fold
from ontoshelf.resolve.evidence import Frequencies
from ontoshelf.resolve.judgements import obey
from ontoshelf.resolve.lasting import Cluster, assign
from ontoshelf.resolve.options import Options
from ontoshelf.resolve.people.comparison import compare_people
from ontoshelf.resolve.people.mention import Mention
from ontoshelf.resolve.people.methods import identify_people
from ontoshelf.resolve.people.person import describe_person
from ontoshelf.resolve.review import close_calls
from ontoshelf.resolve.seating import Merged, Seat


class Persons(NamedTuple):
    people: list[Person]
    seated: dict[str, dict[int, str]]  # for each work, the person in each seat
    close_calls: list[CloseCall]
    frequencies: Frequencies


def mentions_of(merged: Merged, work: Work) -> Iterator[tuple[Mention, Seat]]:
    record = merged.record
    if merged.thanked:
        record = replace(record, contributors=record.contributors + tuple(seat.forms[0] for seat in merged.thanked))
    for place, seat in enumerate((*merged.seats, *merged.thanked)):
        if seat.forms[0].name.kind == "person":
            yield Mention(work.id, record, place, tuple(seat.forms), work.references), seat


def identify_persons(merged: Sequence[Merged], works: Sequence[Work], ledger: Ledger, options: Options) -> Persons:
    found = [pair for each, work in zip(merged, works, strict=False) for pair in mentions_of(each, work)]
    mentions, seats = [mention for mention, _ in found], [seat for _, seat in found]
    model, known = identify_people(mentions, options)

    def likeness(item: int, part: list[int]) -> float:
        others = [mentions[i] for i in part]
        return compare_people([mentions[item]], others, model.frequencies, options.mappings).probability

    clusters = obey(model.clusters, lambda item: seats[item].anchors, options.judged("person"), likeness)
    authorities = _authorities(clusters, model.clusters, known)
    identities = [_cluster([seats[i] for i in cluster], authorities.get(n)) for n, cluster in enumerate(clusters)]
    ids = assign("person", identities, ledger)
    people = []
    seated: defaultdict[str, dict[int, str]] = defaultdict(dict)
    for place, (id, cluster) in enumerate(zip(ids, clusters, strict=True)):
        people.append(_person(id, [form for i in sorted(cluster) for form in seats[i].forms], authorities.get(place)))
        for i in cluster:
            seated[mentions[i].work][mentions[i].place] = id
    calls = close_calls(
        "person", model.close_calls, clusters, ids, lambda i: f"{mentions[i].work}#{mentions[i].place + 1}"
    )
    return Persons(people, seated, list(calls), model.frequencies)


def _authorities(
    clusters: list[list[int]], before: list[list[int]], known: dict[int, KnownPerson]
) -> dict[int, KnownPerson]:
    """Where a curator split a known person's cluster, the larger part is that person."""
    homes = {item: place for place, cluster in enumerate(clusters) for item in cluster} if known else {}
    places = ([homes[item] for item in sorted(before[place])] for place in known)
    return {
        max(dict.fromkeys(each), key=each.count): person for each, person in zip(places, known.values(), strict=True)
    }


def _person(id: str, forms: list[Contributor], known: KnownPerson | None) -> Person:
    if known is None:
        return describe_person(id, forms)
    person = describe_person(
        id, [*forms, *(Contributor(name, orcid=known.orcid) for name in (known.name, *known.aliases))]
    )
    aliases = tuple(sorted({*person.aliases, person.name.printed} - {known.name.display}))
    return replace(person, name=known.name, aliases=aliases, authority_id=known.id)


def _cluster(seats: list[Seat], known: KnownPerson | None) -> Cluster:
    forms = [form for seat in seats for form in seat.forms]
    hints = sorted({form.orcid for form in forms} - {""}) + ([f"authority {known.id}"] if known else [])
    seed = hints[0] if hints else min(fold(form.name.display) for form in forms)
    return Cluster(seed, [anchor for seat in seats for anchor in seat.anchors], hints)
