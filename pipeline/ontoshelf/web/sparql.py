"""The SPARQL 1.1 Protocol, for queries only."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

import pyoxigraph as ox
from starlette.exceptions import HTTPException
from starlette.responses import Response

from ontoshelf.build.isolation import Lost
from ontoshelf.graph.terms import PREFIXES
from ontoshelf.web.evaluating import RESULT_FORMATS, Body, Refusal, Table, Task, evaluate, out_of_memory
from ontoshelf.web.linked_data import rdf
from ontoshelf.web.negotiation import HTML, SYNTAXES, negotiate
from ontoshelf.web.visit import Visit

_SD = "http://www.w3.org/ns/sparql-service-description#"
_FORMATS = [f"SPARQL_Results_{name}" for name in ("JSON", "XML", "CSV", "TSV")]
_FORMATS += ["Turtle", "JSON-LD", "RDF_XML", "N-Triples"]


def endpoint(visit: Visit) -> Response:
    if (text := _query(visit)) is None:
        wanted = negotiate(visit.header("accept"), [*SYNTAXES, HTML])
        return visit.redirect("query") if wanted == HTML else _description(visit, wanted)
    accept = visit.header("accept")
    for_rows, for_triples = _choice(accept, RESULT_FORMATS), _choice(accept, SYNTAXES)
    if not (for_rows or for_triples):
        negotiate(accept, RESULT_FORMATS | SYNTAXES)
    body = ask(
        visit,
        text,
        dataset=(_values(visit, "default-graph-uri"), _values(visit, "named-graph-uri")),
        for_rows=for_rows,
        for_triples=(for_triples, SYNTAXES[for_triples]) if for_triples else None,
    )
    assert isinstance(body, Body)
    return Response(body.content, media_type=body.media_type, headers={"Vary": "Accept"})


def ask(visit: Visit, text: str, **wishes: Any) -> Table | Body:
    options, published = visit.site.options, visit.published
    store, graph = published.edition.triplestore, f"{published.base}graph"
    task = Task(store, published.written, text, options.query_rows, options.query_mb, graph, **wishes)
    try:
        outcome = visit.site.queriers.call(options.query_seconds, evaluate, task)
    except Lost as error:
        # The store aborts when it is refused memory, on the heap or the stack.
        late = Refusal(504, f"The query was stopped at the time limit of {options.query_seconds:g} seconds.")
        outcome = out_of_memory(options.query_mb) if str(error) == "crashed" else late
    if isinstance(outcome, Refusal):
        raise HTTPException(*outcome)
    return outcome


def _query(visit: Visit) -> str | None:
    content_type = visit.header("content-type").partition(";")[0].strip().lower()
    if content_type == "application/sparql-update" or _values(visit, "update"):
        raise HTTPException(403, "Updates are refused: the graph is read-only, and changes only by a build.")
    queries = list(_values(visit, "query"))
    if visit.request.method == "POST" and content_type == "application/sparql-query":
        queries.append(visit.body.decode(errors="surrogateescape"))  # the check names a byte that is not UTF-8
    elif visit.body:
        raise HTTPException(415, "Post a query as application/sparql-query or application/x-www-form-urlencoded.")
    if len(queries) > 1 or (visit.request.method == "POST" and not queries):
        raise HTTPException(400, "Send exactly one query.")
    return queries[0] if queries else None


def _values(visit: Visit, name: str) -> tuple[str, ...]:
    return tuple(value for each, value in visit.arguments() if each == name and (value or name == "query"))


def _choice(accept: str, offers: Iterable[str]) -> str:
    with suppress(HTTPException):
        return negotiate(accept, offers)
    return ""


def _description(visit: Visit, media_type: str) -> Response:
    formats = ", ".join(f"<http://www.w3.org/ns/formats/{name}>" for name in _FORMATS)
    turtle = f"""
        <sparql> a sd:Service ; sd:endpoint <sparql> ; sd:supportedLanguage sd:SPARQL11Query ;
            sd:resultFormat {formats} ; sd:defaultDataset <sparql#dataset> .
        <sparql#dataset> a sd:Dataset ; sd:defaultGraph <{visit.published.base}graph> .
        <{visit.published.base}graph> a sd:Graph ; void:triples {visit.published.summary.counts["triples"]} .
    """
    prefixes = {"sd": _SD, "void": PREFIXES["void"], "xsd": PREFIXES["xsd"]}
    declared = "".join(f"PREFIX {name}: <{iri}> " for name, iri in prefixes.items())
    triples = ox.parse(declared + turtle, ox.RdfFormat.TURTLE, base_iri=visit.address, lenient=True)
    return rdf(triples, media_type, prefixes)
