"""Apply curators' judgements about works that are known only from references."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from ontoshelf.model.ids import short_hash
from ontoshelf.model.record import Record
from ontoshelf.model.reference import Reference
from ontoshelf.resolve.citations.linking import Linking, link_references
from ontoshelf.resolve.judgements import obey
from ontoshelf.resolve.options import Options

CITES = "cites/"


def citation_anchor(copy: Record, reference: Reference) -> str:
    return CITES + short_hash(copy.key, reference.text)


def relink(
    model: Linking,
    held: Sequence[Sequence[Record]],
    citations: Sequence[tuple[int, Reference]],
    anchors: Sequence[str],
    options: Options,
) -> Linking:
    judgements = [j for j in options.judged("document") if any(a.startswith(CITES) for a in (*j.left, *j.right))]
    if not judgements:
        return model
    # The items are the held works and then the citations.
    names = [*([copy.key for copy in copies] for copies in held), *([anchor] for anchor in anchors)]
    homes = [*range(len(held)), *model.targets]
    clusters = defaultdict(list)
    for item, home in enumerate(homes):
        if home is not None:
            clusters[home].append(item)
    named = {anchor for judgement in judgements for anchor in (*judgement.left, *judgement.right)}
    judged = {item for item, own in enumerate(names) if not named.isdisjoint(own)}

    targets: list[int | None] = [None] * len(citations)
    cited: list[Record] = []
    for cluster in sorted(obey(list(clusters.values()), names.__getitem__, judgements, lambda *_: 0), key=min):
        works = sorted((item for item in cluster if item < len(held)), key=lambda item: (item not in judged, item))
        places = [item - len(held) for item in cluster if item >= len(held)]
        if not works:
            ((home, _),) = Counter(model.targets[place] or 0 for place in places).most_common(1)
            known = model.cited[home - len(held)] if home >= len(held) else _alone(citations[places[0]][1], options)
            works = [len(held) + len(cited)]
            cited.append(known)
        for place in places:
            # Held works are joined only by judgements on their records, so the unjudged stay where they were.
            stays = place + len(held) not in judged and model.targets[place] in works[1:]
            target = model.targets[place] if stays else works[0]
            targets[place] = None if target == citations[place][0] else target
    return Linking(targets, cited, model.frequencies)


def _alone(reference: Reference, options: Options) -> Record:
    return next(iter(link_references([[Record()]], [(0, reference)], options).cited), Record(citation=reference.text))
