"""Read one paper, at no risk to the others."""

import threading

from ontoshelf.build.isolation import Isolated, Lost
from ontoshelf.model.errors import ShelfError
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Record
from ontoshelf.papers.paper import check_method, read_paper

SECONDS = 120.0  # and one more for each megabyte

_local = threading.local()


def extract(name: str, data: bytes, mappings: Mappings, method: str = "default") -> Record | str:
    """The paper's record, or the reason why there is none."""
    check_method(method)
    reader: Isolated = vars(_local).setdefault("reader", Isolated())
    try:
        return reader.call(SECONDS + len(data) / 1e6, _read, name, data, mappings, method)
    except Lost as error:
        return f"the reader {error}: the file is probably damaged"


def _read(name: str, data: bytes, mappings: Mappings, method: str) -> Record | str:
    try:
        return read_paper(name, data, mappings, method)
    except ShelfError as error:
        return str(error)
    except MemoryError:
        return "the file needs more memory than a reader may use"
    except Exception as error:
        return f"the reader failed on this file ({type(error).__name__}: {error})"
