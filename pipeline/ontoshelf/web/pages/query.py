"""An editor for SPARQL, with the shipped queries."""

from functools import cache

from starlette.exceptions import HTTPException
from starlette.responses import Response

from ontoshelf.graph.query import shipped_queries
from ontoshelf.graph.terms import SHELF
from ontoshelf.web.evaluating import Body
from ontoshelf.web.sparql import ask
from ontoshelf.web.visit import Visit, download

_shipped = cache(shipped_queries)
# For each download, what rows and triples become.
_DOWNLOADS = {
    "csv": ("text/csv", None),
    "json": ("application/sparql-results+json", ("application/ld+json", "jsonld")),
}


def editor(visit: Visit) -> Response:
    queries, name, format = _shipped(), visit.argument("name"), visit.argument("download")
    if name and name not in queries:
        raise HTTPException(404, "No shipped query has this name.")
    text = queries[name].text if name else visit.argument("query")
    if format:
        return _download(visit, text, format)
    table, error, status = None, "", 200
    try:
        table = ask(visit, text) if text.strip() else None
    except HTTPException as refusal:
        error, status = refusal.detail, refusal.status_code
    text = text or queries["most-cited"].text
    return visit.page("query", status, queries=queries, name=name, text=text, table=table, error=error, namespace=SHELF)


def _download(visit: Visit, text: str, format: str) -> Response:
    if format not in _DOWNLOADS:
        raise HTTPException(400, f"“download” must be one of {', '.join(_DOWNLOADS)}.")
    body = ask(visit, text, for_rows=_DOWNLOADS[format][0], for_triples=_DOWNLOADS[format][1])
    assert isinstance(body, Body)
    return download(body.content, body.media_type, f"results.{format}")
