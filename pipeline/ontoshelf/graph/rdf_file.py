"""Reads any RDF file, with a parser that fetches nothing."""

from collections.abc import Iterator
from pathlib import Path

from pyoxigraph import Quad, RdfFormat, parse

from ontoshelf.model.errors import BadInput


def _syntax(path: Path) -> RdfFormat:
    if path.suffix and (known := RdfFormat.from_extension(path.suffix[1:])):
        return known
    with path.open("rb") as file:
        start = file.read(200).lstrip()
    if start.startswith((b"<?xml", b"<rdf:", b"<!")):
        return RdfFormat.RDF_XML
    return RdfFormat.JSON_LD if b"".join(start.split()).startswith((b'{"', b"[{")) else RdfFormat.TRIG


def quads(path: Path) -> Iterator[Quad]:
    try:
        yield from parse(path=path, format=_syntax(path), base_iri=path.resolve().as_uri(), rename_blank_nodes=False)
    except (SyntaxError, OSError) as error:
        raise BadInput(f"{path}: {error}") from error


def ntriples(path: Path) -> str:
    return "".join(f"{quad.triple} .\n" for quad in quads(path))
