"""A file to its items. The content decides the format; the extension, only whether a failure is an error."""

import codecs
import gzip
import io
import re
import zlib
from collections.abc import Iterator
from pathlib import PurePath
from typing import IO, BinaryIO

from lxml import etree

from ontoshelf.model.encoding import decode, wide_encoding
from ontoshelf.model.errors import BadInput
from ontoshelf.model.item import Item, Notice, SetAside
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.xml import parse_repaired
from ontoshelf.records import dublin_core, json_lines
from ontoshelf.records.formats import can_read
from ontoshelf.records.oai import MAX_BYTES, read_response

MAX_GZIP_RATIO = 200  # real metadata packs to a tenth or so
_JSON_LINES = (".jsonl", ".ndjson")
_HEAD = 1 << 16
_PROLOG = re.compile(r"<\?.{0,500}?\?>|<!--.*?(?:-->|$)", re.S)
_ROOT = re.compile(r"<(?:[\w.-]+:)?([A-Za-z_][\w.-]*)")
# These formats describe themselves in Dublin Core, but are no bibliographic records.
_OTHER_ROOTS = {"svg", "html", "schema", "stylesheet", "package", "rss", "feed", "xmpmeta", "coreProperties"}


class UnknownFormat(BadInput):
    """The file is of no format that holds records."""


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
    elif suffix in _JSON_LINES and not head:
        yield Notice("", "the file is empty")
    elif suffix in _JSON_LINES and re.match(r"\[\s*\{", start):
        raise BadInput("the file is one JSON array, but JSON Lines has one object on each line")
    elif suffix in _JSON_LINES or json_lines.is_row(start.partition("\n")[0]):
        yield from json_lines.split_rows(_lines(io.BufferedReader(content), wide_encoding(head)))
    elif suffix == ".xml":
        raise BadInput("the file is not XML" if start else "the file is empty")
    else:
        raise UnknownFormat("not an OAI-PMH response, Dublin Core or JSON Lines")


def _split_xml(stream: IO[bytes], start: str, suffix: str) -> Iterator[Item | SetAside | Notice]:
    root = match[1] if (match := _ROOT.search(_PROLOG.sub("", start))) else ""
    is_response = root == "OAI-PMH" or (suffix == ".xml" and "<OAI-PMH" in start)
    if not is_response and (root in _OTHER_ROOTS or (suffix != ".xml" and "purl.org/dc/" not in start)):
        raise UnknownFormat(f"<{root}> is neither an OAI-PMH response nor Dublin Core")
    data = stream.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise BadInput(f"the XML file is larger than {MAX_BYTES >> 20} MB: split it")
    yield from _split_response(data) if is_response else _split_dublin_core(data)


def _split_response(data: bytes) -> Iterator[Item | SetAside | Notice]:
    response = read_response(data)
    yield from response.items
    yield from response.problems
    if not response.items and not response.problems:
        answer = response.verb or f"error {response.errors[0].code}"
        yield Notice("", f"the response ({answer}) holds no records")


def _split_dublin_core(data: bytes) -> Iterator[Item]:
    root, repairs = parse_repaired(data)
    descriptions = list(dublin_core.descriptions(root))
    if not descriptions:
        raise UnknownFormat(f"<{etree.QName(root).localname}> is neither an OAI-PMH response nor Dublin Core")
    for element in descriptions:
        namespace = etree.QName(element).namespace or ""
        # Harvesting scripts often save each <record> with its header, and without the response around it.
        record = next(element.iterancestors("{*}record"), element)
        yield Item(
            (record.findtext("{*}header/{*}identifier") or "").strip(),
            namespace if can_read(namespace) else dublin_core.TERMS,
            etree.tostring(element, encoding="utf-8", with_tail=False),
            repairs=repairs,
        )


def _lines(stream: IO[bytes], wide: str) -> Iterator[bytes]:
    """Lines with any ends. Latin-1 passes a narrow file's bytes unchanged; a wide one becomes UTF-8."""
    text = io.TextIOWrapper(stream, wide or "latin-1", "replace")
    while line := text.readline(json_lines.MAX_LINE + 1):
        yield line.encode("utf-8" if wide else "latin-1").removeprefix(codecs.BOM_UTF8)
        while line and not line.endswith("\n"):
            line = text.readline(json_lines.MAX_LINE)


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
