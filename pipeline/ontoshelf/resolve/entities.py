"""Resolve records into the entities of the graph."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from ontoshelf.model.identity import Authorship, Copy, Entity, Organization, Person, Source, Venue, Work
from ontoshelf.model.ids import short_hash, source_id
from ontoshelf.model.ledger import Ledger
from ontoshelf.model.record import Contributor, Record
from ontoshelf.model.text import fold
from ontoshelf.resolve.canonical import spelling
from ontoshelf.resolve.documents import cluster_documents
from ontoshelf.resolve.lasting import Cluster, assign, retired
from ontoshelf.resolve.people import Mention, cluster_people
from ontoshelf.resolve.seating import Merged, Seat, fullness, merge


def resolve(records: Sequence[Record], ledger: Ledger, coauthor_limit: int) -> list[Entity]:
    """Every entity, in the order of their ids. The ledger is brought up to date."""
    records = sorted(records, key=lambda record: (record.id, record.key))
    merged = [merge([records[i] for i in cluster]) for cluster in cluster_documents(records)]
    documents = assign("document", [_document(work) for work in merged], ledger)

    seats = [(number, place) for number, work in enumerate(merged) for place in _places(work, "person")]
    mentions = [Mention(number, merged[number].record, merged[number].record.credited[p]) for number, p in seats]
    groups = cluster_people(mentions)
    people = [[merged[seats[i][0]].seats[seats[i][1]] for i in group] for group in groups]
    person_ids = assign("person", [_person(group) for group in people], ledger)
    agents = {seats[i]: id for id, group in zip(person_ids, groups, strict=True) for i in group}

    spellings = _by_name(name for record in records for name in _organization_names(record))
    organization_ids = assign("organization", [Cluster(key, [key]) for key in spellings], ledger)
    organizations = dict(zip(spellings, organization_ids, strict=True))
    for number, work in enumerate(merged):
        for place in _places(work, "organization"):
            agents[number, place] = organizations[_key(work.seats[place].forms[0].name.printed)]

    works = [
        _work(id, work, [agents[number, place] for place in range(len(work.seats))], organizations)
        for number, (id, work) in enumerate(zip(documents, merged, strict=True))
    ]
    ties = _Ties(works, coauthor_limit)
    entities: list[Entity] = [*works, *_venues(works), *retired(ledger)]
    entities += (Source(source_id(name), name) for name in {record.source for record in records})
    entities += (ties.person(id, group) for id, group in zip(person_ids, people, strict=True))
    entities += (ties.organization(organizations[key], names) for key, names in spellings.items())
    return sorted(entities, key=lambda entity: entity.id)


def _places(work: Merged, kind: str) -> list[int]:
    return [place for place, seat in enumerate(work.seats) if seat.forms[0].name.kind == kind]


def _document(work: Merged) -> Cluster:
    title, author = _likeness(work.record)
    description = short_hash(title, author, work.record.date[:4]) if title else ""
    hints = [hint for hint in (work.record.doi, description) if hint]
    # A record stays the same work while its title or its first author does; with both new, its id was reused.
    members = [f"{copy.key}/{n}{part[:20]}" for copy in work.copies for n, part in enumerate(_likeness(copy))]
    return Cluster(hints[0] if hints else work.copies[0].id, members, hints)


def _likeness(record: Record) -> tuple[str, str]:
    return fold(record.title), fold(record.authors[0].name.family) if record.authors else ""


def _person(seats: list[Seat]) -> Cluster:
    forms = [form for seat in seats for form in seat.forms]
    orcids = sorted({form.orcid for form in forms} - {""})
    seed = orcids[0] if orcids else min(fold(form.name.display) for form in forms)
    return Cluster(seed, [anchor for seat in seats for anchor in seat.anchors], orcids)


def _key(name: str) -> str:
    return fold(name) or name


def _by_name(names: Iterable[str]) -> dict[str, Counter[str]]:
    spellings: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for name, uses in Counter(names).items():
        spellings[_key(name)][name] = uses
    return spellings


def _commonest(spellings: Counter[str]) -> str:
    return max(spellings, key=lambda name: (spelling(name)[:2], spellings[name], name))


def _organization_names(record: Record) -> Iterator[str]:
    yield from filter(None, (record.publisher, *record.affiliations, *record.funders))
    for contributor in record.credited:
        yield from contributor.affiliations
        if contributor.name.kind == "organization":
            yield contributor.name.printed


def _work(id: str, work: Merged, agents: list[str], organizations: dict[str, str]) -> Work:
    def named(names: Iterable[str]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(organizations[_key(name)] for name in names))

    def authorships(record: Record, seating: Iterable[int]) -> tuple[Authorship, ...]:
        pairs = zip(record.credited, seating, strict=True)
        return tuple(Authorship(who, agents[seat], named(who.affiliations)) for who, seat in pairs)

    record = work.record
    return Work(
        id,
        record,
        copies=tuple(
            Copy(copy, authorships(copy, seating), ("",) * len(copy.references))
            for copy, seating in zip(work.copies, work.seating, strict=True)
        ),
        authorships=authorships(record, range(len(agents))),
        venue=f"venue/{short_hash(_key(record.venue))}" if record.venue else "",
        publisher=organizations[_key(record.publisher)] if record.publisher else "",
        organizations=named([*(name for who in record.authors for name in who.affiliations), *record.affiliations]),
        funders=named(record.funders),
        acknowledged=((),) * len(record.acknowledgments),
        cited=("",) * len(record.references),
    )


def _venues(works: Sequence[Work]) -> Iterator[Venue]:
    held = defaultdict(list)
    for work in works:
        if work.venue:
            held[work.venue].append(work.record)
    for id, records in held.items():
        issns = {value for record in records for scheme, value in record.identifiers if scheme == "issn"}
        yield Venue(id, _commonest(Counter(record.venue for record in records)), tuple(sorted(issns)))


class _Ties:
    """The other direction of what works say about agents."""

    def __init__(self, works: Sequence[Work], coauthor_limit: int) -> None:
        self.works: defaultdict[str, set[str]] = defaultdict(set)
        self.coauthors: defaultdict[str, set[str]] = defaultdict(set)
        self.membership: defaultdict[str, set[str]] = defaultdict(set)
        for work in works:
            authors = work.authorships[: len(work.record.authors)]
            people = {author.agent for author in authors if author.contributor.name.kind == "person"}
            for author in authors:
                self.works[author.agent].add(work.id)
                if author.agent in people:
                    self.coauthors[author.agent] |= people if len(authors) <= coauthor_limit else set()
                    for organization in author.organizations:
                        self.membership[author.agent].add(organization)
                        self.membership[organization].add(author.agent)

    def person(self, id: str, seats: list[Seat]) -> Person:
        forms = [form for seat in seats for form in seat.forms]
        uses = Counter(form.name for form in forms)
        name = max(uses, key=lambda name: (fullness(name), uses[name], name.printed))
        return Person(
            id,
            name,
            aliases=tuple(sorted({form.printed for form in uses} - {name.display})),
            orcid=min(_details(forms, "orcid"), default=""),
            emails=_details(forms, "email"),
            phones=_details(forms, "phone"),
            addresses=_details(forms, "address"),
            homepages=_details(forms, "homepage"),
            works=tuple(sorted(self.works[id])),
            coauthors=tuple(sorted(self.coauthors[id] - {id})),
            organizations=tuple(sorted(self.membership[id])),
        )

    def organization(self, id: str, spellings: Counter[str]) -> Organization:
        name = _commonest(spellings)
        return Organization(
            id,
            name,
            aliases=tuple(sorted(spellings.keys() - {name})),
            members=tuple(sorted(self.membership[id])),
            works=tuple(sorted(self.works[id])),
        )


def _details(forms: list[Contributor], field: str) -> tuple[str, ...]:
    return tuple(sorted({getattr(form, field) for form in forms} - {""}))
