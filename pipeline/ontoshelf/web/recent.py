"""Results that wait in memory to be downloaded or saved."""

import secrets
import threading
from typing import NamedTuple

from ontoshelf.model.record import Record
from ontoshelf.model.reference import Reference

MOST_BYTES = 200_000_000
_OVERHEAD = 20_000  # of one reference, with its spans and sentences


class Parsed(NamedTuple):
    references: tuple[Reference, ...]
    paper: Record | None = None
    name: str = ""
    data: bytes = b""  # the paper's file, kept only for a curator

    @property
    def size(self) -> int:
        return len(self.data) + _OVERHEAD * (len(self.references) + 5)


class Recent:
    """The oldest make way. A key cannot be guessed, so only its owner sees a result."""

    def __init__(self) -> None:
        self._results: dict[str, Parsed] = {}
        self._lock = threading.Lock()

    def keep(self, result: Parsed) -> str:
        key = secrets.token_hex(16)
        with self._lock:
            while self._results and result.size + sum(each.size for each in self._results.values()) > MOST_BYTES:
                del self._results[next(iter(self._results))]
            self._results[key] = result
        return key

    def get(self, key: str) -> Parsed | None:
        return self._results.get(key)
