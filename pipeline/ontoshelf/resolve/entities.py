"""Resolve records into the entities of the graph."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from msgspec.structs import replace

from ontoshelf.model.identity import Entity, Person, Source, Work
from ontoshelf.model.ids import source_id
from ontoshelf.model.ledger import Ledger
from ontoshelf.model.record import Record
from ontoshelf.model.text import fold
from ontoshelf.resolve.agents import Ties, organization_uses, with_agents
from ontoshelf.resolve.documents.clustering import cluster_documents
from ontoshelf.resolve.lasting import Cluster, assign, retired
from ontoshelf.resolve.options import Options
from ontoshelf.resolve.organizations.resolution import resolve_organizations
from ontoshelf.resolve.people.clustering import cluster_people
from ontoshelf.resolve.people.mention import Mention
from ontoshelf.resolve.people.person import describe_person
from ontoshelf.resolve.seating import Merged, Seat, merge
from ontoshelf.resolve.venues import venue_id, venues
from ontoshelf.resolve.works import identify_works


def resolve(records: Sequence[Record], ledger: Ledger, options: Options) -> "Resolution":
    """Every entity, in the order of their ids. The ledger is brought up to date."""
    records = sorted(records, key=lambda record: (record.id, record.key))
    documents = cluster_documents(records, options)
    merged = [merge([records[i] for i in cluster]) for cluster in sorted(documents.clusters, key=min)]
    works = identify_works(merged, ledger, options)
    people, seated = _people(merged, works, ledger, options)
    organizations, named = resolve_organizations(organization_uses(merged), ledger, options)
    for place, each in enumerate(merged):
        work = replace(works[place], venue=venue_id(each.record.venue))
        works[place] = with_agents(work, each, seated[work.id], named)

    ties = Ties(works, options.coauthor_limit)
    entities: list[Entity] = [*works, *venues(works), *retired(ledger)]
    entities += [*map(ties.of_person, people), *map(ties.of_organization, organizations)]
    entities += (Source(source_id(name), name) for name in {record.source for record in records})
    return Resolution(sorted(entities, key=lambda entity: entity.id), [], {"document": {}, "person": {}})


class Resolution(NamedTuple):
    entities: list[Entity]
    close_calls: list
    frequencies: dict


def _people(
    merged: Sequence[Merged], works: Sequence[Work], ledger: Ledger, options: Options
) -> tuple[list[Person], dict[str, dict[int, str]]]:
    """The people, and for each work the person in each seat."""
    mentions, seats = [], []
    for each, work in zip(merged, works, strict=False):
        record = replace(each.record, contributors=each.record.contributors + tuple(s.forms[0] for s in each.thanked))
        for place, seat in enumerate((*each.seats, *each.thanked)):
            if seat.forms[0].name.kind == "person":
                mentions.append(Mention(work.id, record, place, tuple(seat.forms), work.references))
                seats.append(seat)
    clusters = cluster_people(mentions, options).clusters
    ids = assign("person", [_person([seats[i] for i in cluster]) for cluster in clusters], ledger)
    people = []
    seated: defaultdict[str, dict[int, str]] = defaultdict(dict)
    for id, cluster in zip(ids, clusters, strict=True):
        people.append(describe_person(id, [form for i in cluster for form in seats[i].forms]))
        for i in cluster:
            seated[mentions[i].work][mentions[i].place] = id
    return people, seated


def _person(seats: list[Seat]) -> Cluster:
    forms = [form for seat in seats for form in seat.forms]
    orcids = sorted({form.orcid for form in forms} - {""})
    seed = orcids[0] if orcids else min(fold(form.name.display) for form in forms)
    return Cluster(seed, [anchor for seat in seats for anchor in seat.anchors], orcids)
