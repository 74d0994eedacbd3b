"""Records as JSON, one to a line or in an array: under our own keys, as `export` writes them, or as CSL."""

import json
import re
from collections.abc import Iterable, Iterator
from itertools import chain

import msgspec

from ontoshelf.model.encoding import decode
from ontoshelf.model.errors import BadInput
from ontoshelf.model.item import Item, Notice, SetAside
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Record
from ontoshelf.model.text import clean
from ontoshelf.records.readers import csl
from ontoshelf.records.readers.fields import Unused
from ontoshelf.records.readers.text import MAX_LINE
from ontoshelf.records.rows import Row, lower_keys, scalar, to_record

FORMAT = "jsonl"

_CONTENT = {
    *("title", "authors", "type", "venue", "year", "date", "volume", "issue", "pages", "doi", "url"),
    *("publisher", "language", "abstract", "keywords", "references"),
}
_KEYS = _CONTENT | {"id", "source", "document"}
_WRAPPERS = ("items", "records", "references", "data", "results")
_BETWEEN = re.compile(r"[\s,]*")
# Python and pandas write NaN and lone surrogates, which strict JSON forbids.
_LENIENT = json.JSONDecoder(parse_constant=lambda _: None, strict=False)


def is_row(line: str) -> bool:
    try:
        return line.startswith("{") and bool(_load(line.encode()).keys() & {"title", "authors", "doi"})
    except BadInput:
        return False


def holds_records(start: str) -> bool:
    """Whether JSON holds records, rather than settings or other data."""
    keys = {key.strip().lower() for key in re.findall(r'"([\w -]{2,30})"\s*:', start)}
    described = keys & {"id", "authors", "author", "editor", "issued", "year", "date", "doi", "venue"}
    is_other = re.search(r'"(?:@context|\$schema|nbformat|cells|bindings)"\s*:', start)
    return bool(re.match(r"\[\s*\{|\{", start) and keys & {"title", "doi"} and described and not is_other)


def split_rows(lines: Iterable[bytes]) -> Iterator[Item | SetAside | Notice]:
    unused = Unused("keys")
    for number, line in enumerate(lines, 1):
        if not line.strip():
            continue
        try:
            if len(line) > MAX_LINE:
                raise BadInput(f"the line is longer than {MAX_LINE >> 20} MB")
            yield _item((line if line.isascii() else decode(line).encode()).strip(), unused)
        except BadInput as error:
            yield SetAside(f"line {number}", str(error), line.rstrip(b"\n"))
    yield from unused.notices()


def split_document(text: str) -> Iterator[Item | SetAside | Notice]:
    unused = Unused("keys")
    for number, value in enumerate(chain.from_iterable(map(_unwrapped, values(text))), 1):
        raw = json.dumps(value, ensure_ascii=False).encode(errors="replace")
        try:
            yield _item(raw, unused)
        except BadInput as error:
            yield SetAside(f"item {number}", str(error), raw)
    yield from unused.notices()


def read_row(raw: bytes, mappings: Mappings) -> Record:
    return to_record({key: value for key, value in _load(raw).items() if key in _CONTENT}, mappings)


def read_csl(raw: bytes, mappings: Mappings) -> Record:
    return to_record(csl.to_row(_load(raw), mappings), mappings)


def _item(raw: bytes, unused: Unused) -> Item:
    row = _load(raw)
    is_csl = csl.is_item(row)
    unused.add(row.keys() - (csl.KEYS if is_csl else _KEYS))
    if not (is_csl or row.keys() & _KEYS):
        raise BadInput("the row has none of the keys of a record")
    return Item(clean(scalar(row.get("id"), "id")), csl.FORMAT if is_csl else FORMAT, raw)


def values(text: str) -> Iterator[object]:
    """The members of arrays, and objects that stand alone, one at a time."""
    place, in_array = 0, False
    while (gap := _BETWEEN.match(text, place)) and (place := gap.end()) < len(text):
        if text[place] == "[]"[in_array]:
            place, in_array = place + 1, not in_array
        else:
            value, place = _value(text, place)
            yield value
    if in_array:
        raise BadInput("not valid JSON: the file is cut off before its closing ]")


def _value(text: str, start: int) -> tuple[object, int]:
    """Decoded within a window, so that no one value can fill the memory."""
    for size in (1 << 13, 1 << 18, MAX_LINE):
        try:
            value, length = _LENIENT.raw_decode(text[start : start + size])
            return value, start + length
        except RecursionError as error:
            raise BadInput("the JSON is nested too deeply") from error
        except json.JSONDecodeError as error:
            cause, place = error.msg, start + error.pos
        except ValueError:
            cause, place = "a number is too long", start
    if len(text) - start > MAX_LINE and (place - start > MAX_LINE - 20 or cause.startswith("Unterminated")):
        cause = f"one value is longer than {MAX_LINE >> 20} MB"
    line = text.count("\n", 0, place) + 1
    raise BadInput(f"line {line}: not valid JSON: {cause.removesuffix(' starting at')}")


def _unwrapped(value: object) -> list[object]:
    """Services put their records under a key."""
    if isinstance(value, dict) and isinstance(value.get("message"), dict):
        value = value["message"]
    if isinstance(value, dict) and not lower_keys(value).keys() & {"title", "doi", "authors"}:
        return next((value[key] for key in _WRAPPERS if isinstance(value.get(key), list)), [value])
    return [value]


def _load(raw: bytes) -> Row:
    try:
        try:
            row = msgspec.json.decode(raw)
        except msgspec.DecodeError:
            row = _LENIENT.decode(raw.decode(errors="replace"))
    except RecursionError as error:
        raise BadInput("the JSON is nested too deeply") from error
    except ValueError as error:
        raise BadInput(f"not valid JSON: {str(error).replace('line 1 ', '')}") from error
    if not isinstance(row, dict):
        raise BadInput("not a JSON object")
    # `parse` gives each reference's fields under this key.
    return lower_keys(row["csl"] if isinstance(row.get("csl"), dict) and "title" not in row else row)
