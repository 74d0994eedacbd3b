"""Which mentions are one person: the default method."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from heapq import nsmallest
from typing import NamedTuple

from ontoshelf.model.batches import Parcel
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name_form import sound
from ontoshelf.resolve.evidence import Clustering, Frequencies
from ontoshelf.resolve.options import Options
from ontoshelf.resolve.people.agglomeration import Call, People, agglomerate
from ontoshelf.resolve.people.blocking import form_blocks
from ontoshelf.resolve.people.mention import Mention
from ontoshelf.resolve.people.rarity import BREADTH, NAMES, WORKS, Rarity
from ontoshelf.resolve.people.signature import Signature
from ontoshelf.resolve.people.survey import Survey

_BATCH = 3_000  # mentions
_CALLS_PER_BLOCK = 20


class _Task(NamedTuple):
    blocks: list[list[Signature]]
    frequencies: dict[str, int]  # only those that the blocks need
    mappings: Mappings


def cluster_people(mentions: Sequence[Mention], options: Options) -> Clustering:
    survey = Survey(mentions, options.mappings, options.run)
    frequencies = options.frozen.get("person") or survey.frequencies
    blocks = form_blocks(survey.forms, options.mappings)
    clusters = [block for block in blocks if len(block) == 1]
    shared = [block for block in blocks if len(block) > 1]
    calls: list[Call] = []
    circles: dict[str, int] = {}
    tasks = _tasks(shared, survey, frequencies, options.mappings)
    results = (people for batch in options.run.map(_cluster, tasks) for people in batch)
    for people, block in zip(results, shared, strict=True):
        clusters += ([block[place] for place in cluster] for cluster in people.clusters)
        circles |= people.circles
        closest = nsmallest(_CALLS_PER_BLOCK, people.close_calls, key=lambda call: abs(call[2] - 0.5))
        calls += ((block[a], block[b], probability) for a, b, probability in closest)
    return Clustering(_join_by_orcid(clusters, mentions, survey), calls, {**frequencies, **circles})


def _tasks(blocks: list[list[int]], survey: Survey, frequencies: Frequencies, mappings: Mappings) -> Iterator[_Task]:
    """Each block is also sorted, in place, by what its mentions say."""
    batch: list[list[Signature]] = []
    size = 0
    for block in blocks:
        signatures = {place: survey.signature(place) for place in block}
        block.sort(key=lambda place: signatures[place][:7])
        batch.append([signatures[place] for place in block])
        size += len(block)
        if size >= _BATCH or block is blocks[-1]:
            yield _Task(Parcel(list[Signature], batch), _needed(batch, frequencies), mappings)
            batch, size = [], 0


def _needed(blocks: list[list[Signature]], frequencies: Frequencies) -> dict[str, int]:
    signatures = [signature for block in blocks for signature in block]
    settings = {signature.work: signature.setting for signature in signatures}.values()
    texts = {text for each in settings for text in (each.words, each.venue)} | {each.affiliation for each in signatures}
    keys = {WORKS, NAMES, BREADTH, *" ".join(texts).split()}
    coauthors = [key.partition(" ") for key in {key for each in settings for key in each.authors}]
    keys.update(f"G{first}" for first in {first for first, _, _ in coauthors})
    keys.update(f"F{surname}" for surname in {surname for _, _, surname in coauthors})
    for form in {signature.form for signature in signatures}:
        keys.update((f"F{sound(form.surname)}", *(f"G{word}" for word in (form.first, *form.given))))
    return {key: level for key in keys if (level := frequencies.get(key))}


def _cluster(task: _Task) -> list[People]:
    rarity = Rarity(task.frequencies)
    return [agglomerate(block, rarity, task.mappings) for block in task.blocks]


def _join_by_orcid(clusters: list[list[int]], mentions: Sequence[Mention], survey: Survey) -> list[list[int]]:
    """One ORCID is one person under any name, unless a source gave it to two authors of one work."""
    found, bearers = [], defaultdict(list)
    for cluster in clusters:
        if orcid := max(mentions[place].contributor.orcid for place in cluster):
            bearers[orcid].append(cluster)
        else:
            found.append(cluster)
    for parts in bearers.values():
        parts.sort(key=lambda part: (-len(part), survey.signature(part[0])[:7]))
        person: list[int] = []
        works: set[str] = set()
        for part in parts:
            written = {mentions[place].work for place in part if mentions[place].contributor.role == "author"}
            if works.isdisjoint(written):
                person += part
                works |= written
            else:
                found.append(part)
        found.append(person)
    return found
