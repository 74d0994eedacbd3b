"""Reads any RDF file, with a parser that fetches nothing."""

import mmap
import re
from collections.abc import Iterator
from pathlib import Path

from pyoxigraph import Quad, RdfFormat, parse

from ontoshelf.model.errors import BadInput

# Past these the parser would end the process, and not raise.
MAX_DEPTH = 100
MAX_ENTITY = 500
_ENTITY = re.compile(rb'<!ENTITY[^"<]*+"([^"]*+)"')
_STRING = rb'"(?:[^"\\\n]++|\\.)*+"?'
_JSON_NESTING = re.compile(_STRING + rb"|([\[{])|([\]}])")
_TRIPLE_NESTING = re.compile(_STRING + rb"|(<<)|(>>)|<[^<>\s]*+>")


def _syntax(path: Path) -> RdfFormat:
    if path.suffix and (known := RdfFormat.from_extension(path.suffix[1:])):
        return known
    with path.open("rb") as file:
        start = file.read(200).lstrip()
    if start.startswith((b"<?xml", b"<rdf:", b"<!")):
        return RdfFormat.RDF_XML
    return RdfFormat.JSON_LD if b"".join(start.split()).startswith((b'{"', b"[{")) else RdfFormat.TRIG


def _check(path: Path, syntax: RdfFormat) -> None:
    if not path.stat().st_size:
        return
    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as data:
        if syntax == RdfFormat.RDF_XML:  # Protégé declares plain entities for namespaces
            if any(len(text) > MAX_ENTITY or re.search(rb"&(?!#|amp;)", text) for text in _ENTITY.findall(data)):
                raise SyntaxError(f"an XML entity holds another, or over {MAX_ENTITY} characters")
        elif syntax == RdfFormat.JSON_LD or data.find(b"<<") >= 0:
            marks = _JSON_NESTING if syntax == RdfFormat.JSON_LD else _TRIPLE_NESTING
            if _depth(marks, data) > MAX_DEPTH:
                raise SyntaxError(f"nested more than {MAX_DEPTH} deep")


def _depth(marks: re.Pattern[bytes], data: mmap.mmap) -> int:
    depth = deepest = 0
    for mark in marks.finditer(data):
        depth = max(depth + bool(mark[1]) - bool(mark[2]), 0)
        deepest = max(deepest, depth)
    return deepest


def quads(path: Path) -> Iterator[Quad]:
    try:
        _check(path, syntax := _syntax(path))
        yield from parse(path=path, format=syntax, base_iri=path.resolve().as_uri(), rename_blank_nodes=False)
    except MemoryError as error:
        raise BadInput(f"{path}: one term is longer than 16 MB") from error
    except (SyntaxError, OSError) as error:
        raise BadInput(f"{path}: {error}") from error


def ntriples(path: Path) -> str:
    return "".join(f"{quad.triple} .\n" for quad in quads(path))
