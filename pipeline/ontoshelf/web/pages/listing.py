"""Held works, searched, narrowed and counted. The home page lists all of them; other pages, their own."""

from typing import NamedTuple

from starlette.exceptions import HTTPException

from ontoshelf.model.identity import Work
from ontoshelf.store import finding
from ontoshelf.store.finding import ORDERS, Found, Search
from ontoshelf.web.pages.drawings import Chart, chart
from ontoshelf.web.pages.paging import Paging
from ontoshelf.web.visit import Visit

LONGEST_SEARCH = 1000


class Listing(NamedTuple):
    search: Search
    found: Found
    paging: Paging
    works: list[Work]
    chart: Chart | None

    @property
    def narrowed(self) -> bool:
        return self.search._replace(within=(), order="relevance") != Search()


def listing(visit: Visit, *within: str) -> Listing:
    search = _search(visit, within)
    found = visit.published.facets.find(visit.catalog.db, search)
    paging = Paging.of(visit, len(found.numbers))
    ids = finding.ids(visit.catalog.db, found.numbers[paging.slice])
    return Listing(search, found, paging, [visit.catalog.expect(Work, id) for id in ids], chart(found.years))


def _search(visit: Visit, within: tuple[str, ...]) -> Search:
    asked, words = visit.request.query_params, visit.argument("q").strip()
    if len(words) > LONGEST_SEARCH:
        raise HTTPException(400, f"A search may have {LONGEST_SEARCH:,} characters at most.")
    order = visit.argument("order") or ("relevance" if words else "newest")
    if order not in ORDERS:
        raise HTTPException(400, f"“order” must be one of {', '.join(ORDERS)}.")
    year = visit.number("year") if asked.get("year") else None
    return Search(words, within, year, asked.get("type"), asked.get("source"), order)
