"""The routes."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

from starlette.applications import Starlette
from starlette.middleware import Middleware
from starlette.routing import BaseRoute, Mount
from starlette.staticfiles import StaticFiles

from ontoshelf.web import dataset, linked_data, ontology, sparql
from ontoshelf.web.oai import provider
from ontoshelf.web.pages import home, parse, quality, query, review, session
from ontoshelf.web.routing import Front, Router
from ontoshelf.web.site import Site


def application(site: Site) -> Starlette:
    @asynccontextmanager
    async def lifespan(app: Starlette) -> AsyncIterator[None]:
        yield
        site.rebuilder.stop()

    return Starlette(routes=_routes(site), middleware=[Middleware(Front, site)], lifespan=lifespan)


def _routes(site: Site) -> list[BaseRoute]:
    route = Router(site).route
    return [
        route("/", home.home),
        route("/quality", quality.sources),
        route("/quality/records", quality.records),
        route("/quality/set-aside", quality.set_aside, lane="desk"),
        route("/query", query.editor, "GET POST", lane="queries"),
        route("/parse", parse.form),
        route("/parse", parse.submit, "POST", lane="reading", upload=True),
        route("/parse/{key}.{suffix}", parse.downloaded),
        route("/parse/{key}", parse.result),
        route("/parse/{key}/save", parse.save, "POST", lane="desk"),
        route("/api/parse", parse.api, "POST OPTIONS", lane="reading", upload=True, shared=True),
        route("/review", review.question, lane="desk"),
        route("/review/decide", review.decide, "POST", lane="desk"),
        route("/review/undo", review.undo, "POST", lane="desk"),
        route("/sign-in", session.form),
        route("/sign-in", session.sign_in, "POST", lane="door"),
        route("/sign-out", session.sign_out, "POST"),
        route("/sparql", sparql.endpoint, "GET POST OPTIONS", lane="queries", shared=True),
        route("/oai", provider.endpoint, "GET POST", lane="harvests", shared=True),
        *(route(f"/ontology{end}", ontology.ontology, "GET OPTIONS", shared=True) for end in ("", ".{suffix}")),
        route("/data", dataset.page),
        *(route(f"/void{end}", dataset.void, "GET OPTIONS", lane="void", shared=True) for end in ("", ".{suffix}")),
        *(route(path, dataset.elsewhere, shared=True) for path in ("/.well-known/void", "/graph", "/graph/{profile}")),
        route("/dump.{suffix}", dataset.dump, shared=True),
        route("/sitemap.xml", dataset.sitemaps, lane="harvests"),
        route("/sitemap-{number:int}.xml", dataset.sitemap, lane="harvests"),
        route("/robots.txt", dataset.robots),
        Mount("/static", StaticFiles(directory=Path(__file__).parent / "static")),
        route("/{id:path}", linked_data.dereference, "GET OPTIONS", shared=True),
    ]
