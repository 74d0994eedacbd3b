"""Records as JSON Lines, as users write them and as `export` does."""

import json
import re
from collections.abc import Callable, Iterable, Iterator

import msgspec
from msgspec.structs import replace

from ontoshelf.model import identifiers
from ontoshelf.model.dates import parse_date
from ontoshelf.model.encoding import decode
from ontoshelf.model.errors import BadInput
from ontoshelf.model.item import Item, Notice, SetAside
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name import Name
from ontoshelf.model.name_lists import split_names
from ontoshelf.model.name_parser import parse_name
from ontoshelf.model.pages import parse_pages
from ontoshelf.model.record import Contributor, Record
from ontoshelf.model.reference import Reference
from ontoshelf.model.text import clean, unescape
from ontoshelf.records.credits import without_emails
from ontoshelf.records.draft import Draft

FORMAT = "jsonl"
MAX_LINE = 16 << 20

_PLAIN = ("venue", "volume", "issue", "publisher", "abstract")
_CONTENT = {
    *_PLAIN,
    "title",
    "authors",
    "type",
    "year",
    "date",
    "pages",
    "doi",
    "url",
    "language",
    "keywords",
    "references",
}
_KEYS = _CONTENT | {"id", "source", "document"}

Row = dict[str, object]


def is_row(line: str) -> bool:
    try:
        return line.startswith("{") and bool(_load(line.encode()).keys() & {"title", "authors", "doi"})
    except BadInput:
        return False


def split_rows(lines: Iterable[bytes]) -> Iterator[Item | SetAside | Notice]:
    unknown: set[str] = set()
    for number, line in enumerate(lines, 1):
        if not line.strip():
            continue
        try:
            if len(line) > MAX_LINE:
                raise BadInput(f"the line is longer than {MAX_LINE >> 20} MB")
            raw = (line if line.isascii() else decode(line).encode()).strip()
            row = _load(raw)
            if len(unknown) < 50:
                unknown |= row.keys() - _KEYS
            if not row.keys() & _KEYS:
                raise BadInput("the row has none of the keys of a record")
            yield Item(clean(_scalar(row.get("id"), "id")), FORMAT, raw)
        except BadInput as error:
            yield SetAside(f"line {number}", str(error), line.rstrip(b"\n"))
    if unknown:
        yield Notice("", f"unknown keys ignored: {clean(', '.join(sorted(unknown)))[:500]}")


def read_row(raw: bytes, mappings: Mappings) -> Record:
    row, draft = _load(raw), Draft(mappings)
    given = {
        key: text for key in _CONTENT - {"authors", "keywords", "references"} if (text := _scalar(row.get(key), key))
    }
    draft.offer(title=draft.text(given.pop("title", ""), "any"))
    url = unescape(given.pop("url", ""))
    given = {key: text for key, value in given.items() if (text := draft.text(value))}
    draft.offer(**{key: given[key].rstrip(",;") for key in _PLAIN if key in given})
    _read_coded(given | ({"url": url} if url else {}), draft)
    keywords = row.get("keywords")
    keywords = keywords.split(";") if isinstance(keywords, str) else keywords
    draft.add("keywords", *draft.texts(_scalar(keyword, "keywords") for keyword in _list(keywords)))
    for entry in _list(row.get("authors")):
        draft.add("authors", *_authors(entry, draft))
    for entry in _list(row.get("references")):
        if text := clean(_scalar(entry.get("text") if isinstance(entry, dict) else entry, "references"), draft.repairs):
            draft.add("references", Reference(text))
    return draft.finish()


def _read_coded(given: dict[str, str], draft: Draft) -> None:
    """The fields that have a fixed form. A value that does not fit is kept as a note."""
    readers: tuple[tuple[str, str, Callable[[str], str]], ...] = (
        ("date", "date", lambda text: parse_date(text, draft.mappings)),
        ("year", "date", lambda text: parse_date(text, draft.mappings)),
        ("type", "type", lambda text: draft.words.category([text])),
        ("language", "language", draft.words.language),
        ("pages", "pages", parse_pages),
        ("doi", "doi", identifiers.find_doi),
        ("url", "url", identifiers.parse_url),
    )
    for key, field, read in readers:
        if key not in given:
            continue
        if value := read(given[key]):
            draft.offer(**{field: value})
        else:
            draft.repairs.add(f"{key} not understood")
            draft.add("notes", f"{key}: {given[key]}")
    if url := draft["url"]:
        draft.offer(doi=identifiers.parse_doi(url))
        if identifier := identifiers.identify(url):
            draft.add("identifiers", identifier)


def _authors(entry: object, draft: Draft) -> list[Contributor]:
    details = _lower_keys(entry) if isinstance(entry, dict) else {"name": entry}
    printed, given, family, kind, orcid, email = (
        clean(_scalar(details[key], f"authors.{key}"), draft.repairs) if key in details else ""
        for key in ("name", "given", "family", "kind", "orcid", "email")
    )
    printed = printed or ", ".join(filter(None, (family, given)))
    # "Anonymous" holds its place in the list, which results are matched by.
    names = [printed] if family or kind else [name for name in split_names(printed, draft.mappings) if _has_word(name)]
    if len(names) != 1:
        draft.repairs.add("several names in one entry" if names else "empty author dropped")
        return [Contributor(parse_name(name, draft.mappings)) for name in names]
    name = _as_stated(parse_name(names[0], draft.mappings), given, family, kind)
    if not name.printed:
        draft.repairs.add("empty author dropped")
        return []
    if not isinstance(entry, dict) and "@" not in printed:
        return [Contributor(name)]
    places = draft.texts(
        _scalar(place, "authors.affiliations")
        for place in _list(details.get("affiliations") or details.get("affiliation"))
    )
    address = identifiers.EMAIL.search(" ".join((email, printed, *places)))
    if orcid and not identifiers.find_orcid(orcid):
        draft.repairs.add("invalid ORCID dropped")
    affiliations = tuple(filter(None, map(without_emails, places)))
    return [Contributor(name, "author", affiliations, identifiers.find_orcid(orcid), address[1] if address else "")]


def _has_word(text: str) -> bool:
    return bool(re.search(r"\w", text))


def _as_stated(name: Name, given: str, family: str, kind: str) -> Name:
    """What a row states about a name overrules what its printed form suggests."""
    if kind == "organization":
        return Name(name.printed, kind="organization")
    if family and not (given == name.given and family in (name.family, name.surname)):
        return replace(name, given=given, family=family, particle="", kind="person")
    if kind == "person" and name.kind != "person":
        return Name(name.printed, family=name.printed)
    return name


def _load(raw: bytes) -> Row:
    try:
        try:
            row = msgspec.json.decode(raw)
        except msgspec.DecodeError:
            # Python and pandas write NaN and lone surrogates, which strict JSON forbids.
            row = json.loads(raw, parse_constant=lambda _: None, strict=False)
    except RecursionError as error:
        raise BadInput("the JSON is nested too deeply") from error
    except ValueError as error:
        raise BadInput(f"not valid JSON: {str(error).replace('line 1 ', '')}") from error
    if not isinstance(row, dict):
        raise BadInput("the line is not a JSON object")
    return _lower_keys(row)


def _lower_keys(row: Row) -> Row:
    return {key.strip().lower(): value for key, value in row.items()}


def _list(value: object) -> list[object]:
    return value if isinstance(value, list) else [] if value in (None, "") else [value]


def _scalar(value: object, key: str) -> str:
    if isinstance(value, list) and len(value) < 2:
        value = value[0] if value else None
    if value is None or isinstance(value, str):
        return (value or "").strip()
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise BadInput(f'"{key}" must be text or a number')
    return str(value).removesuffix(".0")
