"""The pages that gather works: those of a person, an organization, a venue and a source."""

from starlette.responses import Response

from ontoshelf.model.identity import Entity, Organization, Person, Source, Venue
from ontoshelf.store import finding
from ontoshelf.store.finding import Search
from ontoshelf.web.pages.drawings import network
from ontoshelf.web.pages.embedded import agent_schema
from ontoshelf.web.pages.listing import listing
from ontoshelf.web.pages.paging import Paging
from ontoshelf.web.visit import Visit

MOST_PARTS = 300  # whose works and people count as an organization's own
_NETWORK_WORKS = 300  # the newest


def page(visit: Visit, entity: Entity) -> Response:
    if isinstance(entity, Person):
        return _person(visit, entity)
    if isinstance(entity, Organization):
        return _organization(visit, entity)
    assert isinstance(entity, Venue | Source)
    return visit.page(type(entity).__name__.lower(), entity=entity, listing=listing(visit, entity.id))


def _person(visit: Visit, person: Person) -> Response:
    catalog, facets = visit.catalog, visit.published.facets
    numbers = facets.find(catalog.db, Search(within=(person.id,))).numbers
    numbers = facets.with_few_authors(numbers, visit.published.settings.coauthor_limit)[:_NETWORK_WORKS]
    written, coauthors = set(person.works), set(person.coauthors)
    works = [id for id in finding.ids(catalog.db, numbers) if id in written]
    drawn = network([agents & coauthors for agents in finding.credits(catalog.db, works)])
    return visit.page(
        "person",
        entity=person,
        schema=agent_schema(visit, person),
        listing=listing(visit, person.id),
        organizations=[catalog.get(id) for id in person.organizations[:30]],
        network=drawn,
        names={dot.id: catalog.expect(Person, dot.id).name for dot in drawn.dots},
    )


def _organization(visit: Visit, organization: Organization) -> Response:
    catalog, family = visit.catalog, {organization.id: organization}
    waiting = list(organization.parts)
    for id in waiting:
        if id not in family and len(family) < MOST_PARTS:
            family[id] = catalog.expect(Organization, id)
            waiting += family[id].parts
    people = Paging.of(visit, finding.count_members(catalog.db, list(family)), 20, "people")
    members = finding.members(catalog.db, list(family), people.start, people.size)
    return visit.page(
        "organization",
        entity=organization,
        schema=agent_schema(visit, organization),
        listing=listing(visit, *family),
        parents=[catalog.get(id) for id in organization.parents],
        parts=sorted((family[id] for id in organization.parts if id in family), key=lambda part: part.name),
        members=[(catalog.get(id), works) for id, works in members],
        people=people,
    )
