"""An authority list of known people and some of their works, as JSON, JSON Lines or CSV."""

import io
import json
import re
from collections.abc import Iterable, Iterator
from itertools import islice, zip_longest

from ontoshelf.model.authority import KnownPerson
from ontoshelf.model.encoding import decode_surely
from ontoshelf.model.errors import BadInput
from ontoshelf.model.identifiers import find_orcid
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name import Name
from ontoshelf.model.name_match import compatible
from ontoshelf.model.name_parser import parse_name
from ontoshelf.model.record import Record
from ontoshelf.model.text import clean, fold
from ontoshelf.records.json_lines import read_row, values
from ontoshelf.records.readers import table
from ontoshelf.records.readers.text import MAX_WHOLE
from ontoshelf.records.rows import Row, lower_keys, scalar
from ontoshelf.records.spreadsheet import heading, read_delimited, whole_number

_PERSONAL = ("id", "name", "aliases", "orcid")

_Entry = tuple[str, Row, Iterable[Record]]  # a place in the file, the person, and their works


def read_authority(name: str, data: bytes, mappings: Mappings) -> tuple[KnownPerson, ...]:
    """The people, in the order of their ids. Rows with one id, or else one ORCID, or else one name, are one person."""
    people: dict[str, KnownPerson] = {}
    try:
        if len(data) > MAX_WHOLE:
            raise BadInput(f"it is larger than {MAX_WHOLE >> 20} MB")
        text = decode_surely(data)
        for place, row, works in (_json_rows if text.lstrip().startswith(("{", "[")) else _csv_rows)(text, mappings):
            try:
                person = _person(row, works, mappings)
                people[person.id] = _joined(people[person.id], person, mappings) if person.id in people else person
            except BadInput as error:
                raise BadInput(f"{place}: {error}") from error
        _check(people)
    except BadInput as error:
        raise BadInput(f"{name} cannot be read as an authority list: {error}") from error
    return tuple(people[id] for id in sorted(people))


def unknown_columns(data: bytes, mappings: Mappings) -> list[str]:
    """Of a list that `read_authority` has accepted."""
    text = decode_surely(data)
    if text.lstrip().startswith(("{", "[")):
        return []
    _, row, _ = next(_csv_rows(text, mappings))
    return [name for name in row if name and name not in _PERSONAL and not table.columns(mappings).find(name)[1]]


def _json_rows(text: str, mappings: Mappings) -> Iterator[_Entry]:
    is_lines = not re.match(r"\s*(?:\[|\{[ \t]*\n)", text)
    for place, row in _lines(text) if is_lines else ((f"item {n}", row) for n, row in enumerate(values(text), 1)):
        if not isinstance(row, dict):
            raise BadInput(f"{place}: not a JSON object")
        row = lower_keys(row)
        works = row.get("works") or []
        if not isinstance(works, list) or not all(isinstance(work, dict) for work in works):
            raise BadInput(f'{place}: "works" must be a list of records')
        yield place, row, (read_row(json.dumps(work).encode(), mappings) for work in works)


def _lines(text: str) -> Iterator[tuple[str, object]]:
    for number, line in enumerate(text.split("\n"), 1):
        if line.strip():
            try:
                yield f"line {number}", json.loads(line, parse_constant=lambda _: None)
            except (ValueError, RecursionError) as error:
                raise BadInput(f"line {number}: not valid JSON; each person must stand on one line") from error


def _csv_rows(text: str, mappings: Mappings) -> Iterator[_Entry]:
    """Columns that are not about the person are about a work, under the headings of any table of records."""
    rows = read_delimited(io.StringIO(text), lambda cells: sum(map(bool, cells)) * ("name" in map(heading, cells)))
    columns = [heading(cell) for row in islice(rows, 1) for cell in row.cells]
    if not columns:
        raise BadInput('it is neither JSON nor CSV with a column "name"')
    for number, cells, fault in rows:
        if fault:
            raise BadInput(f"line {number}: {fault}")
        pairs = list(zip_longest(columns, cells[: len(columns)], fillvalue=""))
        work = json.dumps([(column, cell) for column, cell in pairs if column not in _PERSONAL and cell]).encode()
        yield f"line {number}", dict(pairs), map(table.read, [work], [mappings])


def _person(row: Row, works: Iterable[Record], mappings: Mappings) -> KnownPerson:
    id, printed, stated = (_text(row.get(key), key) for key in ("id", "name", "orcid"))
    if not fold(printed):
        raise BadInput('"name" is missing')
    orcid = find_orcid(stated)
    if stated and not orcid:
        raise BadInput(f"{stated[:40]!r} is not a valid ORCID")
    aliases = row.get("aliases") or []
    aliases = aliases.split(";") if isinstance(aliases, str) else aliases
    if not isinstance(aliases, list):
        raise BadInput('"aliases" must be a list of names')
    name = _name(printed, mappings)
    return KnownPerson(
        id or orcid or fold(name.display),
        name,
        tuple(_name(text, mappings) for alias in aliases if (text := _text(alias, "aliases"))),
        orcid,
        tuple(filter(_says_something, works)),
    )


def _name(printed: str, mappings: Mappings) -> Name:
    name = parse_name(printed, mappings)
    return name if name.kind == "person" else Name(printed, family=printed)


def _says_something(work: Record) -> bool:
    return bool(work.title or work.doi or work.authors or work.venue)


def _text(value: object, key: str) -> str:
    return whole_number(clean(scalar(value, key)))


def _joined(first: KnownPerson, more: KnownPerson, mappings: Mappings) -> KnownPerson:
    if first.orcid and more.orcid and first.orcid != more.orcid:
        raise BadInput(f"{first.id} has two ORCIDs")
    if not any(compatible(name, more.name, mappings) or name == more.name for name in (first.name, *first.aliases)):
        raise BadInput(f"{first.id} has two names, {first.name.printed} and {more.name.printed}; make one an alias")
    aliases = dict.fromkeys(name for name in (*first.aliases, more.name, *more.aliases) if name != first.name)
    return KnownPerson(first.id, first.name, tuple(aliases), first.orcid or more.orcid, first.works + more.works)


def _check(people: dict[str, KnownPerson]) -> None:
    if not people:
        raise BadInput("it lists nobody")
    holders: dict[str, str] = {}
    for id, person in people.items():
        if person.orcid and holders.setdefault(person.orcid, id) != id:
            raise BadInput(f"{holders[person.orcid]} and {id} have the same ORCID")
