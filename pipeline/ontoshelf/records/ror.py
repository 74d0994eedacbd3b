"""The Research Organization Registry: its official dump in schema 2, or a digest of it as JSON Lines."""

import codecs
import gzip
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from typing import IO

import msgspec
from msgspec.structs import replace

from ontoshelf.model.errors import BadInput
from ontoshelf.model.registry import Registered, Registry
from ontoshelf.model.value import Value

MAX_UNZIPPED = 1 << 30

_ID = re.compile(r"(?:https?://ror\.org/)?(0[0-9a-z]{8})")


class _Name(Value, frozen=True):
    value: str
    types: tuple[str, ...] = ()


class _Place(Value, frozen=True):
    name: str | None = None
    country_code: str | None = None


class _Location(Value, frozen=True):
    geonames_details: _Place = _Place()


class _Relationship(Value, frozen=True):
    id: str
    type: str


class _Official(Value, frozen=True):
    id: str
    names: tuple[_Name, ...]
    locations: tuple[_Location, ...] = ()
    relationships: tuple[_Relationship, ...] = ()
    types: tuple[str, ...] = ()
    status: str = "active"


def read_registry(name: str, data: bytes) -> Registry:
    """`name` is only for messages: the content tells the form."""
    try:
        text = _in_utf8(_unpacked(data)).lstrip()
        if not text.startswith((b"[", b"{")):
            raise BadInput("it is not JSON; give the dump as published, or the JSON file inside it")
        if text.startswith((b"{\n", b"{\r")):  # one record, as ROR's API prints it
            text = b"[" + text + b"]"
        organizations = {each.id: each for each in (_dump(text) if text.startswith(b"[") else _lines(text))}
        if not organizations:
            raise BadInput("it holds no organizations")
    except (BadInput, msgspec.DecodeError, UnicodeDecodeError, RecursionError) as error:
        hint = "; only schema 2 is read, and dumps have it since April 2024" if "`names`" in str(error) else ""
        raise BadInput(f"{name} cannot be read as a ROR dump: {error}{hint}") from error
    return Registry(tuple(organizations[id] for id in sorted(organizations)))


def _unpacked(data: bytes) -> bytes:
    try:
        if data.startswith(b"\x1f\x8b"):
            return _capped(io.BufferedReader(gzip.GzipFile(fileobj=io.BytesIO(data))))
        if data.startswith(b"PK"):
            with zipfile.ZipFile(io.BytesIO(data)) as archive, archive.open(_member(archive)) as member:
                return _capped(member)
    except (zipfile.BadZipFile, zlib.error, OSError, EOFError, RuntimeError, ValueError) as error:
        raise BadInput(f"the archive is damaged or cut short ({error})") from error
    return data


def _in_utf8(data: bytes) -> bytes:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16").encode()
    return data.removeprefix(codecs.BOM_UTF8)


def _member(archive: zipfile.ZipFile) -> str:
    """Some dumps hold both schemas, and then the second is named so."""
    names = [name for name in archive.namelist() if name.endswith((".json", ".jsonl")) and "__MACOSX" not in name]
    if not names:
        raise BadInput("the archive holds no JSON file")
    return max(names, key=lambda name: ("schema_v2" in name, archive.getinfo(name).file_size, name))


def _capped(stream: IO[bytes]) -> bytes:
    unzipped = io.BytesIO()
    while chunk := stream.read(1 << 20):
        unzipped.write(chunk)
        if unzipped.tell() > MAX_UNZIPPED:
            raise BadInput(f"it unzips to more than {MAX_UNZIPPED >> 20} MB")
    return unzipped.getvalue()


def _dump(text: bytes) -> Iterator[Registered]:
    return map(_registered, msgspec.json.decode(text, type=list[_Official]))


def _lines(text: bytes) -> Iterator[Registered]:
    digest, official = msgspec.json.Decoder(Registered), msgspec.json.Decoder(_Official)
    for number, line in enumerate(text.splitlines(), 1):
        try:
            if b'"names":' in line:
                yield _registered(official.decode(line))
            elif line.strip():
                each = digest.decode(line)
                if _bare(each.id) != each.id:
                    parents, successors = (tuple(map(_bare, ids)) for ids in (each.parents, each.successors))
                    each = replace(each, id=_bare(each.id), parents=parents, successors=successors)
                yield each
        except (BadInput, msgspec.DecodeError) as error:
            raise BadInput(f"line {number}: {error}") from error


def _registered(record: _Official) -> Registered:
    def related(kind: str) -> tuple[str, ...]:
        return tuple(_bare(other.id) for other in record.relationships if other.type.lower() == kind)

    if not record.names:
        raise BadInput(f"{record.id} has no name")
    shown, *others = sorted(record.names, key=lambda name: ("ror_display" not in name.types, "label" not in name.types))
    place = record.locations[0].geonames_details if record.locations else _Place()
    return Registered(
        _bare(record.id),
        shown.value,
        aliases=tuple(name.value for name in others if "acronym" not in name.types),
        acronyms=tuple(name.value for name in others if "acronym" in name.types),
        type=min(record.types, key=lambda kind: kind == "funder", default=""),
        city=place.name or "",
        country=place.country_code or "",
        parents=related("parent"),
        successors=related("successor"),
        status=record.status,
    )


def _bare(id: str) -> str:
    if found := _ID.fullmatch(id):
        return found[1]
    raise BadInput(f"{id[:60]!r} is not a ROR id")
