"""The catalog's tables for search, facets and quality. `store/finding.py` reads them.

Rows are numbered as in `entity`, so `remove` must precede an entity's deletion.
"""

import re
import sqlite3
from collections.abc import Iterator, Sequence

from ontoshelf.graph.privacy import without_contacts
from ontoshelf.model.identity import Entity, Organization, Person, Venue, Work
from ontoshelf.model.ids import source_id
from ontoshelf.model.record import Record
from ontoshelf.model.text import fold
from ontoshelf.records.extracted import FORMAT as PAPER
from ontoshelf.store.catalog import stored_entity
from ontoshelf.store.database import select_among

PAPERS = "Papers"
EXPECTED = ("title", "authors", "date", "type", "abstract", "keywords", "doi")

# The indexes keep no copy of their text, so a row is deleted by giving that text again.
_SCHEMA = """
    CREATE TABLE IF NOT EXISTS listing (number INTEGER PRIMARY KEY, year INT, type TEXT, cited INT, authors INT);
    CREATE TABLE IF NOT EXISTS holding (
        number INT, key TEXT, origin TEXT, flaws TEXT, PRIMARY KEY (number, key)
    ) WITHOUT ROWID;
    CREATE TABLE IF NOT EXISTS named (number INTEGER PRIMARY KEY, works INT);
    CREATE VIRTUAL TABLE IF NOT EXISTS words USING fts5(head, body, content='', tokenize='porter ascii');
    CREATE VIRTUAL TABLE IF NOT EXISTS names USING fts5(head, body, content='', columnsize=0, tokenize='ascii');
    CREATE VIRTUAL TABLE IF NOT EXISTS ties USING fts5(
        head, body, content='', columnsize=0, detail=none, tokenize='ascii'
    );
"""
# These scripts leave no space between words, so each character is one, and a word is found as a phrase.
_UNSPACED = re.compile("[\u0e00-\u0e7f\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af]")


def create(db: sqlite3.Connection) -> None:
    db.executescript(_SCHEMA)


def rows(number: int, entity: Entity) -> Iterator[tuple[str, tuple[object, ...]]]:
    """Each with its table."""
    if not (texts := _texts(entity)):
        return
    yield from ((f"{index} (rowid, head, body)", (number, head, body)) for index, head, body in texts)
    if isinstance(entity, Work):
        record = entity.record
        yield "listing", (number, record.year or 0, record.type, len(entity.referenced_by), len(record.authors))
        for copy in entity.copies:
            yield "holding", (number, copy.record.key, origin(copy.record), _flaws(copy.record))
    else:
        yield "named", (number, _weight(entity))


def remove(db: sqlite3.Connection, ids: Sequence[str]) -> None:
    # FTS5 is fast only while row numbers rise.
    for number, kind, value in sorted(select_among(db, "SELECT rowid, kind, value FROM entity", ids)):
        for index, head, body in _texts(stored_entity(kind, value)):
            deletion = f"INSERT INTO {index} ({index}, rowid, head, body) VALUES ('delete', ?, ?, ?)"
            db.execute(deletion, (number, head, body))
        for table in ("listing", "holding", "named"):
            db.execute(f"DELETE FROM {table} WHERE number = ?", (number,))


def origin(record: Record) -> str:
    """A record's repository or file. Each paper is a file of its own, so they count as one."""
    return PAPERS if record.format == PAPER else record.source


def searchable(text: str) -> str:
    return fold(text if text.isascii() else _UNSPACED.sub(r" \g<0> ", text))


def token(id: str) -> str:
    """An id as one word."""
    return id.replace("/", "")


def _texts(entity: Entity) -> list[tuple[str, str, str]]:
    """For each index that holds the entity, its name and two columns."""
    match entity:
        case Work() if entity.copies:
            return [("words", *_words(entity)), ("ties", _ties(entity), "")]
        case Person():
            names = (entity.name.display, entity.name.native, *entity.aliases)
            return [("names", _public(*names, entity.orcid), " ".join(map(token, entity.organizations)))]
        case Organization():
            return [("names", _public(entity.name, *entity.aliases, entity.ror), "")]
        case Venue():
            return [("names", _public(entity.name, *entity.issns), "")]
    return []


def _words(work: Work) -> tuple[str, str]:
    record = work.record
    names = (f"{who.name.display} {who.name.native}" for who in record.credited)
    codes = (record.doi, record.date[:4], *(value for _, value in record.identifiers))
    ids = (copy.record.id for copy in work.copies)
    body = _public(record.abstract, *record.keywords, record.venue, record.series, record.publisher, *codes, *ids)
    return _public(record.title, *record.other_titles, *names), body


def _public(*texts: str) -> str:
    return searchable(without_contacts(" ".join(texts)))


def _ties(work: Work) -> str:
    ids = {credit.agent for credit in work.authorships}.union(*work.acknowledged, work.funders, work.organizations)
    ids.update((work.publisher, work.venue), (source_id(copy.record.source) for copy in work.copies))
    return token(" ".join(sorted(ids)))


def _flaws(record: Record) -> str:
    """Each between tabs: "no FIELD", or the name of a repair."""
    missing = [f"no {field}" for field in EXPECTED if not getattr(record, field)]
    return "\t".join(("", *missing, *sorted(set(record.repairs)), ""))


def _weight(entity: Entity) -> int:
    if isinstance(entity, Organization):
        return len(entity.works) + len(entity.members)
    return len(entity.works) if isinstance(entity, Person) else 1
