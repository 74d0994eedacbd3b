"""Reduce held works to their sketches."""

from collections.abc import Sequence
from functools import partial
from itertools import chain

from ontoshelf.model.batches import batched
from ontoshelf.model.identity import Work
from ontoshelf.model.ids import short_hash
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.sketch import Sketch
from ontoshelf.model.text import fold
from ontoshelf.resolve.documents.words import document_words
from ontoshelf.resolve.options import Options

_OPENING = 500  # characters of an abstract, which state its subject


def sketches(works: Sequence[Work], options: Options) -> list[Sketch]:
    records = (work.record for work in works)
    texts = (f"{each.title} {' '.join(each.keywords[:10])} {each.abstract[:_OPENING]}" for each in records)
    wordings = options.run.map(partial(_wordings, options.mappings), batched(texts, 2_000))
    return list(map(_sketch, works, chain.from_iterable(wordings)))


def _wordings(mappings: Mappings, texts: list[str]) -> list[bytes]:
    from ontoshelf.resolve.documents.overlap import pack

    fillers = {word.encode() for word in document_words(mappings).fillers}
    return [pack(set(fold(text).encode().split()) - fillers) for text in texts]


def _sketch(work: Work, wording: bytes) -> Sketch:
    record, authors = work.record, work.authorships[: len(work.record.authors)]
    people = (author for author in authors if author.contributor.name.kind == "person")
    content = record.title, record.date, record.doi, record.url, record.pages, work.copies[0].record.id
    return Sketch(
        work.id,
        record.title[:30] + short_hash(*content),
        wording,
        tuple(author.agent for author in authors),
        tuple((author.agent, organization) for author in people for organization in author.organizations),
        work.references,
        work.referenced_by,
        work.version_of + work.versions,
        work.links,
        work.venue,
        record.venue,
        tuple(value for scheme, value in record.identifiers if scheme == "issn"),
        tuple(copy.record.source for copy in work.copies),
    )
