"""The labelled sets of names, as the records and mentions that a build would make of them."""

from collections.abc import Sequence
from typing import Any, NamedTuple
from zlib import crc32

from benchmarks.shared import DATA, Row, rows
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name_parser import parse_name
from ontoshelf.model.record import Contributor, Record
from ontoshelf.model.text import clean, fold
from ontoshelf.resolve.people.mention import Mention


class Labelled(NamedTuple):
    rows: list[Row]
    mentions: list[Mention]  # of every author, labelled or not
    places: list[int | None]  # of each row among the mentions; None if its name was read as an organization


def labelled_rows(name: str) -> list[Row]:
    return rows(DATA / "names" / f"{name}.jsonl.gz")


def is_held_out(row: Row) -> bool:
    """No weight is fitted on this half of the blocks, and its errors are not studied."""
    return crc32(row["block"].encode()) % 2 == 1


def record_row(row: Row) -> dict[str, Any]:
    """The line of JSON Lines that a user would have: no block and no label."""
    authors = list(row["authors"])
    if row["affiliation"]:
        authors[row["position"]] = {"name": row["name"], "affiliations": [row["affiliation"]]}
    return {key: row.get(key) for key in ("id", "title", "abstract", "venue", "year")} | {"authors": authors}


def labelled_mentions(labelled: Sequence[Row]) -> Labelled:
    """Rows with the same title and list of authors are one work."""
    works: dict[object, list[Row]] = {}
    for row in labelled:
        works.setdefault((fold(row["title"]), *row["authors"]) if row["title"] else row["id"], []).append(row)
    mentions: list[Mention] = []
    places: dict[str, int] = {}
    for copies in works.values():
        record, work = _record(copies), copies[0]["id"]
        for place, author in enumerate(record.authors):
            if author.name.kind == "person":
                places.update((row["id"], len(mentions)) for row in copies if row["position"] == place)
                mentions.append(Mention(work, record, place, (author,)))
    return Labelled(list(labelled), mentions, [places.get(row["id"]) for row in labelled])


def _record(copies: list[Row]) -> Record:
    row, mappings = copies[0], Mappings()
    places = {each["position"]: (clean(each["affiliation"]),) for each in copies if each["affiliation"]}
    return Record(
        title=clean(row["title"]),
        abstract=clean(row.get("abstract") or ""),
        venue=clean(row["venue"]),
        date=str(row["year"] or ""),
        authors=tuple(
            Contributor(parse_name(name, mappings), affiliations=places.get(place, ()))
            for place, name in enumerate(row["authors"])
        ),
    )
