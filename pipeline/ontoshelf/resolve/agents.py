"""Tie works to their people and organizations."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain

from msgspec.structs import replace

from ontoshelf.model.grounds import Use
from ontoshelf.model.identity import Authorship, Work
from ontoshelf.model.record import Record
from ontoshelf.resolve.seating import Merged


def organization_uses(records: Iterable[Record]) -> Counter[Use]:
    return Counter(use for record in records for use in _uses(record))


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


def with_agents(work: Work, merged: Merged, people: Sequence[str], named: Mapping[Use, tuple[str, ...]]) -> Work:
    """`people` has the person in each seat that holds one; the thanked come after the seats."""

    def organizations(uses: Iterable[Use]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(id for use in uses for id in named[use]))

    def affiliated(texts: Iterable[str]) -> tuple[str, ...]:
        return organizations(Use("affiliation", text) for text in texts)

    def authorships(record: Record, seating: Iterable[int]) -> tuple[Authorship, ...]:
        pairs = zip(record.credited, seating, strict=True)
        return tuple(Authorship(who, agents[seat], affiliated(who.affiliations)) for who, seat in pairs)

    record = work.record
    agents = [
        people[seat] if who.name.kind == "person" else named[Use("author", who.name.printed)][0]
        for seat, who in enumerate(record.credited)
    ]
    thanked = iter(people[len(agents) :])
    ours = authorships(record, range(len(agents)))
    theirs = map(authorships, merged.copies, merged.seating)
    return replace(
        work,
        # Most works have one copy, which then shares their authorships.
        copies=tuple(
            replace(copy, authorships=ours if each == ours else each)
            for copy, each in zip(work.copies, theirs, strict=True)
        ),
        authorships=ours,
        publisher=named[Use("publisher", record.publisher)][0] if record.publisher else "",
        organizations=affiliated(chain(*(who.affiliations for who in record.authors), record.affiliations)),
        funders=organizations(Use("funder", text) for text in record.funders),
        acknowledged=tuple(
            (*(next(thanked) for _ in each.people), *organizations(Use("funder", text) for text in each.organizations))
            for each in record.acknowledgments
        ),
    )


def seated(work: Work) -> list[str]:
    """The agent in each seat, and then the thanked people."""
    thanks = zip(work.record.acknowledgments, work.acknowledged, strict=True)
    return [each.agent for each in work.authorships] + [id for each, ids in thanks for id in ids[: len(each.people)]]
