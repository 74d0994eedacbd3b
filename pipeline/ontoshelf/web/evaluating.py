"""Run one query, in a child process. The answer is whole before any of it is sent, so none is ever cut off."""

import io
import sys
from collections.abc import Callable
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple, cast

import pyoxigraph as ox

from ontoshelf.graph import sparql, syntaxes
from ontoshelf.graph.answer import Answer, Cell, Results
from ontoshelf.graph.syntaxes import Format
from ontoshelf.graph.terms import PREFIXES
from ontoshelf.graph.triplestore import open_store
from ontoshelf.model.errors import BadInput, ShelfError

RESULT_FORMATS = {
    "application/sparql-results+json": ox.QueryResultsFormat.JSON,
    "application/sparql-results+xml": ox.QueryResultsFormat.XML,
    "text/csv": ox.QueryResultsFormat.CSV,
    "text/tab-separated-values": ox.QueryResultsFormat.TSV,
    "application/json": ox.QueryResultsFormat.JSON,
    "application/xml": ox.QueryResultsFormat.XML,
    "text/xml": ox.QueryResultsFormat.XML,
}
TABLE_ROWS = 500


class Task(NamedTuple):
    store: Path
    written: int  # tells two editions of one number apart
    text: str
    rows: int
    megabytes: int
    graph: str  # the name by which a data set may ask for ours
    dataset: tuple[tuple[str, ...], tuple[str, ...]] = ((), ())  # the default and the named graphs asked for
    for_rows: str = ""  # the media type of SELECT and ASK; if there is neither type, the answer is a Table
    for_triples: tuple[str, Format] | None = None


class Table(NamedTuple):
    columns: tuple[str, ...]
    rows: list[list[Cell]]  # the first ones
    total: int
    boolean: bool | None


class Body(NamedTuple):
    media_type: str
    content: bytes


class Refusal(NamedTuple):
    status: int
    message: str


class _TooManyRows(Exception):
    pass


class _Rows(io.BytesIO):
    """Takes a row on each line, up to a limit."""

    def __init__(self, limit: int) -> None:
        super().__init__()
        self.lines, self.limit = 0, limit

    def write(self, data: Any) -> int:
        self.lines += data.count(b"\n")
        if self.lines > self.limit:
            raise _TooManyRows
        return super().write(data)


def out_of_memory(megabytes: int) -> Refusal:
    return Refusal(507, f"The query was stopped: it needs more than the limit of {megabytes:,} MB of memory.")


def evaluate(task: Task) -> Table | Body | Refusal:
    try:
        store = _store(task.store, task.written)
        _limit_memory(task.megabytes)
        return _answer(task, *_gathered(_results(store, task), task.rows))
    except _TooManyRows:
        return Refusal(422, f"The answer has more than the limit of {task.rows:,} rows: add a LIMIT, or take a dump.")
    except MemoryError:
        return out_of_memory(task.megabytes)
    except BadInput as error:
        return Refusal(400, str(error))
    except (RuntimeError, ValueError) as error:
        return Refusal(400, f"the query cannot be run: {error}")
    except (ShelfError, OSError):
        return Refusal(503, "The graph cannot be read just now: try again.")


@lru_cache(maxsize=1)
def _store(folder: Path, written: int) -> ox.Store:
    return open_store(folder)


def _limit_memory(megabytes: int) -> None:
    if sys.platform == "linux":
        import resource

        most = resource.getrlimit(resource.RLIMIT_DATA)[1]
        wanted = megabytes << 20
        resource.setrlimit(resource.RLIMIT_DATA, (wanted if most < 0 else min(wanted, most), most))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def _results(store: ox.Store, task: Task) -> Results:
    text = task.text.removeprefix("\ufeff")
    sparql.check(text)
    dataset: dict[str, Any] = {}
    if any(task.dataset):
        default = [ox.DefaultGraph()] if task.graph in task.dataset[0] else []
        dataset = {"default_graph": default, "named_graphs": []}
    try:
        return store.query(text, prefixes=PREFIXES, **dataset)
    except SyntaxError as error:
        raise sparql.syntax_error(text, error) from None


def _gathered(results: Results, limit: int) -> tuple[Callable[[], Results], int]:
    """A way to read the results again, and their number."""
    if isinstance(results, ox.QueryBoolean):
        return lambda: results, 1
    if isinstance(results, ox.QuerySolutions):
        rows = _Rows(limit + 1)
        results.serialize(cast("BinaryIO", rows), ox.QueryResultsFormat.TSV)
        return lambda: ox.parse_query_results(rows.getvalue(), ox.QueryResultsFormat.TSV), rows.lines - 1
    triples = list(islice(results, limit + 1))
    if len(triples) > limit:
        raise _TooManyRows
    found = ox.Store()
    found.extend(ox.Quad(each.subject, each.predicate, each.object) for each in triples)
    return lambda: found.query("CONSTRUCT WHERE { ?s ?p ?o }"), len(found)


def _answer(task: Task, results: Callable[[], Results], total: int) -> Table | Body | Refusal:
    if not (task.for_rows or task.for_triples):
        answer = Answer(results)
        return Table(answer.columns, [list(row.values()) for row in islice(answer, TABLE_ROWS)], total, answer.boolean)
    out, found = io.BytesIO(), results()
    if isinstance(found, ox.QueryTriples) and task.for_triples:
        triples = sorted(found, key=lambda triple: str(triple.subject))
        names = {name: PREFIXES[name] for name in ("shelf", "rdf", "xsd")}
        syntaxes.write(triples, out, task.for_triples[1], prefixes=names, graph="")
        return Body(task.for_triples[0], out.getvalue())
    if task.for_rows == "text/csv":
        Answer(results).write(out, "csv")  # which a spreadsheet cannot take for formulas
    elif isinstance(found, ox.QueryTriples) or not task.for_rows:
        return Refusal(406, "SELECT and ASK answer in the SPARQL result formats, CONSTRUCT and DESCRIBE in RDF.")
    else:
        found.serialize(out, RESULT_FORMATS[task.for_rows])
    return Body(task.for_rows, out.getvalue())
