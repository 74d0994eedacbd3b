"""The labelled affiliation strings, and the registry that they point to."""

from functools import cache
from zlib import crc32

from benchmarks.shared import DATA, Row, rows
from ontoshelf.model.registry import Registry
from ontoshelf.records.ror import read_registry

REGISTRY = DATA / "names" / "ror.jsonl.gz"


@cache
def registry() -> Registry:
    return read_registry(REGISTRY.name, REGISTRY.read_bytes())


def labelled(held_out: bool) -> list[Row]:
    """A fifth of the strings is held out: nothing is trained or tuned on it."""
    every = rows(DATA / "names" / "affiliations.jsonl.gz")
    return [row for row in every if (crc32(row["text"].encode()) % 5 == 0) == held_out]
