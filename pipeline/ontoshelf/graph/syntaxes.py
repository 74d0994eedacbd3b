"""Write a stream of triples, grouped by subject, in each RDF syntax."""

import codecs
import io
import json
import re
from collections.abc import Iterable, Mapping
from itertools import groupby
from operator import attrgetter
from typing import Any, BinaryIO, Literal, cast

import pyoxigraph as ox

Format = Literal["turtle", "ntriples", "nquads", "rdfxml", "jsonld"]
Statement = ox.Triple | ox.Quad

_TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type"
_STRING = "http://www.w3.org/2001/XMLSchema#string"
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def write(
    triples: Iterable[Statement], out: BinaryIO, format: Format, *, prefixes: Mapping[str, str], graph: str
) -> None:
    """`graph` names the graph in N-Quads."""
    stream = cast("Iterable[ox.Triple]", triples)  # a parser's quads in the default graph serve as well
    match format:
        case "turtle":
            ox.serialize(stream, out, ox.RdfFormat.TURTLE, prefixes=dict(prefixes))
        case "ntriples":
            ox.serialize(stream, out, ox.RdfFormat.N_TRIPLES)
        case "nquads":
            name = ox.NamedNode(graph)
            ox.serialize((ox.Quad(t.subject, t.predicate, t.object, name) for t in triples), out, ox.RdfFormat.N_QUADS)
        case "rdfxml":
            ox.serialize(stream, cast("BinaryIO", _WellFormed(out)), ox.RdfFormat.RDF_XML, prefixes=dict(prefixes))
            out.write(b"\n")
        case "jsonld":
            _write_jsonld(triples, out, prefixes)


class _WellFormed(io.RawIOBase):
    """Mends Oxigraph's XML: parsers turn a bare carriage return into a line feed, and stop at a control character."""

    def __init__(self, out: BinaryIO) -> None:
        self._out = out
        self._decoder = codecs.getincrementaldecoder("utf-8")()

    def write(self, data: Any) -> int:
        self._out.write(_NOT_XML.sub("\ufffd", self._decoder.decode(data)).replace("\r", "&#13;").encode())
        return len(data)


def _write_jsonld(triples: Iterable[Statement], out: BinaryIO, prefixes: Mapping[str, str]) -> None:
    """One node to a line. Oxigraph writes neither a context nor @type, which is what people and crawlers read."""
    names = _CompactNames(prefixes)
    encode = json.JSONEncoder(ensure_ascii=False).encode
    out.write(f'{{"@context": {encode(dict(prefixes))},\n"@graph": ['.encode())
    for number, (subject, statements) in enumerate(groupby(triples, attrgetter("subject"))):
        values: dict[str, list[object]] = {}
        for statement in statements:
            predicate, term = statement.predicate.value, statement.object
            if predicate == _TYPE and isinstance(term, ox.NamedNode):
                values.setdefault("@type", []).append(names[term.value])
            else:
                values.setdefault(names[predicate], []).append(_value(term, names))
        node = _value(subject, names) | {key: found if found[1:] else found[0] for key, found in values.items()}
        out.write(f"{',' if number else ''}\n{encode(node)}".encode())
    out.write(b"\n]}\n")


class _CompactNames(dict[str, str]):
    """Classes, properties and datatypes as prefix:name."""

    def __init__(self, prefixes: Mapping[str, str]) -> None:
        self._prefixes = {namespace: prefix for prefix, namespace in prefixes.items()}

    def __missing__(self, iri: str) -> str:
        cut = max(iri.rfind("#"), iri.rfind("/")) + 1
        prefix = self._prefixes.get(iri[:cut])
        self[iri] = f"{prefix}:{iri[cut:]}" if prefix else iri
        return self[iri]


def _value(term: object, names: _CompactNames) -> Any:
    if not isinstance(term, ox.Literal):
        return {"@id": term.value if isinstance(term, ox.NamedNode) else str(term)}
    if term.language:
        return {"@value": term.value, "@language": term.language}
    datatype = term.datatype.value
    return term.value if datatype == _STRING else {"@value": term.value, "@type": names[datatype]}
