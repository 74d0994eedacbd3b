"""Group the records around a change into works again, and link what they cite and what cites them."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from ontoshelf.model.identity import Work
from ontoshelf.model.record import Record
from ontoshelf.resolve.citations.keys import packed_cited_keys
from ontoshelf.resolve.citations.linking import citations_of, distinct_references
from ontoshelf.resolve.documents.versions import find_versions
from ontoshelf.resolve.duplicates import Duplicates
from ontoshelf.resolve.relinking import citation_anchor
from ontoshelf.resolve.revision.draft import Draft, closure
from ontoshelf.resolve.revision.keys import record_keys
from ontoshelf.resolve.seating import Merged, merge
from ontoshelf.resolve.works import UNLINKED, identify_works, unidentified, unlinked

_HELD = 10  # candidates for each record or reference
_CITED = 3


class Regrouped(NamedTuple):
    old: list[Work]
    new: dict[str, Merged]  # by id; in the draft, these works have no agents yet


def regroup(draft: Draft, arrived: Sequence[Record], left: Collection[str]) -> Regrouped:
    """`left` has the keys of the records that were deleted, or that arrived anew."""
    seeds = {*(record.key for record in arrived), *map(draft.published.holder, left)}
    concerned = [*arrived, *_copies(draft.works(draft.entangled("document", seeds)))]
    queries = [record_keys([record], draft.options.mappings) for record in concerned]
    nearby = draft.works(draft.entangled("document", seeds | draft.nearest("held", queries, _HELD)))
    duplicates = Duplicates([*arrived, *(copy for copy in _copies(nearby) if copy.key not in left)], draft.options)

    # The neighbours' own neighbours are out of sight, so only what is tied to a change may change.
    groups = [*duplicates, *(work.records for work in nearby)]
    keys = closure({record.key for record in concerned}, ({record.key for record in group} for group in groups))
    old = [work for work in nearby if work.copies and work.copies[0].record.key in keys]
    merged = [merge(copies) for copies in duplicates if copies[0].key in keys]
    new = dict(zip(_cite(draft, old, merged, queries), merged, strict=True))

    ids = iter(new)
    homes = [next(ids) if copies[0].key in keys else draft.published.holder(copies[0].key) for copies in duplicates]
    draft.ask_again({*new, *(work.id for work in old), *(f"copy/{key}" for key in keys)}, duplicates.close_calls(homes))
    draft.frequencies["document"] = duplicates.frequencies
    _version(draft, old, list(new), {work.id for work in nearby if work.copies})
    return Regrouped(old, new)


def _cite(draft: Draft, old: Sequence[Work], merged: Sequence[Merged], keys: list[bytes]) -> list[str]:
    """Put the new works in place of the old, and give their ids."""
    fresh = [unidentified(each.record, each.copies) for each in merged]
    gone = {work.id for work in old}
    citing = [_loosened(work, gone) for work in draft.works(_citers(old) - gone)]
    loose = [citation for work in (*fresh, *citing) for citation in unlinked(work)]
    references, _ = distinct_references([reference for _, reference in loose])
    queries = packed_cited_keys(citations_of(references, draft.options))

    # A work known only from references is made anew from all of them, if it may gain or lose one.
    losing = (work.id for work in draft.works({id for each in old for id in each.references}) if not work.copies)
    gaining = draft.nearest("cited", queries + keys, _CITED)
    targets = draft.works(
        draft.entangled("document", {*gone, *losing, *gaining, *(citation_anchor(*c) for c in loose)})
    )
    redone = {work.id for work in targets}
    kept = {*_citers(targets), *(work.id for work in targets if work.copies), *draft.nearest("held", queries, _HELD)}
    kept -= gone
    before = {(work.id, id) for work in (*old, *draft.works(kept)) for id in work.references}
    held = [*fresh, *(_loosened(work, redone) for work in draft.works(kept))]
    works, frequencies = identify_works(held, draft.ledger, draft.options, redone | kept)

    draft.frequencies["citation"] = frequencies or draft.frequencies["citation"]
    draft.drop(dropped := redone - kept)
    for work in works:
        draft.put(work)
    after = {(work.id, id) for work in works for id in work.references}
    changes = defaultdict(set)
    for citer, cited in after ^ {pair for pair in before if pair[1] not in dropped}:
        changes[cited].add(citer)
    for id, citers in changes.items():
        draft.amend(id, referenced_by=tuple(sorted(citers.symmetric_difference(draft.get(Work, id).referenced_by))))
    return [work.id for work in works[: len(fresh)]]


def _version(draft: Draft, old: Sequence[Work], new: list[str], nearby: set[str]) -> None:
    gone = {work.id for work in old}
    partners = {id for work in old for id in (*work.version_of, *work.versions)} - gone
    for work in draft.works(partners):
        later, earlier = (tuple(id for id in ids if id not in gone) for ids in (work.version_of, work.versions))
        draft.amend(work.id, version_of=later, versions=earlier)
    ids = new + sorted((nearby | partners) - gone)
    for a, b in find_versions([draft.get(Work, id).record for id in ids], draft.options):
        if min(a, b) < len(new):
            preprint, article = draft.get(Work, ids[a]), draft.get(Work, ids[b])
            draft.amend(preprint.id, version_of=tuple(sorted((*preprint.version_of, article.id))))
            draft.amend(article.id, versions=tuple(sorted((*article.versions, preprint.id))))


def _loosened(work: Work, targets: set[str]) -> Work:
    copies = (
        replace(copy, cited=tuple(UNLINKED if id in targets else id for id in copy.cited)) for copy in work.copies
    )
    return replace(work, copies=tuple(copies))


def _citers(works: Iterable[Work]) -> set[str]:
    return {id for work in works for id in work.referenced_by}


def _copies(works: Iterable[Work]) -> list[Record]:
    return [copy.record for work in works for copy in work.copies]
