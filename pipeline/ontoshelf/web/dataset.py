"""The graph as a whole: its description, its dumps, and maps for crawlers."""

from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from urllib.parse import urlsplit
from xml.sax.saxutils import escape

import pyoxigraph as ox
from starlette.exceptions import HTTPException
from starlette.responses import PlainTextResponse, Response, StreamingResponse

from ontoshelf.build.isolation import Isolated, Lost
from ontoshelf.graph.terms import PREFIXES, SHELF
from ontoshelf.model.batches import batched
from ontoshelf.shelf import Shelf
from ontoshelf.store.catalog import Catalog
from ontoshelf.web.linked_data import rdf
from ontoshelf.web.negotiation import HTML, SUFFIXES, SYNTAXES, negotiate
from ontoshelf.web.visit import Visit

SITEMAP_SIZE = 20_000
_COUNTING_SECONDS = 1800
_XML = '<?xml version="1.0" encoding="UTF-8"?>\n<{0} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n{1}</{0}>\n'
_LISTED = "SELECT number FROM listing UNION ALL SELECT number FROM named"


def page(visit: Visit) -> Response:
    return visit.page("data")


def media_type(visit: Visit) -> str:
    """HTML or an RDF syntax, by the path's suffix or else the Accept header."""
    offers, suffix = [HTML, *SYNTAXES], visit.request.path_params.get("suffix")
    if suffix and SUFFIXES.get(suffix) not in offers:
        raise HTTPException(404, "Nothing has this address.")
    return SUFFIXES[suffix] if suffix else negotiate(visit.header("accept"), offers)


def void(visit: Visit) -> Response:
    if (wanted := media_type(visit)) == HTML:
        response = page(visit)
        response.headers["Vary"] = "Accept"
        return response
    try:
        # It counts every triple.
        turtle = visit.published.once("void", lambda: Isolated().call(_COUNTING_SECONDS, Shelf.void, visit.site.shelf))
    except Lost as error:
        raise HTTPException(503, f"Counting the graph {error}.") from None
    return rdf(ox.parse(turtle, ox.RdfFormat.TURTLE), wanted, PREFIXES)


def elsewhere(visit: Visit) -> Response:
    """A graph's name stands for the data set."""
    profile = visit.request.path_params.get("profile")
    if profile and profile not in {Path(name).stem for name in visit.published.mappings.names("profiles")}:
        raise HTTPException(404, "There is no such profile.")
    return visit.redirect("void")


def dump(visit: Visit) -> Response:
    suffix = visit.request.path_params["suffix"]
    if suffix not in ("nt", "ttl"):
        raise HTTPException(404, "The dumps are dump.nt and dump.ttl.")
    edition = visit.published
    headers = {"ETag": f'"{edition.summary.fingerprint}-{edition.written}"'}
    if visit.header("if-none-match") == headers["ETag"]:
        return Response(status_code=304, headers=headers)
    headers["Content-Disposition"] = f'attachment; filename="dump.{suffix}"'
    # Opened now, the file outlasts the builds that may remove it during a slow download.
    pieces = () if visit.request.method == "HEAD" else _pieces(Catalog(edition.edition.catalog), suffix)
    return StreamingResponse(pieces, media_type=SUFFIXES[suffix], headers=headers)


def _pieces(catalog: Catalog, suffix: str) -> Iterator[bytes]:
    prefixes = {"shelf": SHELF, "xsd": PREFIXES["xsd"]}
    with closing(catalog):
        for batch in batched(catalog.all_triples(), 100):
            if suffix == "nt":
                yield b"".join(batch)
            else:
                triples = ox.parse(b"".join(batch), ox.RdfFormat.N_TRIPLES, lenient=True)
                yield ox.serialize(triples, format=ox.RdfFormat.TURTLE, prefixes=prefixes) or b""


def sitemaps(visit: Visit) -> Response:
    (count,) = visit.catalog.db.execute(f"SELECT count(*) FROM ({_LISTED})").fetchone()
    names = [f"sitemap-{number + 1}.xml" for number in range(max(count - 1, 0) // SITEMAP_SIZE + 1)]
    return _map(visit, "sitemapindex", "sitemap", names)


def sitemap(visit: Visit) -> Response:
    """Held documents, people, organizations and venues."""
    number = min(visit.request.path_params["number"], 10**9)
    query = f"SELECT id FROM ({_LISTED} LIMIT ? OFFSET ?) JOIN entity ON entity.rowid = number"
    ids = [id for (id,) in visit.catalog.db.execute(query, (SITEMAP_SIZE, (number - 1) * SITEMAP_SIZE))]
    if number != 1 and not (number and ids):
        raise HTTPException(404, "There is no such sitemap.")
    return _map(visit, "urlset", "url", [""] * (number == 1) + ids)


def _map(visit: Visit, root: str, element: str, paths: list[str]) -> Response:
    lines = (f"<{element}><loc>{escape(visit.address + path)}</loc></{element}>\n" for path in paths)
    return Response(_XML.format(root, "".join(lines)), media_type="application/xml")


def robots(visit: Visit) -> Response:
    """Facets combine without end, and queries cost."""
    prefix = urlsplit(visit.address).path
    rules = "".join(f"Disallow: {prefix}{path}\n" for path in ("*?", "sparql", "query", "parse", "review", "dump."))
    return PlainTextResponse(f"User-agent: *\nAllow: {prefix}oai\n{rules}Sitemap: {visit.address}sitemap.xml\n")
