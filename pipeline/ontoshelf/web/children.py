"""Work that could hang or swell runs in child processes, a few at a time."""

import queue
from collections.abc import Callable
from typing import Any, TypeVar

from starlette.exceptions import HTTPException

from ontoshelf.build.isolation import Isolated

R = TypeVar("R")

PATIENCE = 10  # seconds to wait for a turn


class Children:
    def __init__(self, count: int) -> None:
        self._idle: queue.LifoQueue[Isolated] = queue.LifoQueue()  # the last one used has started already
        for _ in range(count):
            self._idle.put(Isolated())

    def call(self, seconds: float, function: Callable[..., R], *arguments: Any) -> R:
        """Raises `Lost` if the child dies or runs out of time."""
        try:
            child = self._idle.get(timeout=PATIENCE)
        except queue.Empty:
            raise HTTPException(503, "The server is busy: try again shortly.", {"Retry-After": str(PATIENCE)}) from None
        try:
            return child.call(seconds, function, *arguments)
        finally:
            self._idle.put(child)
