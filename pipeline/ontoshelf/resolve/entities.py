"""Resolve records into the entities of the graph."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from ontoshelf.model.identity import Entity, Source, Work
from ontoshelf.model.ids import source_id
from ontoshelf.model.judgement import CloseCall
from ontoshelf.model.ledger import Ledger
from ontoshelf.model.record import Record
from ontoshelf.resolve.agents import Ties, organization_uses, with_agents
from ontoshelf.resolve.documents.clustering import cluster_documents
from ontoshelf.resolve.documents.comparison import compare_documents
from ontoshelf.resolve.documents.links import find_links
from ontoshelf.resolve.documents.versions import find_versions
from ontoshelf.resolve.evidence import Frequencies
from ontoshelf.resolve.judgements import obey
from ontoshelf.resolve.lasting import retired
from ontoshelf.resolve.options import Options
from ontoshelf.resolve.organizations.resolution import resolve_organizations
from ontoshelf.resolve.persons import identify_persons
from ontoshelf.resolve.review import close_calls
from ontoshelf.resolve.seating import merge
from ontoshelf.resolve.venues import venue_id, venues
from ontoshelf.resolve.works import identify_works


class Resolution(NamedTuple):
    entities: list[Entity]  # in the order of their ids
    close_calls: list[CloseCall]
    frequencies: dict[str, Frequencies]  # of documents and of people


def resolve(records: Sequence[Record], ledger: Ledger, options: Options) -> Resolution:
    """The ledger is brought up to date."""
    records = sorted(records, key=lambda record: (record.id, record.key))
    options.announce("Finding duplicates")
    model = cluster_documents(records, options)

    def likeness(item: int, part: list[int]) -> float:
        pairs = (compare_documents(records[item], records[i], model.frequencies, options.mappings) for i in part)
        return max(comparison.probability for comparison in pairs)

    clusters = sorted(obey(model.clusters, lambda i: [records[i].key], options.judged("document"), likeness), key=min)
    merged = [merge([records[i] for i in cluster]) for cluster in clusters]
    options.announce("Linking citations")
    works = identify_works(merged, ledger, options)
    ids = [work.id for work in works]
    calls = list(close_calls("document", model.close_calls, clusters, ids, lambda i: f"copy/{records[i].key}"))

    options.announce("Telling people apart")
    persons = identify_persons(merged, works, ledger, options)
    options.announce("Resolving organizations")
    organizations, named = resolve_organizations(organization_uses(merged), ledger, options)
    for place, each in enumerate(merged):
        work = replace(works[place], venue=venue_id(each.record.venue))
        works[place] = with_agents(work, each, persons.seated.get(work.id, {}), named)
    options.announce("Relating documents")
    works = list(_related(works, len(merged), options))

    ties = Ties(works, options.coauthor_limit)
    entities: list[Entity] = [*works, *venues(works), *retired(ledger)]
    entities += [*map(ties.of_person, persons.people), *map(ties.of_organization, organizations)]
    entities += (Source(source_id(name), name) for name in {record.source for record in records})
    entities.sort(key=lambda entity: entity.id)
    frequencies = {"document": model.frequencies, "person": persons.frequencies}
    return Resolution(entities, calls + persons.close_calls, frequencies)


def _related(works: list[Work], held: int, options: Options) -> Iterator[Work]:
    articles, preprints = defaultdict(list), defaultdict(list)
    for preprint, article in find_versions([work.record for work in works[:held]], options):
        articles[preprint].append(works[article].id)
        preprints[article].append(works[preprint].id)
    for place in articles.keys() | preprints.keys():
        later, earlier = tuple(sorted(articles[place])), tuple(sorted(preprints[place]))
        works[place] = replace(works[place], version_of=later, versions=earlier)
    for work, links in zip(works, find_links(works, options), strict=True):
        yield replace(work, links=links) if links else work
