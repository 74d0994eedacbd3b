import io
import os
import shutil
from pathlib import Path
from typing import IO

from ontoshelf.model.errors import BadInput

_CHUNK = 1 << 20


def read_within(stream: IO[bytes], limit: int, advice: str = "") -> bytes:
    """All of a buffered stream, which may be a pipe without end."""
    data = io.BytesIO()
    while True:
        size = data.write(stream.read(_CHUNK))
        if data.tell() > limit:
            raise BadInput(f"the file is larger than {limit >> 20} MB{advice and ': '}{advice}")
        if size < _CHUNK:  # at a terminal, one more read would wait for a second Ctrl-D
            return data.getvalue()


def link_or_copy(source: str | Path, target: str | Path) -> None:
    """For a file that never changes again. Not every file system has hard links."""
    try:
        os.link(source, target)
    except OSError:
        shutil.copyfile(source, target)
