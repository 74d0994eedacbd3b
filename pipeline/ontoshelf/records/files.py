"""A file to its items. The content decides the format; the extension, only whether a failure is an error."""

import gzip
import io
import re
import zlib
from collections.abc import Iterator
from pathlib import PurePath
from typing import IO, BinaryIO

from ontoshelf.model.encoding import decode
from ontoshelf.model.errors import BadInput
from ontoshelf.model.files import read_within
from ontoshelf.model.item import Item, Notice, SetAside
from ontoshelf.model.mappings import Mappings
from ontoshelf.records.oai import MAX_BYTES, read_response
from ontoshelf.records.readers import recognition
from ontoshelf.records.readers.text import UnknownFormat
from ontoshelf.records.xml_formats import finding

MAX_GZIP_RATIO = 200  # real metadata packs to a tenth or so
MAX_SET_ASIDE = 10_000
_HEAD = 1 << 16
_PROLOG = re.compile(r"<\?.{0,500}?\?>|<!--.*?(?:-->|$)", re.S)
_ROOT = re.compile(r"<(?:[\w.-]+:)?([A-Za-z_][\w.-]*)")
# These formats describe themselves in Dublin Core, but are no bibliographic records.
_OTHER_ROOTS = {"svg", "html", "schema", "stylesheet", "package", "rss", "feed", "xmpmeta", "coreProperties"}


def split_file(name: str, stream: BinaryIO, mappings: Mappings) -> Iterator[Item | SetAside | Notice]:
    """Raises BadInput if the file cannot be read as a whole, which for damaged gzip may come after some items."""
    suffix = PurePath(name.lower().removesuffix(".gz")).suffix
    head = stream.read(_HEAD)
    content = _Rejoined(head, stream)
    if head.startswith(b"\x1f\x8b"):
        unpacked = gzip.GzipFile(fileobj=io.BufferedReader(content))
        head = _Rejoined(b"", unpacked).read(_HEAD) or b""
        content = _Rejoined(head, unpacked, packed=content)
    start = decode(head).lstrip()
    if start.startswith("<") or (suffix == ".xml" and "<OAI-PMH" in start):
        yield from _split_xml(io.BufferedReader(content), start, suffix)
    else:
        yield from _mostly_read(recognition.split(suffix, head, io.BufferedReader(content), mappings))


def _mostly_read(parts: Iterator[Item | SetAside | Notice]) -> Iterator[Item | SetAside | Notice]:
    balance, part = 0, None
    for part in parts:
        balance += isinstance(part, SetAside) - isinstance(part, Item)
        if balance > MAX_SET_ASIDE and isinstance(part, SetAside):
            raise BadInput(f"over {MAX_SET_ASIDE:,} records cannot be read, such as {part.place}: {part.cause}")
        yield part
    if part is None:
        yield Notice("", "the file holds no records")


def _split_xml(stream: IO[bytes], start: str, suffix: str) -> Iterator[Item | SetAside | Notice]:
    root = match[1] if (match := _ROOT.search(_PROLOG.sub("", start))) else ""
    is_response = root == "OAI-PMH" or (suffix == ".xml" and "<OAI-PMH" in start)
    if not is_response and (root in _OTHER_ROOTS or (suffix != ".xml" and not finding.SIGNS.search(start))):
        raise UnknownFormat(f"<{root}> is neither an OAI-PMH response nor a record in a format that we read")
    data = read_within(stream, MAX_BYTES, "split it")
    yield from _split_response(data) if is_response else _split_records(data, root)


def _split_response(data: bytes) -> Iterator[Item | SetAside | Notice]:
    response = read_response(data)
    yield from response.items
    yield from response.problems
    if not response.items and not response.problems:
        answer = response.verb or f"error {response.errors[0].code}"
        yield Notice("", f"the response ({answer}) holds no records")


def _split_records(data: bytes, root: str) -> list[Item]:
    if items := list(finding.split_records(data)):
        return items
    raise UnknownFormat(f"<{root}> is neither an OAI-PMH response nor a record in a format that we read")


class _Rejoined(io.RawIOBase):
    """A stream with its head put back. One that is unpacked from another may not outgrow it beyond reason."""

    def __init__(self, head: bytes, rest: BinaryIO | gzip.GzipFile, packed: "_Rejoined | None" = None) -> None:
        self._head, self._rest, self._packed = io.BytesIO(head), rest, packed
        self.count = 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: memoryview) -> int:  # type: ignore[override]
        try:
            data = self._head.read(len(buffer)) or self._rest.read(len(buffer))
        except (gzip.BadGzipFile, EOFError, zlib.error) as error:
            raise BadInput(f"damaged gzip: {error}") from error
        self.count += len(data)
        if self._packed and self.count > max(MAX_GZIP_RATIO * self._packed.count, 32 << 20):
            raise BadInput(f"the gzip file unpacks to over {MAX_GZIP_RATIO} times its size")
        buffer[: len(data)] = data
        return len(data)
