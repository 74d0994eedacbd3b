"""Tie works to their people and organizations, in both directions."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain

from msgspec.structs import replace

from ontoshelf.model.identity import Authorship, Organization, Person, Work
from ontoshelf.model.record import Record
from ontoshelf.resolve.organizations.resolution import Use
from ontoshelf.resolve.seating import Merged


def organization_uses(merged: Sequence[Merged]) -> Counter[Use]:
    return Counter(use for work in merged for copy in work.copies for use in _uses(copy))


def _uses(record: Record) -> Iterator[Use]:
    if record.publisher:
        yield Use("publisher", record.publisher)
    yield from (Use("affiliation", text) for text in record.affiliations)
    yield from (Use("funder", text) for text in record.funders)
    yield from (Use("funder", text) for thanks in record.acknowledgments for text in thanks.organizations)
    for contributor in record.credited:
        yield from (Use("affiliation", text) for text in contributor.affiliations)
        if contributor.name.kind == "organization":
            yield Use("author", contributor.name.printed)


def with_agents(work: Work, merged: Merged, people: Mapping[int, str], named: Mapping[Use, tuple[str, ...]]) -> Work:
    """`people` has the person in each seat that holds one; the thanked come after the seats."""

    def organizations(uses: Iterable[Use]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(id for use in uses for id in named[use]))

    def affiliated(texts: Iterable[str]) -> tuple[str, ...]:
        return organizations(Use("affiliation", text) for text in texts)

    def authorships(record: Record, seating: Iterable[int]) -> tuple[Authorship, ...]:
        pairs = zip(record.credited, seating, strict=True)
        return tuple(Authorship(who, agents[seat], affiliated(who.affiliations)) for who, seat in pairs)

    record = work.record
    agents = [people.get(n) or named[Use("author", who.name.printed)][0] for n, who in enumerate(record.credited)]
    thanked = (people[n] for n in range(len(agents), len(agents) + len(merged.thanked)))
    return replace(
        work,
        copies=tuple(
            replace(copy, authorships=authorships(copy.record, seating))
            for copy, seating in zip(work.copies, merged.seating, strict=True)
        ),
        authorships=authorships(record, range(len(agents))),
        publisher=named[Use("publisher", record.publisher)][0] if record.publisher else "",
        organizations=affiliated(chain(*(who.affiliations for who in record.authors), record.affiliations)),
        funders=organizations(Use("funder", text) for text in record.funders),
        acknowledged=tuple(
            (*(next(thanked) for _ in each.people), *organizations(Use("funder", text) for text in each.organizations))
            for each in record.acknowledgments
        ),
    )


class Ties:
    """The other direction of what works say about agents."""

    def __init__(self, works: Sequence[Work], coauthor_limit: int) -> None:
        self._works: defaultdict[str, set[str]] = defaultdict(set)
        self._coauthors: defaultdict[str, set[str]] = defaultdict(set)
        self._membership: defaultdict[str, set[str]] = defaultdict(set)
        for work in works:
            authors = work.authorships[: len(work.record.authors)]
            people = {author.agent for author in authors if author.contributor.name.kind == "person"}
            for author in authors:
                self._works[author.agent].add(work.id)
                if author.agent in people:
                    if len(authors) <= coauthor_limit:
                        self._coauthors[author.agent] |= people
                    for organization in author.organizations:
                        self._membership[author.agent].add(organization)
                        self._membership[organization].add(author.agent)

    def of_person(self, person: Person) -> Person:
        return replace(
            person,
            works=tuple(sorted(self._works.get(person.id, ()))),
            coauthors=tuple(sorted(self._coauthors.get(person.id, set()) - {person.id})),
            organizations=tuple(sorted(self._membership.get(person.id, ()))),
        )

    def of_organization(self, organization: Organization) -> Organization:
        works, members = (tuple(sorted(ties.get(organization.id, ()))) for ties in (self._works, self._membership))
        return replace(organization, works=works, members=members)
