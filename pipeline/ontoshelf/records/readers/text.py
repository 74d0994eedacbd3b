"""A file's text, in any encoding and with any line ends, within limits."""

import codecs
import io
from collections.abc import Iterator
from typing import IO

from ontoshelf.model.encoding import decode, doubt
from ontoshelf.model.errors import BadInput
from ontoshelf.model.files import read_within
from ontoshelf.model.item import Notice

MAX_LINE = 16 << 20
MAX_WHOLE = 256 << 20


class UnknownFormat(BadInput):
    """The file is of no format that holds records."""


class Text:
    """It can be gone through once, in one of three ways."""

    def __init__(self, stream: IO[bytes], wide: str) -> None:
        self._stream, self._wide = stream, wide
        self._doubt = ""

    def raw_lines(self) -> Iterator[bytes]:
        """Latin-1 passes a narrow file's bytes unchanged; a wide one becomes UTF-8. A line past the limit is cut."""
        text = io.TextIOWrapper(self._stream, self._wide or "latin-1", "replace")
        while line := text.readline(MAX_LINE + 1):
            yield self._watched(line.encode("utf-8" if self._wide else "latin-1").removeprefix(codecs.BOM_UTF8))
            while line and not line.endswith("\n"):
                line = text.readline(MAX_LINE)

    def lines(self) -> Iterator[str]:
        for number, line in enumerate(self.raw_lines(), 1):
            if len(line) > MAX_LINE:
                raise BadInput(f"line {number} is longer than {MAX_LINE >> 20} MB")
            # Old exports end with the mark of DOS.
            yield line.decode("utf-8", "ontoshelf-1252").lstrip("\ufeff").removesuffix("\x1a") or "\n"

    def whole(self) -> str:
        return decode(self._watched(read_within(self._stream, MAX_WHOLE, "split it, or use JSON Lines")))

    def notices(self) -> Iterator[Notice]:
        if self._doubt:
            yield Notice("", self._doubt)

    def _watched(self, data: bytes) -> bytes:
        self._doubt = self._doubt or doubt(data)
        return data
