"""Tie each reference to a held work, or to a work known only from references."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import partial
from itertools import chain
from typing import NamedTuple

from msgspec.structs import replace

from ontoshelf.model.batches import parcels
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Record
from ontoshelf.model.reference import Reference
from ontoshelf.resolve.citations.cited import Citation, citation, cited_work, wording
from ontoshelf.resolve.documents.clustering import cluster_profiles, profiles_of
from ontoshelf.resolve.documents.comparison import WEIGHTS
from ontoshelf.resolve.documents.profile import Profile
from ontoshelf.resolve.documents.rarity import bad_identifiers
from ontoshelf.resolve.documents.weights import Model, load_model
from ontoshelf.resolve.documents.words import document_words
from ontoshelf.resolve.evidence import Frequencies
from ontoshelf.resolve.options import Options


class Linking(NamedTuple):
    targets: list[int | None]  # for each citation, a place in the held works followed by `cited`
    cited: list[Record]
    frequencies: Frequencies  # among the references to works that are not held


def link_references(
    held: Sequence[Sequence[Record]],
    citations: Sequence[tuple[int, Reference]],
    options: Options,
    model: Model | None = None,
) -> Linking:
    """`held` has the copies of each work. A citation is the citing work's place there, and the reference."""
    if not citations:
        return Linking([], [], {})
    from ontoshelf.resolve.citations import matching

    model = model or load_model(WEIGHTS) | load_model(matching.WEIGHTS)
    references, uses = distinct_references([reference for _, reference in citations])
    read = citations_of(references, options)
    works, owners = distinct_works(held, options)
    targets: list[int | None] = [None] * len(citations)
    rest = []
    for i, found in enumerate(matching.matches(read, works, options, model["reference"])):
        ranked = [(odds, owner) for odds, place in found for owner in owners[place][:3]]
        for use in uses[i]:
            targets[use] = _choose(ranked, citations[use][0])
        if any(targets[use] is None for use in uses[i]):
            rest.append(i)
    del works, owners

    clusters, _, frequencies = cluster_profiles([read[i].parsed for i in rest], options, model, "citation")
    for number, cluster in enumerate(clusters, len(held)):
        for use in chain.from_iterable(uses[rest[i]] for i in cluster):
            if targets[use] is None:
                targets[use] = number
    groups = parcels(list[Reference], ([references[rest[i]] for i in cluster] for cluster in clusters), 2_000)
    return Linking(targets, list(chain.from_iterable(options.run.map(_cited_works, groups))), frequencies)


def distinct_references(references: Sequence[Reference]) -> tuple[list[Reference], list[list[int]]]:
    """One of each wording, in order of wording, and the places where each is used."""
    places = defaultdict(list)
    for place, reference in enumerate(references):
        if text := wording(reference):
            places[text].append(place)
    uses = [places[text] for text in sorted(places)]
    chosen = (max((references[i] for i in each), key=lambda one: (one.confidence, one.text)) for each in uses)
    return [replace(one, contexts=()) if one.contexts else one for one in chosen], uses


def citations_of(references: Iterable[Reference], options: Options) -> list[Citation]:
    tasks = parcels(Reference, references, 2_000)
    return list(chain.from_iterable(options.run.map(partial(_citations, options.mappings), tasks)))


def distinct_works(held: Sequence[Sequence[Record]], options: Options) -> tuple[list[Profile], list[list[int]]]:
    """The profiles of the copies in sorted order, and the works that each describes."""
    owners: defaultdict[Profile, dict[int, None]] = defaultdict(dict)
    places = (place for place, copies in enumerate(held) for _ in copies)
    for place, each in zip(places, profiles_of(chain.from_iterable(held), options), strict=True):
        owners[replace(each, abstract="")][place] = None
    works = sorted(owners)
    bad = set(bad_identifiers(works))
    marked = [work if bad.isdisjoint(work.own_ids) else replace(work, bad_identifier=True) for work in works]
    return marked, [list(owners[work]) for work in works]


def _choose(ranked: list[tuple[float, int]], citing: int) -> int | None:
    """The best work but the citing one, whose title an earlier version may share. A tie decides nothing."""
    others = [(odds, work) for odds, work in ranked if work != citing]
    top = max(others, default=(0.0, 0))[0]
    best = {work for odds, work in others if odds == top}
    return best.pop() if len(best) == 1 else None


def _citations(mappings: Mappings, references: list[Reference]) -> list[Citation]:
    words = document_words(mappings)
    return [citation(reference, words) for reference in references]


def _cited_works(groups: list[list[Reference]]) -> list[Record]:
    return list(map(cited_work, groups))
