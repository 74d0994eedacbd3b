"""`similarTo` and `related`: for each held document, the few others that a reader would want beside it."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Literal, NamedTuple

from ontoshelf.model.identity import Link, Work
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.text import fold
from ontoshelf.resolve.documents.tasks import batches
from ontoshelf.resolve.documents.words import document_words
from ontoshelf.resolve.options import Options

MAX_LINKS = 3  # of one document, by each criterion
_OPENING = 500  # characters of an abstract, which state its subject


class _Criterion(NamedTuple):
    name: str
    relation: Literal["similarTo", "related"]
    shared: int  # the fewest things in common
    least: float  # the lowest score
    members: Callable[[Work], Iterable[str]] | None  # None for the words, which workers find


def _authors(work: Work) -> Iterable[str]:
    return (each.agent for each in work.authorships if each.contributor.role == "author" and each.agent)


_CRITERIA = (
    _Criterion("similar wording", "similarTo", 3, 0.4, None),
    _Criterion("shared references", "related", 2, 0.1, lambda work: work.references),
    _Criterion("co-citation", "related", 2, 0.2, lambda work: work.referenced_by),
    _Criterion("shared authors", "related", 2, 0.5, _authors),
)


def find_links(works: Sequence[Work], options: Options) -> list[tuple[Link, ...]]:
    """The links of each work. Each is also among the links of its other end."""
    held = sorted((place for place, work in enumerate(works) if work.copies), key=lambda place: _content(works[place]))
    if len(held) < 2:
        return [()] * len(works)
    from ontoshelf.resolve.documents.overlap import alike

    links: dict[int, list[Link]] = {}
    ordered = [works[place] for place in held]
    for criterion in _CRITERIA:
        pairs = alike(_sets(ordered, criterion, options), criterion.shared, criterion.least)
        taken: Counter[int] = Counter()
        for a, b, score in sorted(pairs, key=lambda pair: (-pair[2], pair)):
            ours, theirs = ordered[a], ordered[b]
            if max(taken[a], taken[b]) < MAX_LINKS and theirs.id not in (*ours.version_of, *ours.versions):
                taken.update((a, b))
                links.setdefault(held[a], []).append(Link(criterion.relation, theirs.id, criterion.name, score))
                links.setdefault(held[b], []).append(Link(criterion.relation, ours.id, criterion.name, score))
    return [tuple(links.get(place, ())) for place in range(len(works))]


def _content(work: Work) -> tuple[str, ...]:
    record = work.record
    return record.title, record.date, record.doi, record.url, record.pages, record.abstract


def _sets(works: Sequence[Work], criterion: _Criterion, options: Options) -> list[bytes]:
    if criterion.members is None:
        records = (work.record for work in works)
        texts = ((r.title, f"{' '.join(r.keywords[:10])} {r.abstract[:_OPENING]}") for r in records)
        packed = options.run.map(partial(_wordings, options.mappings), batches(texts, 5_000))
        return [wording for batch in packed for wording in batch]
    from ontoshelf.resolve.documents.overlap import numbered

    return numbered(map(criterion.members, works))


def _wordings(mappings: Mappings, texts: list[tuple[str, str]]) -> list[bytes]:
    from ontoshelf.resolve.documents.overlap import pack

    fillers = {word.encode() for word in document_words(mappings).fillers}
    return [pack(set(fold(f"{title} {rest}").encode().split()) - fillers) for title, rest in texts]
