"""Find the people of an authority list among the mentions."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from heapq import nsmallest
from typing import NamedTuple
from zlib import crc32

from ontoshelf.model.authority import KnownPerson
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name import Name
from ontoshelf.model.name_form import Form, name_form
from ontoshelf.model.name_match import compatible, match
from ontoshelf.model.record import Record
from ontoshelf.model.text import fold
from ontoshelf.resolve.evidence import Clustering
from ontoshelf.resolve.options import Options
from ontoshelf.resolve.people.blocking import blocks
from ontoshelf.resolve.people.mention import Mention
from ontoshelf.resolve.people.thesis.citations import Citation, citation_of
from ontoshelf.resolve.people.thesis.classifier import classify
from ontoshelf.resolve.people.thesis.party import Party, content

_STRANGERS = 200
_ENOUGH_IN_FULL = 0.3  # the confidence needed when the given name is spelled out on both sides
_LISTED = 1e6  # the confidence in a work that the list itself gives the person


class _Claim(NamedTuple):
    confidence: float
    place: int
    person: KnownPerson


def recognize(mentions: Sequence[Mention], options: Options, method: str) -> dict[int, KnownPerson]:
    """The known person at each place that has one. The surest claims are met first."""
    by_id = {person.id: person for person in options.authority}
    parties = {id: Party(mentions, options.mappings, person.orcid) for id, person in by_id.items()}
    bearers = {person.orcid: person.id for person in options.authority if person.orcid}
    signed = defaultdict(list)
    for place, mention in enumerate(mentions):
        if mention.contributor.orcid:
            signed[mention.contributor.orcid].append(place)
    found: dict[int, KnownPerson] = {}

    def grant(id: str, places: Sequence[int]) -> None:
        for place in sorted(places, key=lambda place: content(mentions[place])):
            if place not in found and parties[id].admits(place, any_name=True):
                parties[id].add(place)
                found[place] = by_id[id]

    for orcid, id in bearers.items():
        grant(id, signed.get(orcid, ()))
    claims = _Claims(mentions, options, method)
    for _, place, person in sorted(claims, key=lambda c: (-c.confidence, content(mentions[c.place]), c.person.id)):
        orcid = mentions[place].contributor.orcid
        if place not in found and orcid not in bearers and parties[person.id].admits(place):
            grant(person.id, [place])
            if orcid:
                bearers[orcid] = person.id
                grant(person.id, signed[orcid])
    return found


def with_known(clustering: Clustering, known: dict[int, KnownPerson]) -> tuple[Clustering, dict[int, KnownPerson]]:
    """Known people take their mentions out of the clusters, and come first."""
    theirs = defaultdict(list)
    for place in sorted(known):
        theirs[known[place].id].append(place)
    ours = [theirs[id] for id in sorted(theirs)]
    rest = ([place for place in cluster if place not in known] for cluster in clustering.clusters)
    calls = [call for call in clustering.close_calls if not (call[0] in known and call[1] in known)]
    clustering = Clustering([*ours, *filter(None, rest)], calls, clustering.frequencies)
    return clustering, {number: known[cluster[0]] for number, cluster in enumerate(ours)}


class _Claims:
    def __init__(self, mentions: Sequence[Mention], options: Options, method: str) -> None:
        self.mentions, self.people, self.mappings, self.method = mentions, options.authority, options.mappings, method
        works = {mention.work: mention.record for mention in mentions}.values()
        every = {(record.title, citation_of(record, None)) for record in _sample([*works, *self._known_works()])}
        self.strangers = sorted(every)

    def _known_works(self) -> Iterator[Record]:
        return (work for person in self.people for work in person.works)

    def __iter__(self) -> Iterator[_Claim]:
        listed = [(name, n) for n, person in enumerate(self.people) for name in (person.name, *person.aliases)]
        names = [*(mention.contributor.name for mention in self.mentions), *(name for name, _ in listed)]
        size = len(self.mentions)
        for block in blocks(names, self.mappings):
            people = [self.people[n] for n in sorted({listed[place - size][1] for place in block if place >= size})]
            if people and (places := [place for place in block if place < size]):
                yield from self._in_block(places, people)

    def _in_block(self, places: list[int], people: list[KnownPerson]) -> Iterator[_Claim]:
        @cache
        def fits(name: Name) -> dict[int, bool]:
            return _fitting(name, people, self.mappings)

        trained = [n for n, person in enumerate(people) if person.works]
        mentions = [self.mentions[place] for place in places]
        ours = {mention.record.title for mention in mentions} | {w.title for person in people for w in person.works}
        if trained:
            scores, confidence = classify(
                self.method,
                [sorted(_citations(people[n], self.mappings)) for n in trained],
                [citation for title, citation in self.strangers if title not in ours],
                [citation_of(mention.record, mention.place) for mention in mentions],
            )
        listed = [{key for work in person.works for key in _work_keys(work)} for person in people]
        for row, (place, mention) in enumerate(zip(places, mentions, strict=True)):
            fitting, keys = fits(mention.contributor.name), _work_keys(mention.record)
            open_to = [n for n in fitting if _may_bear(people[n], mention.contributor.orcid)]
            yield from (_Claim(_LISTED + fitting[n], place, people[n]) for n in open_to if keys & listed[n])
            if columns := [column for column, n in enumerate(trained) if n in open_to]:
                best = columns[int(scores[row, columns].argmax())]
                in_full = fitting[trained[best]] and len(open_to) == 1
                if confidence[row, best] >= (_ENOUGH_IN_FULL if in_full else 1):
                    yield _Claim(round(float(confidence[row, best]), 6), place, people[trained[best]])
            elif len(open_to) == 1 and fitting[open_to[0]]:
                # With no works to go by, a name in full is all there is.
                yield _Claim(0, place, people[open_to[0]])


def _sample(records: Sequence[Record]) -> list[Record]:
    return nsmallest(_STRANGERS, records, key=lambda record: (crc32(record.title.encode()), record.venue, record.date))


def _fitting(name: Name, people: Sequence[KnownPerson], mappings: Mappings) -> dict[int, bool]:
    """The people who could sign so, and whether a given name in full says it."""
    form, found = name_form(name, mappings), {}
    for n, person in enumerate(people):
        own = [name_form(each, mappings) for each in (person.name, *person.aliases)]
        # The alias "J. Roe" does not make Jane Roe a John Roe.
        fullest = [other for other in own if not any(_shortens(other, longer, mappings) for longer in own)]
        if matches := [met for other in fullest if (met := match(form, other, mappings))]:
            found[n] = any(len(word) > 1 for met in matches for word in met.given)
    return found


def _shortens(short: Form, long: Form, mappings: Mappings) -> bool:
    is_shorter = len("".join(short.given)) < len("".join(long.given))
    return is_shorter and short.family == long.family and match(short, long, mappings) is not None


def _may_bear(person: KnownPerson, orcid: str) -> bool:
    return not (orcid and person.orcid) or orcid == person.orcid


def _work_keys(record: Record) -> set[str]:
    """A title as short as "Editorial" names no one work."""
    title = fold(record.title)
    return {record.doi, title if title.count(" ") > 2 else ""} - {""}


def _citations(person: KnownPerson, mappings: Mappings) -> Iterator[Citation]:
    names = (person.name, *person.aliases)
    for work in person.works:
        own = (
            n for n, author in enumerate(work.authors) if any(compatible(author.name, name, mappings) for name in names)
        )
        yield citation_of(work, next(own, None))
