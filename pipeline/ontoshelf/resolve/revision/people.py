"""Tell apart again the people of each block of names that a change touches."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from ontoshelf.model.identity import Person, Work
from ontoshelf.model.name import Name
from ontoshelf.model.name_form import name_form
from ontoshelf.model.name_match import match
from ontoshelf.resolve.agents import seated
from ontoshelf.resolve.duplicates import precedence
from ontoshelf.resolve.people.blocking import short_key, variant_keys
from ontoshelf.resolve.persons import identify_persons, mention_id, mentions_of
from ontoshelf.resolve.revision.draft import Draft
from ontoshelf.resolve.revision.keys import packed
from ontoshelf.resolve.revision.works import Regrouped
from ontoshelf.resolve.seating import Merged, merge


class Reseated(NamedTuple):
    people: list[Person]  # without their ties
    seats: dict[str, list[str]]  # the people of the works that are new, or whose people changed


def reseat(draft: Draft, works: Regrouped) -> Reseated:
    scope = _concerned(draft, works)
    ids = {id for person in scope for id in draft.published.credited(person)} - {work.id for work in works.old}
    kept = {work.id: work for work in draft.works(ids)}
    before = {id: seated(work) for id, work in kept.items()}
    merged = works.new | {id: merge(work.records) for id, work in kept.items()}
    mentions = [
        mention
        for id in sorted(merged, key=lambda id: _place(merged[id]))
        for mention in mentions_of(merged[id], draft.get(Work, id))
        if id in works.new or before[id][mention.place] in scope
    ]
    people, found, calls, frequencies = identify_persons(mentions, draft.ledger, draft.options, scope)

    draft.drop(scope)
    draft.frequencies["person"] = frequencies
    former = (mention_id(work.id, place) for work in works.old for place in range(len(seated(work))))
    parts = (mention_id(mention.work, mention.place) for mention in mentions)
    draft.ask_again({*scope, *(person.id for person in people), *former, *parts}, calls)
    seats = {id: found.get(id, []) for id in works.new}
    for id, agents in before.items():
        after = [new or old for new, old in zip(found.get(id, agents), agents, strict=True)]
        if after != agents:
            seats[id] = after
    return Reseated(people, seats)


def _concerned(draft: Draft, works: Regrouped) -> set[str]:
    """The published people who may gain or lose a work, with all who share a block or a judgement with them."""
    seats = [seat for each in works.new.values() for seat in (*each.seats, *each.thanked)]
    named = [who for seat in seats for who in seat.forms if who.name.kind == "person"]
    blocks = packed((*_blocks(draft, {who.name for who in named}), *(who.orcid for who in named)))
    losing = {id for work in works.old for id in seated(work) if id.startswith("person/")}
    reached = draft.bearing("blocks", blocks) | losing | {anchor for seat in seats for anchor in seat.anchors}
    scope: set[str] = set()
    while more := draft.entangled("person", reached) - scope:
        scope |= more
        reached = draft.bearing("blocks", b"".join(map(draft.keys("blocks").__getitem__, more))) - scope
    return scope


def _blocks(draft: Draft, names: Iterable[Name]) -> set[str]:
    """Those of these names, and of the published names that they may be variants of."""
    mappings = draft.options.mappings
    forms = {form for name in names if (form := name_form(name, mappings)).family}
    blocks, sharing = set(map(short_key, forms)), defaultdict(list)
    for form in forms:
        for key in variant_keys(form, mappings):
            sharing[key].append(form)
    for id in draft.bearing("variants", packed(sharing)) - draft.bearing("blocks", packed(blocks)):
        theirs = name_form(draft.get(Person, id).name, mappings)
        ours = (form for key in variant_keys(theirs, mappings) for form in sharing.get(key, ()))
        if any(match(form, theirs, mappings) for form in ours):
            blocks.add(short_key(theirs))
    return blocks


def _place(work: Merged) -> tuple[str, str]:
    return min(map(precedence, work.copies))
