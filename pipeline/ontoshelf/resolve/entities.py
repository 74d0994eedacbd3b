"""Resolve records into the entities of the graph."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from msgspec.structs import replace

from ontoshelf.model.grounds import Grounds
from ontoshelf.model.identity import Entity, Work
from ontoshelf.model.ledger import Ledger
from ontoshelf.model.record import Record
from ontoshelf.resolve.agents import organization_uses, with_agents
from ontoshelf.resolve.documents.links import find_links
from ontoshelf.resolve.documents.versions import find_versions
from ontoshelf.resolve.duplicates import Duplicates
from ontoshelf.resolve.lasting import retired
from ontoshelf.resolve.options import Options
from ontoshelf.resolve.organizations.resolution import resolve_organizations
from ontoshelf.resolve.persons import identify_persons, mentions_of
from ontoshelf.resolve.review import most_useful
from ontoshelf.resolve.seating import merge
from ontoshelf.resolve.sketching import sketches
from ontoshelf.resolve.ties import Ties
from ontoshelf.resolve.works import identify_works, unidentified


class Resolution(NamedTuple):
    entities: list[Entity]
    grounds: Grounds
    replaced: set[str] | None = None  # the ids of the published entities that these replace, unless it is all


def resolve(records: Iterable[Record], ledger: Ledger, options: Options) -> Resolution:
    """The ledger is brought up to date. Memory limits a build, so each step's scaffolding goes when it is done."""
    options.announce("Finding duplicates")
    duplicates = Duplicates(records, options)
    merged = list(map(merge, duplicates))

    options.announce("Linking citations")
    works, citations = identify_works([unidentified(each.record, each.copies) for each in merged], ledger, options)
    calls = duplicates.close_calls([work.id for work in works])
    frequencies = {"document": duplicates.frequencies, "citation": citations}
    del duplicates

    options.announce("Telling people apart")
    mentions = (mention for each, work in zip(merged, works, strict=False) for mention in mentions_of(each, work))
    people, seated, close, frequencies["person"] = identify_persons(mentions, ledger, options)

    options.announce("Resolving organizations")
    uses = organization_uses(copy for each in merged for copy in each.copies)
    organizations, named = resolve_organizations(uses, ledger, options)
    held = len(merged)
    for place in reversed(range(held)):
        works[place] = with_agents(works[place], merged.pop(), seated.pop(works[place].id, ()), named)

    options.announce("Relating documents")
    _relate(works, held, options)
    sketched = sketches(works[:held], options)
    for place, links in enumerate(find_links(sketched)):
        works[place] = replace(works[place], links=links)
    ties = Ties(sketched, options.coauthor_limit)
    entities: list[Entity] = [*works, *ties.entities(people, organizations), *retired(ledger)]
    usage = [(use, count, named[use]) for use, count in uses.items()]
    return Resolution(entities, Grounds(options.judgements, most_useful(calls + close), frequencies, usage))


def _relate(works: list[Work], held: int, options: Options) -> None:
    citing, articles, preprints = defaultdict(list), defaultdict(list), defaultdict(list)
    for work in works:
        for cited in work.references:
            citing[cited].append(work.id)
    for preprint, article in find_versions([work.record for work in works[:held]], options):
        articles[works[preprint].id].append(works[article].id)
        preprints[works[article].id].append(works[preprint].id)
    for place, work in enumerate(works):
        by, later, earlier = (tuple(sorted(ids.get(work.id, ()))) for ids in (citing, articles, preprints))
        works[place] = replace(work, referenced_by=by, version_of=later, versions=earlier)
