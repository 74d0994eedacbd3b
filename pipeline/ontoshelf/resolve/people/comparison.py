"""Why two groups of mentions are, or are not, one person: the default method's evidence, in words."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import product

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name_form import Form, name_form
from ontoshelf.model.name_match import Variation, match
from ontoshelf.model.text import fold
from ontoshelf.resolve.evidence import Comparison, Frequencies
from ontoshelf.resolve.people.mention import Mention
from ontoshelf.resolve.people.odds import Odds, probability
from ontoshelf.resolve.people.rarity import Rarity
from ontoshelf.resolve.people.signature import (
    Signature,
    affiliations,
    name_keys,
    setting,
    signature,
    terms,
    texts,
)

_MOST = 200  # mentions of each side that are weighed
_SHOWN = 4
_VARIATIONS: dict[Variation, str] = {
    "initials": "one has initials for a given name",
    "middle name": "one leaves out a middle name",
    "first name": "one leaves out the first name",
    "nickname": "one has a short form of the given name",
    "romanization": "the surname is romanized in two ways",
    "spelling": "they differ by a letter",
    "one surname": "one has only part of the surname",
    "order": "the names are in another order",
    "no given name": "a given name is missing",
}


def compare_people(
    a: Sequence[Mention], b: Sequence[Mention], frequencies: Frequencies, mappings: Mappings
) -> Comparison:
    ours, theirs = _printed(a, mappings), _printed(b, mappings)
    if verdict := _verdict(a, b, ours, theirs, mappings):
        return verdict
    rarity = Rarity(frequencies)
    a, b = (sorted(side, key=lambda each: (each.record.title, each.record.date, each.place))[:_MOST] for side in (a, b))
    odds = Odds([[_signature(mention, mappings) for mention in side] for side in (a, b)], rarity, mappings)
    reasons = (*_names(ours, theirs, rarity, mappings), *_people(a, b, mappings), *_works(a, b, rarity))
    return Comparison(probability(odds.rows(slice(0, 1))[0, 1]), reasons)


def _signature(mention: Mention, mappings: Mappings) -> Signature:
    record = mention.record
    forms = {who.name: name_form(who.name, mappings) for who in record.credited if who.name.kind == "person"}
    return signature(mention, forms[mention.contributor.name], setting(record, terms(texts(record)), forms))


def _printed(side: Sequence[Mention], mappings: Mappings) -> dict[Form, str]:
    names = sorted({mention.contributor.name for mention in side}, key=lambda name: name.printed)
    return {name_form(name, mappings): name.display for name in names}


def _verdict(
    a: Sequence[Mention], b: Sequence[Mention], ours: dict[Form, str], theirs: dict[Form, str], mappings: Mappings
) -> Comparison | None:
    """What settles the question, whatever else is known."""
    written = {mention.work for mention in a if mention.contributor.role == "author"}
    if titles := [each.record.title for each in b if each.work in written and each.contributor.role == "author"]:
        return Comparison(0.0, (f"against: they are two authors of one work, “{min(titles)}”",))
    left, right = ({mention.contributor.orcid for mention in side} - {""} for side in (a, b))
    if left & right:
        return Comparison(1.0, (f"for: the same ORCID, {min(left & right)}",))
    if left and right:
        return Comparison(0.0, (f"against: different ORCIDs, {min(left)} and {min(right)}",))
    if not (a and b):
        return Comparison(0.0, ("against: there is nothing to compare",))
    for form, name in (ours | theirs).items():
        if not form.family:
            return Comparison(0.0, (f"against: “{name}” stands in for a name, and could be anyone",))
    for x, y in product(ours, theirs):
        if not match(x, y, mappings):
            return Comparison(0.0, (f"against: the names “{ours[x]}” and “{theirs[y]}” disagree",))
    return None


def _names(ours: dict[Form, str], theirs: dict[Form, str], rarity: Rarity, mappings: Mappings) -> Iterator[str]:
    found, x, y = min(
        ((found, x, y) for x, y in product(ours, theirs) if (found := match(x, y, mappings))),
        key=lambda each: (len(each[0].variations), -len("".join(each[0].given))),
    )
    if found.variations:
        how = " and ".join(_VARIATIONS[variation] for variation in found.variations)
        yield f"for: “{ours[x]}” and “{theirs[y]}” can be one name, though {how}"
    else:
        yield f"for: the same name, “{ours[x]}”"
    if (circles := max(rarity.circles(x), rarity.circles(y))) >= 4:
        yield f"against: the name occurs among about {circles} separate circles of colleagues"
    elif rarity.namesakes(x._replace(given=found.given)) > -3:
        yield "against: the name is common in this collection"
    else:
        yield "for: the name is rare in this collection"


def _people(a: Sequence[Mention], b: Sequence[Mention], mappings: Mappings) -> Iterator[str]:
    def colleagues(mention: Mention) -> Iterator[tuple[str, str]]:
        for place, who in enumerate(mention.record.credited[:_MOST]):
            if place != mention.place and who.name.kind == "person" and (form := name_form(who.name, mappings)).family:
                yield name_keys(form)[0], who.name.display

    yield from _shared(a, b, lambda each: ((who.email.lower(), "") for who in each.forms), "an e-mail address", "")
    yield from _shared(a, b, colleagues, "co-authors", "no co-author in common")
    places = "different affiliations"
    yield from _shared(a, b, lambda each: ((fold(text), text) for text in affiliations(each)), "affiliations", places)


def _works(a: Sequence[Mention], b: Sequence[Mention], rarity: Rarity) -> Iterator[str]:
    def subjects(mention: Mention) -> Iterator[tuple[str, str]]:
        for word in texts(mention.record)[0].split():
            if (term := terms((word, ""))[0]) and rarity.of_term(term) > 5:
                yield term, word.strip(".,:;()?“”\"'").lower()

    for citing, cited in ((a, b), (b, a)):
        if not {work for mention in citing for work in mention.cites}.isdisjoint(each.work for each in cited):
            yield "for: a work of one cites a work of the other"
            break
    yield from _shared(a, b, subjects, "words of titles and abstracts", "no telling word in common")
    yield from _shared(a, b, lambda each: [(fold(each.record.venue), each.record.venue)], "venues", "different venues")
    left, right = ([year for mention in side if (year := mention.record.year)] for side in (a, b))
    if left and right and (gap := max(min(left) - max(right), min(right) - max(left))) > 5:
        yield f"against: {gap} years lie between their works"


def _shared(
    a: Sequence[Mention],
    b: Sequence[Mention],
    values: Callable[[Mention], Iterable[tuple[str, str]]],
    what: str,
    otherwise: str,
) -> Iterator[str]:
    """`values` gives keys and how to show them. Nothing is said when either side has none."""
    ours, theirs = ({key: shown for mention in side for key, shown in values(mention) if key} for side in (a, b))
    if common := sorted({ours[key] for key in ours.keys() & theirs.keys()}):
        more = f" and {len(common) - _SHOWN} more" if len(common) > _SHOWN else ""
        yield f"for: {what} in common: {'; '.join(common[:_SHOWN])}{more}".rstrip(": ")
    elif ours and theirs and otherwise:
        yield f"against: {otherwise}"
