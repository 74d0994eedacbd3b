"""What a build did, and what a workspace holds."""

import sqlite3
from collections import Counter
from typing import Any

from msgspec import to_builtins

from ontoshelf.build.settings import is_url, load_settings
from ontoshelf.model.value import Value
from ontoshelf.store import holdings
from ontoshelf.store.editions import Summary
from ontoshelf.store.feeds import Feed
from ontoshelf.store.harvests import Harvest, last_harvest
from ontoshelf.store.holdings import Problem
from ontoshelf.store.workspace import Workspace


class BuildReport(Value, frozen=True):
    counts: dict[str, int]  # records, documents, cited_works, people, organizations, triples
    changed: bool  # false if the graph was up to date already
    harvests: tuple[Harvest, ...]
    problems: tuple[Problem, ...]
    warnings: dict[str, int]  # poor source metadata, by cause

    @property
    def complete(self) -> bool:
        """Every harvest reached its end, and no input is set aside."""
        return all(each.complete for each in self.harvests) and not any(p.set_aside for p in self.problems)


def status(workspace: Workspace) -> dict[str, Any]:
    with workspace.reading() as db:
        summary, problems = _standing(db, workspace)
        feeds = Feed.all(db)
        stored = Counter((h.source, bool(h.deleted)) for h in holdings.latest(db, lambda format: True))
        locations = {source.location for source in load_settings(workspace).sources} | {f.source for f in feeds}
        sources = [
            {
                "location": source,
                "records": summary.records.get(source, 0) if summary else 0,
                "stored": stored[source, False],
                "deleted": stored[source, True],
                "harvests": [
                    {"list": feed.location, **last_harvest(feed)}
                    for feed in feeds
                    if feed.source == source and is_url(source)
                ],
                "repairs": summary.repairs.get(source, {}) if summary else {},
                "set_aside": [to_builtins(p) for p in problems if p.source == source and p.set_aside],
                "notices": [to_builtins(p) for p in problems if p.source == source and not p.set_aside],
            }
            for source in sorted(locations)
        ]
    return {
        "workspace": str(workspace.folder),
        "built": summary.built if summary else None,
        "base": summary.base if summary else None,
        "counts": summary.counts if summary else {},
        "warnings": summary.warnings if summary else {},
        "sources": sources,
    }


def set_aside(workspace: Workspace) -> list[tuple[Problem, bytes]]:
    with workspace.reading() as db:
        return [(p, holdings.set_aside_bytes(db, p)) for p in _standing(db, workspace)[1] if p.set_aside]


def _standing(db: sqlite3.Connection, workspace: Workspace) -> tuple[Summary | None, list[Problem]]:
    editions = workspace.editions(db)
    summary = editions.summary(edition) if (edition := editions.published()) else None
    return summary, [*holdings.problems(db), *(summary.problems if summary else ())]
