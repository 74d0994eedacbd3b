"""An identity as N-Triples."""

from ontoshelf.graph.describe_work import describe_work
from ontoshelf.graph.node import Node
from ontoshelf.model.identity import Entity, Organization, Person, Retired, Source, Venue, Work


def describe(entity: Entity, base: str, contacts: bool = False) -> str:
    """The triples of the entity, its dependent nodes and its copies; e-mail and telephone only with `contacts`."""
    match entity:
        case Work():
            node = describe_work(entity, base, contacts)
        case Person():
            node = Node(base, contacts, entity.id, "Person", "Agent")
            _person(node, entity)
        case Organization():
            node = Node(base, contacts, entity.id, "Organization", "Agent")
            _organization(node, entity)
        case Venue():
            node = Node(base, contacts, entity.id, "Venue")
            node.text("canonicalName", entity.name)
            node.code("issn", *entity.issns)
        case Source():
            node = Node(base, contacts, entity.id, "Source")
            node.code("canonicalName", entity.name)
        case Retired():
            node = Node(base, contacts, entity.id, "Retired")
            node.link("replacedBy", entity.successor)
    return node.ntriples()


def _person(node: Node, person: Person) -> None:
    name = person.name
    node.text("canonicalName", name.display or "[unnamed]")
    node.text("alias", *(alias for alias in (*person.aliases, name.native) if alias != name.display))
    node.text("givenName", name.given)
    node.text("familyName", name.surname)
    node.text("honorific", name.honorific)
    node.text("lifeDates", name.life_dates)
    node.code("orcid", person.orcid)
    node.code("identificationNumber", person.authority_id)
    node.text("hasAddress", *person.addresses)
    node.url("homepage", *person.homepages)
    if node.contacts:
        node.text("hasEmail", *person.emails)
        node.text("hasTelephoneNumber", *person.phones)
    node.link("authorOf", *person.works)
    node.link("coAuthor", *person.coauthors)
    node.link("affiliatedWith", *person.organizations)


def _organization(node: Node, organization: Organization) -> None:
    node.text("canonicalName", organization.name or "[unnamed]")
    node.text("alias", *(alias for alias in organization.aliases if alias != organization.name))
    node.text("hasType", organization.type)
    node.code("ror", organization.ror)
    node.text("hasAddress", organization.address)
    node.link("partOf", *organization.parents)
    node.link("subOrganization", *organization.parts)
    node.link("hasMember", *organization.members)
    node.link("authorOf", *organization.works)
