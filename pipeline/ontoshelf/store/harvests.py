"""Where the harvest of one list stands, and the SQL that it needs. Callers wrap writes in a transaction."""

import json
from collections.abc import Collection, Iterable
from typing import Any
from urllib.parse import urlencode

import msgspec

from ontoshelf.model.item import Item
from ontoshelf.model.value import Value
from ontoshelf.store.feeds import Feed


class Harvest(Value, frozen=True):
    """The outcome of one run."""

    url: str
    complete: bool  # the list was read to its end, and no record stands set aside
    failed: bool = False  # refused or unreachable, with nothing gained
    cause: str = ""
    received: int = 0  # live records in this run
    deleted: int = 0  # deleted headers in this run, and records missing from a complete list
    set_aside: int = 0  # in this run or an earlier one, and not received whole since
    repairs: dict[str, int] = {}  # noqa: RUF012 (msgspec copies it)
    warnings: tuple[str, ...] = ()


class Pass(Value, frozen=True):
    """One walk through a list, which may take several runs."""

    asked: tuple[str, str]  # the user's from and until
    since: str  # the from in effect
    began: str = ""  # the responseDate of the first page
    token: str = ""
    size: int | None = None
    distinct: int = 0
    broken: frozenset[str] = frozenset()  # the places set aside
    fruitless_runs: int = 0


class HarvestState(Value, frozen=True):
    mark: str = ""  # every change before this time on the repository's clock is held
    pass_number: int = 0
    unfinished: Pass | None = None
    fell_short: bool = False  # the last full list, or a later list, was shorter than announced
    full_list_at: str = ""  # this and the next are on the local clock
    last_run_at: str = ""
    last_run: Harvest | None = None

    @classmethod
    def of(cls, feed: Feed) -> "HarvestState":
        return msgspec.json.decode(feed.state or "{}", type=cls)

    def save(self, feed: Feed) -> None:
        feed.save(msgspec.json.encode(self).decode())


def list_location(url: str, prefix: str = "oai_dc", set_spec: str = "") -> str:
    arguments = {"metadataPrefix": prefix} | ({"set": set_spec} if set_spec else {})
    return f"{url}{'&' if '?' in url else '?'}{urlencode(arguments, safe=':')}"


def last_harvest(feed: Feed) -> dict[str, Any]:
    """The latest run's outcome, ready for JSON. Empty if there was none."""
    state = HarvestState.of(feed)
    if not state.last_run:
        return {}
    outcome = msgspec.structs.asdict(state.last_run) | {"warnings": list(state.last_run.warnings)}
    return {"time": state.last_run_at, **outcome, "mark": state.mark, "resumable": state.unfinished is not None}


def put_all(feed: Feed, items: Iterable[Item], pass_number: int) -> set[str]:
    """Store the items, and stop reporting them as set aside. Gives the identifiers that are new in this pass."""
    keyed = [(feed.key(item), item) for item in items]
    seen = feed.db.execute(
        "SELECT id FROM item WHERE feed = ? AND key IN (SELECT value FROM json_each(?)) AND pass = ?",
        (feed.id, json.dumps([key for key, _ in keyed]), pass_number),
    ).fetchall()
    for key, item in keyed:
        feed.put(item, pass_number, key)
    identifiers = {item.id for _, item in keyed}
    forget_problems(feed, identifiers)
    return identifiers.difference(identifier for (identifier,) in seen)


def seen_in_pass(feed: Feed, identifier: str, pass_number: int) -> bool:
    key = feed.key(Item(identifier, "", repository=feed.source))
    query = "SELECT 1 FROM item WHERE feed = ? AND key = ? AND pass = ?"
    return feed.db.execute(query, (feed.id, key, pass_number)).fetchone() is not None


def forget_problems(feed: Feed, places: Collection[str]) -> None:
    query = "DELETE FROM problem WHERE feed = ? AND place IN (SELECT value FROM json_each(?))"
    feed.db.execute(query, (feed.id, json.dumps(list(places))))


def set_aside_places(feed: Feed) -> set[str]:
    query = "SELECT place FROM problem WHERE feed = ? AND raw IS NOT NULL"
    return {place for (place,) in feed.db.execute(query, (feed.id,))}


_UNSEEN = "feed = ? AND pass != ? AND NOT deleted AND id NOT IN (SELECT value FROM json_each(?))"


def count_unseen(feed: Feed, pass_number: int, spared: Collection[str]) -> int:
    arguments = (feed.id, pass_number, json.dumps(list(spared)))
    return int(feed.db.execute(f"SELECT count(*) FROM item WHERE {_UNSEEN}", arguments).fetchone()[0])


def withdraw_unseen(feed: Feed, pass_number: int, spared: Collection[str]) -> int:
    """Turn the live items that a pass did not meet into deletions.

    These get no datestamp, so that any live copy wins: the record may come back, or only have left a set.
    """
    query = "UPDATE item SET deleted = 1, datestamp = '', format = '', repairs = '', raw = x'', digest = ?"
    arguments = (Item("", "", deleted=True).digest, feed.id, pass_number, json.dumps(list(spared)))
    return feed.db.execute(f"{query} WHERE {_UNSEEN}", arguments).rowcount
