"""Ask the graph: SPARQL of one's own, or one of the queries that ship in queries/."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from pyoxigraph import Store

from ontoshelf.graph import sparql
from ontoshelf.graph.answer import Answer, Results
from ontoshelf.graph.terms import PREFIXES
from ontoshelf.model.errors import BadInput, ShelfError
from ontoshelf.model.value import Value

if TYPE_CHECKING:
    import rdflib

__all__ = ["Answer", "Query", "run", "selection", "shipped_queries"]


class Query(Value, frozen=True):
    name: str
    description: str  # the comment that opens the file
    text: str


def shipped_queries() -> dict[str, Query]:
    paths = sorted((Path(__file__).parent / "queries").glob("*.rq"))
    texts = {path.stem: path.read_text(encoding="utf-8") for path in paths}
    return {
        name: Query(name=name, description=text.splitlines()[0].removeprefix("# "), text=text)
        for name, text in texts.items()
    }


def run(store: Store, text: str) -> Answer:
    return Answer(partial(_results, store, text))


def selection(store: Store, query: str) -> "rdflib.Graph":
    """What a CONSTRUCT or DESCRIBE gives, or the descriptions of the things that a SELECT returns."""
    from ontoshelf.graph.subgraph import subgraph  # rdflib is slow to import

    return subgraph(store, _results(store, query))


def _results(store: Store, text: str) -> Results:
    text = text.removeprefix("\ufeff")  # as some editors save a file
    sparql.check(text)
    try:
        return store.query(text, prefixes=PREFIXES)
    except SyntaxError as error:
        raise sparql.syntax_error(text, error) from None
    except RuntimeError as error:
        raise BadInput(f"the query cannot be run: {error}") from None
    except OSError as error:
        raise ShelfError(f"cannot read the graph: {error}") from error
