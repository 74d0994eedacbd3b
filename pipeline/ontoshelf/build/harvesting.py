"""Harvest one list into the store. Each page is saved with its token, so that a run can be killed at any moment."""

import sqlite3
from collections import Counter
from collections.abc import Callable
from datetime import UTC, datetime, timedelta

from msgspec.structs import replace

from ontoshelf.harvest.client import Client
from ontoshelf.harvest.dates import checked_range, step_back
from ontoshelf.harvest.errors import Busy, EndlessList, HarvestError, OaiFailure
from ontoshelf.harvest.listing import Listing, Page
from ontoshelf.harvest.settings import HarvestSettings
from ontoshelf.model.clock import now
from ontoshelf.model.errors import WrongCall
from ontoshelf.model.item import SetAside
from ontoshelf.records.oai import datestamp
from ontoshelf.records.salvage import NAMELESS
from ontoshelf.store import harvests
from ontoshelf.store.database import transaction
from ontoshelf.store.feeds import Feed
from ontoshelf.store.harvests import Harvest, HarvestState, Pass

__all__ = ["Harvest", "harvest"]

# Some servers answer an expired token with an HTTP error, for ever.
_RUNS_PER_TOKEN = 2
_INTERRUPTED = "the harvest was interrupted, or is still running"


def harvest(
    db: sqlite3.Connection,
    url: str,
    *,
    prefix: str = "oai_dc",
    set_spec: str = "",
    since: str = "",
    until: str = "",
    full: bool = False,
    settings: HarvestSettings,
    progress: Callable[[int, int | None], None] = lambda done, total: None,
) -> Harvest:
    """Bring the stored list up to date. Faults of the repository are told in the result, never raised."""
    asked = checked_range(since, until)
    if not prefix:
        raise WrongCall("the metadata prefix is empty")
    with Client(url, settings) as client:
        with transaction(db):
            feed = Feed.open(db, client.url, harvests.list_location(client.url, prefix, set_spec))
        run = _Run(feed, client, asked, full)
        listing = client.listing("ListRecords", prefix, set_spec, run.walk.since, asked[1])
        listing.token, listing.distinct, listing.size = run.walk.token, run.walk.distinct, run.walk.size
        try:
            for page in listing:
                with transaction(db):
                    run.keep(page, listing)
                progress(listing.distinct, listing.size)
        except HarvestError as error:
            with transaction(db):
                return run.stop(error)
        with transaction(db):
            return run.finish(listing)


class _Run:
    def __init__(self, feed: Feed, client: Client, asked: tuple[str, str], full: bool) -> None:
        self.feed, self.client, self.full = feed, client, full
        self.state = HarvestState.of(feed)
        self.pages = self.received = self.deleted = 0
        self.repairs = Counter[str]()
        self.warnings = [] if client.identity else ["Identify failed: assuming days, and no tracking of deletions"]
        self.walk = self._plan(asked)

    def _plan(self, asked: tuple[str, str]) -> Pass:
        """The unfinished pass if it serves this call, or else a new one."""
        saved, mark = self.state.unfinished, self.state.mark
        since, until = asked
        if saved and saved.asked == asked and not (self.full and saved.since != since):
            return saved
        if mark and not (since or self.full or (not until and self._full_list_due())):
            since = step_back(mark, self.client.knows_seconds)
            since = "" if until and since[: len(until)] > until else since
        return Pass(asked, since)

    def _full_list_due(self) -> bool:
        """Only a complete list shows unannounced deletions, or brings again what was set aside or left out."""
        identity = self.client.identity
        lacking = self.state.fell_short or harvests.set_aside_places(self.feed)
        if identity and identity.deleted_record == "persistent" and not lacking:
            return False
        last = self.state.full_list_at
        period = timedelta(days=self.client.settings.full_list_days)
        return not last or datetime.now(UTC) - datetime.fromisoformat(last) >= period

    def keep(self, page: Page, listing: Listing) -> None:
        response = page.response
        if page.first:
            self.state = replace(self.state, pass_number=self.state.pass_number + 1)
            self.walk = Pass(self.walk.asked, self.walk.since, began=self.walk.began or response.date)
        number = self.state.pass_number
        harvests.forget_problems(self.feed, [problem.place for problem in response.problems])
        self.feed.report(response.problems)
        places = {problem.place for problem in response.problems if isinstance(problem, SetAside)}
        new = harvests.put_all(self.feed, response.items, number)
        new |= {place for place in places if not harvests.seen_in_pass(self.feed, place, number)}
        listing.distinct += len(new - self.walk.broken)
        self.walk = replace(
            self.walk,
            token=listing.token,
            size=listing.size,
            distinct=listing.distinct,
            broken=(self.walk.broken | places).difference(item.id for item in response.items),
            fruitless_runs=0,
        )
        deleted = sum(item.deleted for item in response.items)
        self.pages += 1
        self.deleted += deleted
        self.received += len(response.items) - deleted
        self.repairs.update(response.repairs)
        self.repairs.update(kind for item in response.items for kind in item.repairs)
        self._save(self.walk, _INTERRUPTED)

    def stop(self, error: HarvestError) -> Harvest:
        walk = self.walk
        if not (self.pages or isinstance(error, Busy)):
            walk = replace(walk, fruitless_runs=walk.fruitless_runs + 1)
        hopeless = isinstance(error, EndlessList | OaiFailure) or walk.fruitless_runs >= _RUNS_PER_TOKEN
        failed = not (self.pages or walk.token or isinstance(error, Busy))
        # A call that got nowhere leaves another call's unfinished pass as it was.
        unfinished = (None if hopeless else walk) if walk.token else self.state.unfinished
        return self._save(unfinished, str(error), failed)

    def finish(self, listing: Listing) -> Harvest:
        if listing.looped:
            self.warnings.append("the resumption tokens run in a loop, but all the announced records came")
        if listing.shortfall:
            self.warnings.append(f"the list ended after {listing.distinct} of the {listing.size} records announced")
            self.state = replace(self.state, fell_short=True)
        if not (self.walk.since or self.walk.asked[1]):
            self._compare(listing)
        self._move_mark()
        return self._save(None)

    def _compare(self, listing: Listing) -> None:
        """Withdraw what a complete list lacks, unless there is reason to doubt the list."""
        number, broken = self.state.pass_number, self.walk.broken
        doubt = ""
        if listing.shortfall:
            doubt = "it is shorter than announced"
        elif any(place.startswith(NAMELESS) for place in broken):
            doubt = "a record in it has no readable identifier"
        elif not (listing.distinct or self.full):
            doubt = "it is empty (--full withdraws them)"
        if not doubt:
            self.deleted += harvests.withdraw_unseen(self.feed, number, broken)
            harvests.forget_problems(self.feed, harvests.set_aside_places(self.feed) - broken)
        elif unseen := harvests.count_unseen(self.feed, number, broken):
            self.warnings.append(f"kept {_records(unseen)} that the full list lacks, because {doubt}")
        self.state = replace(self.state, full_list_at=now(), fell_short=bool(listing.shortfall))

    def _move_mark(self) -> None:
        (since, until), began, mark = self.walk.asked, self.walk.began, self.state.mark
        if not began:
            self.warnings.append("the repository gives no usable responseDate, so the mark for next time stays")
        elif not since or datestamp(since) <= mark:  # a later `from` leaves a gap
            covered = min(began, max(mark, datestamp(until))) if until else began
            self.state = replace(self.state, mark=covered)

    def _save(self, unfinished: Pass | None, cause: str = "", failed: bool = False) -> Harvest:
        set_aside = len(harvests.set_aside_places(self.feed))
        if set_aside and not cause:
            cause = f"{_records(set_aside)} could not be read"
        outcome = Harvest(
            url=self.client.url,
            complete=not cause,
            failed=failed,
            cause=cause,
            received=self.received,
            deleted=self.deleted,
            set_aside=set_aside,
            repairs=dict(self.repairs),
            warnings=tuple(self.warnings),
        )
        self.state = replace(self.state, unfinished=unfinished, last_run=outcome, last_run_at=now())
        self.state.save(self.feed)
        return outcome


def _records(count: int) -> str:
    return f"{count} record{'' if count == 1 else 's'}"
