"""For each source, what is missing, repaired or set aside."""

import sqlite3
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from starlette.exceptions import HTTPException
from starlette.responses import Response

from ontoshelf.build.settings import is_url
from ontoshelf.records.extracted import FORMAT as PAPER
from ontoshelf.store import finding, holdings
from ontoshelf.store.holdings import Problem
from ontoshelf.store.search import EXPECTED, PAPERS
from ontoshelf.web.pages.paging import Paging
from ontoshelf.web.visit import Visit, download

_MISSING = [f"no {field}" for field in EXPECTED]


class Report(NamedTuple):
    origin: str
    records: int
    missing: list[tuple[str, int]]
    repairs: list[tuple[str, int]]
    set_aside: int
    notices: int


class Trouble(NamedTuple):
    origin: str
    file: str  # by its name: where it lies on the server is not for visitors
    problem: Problem


def sources(visit: Visit) -> Response:
    with visit.site.workspace.reading() as db:
        troubles = Counter((each.origin, each.problem.set_aside) for each in _troubles(visit, db))
    flaws = {origin: Counter[str]() for origin, _ in troubles} | visit.published.flaws
    origins = sorted(flaws, key=lambda origin: (-flaws[origin][""], origin))
    paging = Paging.of(visit, len(origins))
    reports = [
        Report(
            origin,
            flaws[origin][""],
            [(flaw, flaws[origin][flaw]) for flaw in _MISSING],
            [(flaw, count) for flaw, count in flaws[origin].most_common() if flaw and flaw not in _MISSING],
            troubles[origin, True],
            troubles[origin, False],
        )
        for origin in origins[paging.slice]
    ]
    return visit.page("quality", reports=reports, paging=paging)


def records(visit: Visit) -> Response:
    origin, flaw = visit.argument("source"), visit.argument("flaw")
    if origin not in visit.published.flaws:
        raise HTTPException(404, "No source has this name.")
    paging = Paging.of(visit, visit.published.flaws[origin][flaw], 50)
    keys = finding.flawed(visit.catalog.db, origin, flaw, paging.start, paging.size) if paging.total else []
    found = [record for key in keys for _, record in visit.catalog.copies(key=key)]
    return visit.page("flawed", origin=origin, flaw=flaw, records=found, paging=paging)


def set_aside(visit: Visit) -> Response:
    origin = visit.argument("source")
    with visit.site.workspace.reading() as db:
        troubles = [each for each in _troubles(visit, db) if origin in ("", each.origin)]
        if number := visit.number("bytes"):
            if not visit.curator:
                raise HTTPException(403, "The bytes may hold personal data, so only a curator may have them.")
            if number > len(troubles):
                raise HTTPException(404, "This is no longer set aside.")
            raw = holdings.set_aside_bytes(db, troubles[number - 1].problem)
            return download(raw, "application/octet-stream", f"set-aside-{number}.bin")
    paging = Paging.of(visit, len(troubles), 50)
    return visit.page("set_aside", origin=origin, troubles=troubles[paging.slice], paging=paging)


def _troubles(visit: Visit, db: sqlite3.Connection) -> list[Trouble]:
    """Each under the name that its file's records go by."""
    problems = [*holdings.problems(db), *visit.published.summary.problems]
    query = "SELECT name, origin, format FROM feed LEFT JOIN item ON item.feed = feed.id WHERE location = ? LIMIT 1"
    names = {}
    for source, location in {(problem.source, problem.location) for problem in problems}:
        name, origin, format = db.execute(query, (location,)).fetchone() or ("", "", "")
        file = "" if is_url(source) else name or Path(location).name
        is_paper = format == PAPER or file.lower().endswith(".pdf")
        names[location] = PAPERS if is_paper else origin or file or source, file
    return [Trouble(*names[problem.location], problem) for problem in problems]
