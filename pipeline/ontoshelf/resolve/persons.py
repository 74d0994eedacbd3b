"""People with their lasting ids."""

from collections.abc import Container, Iterable, Iterator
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
from ontoshelf.resolve.review import close_calls, most_useful
from ontoshelf.resolve.seating import Merged


class Persons(NamedTuple):
    people: list[Person]
    seated: dict[str, list[str]]  # for each work, the person in each seat that was asked about, or ""
    close_calls: list[CloseCall]
    frequencies: Frequencies


def mentions_of(merged: Merged, work: Work) -> Iterator[Mention]:
    record = merged.record
    if merged.thanked:
        record = replace(record, contributors=record.contributors + tuple(seat.forms[0] for seat in merged.thanked))
    for place, seat in enumerate((*merged.seats, *merged.thanked)):
        if seat.forms[0].name.kind == "person":
            yield Mention(work.id, record, place, seat.forms, work.references, seat.anchors)


def mention_id(work: str, place: int) -> str:
    return f"{work}#{place + 1}"


def identify_persons(
    found: Iterable[Mention], ledger: Ledger, options: Options, among: Container[str] | None = None
) -> Persons:
    mentions = list(found)
    model, known = identify_people(mentions, options)

    def likeness(item: int, part: list[int]) -> float:
        others = [mentions[i] for i in part]
        return compare_people([mentions[item]], others, model.frequencies, options.mappings).probability

    clusters = obey(model.clusters, lambda item: mentions[item].anchors, options.judged("person"), likeness)
    authorities = _authorities(clusters, model.clusters, known)
    identities = (_cluster([mentions[i] for i in cluster], authorities.get(n)) for n, cluster in enumerate(clusters))
    ids = assign("person", list(identities), ledger, among)
    people = []
    seated = {work: [""] * len(record.credited) for work, record in {m.work: m.record for m in mentions}.items()}
    for n, (id, cluster) in enumerate(zip(ids, clusters, strict=True)):
        people.append(_person(id, [form for i in sorted(cluster) for form in mentions[i].forms], authorities.get(n)))
        for i in cluster:
            seated[mentions[i].work][mentions[i].place] = id
    calls = close_calls(
        "person", model.close_calls, clusters, ids, lambda i: mention_id(mentions[i].work, mentions[i].place)
    )
    return Persons(people, seated, most_useful(calls), model.frequencies)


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


def _cluster(mentions: list[Mention], known: KnownPerson | None) -> Cluster:
    forms = [form for mention in mentions for form in mention.forms]
    hints = sorted({form.orcid for form in forms} - {""}) + ([f"authority {known.id}"] if known else [])
    seed = hints[0] if hints else min(fold(form.name.display) for form in forms)
    return Cluster(seed, tuple(anchor for mention in mentions for anchor in mention.anchors), tuple(hints))
