"""The entities that follow from what all the works say, and the other direction of what they say about agents."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator

from msgspec.structs import replace

from ontoshelf.model.identity import Entity, Organization, Person, Source, Venue
from ontoshelf.model.ids import source_id
from ontoshelf.model.sketch import Sketch
from ontoshelf.resolve.canonical import commonest


class Ties:
    def __init__(self, works: Iterable[Sketch], coauthor_limit: int, only: Container[str] | None = None) -> None:
        self._limit = coauthor_limit
        self._works: defaultdict[str, list[Sketch]] = defaultdict(list)  # of an author or a venue
        self._membership: defaultdict[str, list[str]] = defaultdict(list)
        self._sources: set[str] = set()
        for work in works:
            for id in (*work.authors, work.venue):
                if only is None or id in only:
                    self._works[id].append(work)
            for person, organization in work.memberships:
                if only is None or person in only or organization in only:
                    self._membership[person].append(organization)
                    self._membership[organization].append(person)
            self._sources.update(work.sources)

    def entities(self, people: Iterable[Person], organizations: Iterable[Organization]) -> Iterator[Entity]:
        """These agents with their ties, and the venues and sources."""
        yield from map(self._of_person, people)
        yield from map(self._of_organization, organizations)
        yield from self._venues()
        yield from (Source(source_id(name), name) for name in self._sources)

    def _of_person(self, person: Person) -> Person:
        works = self._works.get(person.id, ())
        fellows = {author for work in works if len(work.authors) <= self._limit for author in work.authors}
        return replace(
            person,
            works=_distinct(work.id for work in works),
            coauthors=_distinct(id for id in fellows if id != person.id and id.startswith("person/")),
            organizations=_distinct(self._membership.get(person.id, ())),
        )

    def _of_organization(self, organization: Organization) -> Organization:
        works = _distinct(work.id for work in self._works.get(organization.id, ()))
        return replace(organization, works=works, members=_distinct(self._membership.get(organization.id, ())))

    def _venues(self) -> Iterator[Venue]:
        for id, works in self._works.items():
            if id.startswith("venue/"):
                issns = _distinct(issn for work in works for issn in work.issns)
                yield Venue(id, commonest(Counter(work.venue_name for work in works)), issns)


def _distinct(ids: Iterable[str]) -> tuple[str, ...]:
    return tuple(sorted(set(ids)))
