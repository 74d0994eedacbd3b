"""The steps of `resolve`, for the entities that a change of records or judgements concerns."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from itertools import chain

from msgspec.structs import replace

from ontoshelf.model.grounds import Grounds, Use
from ontoshelf.model.identity import Organization, Person, Source, Work
from ontoshelf.model.ledger import Ledger
from ontoshelf.model.record import Record
from ontoshelf.resolve.agents import organization_uses, seated, with_agents
from ontoshelf.resolve.documents.links import find_links
from ontoshelf.resolve.entities import Resolution
from ontoshelf.resolve.lasting import retired
from ontoshelf.resolve.options import Options
from ontoshelf.resolve.organizations.resolution import resolve_organizations
from ontoshelf.resolve.review import most_useful
from ontoshelf.resolve.revision.draft import Draft, Published
from ontoshelf.resolve.revision.people import reseat
from ontoshelf.resolve.revision.works import Regrouped, regroup
from ontoshelf.resolve.seating import merge
from ontoshelf.resolve.sketching import sketches
from ontoshelf.resolve.ties import Ties


def revise(
    published: Published, arrived: Sequence[Record], left: Collection[str], ledger: Ledger, options: Options
) -> Resolution:
    """A record that was edited has both left and arrived. How common words and names are stays as published."""
    draft = Draft(published, ledger, options)
    options.announce("Finding duplicates and citations")
    works = regroup(draft, arrived, left)
    options.announce("Telling people apart")
    people, seats = reseat(draft, works)
    options.announce("Resolving organizations")
    organizations, named, renamed = _organize(draft, works)
    for work in draft.works(seats.keys() | renamed):
        merged = works.new.get(work.id) or merge(work.records)
        draft.put(with_agents(work, merged, seats[work.id] if work.id in seats else seated(work), named))
    options.announce("Relating documents")
    _relate(draft, people, organizations)
    grounds = Grounds(options.judgements, most_useful(draft.calls), draft.frequencies, draft.usage)
    return Resolution(list(draft.entities.values()), grounds, draft.replaced)


def _organize(draft: Draft, works: Regrouped) -> tuple[list[Organization], Mapping[Use, tuple[str, ...]], set[str]]:
    """The organizations if any may differ, what each use names, and the other works in which that has changed."""
    uses = Counter({use: count for use, count, _ in draft.usage})
    before = {use: ids for use, _, ids in draft.usage}
    gained = organization_uses(copy for each in works.new.values() for copy in each.copies)
    lost = organization_uses(copy.record for work in works.old for copy in work.copies)
    if gained == lost:
        return [], before, set()
    uses = uses + gained - lost
    organizations, named = resolve_organizations(uses, draft.ledger, draft.options)
    draft.drop(draft.published.ids(Organization))
    draft.usage = [(use, count, named[use]) for use, count in uses.items()]
    former = {id for use, ids in before.items() if named.get(use, ids) != ids for id in ids}
    renamed = {work for id in former for work in draft.published.credited(id)}
    return organizations, named, renamed - {work.id for work in works.old}


def _relate(draft: Draft, people: list[Person], organizations: list[Organization]) -> None:
    """Links and ties are found among the sketches of all the works, as in a whole resolution."""
    changed = [work for work in draft.entities.values() if isinstance(work, Work) and work.copies]
    new, published = sketches(changed, draft.options), list(draft.published.sketches())
    old = [sketch for sketch in published if sketch.id in draft.replaced]
    sketched = new + [sketch for sketch in published if sketch.id not in draft.replaced]
    for sketch, links in zip(sketched, find_links(sketched, published), strict=True):
        if links != sketch.links:
            draft.amend(sketch.id, links=links)

    before, after = ({replace(each, links=(), referenced_by=()) for each in side} for side in (old, new))
    named = {id for each in before ^ after for id in (each.venue, *each.authors, *chain(*each.memberships))}
    resolved = {agent.id for agent in people} | {agent.id for agent in organizations}
    others = named - draft.replaced - resolved
    people += (draft.get(Person, id) for id in others if id.startswith("person/"))
    organizations += (draft.get(Organization, id) for id in others if id.startswith("organization/"))
    draft.drop((*(id for id in others if id.startswith("venue/")), *draft.published.ids(Source)))
    ties = Ties(sketched, draft.options.coauthor_limit, named | resolved)
    for entity in (*ties.entities(people, organizations), *retired(draft.ledger)):
        draft.put(entity)
