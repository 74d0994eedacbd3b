"""Digests that tell whether a step's input has changed."""

from functools import cache
from hashlib import blake2b
from pathlib import Path

from msgspec import msgpack

from ontoshelf.model.mappings import Mappings, shipped


def digest(*values: object) -> bytes:
    return blake2b(msgpack.encode(values), digest_size=16).digest()


@cache
def reader_version(mappings: Mappings) -> bytes:
    """Changes with any code, model or table that turns bytes into records."""
    package = Path(__file__).parent.parent
    folders = [package / name for name in ("model", "references", "papers", "records")]
    return digest(_contents(*folders, shipped("mappings")), mappings)


@cache
def graph_version() -> bytes:
    """Changes with any code, model or shape that turns records into a valid graph."""
    package = Path(__file__).parent.parent
    folders = [package / name for name in ("resolve", "graph", "store", "build")]
    return _contents(*folders, shipped("ontology"), shipped("shapes"))


def _contents(*folders: Path) -> bytes:
    paths = (path for folder in folders for path in sorted(folder.rglob("*")))
    return digest(*(digest(path.read_bytes()) for path in paths if path.is_file() and "__pycache__" not in path.parts))
