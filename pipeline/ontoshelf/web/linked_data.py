"""Every IRI of the graph, as a page or as RDF."""

import io
from collections.abc import Iterable
from urllib.parse import unquote, urlsplit

import pyoxigraph as ox
from msgspec import convert, to_builtins
from msgspec.structs import replace
from starlette.exceptions import HTTPException
from starlette.responses import RedirectResponse, Response

from ontoshelf.graph import syntaxes
from ontoshelf.graph.syntaxes import Statement
from ontoshelf.graph.terms import PREFIXES
from ontoshelf.model.identity import Entity, Retired, Work
from ontoshelf.model.record import Record
from ontoshelf.records.writers import write
from ontoshelf.web.negotiation import CITATIONS, HTML, SUFFIXES, SYNTAXES, negotiate
from ontoshelf.web.pages import agents, documents
from ontoshelf.web.visit import Visit, download

_PREFIXES = {name: PREFIXES[name] for name in ("shelf", "rdf", "rdfs", "owl", "xsd")}
_SECTIONS = {"bibliography": "references", "figure": "figures", "equation": "equations", "link": "similar"}
_SECTIONS["acknowledgment"] = "acknowledgments"
_NOTHING = "Nothing has this address."


def dereference(visit: Visit) -> Response:
    path: str = visit.request.path_params["id"]
    id, _, suffix = path.rpartition(".")
    if suffix not in SUFFIXES or not id:
        id, suffix = path, ""
    entity = _owner(visit, id)
    if isinstance(entity, Retired):
        if not entity.successor:
            raise HTTPException(410, "This was deleted: no source has it any more.")
        # The survivor numbers its parts anew, so a part can only be sent to the whole.
        return visit.redirect(entity.successor + (suffix and f".{suffix}"), 301 if id == entity.id else 303)
    if entity is None:
        return _missing(visit, id)
    offers = [HTML, *SYNTAXES, *(CITATIONS if isinstance(entity, Work) and id == entity.id else ())]
    media_type = SUFFIXES[suffix] if suffix else negotiate(visit.header("accept"), offers)
    if media_type not in offers:
        raise HTTPException(404, _NOTHING)
    response = _represent(visit, entity, id, media_type)
    response.headers["Vary"] = "Accept"
    return response


def rdf(triples: Iterable[Statement], media_type: str, prefixes: dict[str, str] = _PREFIXES) -> Response:
    out = io.BytesIO()
    syntaxes.write(triples, out, SYNTAXES[media_type], prefixes=prefixes, graph="")
    return Response(out.getvalue(), media_type=media_type, headers={"Vary": "Accept"})


def _owner(visit: Visit, id: str) -> Entity | None:
    """The entity whose description holds that of the id."""
    return visit.catalog.get(visit.catalog.owner(id))


def _represent(visit: Visit, entity: Entity, id: str, media_type: str) -> Response:
    if media_type in SYNTAXES:
        triples = _triples(visit, entity, id)
        if SYNTAXES[media_type] == "ntriples":
            return Response(triples, media_type=media_type)
        return rdf(ox.parse(triples, ox.RdfFormat.N_TRIPLES, lenient=True), media_type)
    if isinstance(entity, Work) and media_type in CITATIONS:
        return _citation(visit, entity, media_type)
    if id == entity.id:
        return documents.document(visit, entity) if isinstance(entity, Work) else agents.page(visit, entity)
    _triples(visit, entity, id)  # or there is no such part
    if isinstance(entity, Work) and id.startswith("copy/"):
        return documents.copy(visit, entity, id.removeprefix("copy/"))
    section = _SECTIONS.get(id.split("/")[2])
    return RedirectResponse(visit.url(entity.id) + (f"#{section}" if section else ""), 303)


def _triples(visit: Visit, entity: Entity, id: str) -> bytes:
    triples = visit.catalog.triples(entity.id)
    if id == entity.id:
        return triples
    itself, below = (f"<{visit.published.base}{id}{end}".encode() for end in (">", "/"))
    lines = [line for line in triples.splitlines(keepends=True) if line.startswith((itself, below))]
    if not any(line.startswith(itself) for line in lines):
        raise HTTPException(404, _NOTHING)
    return b"".join(lines)


def _citation(visit: Visit, work: Work, media_type: str) -> Response:
    shown = convert(visit.shown(to_builtins(replace(work.record, references=()))), Record)
    record = replace(shown, doi=work.record.doi, url=work.record.url or visit.published.base + work.id)
    suffix = next(suffix for suffix, each in SUFFIXES.items() if each == media_type)
    text = "".join(write([record], CITATIONS[media_type]))
    return download(text, media_type, f"{work.id.partition('/')[2]}.{suffix}")


def _missing(visit: Visit, id: str) -> Response:
    prefix = urlsplit(visit.published.base).path
    if f"/{id}/" == unquote(prefix):
        return RedirectResponse(prefix, 301)
    if id.startswith("copy/"):
        with visit.site.workspace.reading() as db:
            query = "SELECT 1 FROM item WHERE feed IN (SELECT id FROM feed) AND key = ? AND deleted"
            if db.execute(query, (id.removeprefix("copy/"),)).fetchone():
                raise HTTPException(410, "Its source has deleted this record.")
    raise HTTPException(404, _NOTHING)
