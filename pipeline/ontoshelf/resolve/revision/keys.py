"""The keys by which a revision finds the published works and people that a change may concern."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Literal

from ontoshelf.model.identity import Person, Work
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name_form import name_form
from ontoshelf.model.name_parser import parse_name
from ontoshelf.model.record import Record
from ontoshelf.model.text import fold
from ontoshelf.resolve.citations.keys import held_keys
from ontoshelf.resolve.documents.blocking import title_ends
from ontoshelf.resolve.documents.overlap import pack
from ontoshelf.resolve.documents.profile import profile
from ontoshelf.resolve.documents.words import document_words
from ontoshelf.resolve.people.blocking import short_key, variant_keys

Population = Literal["held", "cited", "blocks", "variants"]


def keys_of(entity: Work | Person, mappings: Mappings) -> Iterator[tuple[Population, bytes]]:
    if isinstance(entity, Person):
        names = (
            entity.name,
            *(parse_name(alias, mappings) for alias in entity.aliases if alias != entity.name.printed),
        )
        forms = [name_form(name, mappings) for name in names]
        yield "blocks", packed((*(short_key(form) for form in forms if form.family), entity.orcid))
        yield "variants", packed(variant_keys(forms[0], mappings))
    elif entity.copies:
        yield "held", record_keys(entity.records, mappings)
    else:
        yield "cited", record_keys([entity.record], mappings)


def record_keys(records: Iterable[Record], mappings: Mappings) -> bytes:
    return packed(key for record in records for key in _keys(record, mappings))


def packed(keys: Iterable[str]) -> bytes:
    return pack(key.encode() for key in keys if key)


def _keys(record: Record, mappings: Mappings) -> Iterator[str]:
    words = document_words(mappings)
    described = profile(record, words)
    yield from (*held_keys(described), *title_ends(described), *record.related_dois)
    if not record.title:
        yield from map(" ".join, pairwise(words.content(fold(record.citation[:300]).split())))
