"""All that an edition's catalog holds about an entity. Workers make it, so that the coordinator need only insert."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from hashlib import blake2b

from msgspec import msgpack

from ontoshelf.graph.describe import describe
from ontoshelf.graph.shards import classes_of
from ontoshelf.model.identity import Entity, Person, Work
from ontoshelf.model.mappings import Mappings
from ontoshelf.resolve.options import Options
from ontoshelf.resolve.revision.keys import keys_of
from ontoshelf.resolve.sketching import sketches
from ontoshelf.store import datestamps, search
from ontoshelf.store.catalog import decode_entity
from ontoshelf.store.cataloguing import ENTITY, Rows
from ontoshelf.store.compression import compress

Encoded = tuple[str, bytes]  # an entity's kind and value


def encoded(entity: Entity) -> Encoded:
    return type(entity).__name__, msgpack.encode(entity)


def digest_of(kind: str, data: bytes) -> bytes:
    return blake2b(data, digest_size=16, person=kind.encode()).digest()


@dataclass(frozen=True)
class Cataloguer:
    base: str
    contacts: bool
    mappings: Mappings

    def __call__(self, batch: list[tuple[int, Encoded]]) -> Rows:
        """The rows of these numbered entities."""
        tables: defaultdict[str, list[tuple[object, ...]]] = defaultdict(list)
        held = []
        for number, (kind, value) in batch:
            entity = decode_entity(kind, value)
            packed = compress(triples := describe(entity, self.base, self.contacts).encode())
            summary = digest_of(kind, value), digest_of(kind, packed), triples.count(b"\n"), classes_of(triples)
            tables[ENTITY].append((number, entity.id, kind, *summary, compress(value), packed))
            for table, row in (*search.rows(number, entity), *self._rows(entity)):
                tables[table].append(row)
            if isinstance(entity, Work) and entity.copies:
                held.append(entity)
        for work, sketch in zip(held, sketches(held, Options(self.mappings)), strict=True):
            tables["held"].append((*datestamps.imprint(work, self.base, self.contacts), msgpack.encode(sketch)))
        return tables

    def _rows(self, entity: Entity) -> Iterator[tuple[str, tuple[object, ...]]]:
        if isinstance(entity, Work | Person):
            yield from (("sought", (entity.id, *keys)) for keys in keys_of(entity, self.mappings))
        if isinstance(entity, Work):
            yield from (("copy", (record.key, record.id, record.doi, entity.id)) for record in entity.records)
            yield from (("credit", (entity.id, agent)) for agent in _agents(entity))


def _agents(work: Work) -> set[str]:
    credits = [*work.authorships, *(credit for copy in work.copies for credit in copy.authorships)]
    named = {id for credit in credits for id in (credit.agent, *credit.organizations)}
    return named.union(*work.acknowledged, work.funders, work.organizations, [work.publisher]) - {""}
