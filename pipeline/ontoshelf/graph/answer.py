"""The result of a query, as Python values or in the W3C result formats."""

import codecs
import csv
import json
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import BinaryIO, Literal

import pyoxigraph as ox

from ontoshelf.model.errors import WrongCall
from ontoshelf.records.spreadsheet import guarded

Results = ox.QuerySolutions | ox.QueryBoolean | ox.QueryTriples
Term = ox.NamedNode | ox.BlankNode | ox.Literal | ox.Triple
Cell = str | int | float | bool | None

_XSD = "http://www.w3.org/2001/XMLSchema#"
_READERS: dict[str, Callable[[str], Cell]] = {
    f"{_XSD}integer": int,  # the store turns xsd:int and the like into this
    f"{_XSD}decimal": float,
    f"{_XSD}double": float,
    f"{_XSD}float": float,
    f"{_XSD}boolean": {"true": True, "1": True, "false": False, "0": False}.__getitem__,
}


class Answer:
    """Rows are read from the store as they are asked for; going through them again runs the query again.

    CONSTRUCT and DESCRIBE have the columns subject, predicate and object. ASK has no columns or rows, only `boolean`.
    """

    def __init__(self, ask: Callable[[], Results]) -> None:
        results = ask()
        self._ask = ask
        self._unread: Results | None = results
        self.boolean: bool | None = bool(results) if isinstance(results, ox.QueryBoolean) else None
        self.columns: tuple[str, ...] = ()
        if isinstance(results, ox.QuerySolutions):
            self.columns = tuple(variable.value for variable in results.variables)
        elif isinstance(results, ox.QueryTriples):
            self.columns = ("subject", "predicate", "object")

    def __iter__(self) -> Iterator[dict[str, Cell]]:
        for row in _rows(self._results()):
            yield dict(zip(self.columns, map(_cell, row), strict=True))

    def write(self, out: BinaryIO, format: Literal["csv", "json"]) -> None:
        """In CSV, text that a spreadsheet would take for a formula gets an apostrophe in front. JSON is exact."""
        if format not in ("csv", "json"):
            raise WrongCall(f"no result format {format!r}: choose csv or json")
        results = self._results()
        if format == "csv":
            self._write_csv(results, out)
        elif isinstance(results, ox.QueryTriples):
            self._write_triples_as_json(results, out)
        else:
            results.serialize(out, ox.QueryResultsFormat.JSON)
            out.write(b"\n")

    def _results(self) -> Results:
        results, self._unread = self._unread, None
        return self._ask() if results is None else results

    def _write_csv(self, results: Results, out: BinaryIO) -> None:
        table = csv.writer(codecs.getwriter("utf-8")(out))
        table.writerow(self.columns if self.boolean is None else [json.dumps(self.boolean)])
        table.writerows(map(_csv_cell, row) for row in _rows(results))

    def _write_triples_as_json(self, triples: ox.QueryTriples, out: BinaryIO) -> None:
        out.write(f'{{"head":{{"vars":{json.dumps(self.columns)}}},"results":{{"bindings":['.encode())
        for number, triple in enumerate(triples):
            out.write(b"," * bool(number) + json.dumps(_bindings(triple), ensure_ascii=False).encode())
        out.write(b"]}}\n")


def _rows(results: Results) -> Iterator[tuple[Term | None, ...]]:
    if isinstance(results, ox.QuerySolutions):
        yield from map(tuple, results)
    elif isinstance(results, ox.QueryTriples):
        yield from ((triple.subject, triple.predicate, triple.object) for triple in results)


def _text(term: Term) -> str:
    return term.value if isinstance(term, ox.NamedNode | ox.Literal) else str(term)


def _cell(term: Term | None) -> Cell:
    if isinstance(term, ox.Literal) and (read := _READERS.get(term.datatype.value)):
        with suppress(ValueError, KeyError):  # an ill-formed number stays text
            return read(term.value)
    return None if term is None else _text(term)


def _csv_cell(term: Term | None) -> str:
    text = "" if term is None else _text(term)
    return guarded(text) if isinstance(_cell(term), str) else text


def _bindings(triple: ox.Triple) -> dict[str, object]:
    return {"subject": _json(triple.subject), "predicate": _json(triple.predicate), "object": _json(triple.object)}


def _json(term: Term) -> dict[str, object]:
    if isinstance(term, ox.Triple):
        return {"type": "triple", "value": _bindings(term)}
    if not isinstance(term, ox.Literal):
        return {"type": "uri" if isinstance(term, ox.NamedNode) else "bnode", "value": term.value}
    literal: dict[str, object] = {"type": "literal", "value": term.value}
    if term.language:
        literal["xml:lang"] = term.language
    elif term.datatype.value != f"{_XSD}string":
        literal["datatype"] = term.datatype.value
    return literal
