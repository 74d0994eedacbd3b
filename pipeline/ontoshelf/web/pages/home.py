"""The catalogue: search, facets and counts."""

from starlette.responses import Response

from ontoshelf.store import finding
from ontoshelf.web.pages.listing import listing
from ontoshelf.web.visit import Visit

_NAMES = 8


def home(visit: Visit) -> Response:
    works = listing(visit)
    named = finding.named(visit.catalog.db, works.search.words, _NAMES) if works.paging.number == 1 else []
    return visit.page("home", listing=works, named=[visit.catalog.get(id) for id, _ in named])
