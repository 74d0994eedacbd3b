"""Search an edition: SQLite finds the words, and arrays in memory count the facets and sort."""

import json
import re
import sqlite3
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ontoshelf.model.identifiers import parse_doi
from ontoshelf.store.search import searchable, token

Numbers = NDArray[np.int64]
Mask = NDArray[np.bool_]

ORDERS = ("relevance", "newest", "oldest", "cited")
MOST_TERMS = 32
_SCORED = 2000  # BM25 takes too long for more matches than this
_TERM = re.compile(r'["“”„]([^"“”„]*)["“”„]|(\S+)')


class Search(NamedTuple):
    words: str = ""
    within: tuple[str, ...] = ()  # agents, venues or sources, of which a work must name one
    year: int | None = None  # 0 is unknown
    type: str | None = None
    origin: str | None = None
    order: str = "relevance"


class Found(NamedTuple):
    """Each facet is counted as if it were not chosen itself, so that it shows the other choices."""

    numbers: Numbers
    years: dict[int, int]
    types: dict[str, int]
    origins: dict[str, int]


class Facets:
    """A column for each facet, with the held works from newest to oldest."""

    def __init__(self, db: sqlite3.Connection) -> None:
        rows = db.execute(
            "SELECT number, year, type, cited, authors FROM listing ORDER BY year DESC, number"
        ).fetchall()
        self.types = sorted({row[2] for row in rows})
        self._number, self._year, self._cited, self._authors = (
            np.array([row[column] for row in rows], np.int64) for column in (0, 1, 3, 4)
        )
        self._type = _coded([row[2] for row in rows], self.types)
        self._place = np.zeros(self._number.max(initial=0) + 1, np.int64)
        self._place[self._number] = np.arange(len(rows))
        held = db.execute("SELECT DISTINCT number, origin FROM holding").fetchall()
        self.origins = sorted({origin for _, origin in held})
        self._held = self._place[np.array([number for number, _ in held], np.int64)]
        self._origin = _coded([origin for _, origin in held], self.origins)

    def find(self, db: sqlite3.Connection, search: Search) -> Found:
        terms = expression(search.words)
        matching = np.full(len(self._number), bool(terms) or not search.words.strip())
        if terms:
            matching = self._mask(_matches(db, "words", terms))
        scored = bool(terms) and matching.sum() <= _SCORED
        if search.within:
            matching &= self._mask(_matches(db, "ties", _any_of(search.within)))
        year, type, origin = self._chosen(search)
        places = np.flatnonzero(matching & year & type & origin)
        if search.order == "relevance" and terms:
            places = self._by_relevance(db, terms, places, scored)
        elif search.order == "cited":
            places = places[np.argsort(-self._cited[places], kind="stable")]
        elif search.order == "oldest":
            places = np.roll(places[::-1], -int((self._year[places] == 0).sum()))
        years = np.bincount(self._year[matching & type & origin])
        return Found(
            self._number[places],
            {int(each): int(years[each]) for each in np.flatnonzero(years)},
            _counted(self._type[matching & year & origin], self.types),
            _counted(self._origin[(matching & year & type)[self._held]], self.origins),
        )

    def with_few_authors(self, numbers: Numbers, most: int) -> Numbers:
        return numbers[self._authors[self._place[numbers]] <= most]

    def _mask(self, numbers: Numbers) -> Mask:
        mask = np.zeros(len(self._number), bool)
        mask[self._place[numbers]] = True
        return mask

    def _chosen(self, search: Search) -> tuple[Mask, Mask, Mask]:
        year = type = origin = np.ones(len(self._number), bool)
        if search.year is not None:
            year = self._year == search.year
        if search.type is not None:
            type = self._type == _code(search.type, self.types)
        if search.origin is not None:
            origin = self._mask(self._number[self._held[self._origin == _code(search.origin, self.origins)]])
        return year, type, origin

    def _by_relevance(self, db: sqlite3.Connection, terms: str, places: Numbers, scored: bool) -> Numbers:
        if scored:
            ranked = db.execute("SELECT rowid FROM words(?) ORDER BY bm25(words, 8, 1), rowid", (terms,))
            order: Numbers = self._place[np.array([number for (number,) in ranked], np.int64)]
            return order[np.isin(order, places)]
        in_head = self._mask(_matches(db, "words", f"head: ({terms})"))[places]
        return np.concatenate((places[in_head], places[~in_head]))


@lru_cache(maxsize=256)
def expression(words: str) -> str:
    """All the words and "phrases", where a closing * truncates. Folding leaves nothing that FTS5 takes for syntax."""
    terms = []
    for phrase, word in _TERM.findall(words):
        if text := searchable(phrase or parse_doi(word) or word):
            truncated = word.endswith("*") and len(text.rpartition(" ")[2]) >= 3
            terms.append(f'"{text}"' + "*" * truncated)
    return " ".join(list(dict.fromkeys(terms))[:MOST_TERMS])


def ids(db: sqlite3.Connection, numbers: Numbers) -> list[str]:
    query = "SELECT entity.id FROM json_each(?) AS asked JOIN entity ON entity.rowid = asked.value ORDER BY asked.key"
    return [id for (id,) in db.execute(query, (json.dumps(numbers.tolist()),))]


def named(db: sqlite3.Connection, words: str, limit: int) -> list[tuple[str, int]]:
    """The people, organizations and venues of that name, and their weight; the weightiest first."""
    return _weightiest(db, f"head: ({terms})", 0, limit) if (terms := expression(words)) else []


def members(db: sqlite3.Connection, organizations: Sequence[str], start: int, limit: int) -> list[tuple[str, int]]:
    """People and the number of their works, the most productive first."""
    return _weightiest(db, _any_of(organizations), start, limit)


def count_members(db: sqlite3.Connection, organizations: Sequence[str]) -> int:
    return int(db.execute("SELECT count(*) FROM names(?)", (_any_of(organizations),)).fetchone()[0])


def credits(db: sqlite3.Connection, works: Sequence[str]) -> list[set[str]]:
    """The agents that each work names."""
    query = "SELECT group_concat(agent, ' ') FROM credit WHERE work IN (SELECT value FROM json_each(?)) GROUP BY work"
    return [set(agents.split()) for (agents,) in db.execute(query, (json.dumps(works),))]


def count_flaws(db: sqlite3.Connection) -> dict[str, Counter[str]]:
    """For each origin, the records with each flaw; under "", all its records."""
    counts: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for origin, flaws, records in db.execute("SELECT origin, flaws, count(*) FROM holding GROUP BY 1, 2"):
        counts[origin].update(dict.fromkeys(flaws.split("\t"), records))
    return dict(counts)


def flawed(db: sqlite3.Connection, origin: str, flaw: str, start: int, limit: int) -> list[str]:
    """The keys of those records."""
    query = "SELECT key FROM holding WHERE origin = ? AND instr(flaws, ?) LIMIT ? OFFSET ?"
    return [key for (key,) in db.execute(query, (origin, f"\t{flaw}\t" if flaw else "\t", limit, start))]


def _weightiest(db: sqlite3.Connection, terms: str, start: int, limit: int) -> list[tuple[str, int]]:
    query = """
        SELECT id, works FROM (
            SELECT number, works FROM names(?) JOIN named ON number = names.rowid
            ORDER BY works DESC, number LIMIT ? OFFSET ?
        ) JOIN entity ON entity.rowid = number ORDER BY works DESC, number
    """
    return db.execute(query, (terms, limit, start)).fetchall()


def _matches(db: sqlite3.Connection, index: str, terms: str) -> Numbers:
    """As one string, since making a Python row of each match would take most of the time."""
    (joined,) = db.execute(f"SELECT group_concat(rowid) FROM {index}(?)", (terms,)).fetchone()
    return np.fromstring(joined or "", np.int64, sep=",")


def _any_of(ids: Sequence[str]) -> str:
    return " OR ".join(f'"{searchable(token(id))}"' for id in ids)


def _code(value: str, values: list[str]) -> int:
    return values.index(value) if value in values else -1


def _coded(column: list[str], values: list[str]) -> Numbers:
    codes = {value: code for code, value in enumerate(values)}
    return np.array([codes[value] for value in column], np.int64)


def _counted(codes: Numbers, values: list[str]) -> dict[str, int]:
    counts = np.bincount(codes)
    return {values[code]: int(counts[code]) for code in np.argsort(-counts, kind="stable") if counts[code]}
