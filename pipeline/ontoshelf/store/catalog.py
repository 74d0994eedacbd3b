"""An edition's entities, as values and as N-Triples. Written once, then only read."""

import sqlite3
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from sys import intern
from typing import Any, Literal, TypeVar, get_args

from msgspec import msgpack

from ontoshelf.model.grounds import Grounds, Usage
from ontoshelf.model.identity import Entity, Work
from ontoshelf.model.judgement import CloseCall, Judgement
from ontoshelf.model.record import Record
from ontoshelf.model.sketch import Sketch
from ontoshelf.store.compression import decompress
from ontoshelf.store.database import select_among
from ontoshelf.store.holdings import Receipt

E = TypeVar("E", bound=Entity)
_DECODERS = {kind.__name__: msgpack.Decoder(kind) for kind in get_args(Entity)}
_SKETCH = msgpack.Decoder(Sketch)
_PRINTS = "SELECT id, imprint FROM entity"


def decode_entity(kind: str, value: bytes) -> Any:
    return _DECODERS[kind].decode(value)


def stored_entity(kind: str, value: bytes) -> Any:
    return decode_entity(kind, decompress(value))


class Catalog:
    def __init__(self, path: Path) -> None:
        self.db = sqlite3.connect(f"{path.resolve().as_uri()}?immutable=1", uri=True, check_same_thread=False)
        self._frequencies: dict[str, dict[str, int]] = {}

    def get(self, id: str) -> Entity | None:
        row = self.db.execute("SELECT kind, value FROM entity WHERE id = ?", (id,)).fetchone()
        return stored_entity(*row) if row else None

    def expect(self, kind: type[E], id: str) -> E:
        """An entity that another one names, and which must therefore exist."""
        entity = self.get(id)
        if not isinstance(entity, kind):
            raise KeyError(id)
        return entity

    def all(self, kind: type[E]) -> Iterator[E]:
        rows = self.db.execute("SELECT kind, value FROM entity WHERE kind = ? ORDER BY id", (kind.__name__,))
        return (stored_entity(*row) for row in rows)

    def ids(self, kind: type[Entity]) -> list[str]:
        return [id for (id,) in self.db.execute("SELECT id FROM entity WHERE kind = ?", (kind.__name__,))]

    def copies(self, **match: str) -> list[tuple[Work, Record]]:
        """The records with this `key`, `id` or `doi`, and their works."""
        ((column, value),) = match.items()
        rows = self.db.execute(f"SELECT work, key FROM copy WHERE {column} = ?", (value,)) if value else ()
        works = ((self.expect(Work, id), key) for id, key in rows)
        return [(work, copy.record) for work, key in works for copy in work.copies if copy.record.key == key]

    def holder(self, key: str) -> str:
        """The work that a record is a copy of, if any."""
        return next((id for (id,) in self.db.execute("SELECT work FROM copy WHERE key = ?", (key,))), "")

    def owner(self, node: str) -> str:
        """The entity whose description has this copy or part."""
        return self.holder(node[5:]) if node.startswith("copy/") else "/".join(node.split("/")[:2])

    def credited(self, agent: str) -> list[str]:
        """The works that name an agent in any role."""
        return [id for (id,) in self.db.execute("SELECT work FROM credit WHERE agent = ? ORDER BY work", (agent,))]

    def keys(self, population: str) -> dict[str, bytes]:
        return dict(self.db.execute("SELECT id, keys FROM sought WHERE population = ? ORDER BY id", (population,)))

    def sketches(self) -> Iterator[Sketch]:
        return (_SKETCH.decode(sketch) for (sketch,) in self.db.execute("SELECT sketch FROM held"))

    def imprints(self, ids: Iterable[str] | None) -> Iterator[tuple[str, bytes, str]]:
        """Of the held works among these, or of all, for their datestamps."""
        return select_among(self.db, "SELECT id, imprint, sets FROM held", ids)

    def column(self, name: Literal["digest", "size", "classes"], ids: Iterable[str] | None = None) -> dict[str, Any]:
        """Of these entities, or of all. A size is in triples."""
        rows = select_among(self.db, f"SELECT id, {name} FROM entity", ids)
        return {id: intern(value) for id, value in rows} if name == "classes" else dict(rows)

    def size(self) -> int:
        return int(self.db.execute("SELECT total(size) FROM entity").fetchone()[0])

    def counts(self) -> dict[str, int]:
        kinds = Counter(dict(self.db.execute("SELECT kind, count(*) FROM entity GROUP BY kind")))
        (held,) = self.db.execute("SELECT count(*) FROM held").fetchone()
        return {
            "documents": held,
            "cited_works": kinds["Work"] - held,
            "people": kinds["Person"],
            "organizations": kinds["Organization"],
            "triples": self.size(),
        }

    def described_otherwise(self, other: "Catalog") -> list[str]:
        """The ids whose triples the other lacks or has differently."""
        theirs = dict(other.db.execute(_PRINTS))
        return [id for id, imprint in self.db.execute(_PRINTS) if theirs.get(id) != imprint]

    def triples(self, *ids: str) -> bytes:
        """The N-Triples of those of these entities that exist, with those of their parts and copies."""
        return b"".join(map(decompress, self.packed_triples(ids)))

    def packed_triples(self, ids: Iterable[str]) -> list[bytes]:
        return [packed for (packed,) in select_among(self.db, "SELECT triples FROM entity", ids)]

    def all_triples(self) -> Iterator[bytes]:
        return (decompress(triples) for (triples,) in self.db.execute("SELECT triples FROM entity ORDER BY id"))

    def close_calls(self) -> Iterator[CloseCall]:
        return iter(msgpack.decode(self._note("close calls"), type=list[CloseCall]))

    def frequencies(self, kind: str) -> dict[str, int]:
        if kind not in self._frequencies:
            self._frequencies[kind] = msgpack.decode(self._note(f"{kind} frequencies"))
        return self._frequencies[kind]

    def grounds(self) -> Grounds:
        return Grounds(
            msgpack.decode(self._note("judgements"), type=list[Judgement]),
            list(self.close_calls()),
            {kind: self.frequencies(kind) for kind in ("document", "citation", "person")},
            msgpack.decode(self._note("usage"), type=list[Usage]),
        )

    def receipts(self) -> dict[str, Receipt]:
        return msgpack.decode(self._note("receipts"), type=dict[str, Receipt])

    def _note(self, name: str) -> bytes:
        return bytes(self.db.execute("SELECT value FROM note WHERE name = ?", (name,)).fetchone()[0])

    def close(self) -> None:
        self.db.close()
