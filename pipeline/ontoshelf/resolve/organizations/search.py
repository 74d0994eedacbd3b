"""Five ways to find the registered organizations that a string may name."""

from collections import defaultdict
from collections.abc import Iterator

from ontoshelf.resolve.organizations.candidate import Candidate, Form
from ontoshelf.resolve.organizations.query import Query

_NAMESAKES = 4


def search(query: Query) -> list[Candidate]:
    index = query.index
    spelled = _spelled_out(query)
    found = []
    for n in dict.fromkeys((*spelled, *index.near(query.stems), *_shortened(query), *_lengthened(query))):
        form = Form.ALIAS if index.aliased[n] else Form.NAME
        found.append(Candidate(query, index.owners[n], index.names[n], form, index.namesakes(n)))
    exact = {(each.organization.id, each.first) for each in found[: len(spelled)]}
    customary = (each for each in _customary(query, exact) if not any(_outranks(other, each) for other in found))
    return [*found, *_abbreviated(query), *customary]


def _outranks(registered: Candidate, customary: Candidate) -> bool:
    """Labels can be wrong in the same way many times, so a registered name that says more, or fits the town, wins."""
    if not (
        registered.exact
        and registered.in_order
        and registered.start <= customary.start
        and customary.end <= registered.end
    ):
        return False
    if customary.organization.id in registered.organization.parents:
        return False
    is_longer = registered.end - registered.start > customary.end - customary.start
    return is_longer or (registered.in_town and not customary.in_town)


def _spelled_out(query: Query) -> list[int]:
    index, by_name = query.index, defaultdict(list)
    for n in sorted(
        set(index.spelled_out(query.stems, query.starts)), key=lambda n: (query.promise(index.owners[n]), n)
    ):
        by_name[index.names[n]].append(n)
    return [n for namesakes in by_name.values() for n in namesakes[:_NAMESAKES]]


def _shortened(query: Query) -> Iterator[int]:
    for names in query.longer.values():
        if names and query.index.namesakes(names[0]) <= _NAMESAKES:
            yield from sorted(names[:30], key=lambda n: query.promise(query.index.owners[n]))[:2]


def _lengthened(query: Query) -> Iterator[int]:
    """Such as the university of "University of Erewhon Arthritis Center"."""
    for place, part in enumerate(query.parts):
        for names in query.index.at_ends(query.words_of(place)) if part.rank > 2 else ():
            yield from sorted(names, key=lambda n: (query.promise(query.index.owners[n]), n))[:1]


def _abbreviated(query: Query) -> Iterator[Candidate]:
    lone = query.printed if len(query.printed) == 1 and not query.countries else []
    for word in sorted({*query.capitals, *lone}):
        if (stem := query.index.words.stem(word)) in query.present:
            owners = query.index.acronyms.get(word, ())
            for each in sorted(owners, key=query.promise)[: _NAMESAKES - 1]:
                yield Candidate(query, each, (stem,), Form.ACRONYM, len(owners))


def _customary(query: Query, exact: set[tuple[str, int]]) -> Iterator[Candidate]:
    for place, (phrase, _) in query.phrases.items():
        labels = query.usage.phrases.get(phrase, (0, {}))[1]
        known = [query.index.by_id[id] for id in labels if id in query.index.by_id and (id, place) not in exact]
        for each in sorted(known, key=lambda each: (not query.in_town(each), -labels[each.id]))[:_NAMESAKES]:
            yield Candidate(query, each, query.words_of(place), Form.CUSTOM, len(labels))
