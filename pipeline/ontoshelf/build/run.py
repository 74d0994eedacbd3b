"""A build from end to end: harvest, take in files, publish."""

import sqlite3
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any

from msgspec.structs import replace

from ontoshelf.build.harvesting import harvest
from ontoshelf.build.intake import Intake
from ontoshelf.build.progress import Progress
from ontoshelf.build.publishing import publish
from ontoshelf.build.report import BuildReport
from ontoshelf.build.settings import Source, forget, is_url, load_mappings, load_settings, locate, remember
from ontoshelf.build.workers import Workers
from ontoshelf.model.errors import ShelfError, WrongCall
from ontoshelf.resolve.people.methods import check_method
from ontoshelf.store import holdings
from ontoshelf.store.database import transaction
from ontoshelf.store.feeds import Feed
from ontoshelf.store.harvests import Harvest, list_location
from ontoshelf.store.holdings import Problem
from ontoshelf.store.workspace import Busy, Workspace


def build(
    workspace: Workspace,
    named: Sequence[str | Path],
    changes: dict[str, Any],
    workers: Workers,
    progress: Progress,
    full: bool,
) -> BuildReport:
    """Of the repositories only the named ones are harvested, or all if no source is named."""
    locations = [locate(location) for location in named]
    for location in locations:
        if not is_url(location) and not Path(location).exists():
            raise WrongCall(f"no such file or folder: {location}")
    settings = replace(load_settings(workspace), **changes)
    check_method(settings.method, bool(settings.authority))
    known = settings.sources
    if not (locations or known or workspace.database.is_file()):
        raise WrongCall(f"{workspace.folder} has no sources yet: name an OAI-PMH URL, a file or a folder")
    with workspace.writing() as db:
        new = [Source(location) for location in locations if location not in {source.location for source in known}]
        remember(workspace, [source for source in new if not source.is_repository], **changes)
        wanted = [s for s in (*known, *new) if s.is_repository and (s.location in locations or not locations)]
        harvests = tuple(harvest_source(db, workspace, source, progress) for source in dict.fromkeys(wanted))
        failures = [f"{each.url}: {each.cause}" for each in harvests if each.failed]
        sources = load_settings(workspace).sources
        if failures and len(failures) == len(harvests) and all(map(is_url, locations or [s.location for s in sources])):
            raise ShelfError("\n".join(failures))
        return _update(db, workspace, harvests, workers, progress, full=full, download=True)


def remove(workspace: Workspace, source: str | Path, progress: Progress) -> BuildReport:
    location = locate(source)
    with workspace.reading() as db:
        known = {feed.source for feed in Feed.all(db)} | {s.location for s in load_settings(workspace).sources}
    if location not in known:
        raise WrongCall(f"{location} is not a source; the sources are:" + "".join(f"\n  {s}" for s in sorted(known)))
    with workspace.writing() as db, Workers() as workers:
        forget(workspace, location)
        with transaction(db):
            for feed in Feed.all(db):
                if feed.source == location:
                    feed.remove()
        return _update(db, workspace, (), workers, progress)


def republish(workspace: Workspace, progress: Progress) -> bool:
    """Publish judgements or a restored backup, without looking at any source. False if another writer is at work."""
    try:
        with workspace.writing() as db, Workers() as workers:
            publish(db, workspace, load_settings(workspace), load_mappings(workspace), workers, progress, judged=True)
    except Busy:
        return False
    return True


def harvest_source(
    db: sqlite3.Connection, workspace: Workspace, source: Source, progress: Progress, **window: Any
) -> Harvest:
    """The source is remembered before the harvest, to be resumed after a kill, but not if it proves a mistake."""
    settings = load_settings(workspace)
    remember(workspace, [source])
    result = harvest(
        db,
        source.location,
        prefix=source.prefix,
        set_spec=source.set,
        settings=settings.harvest,
        progress=partial(progress, f"Harvesting {source.location}"),
        **window,
    )
    if result.failed and source not in settings.sources:
        feed = Feed.open(db, source.location, list_location(source.location, source.prefix, source.set))
        if not feed.digests():
            forget(workspace, source)
            feed.remove()
    return result


def _update(
    db: sqlite3.Connection,
    workspace: Workspace,
    harvests: tuple[Harvest, ...],
    workers: Workers,
    progress: Progress,
    *,
    full: bool = False,
    download: bool = False,
) -> BuildReport:
    settings, mappings = load_settings(workspace), load_mappings(workspace)
    paths = [source.location for source in settings.sources if not source.is_repository]
    stored = {feed.source for feed in Feed.all(db)}
    missing = Intake(db, mappings, workers, progress, full).take_in(paths, workspace.folder.resolve())
    held = {feed.source for feed in Feed.all(db)}
    problems = []
    for source in missing:
        if source in stored - held:  # all its files were found again in another place
            forget(workspace, source)
        else:
            problems.append(Problem(source, source, "", "is missing; the records last read from it stay", True))
    for source in sorted(held - {source.location for source in settings.sources}):
        cause = "is no longer in ontoshelf.toml; its records stay until `ontoshelf remove` withdraws them"
        problems.append(Problem(source, source, "", cause, False))
    summary, changed = publish(db, workspace, settings, mappings, workers, progress, full=full, download=download)
    problems += [*holdings.problems(db), *summary.problems]
    return BuildReport(summary.counts, changed, harvests, tuple(problems), summary.warnings)
