"""Run functions from values to values on several cores."""

import atexit
import gc
import os
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import contextmanager
from importlib import import_module
from itertools import chain, islice
from typing import Self, TypeVar

from ontoshelf.model.errors import ShelfError

A = TypeVar("A")
R = TypeVar("R")

_ENV = {
    "OMP_NUM_THREADS": "1",  # each worker has one core
    "OPENBLAS_NUM_THREADS": "1",
    "LOKY_MAX_MEMORY_LEAK_SIZE": "1e15",  # its caches grow to a bound, which loky would take for a leak
    "MALLOC_MMAP_THRESHOLD_": str(2**28),  # keeping a task's memory for the next spares the page faults
    "MALLOC_TRIM_THRESHOLD_": str(2**28),
}
# While the coordinator computes, its other threads wait this long for each piece of a result and each call of numpy.
_SWITCH_INTERVAL = 0.0003


class Workers:
    """A process pool that starts only when there is enough to do, or the workers of a Dask scheduler."""

    def __init__(self, jobs: int | None = None, scheduler: str = "") -> None:
        import loky

        self.jobs: int = jobs or loky.cpu_count()
        self._executor: Executor | None = None
        self._remote, self._interval = bool(scheduler), sys.getswitchinterval()
        if scheduler:
            from ontoshelf.build.cluster import Cluster

            self._executor = cluster = Cluster(scheduler)
            self.jobs = cluster.threads

    def prepare(self, module: str) -> None:
        """Start the pool ahead of its tasks, and have it import their module."""
        for _ in range(self.jobs if self.jobs > 1 and not self._executor else 0):
            self._pool().submit(_import, module)

    def map(self, function: Callable[[A], R], tasks: Iterable[A]) -> Iterator[R]:
        """Results in the order of the tasks. A few start at once and no more are ever under way, to spare memory."""
        rest = iter(tasks)
        first = list(islice(rest, 3))
        rest = chain(first, rest)
        if not self._remote and (self.jobs == 1 or len(first) < (2 if self._executor else 3)):
            return map(function, rest)
        futures = (self._pool().submit(function, task) for task in rest)
        with _deaths_explained():
            return _results(deque(islice(futures, 4 * self.jobs)), futures)

    def _pool(self) -> Executor:
        # Unlike the standard pool, loky neither forks a threaded process nor re-imports the caller's script.
        import loky

        if self._executor is None:
            loky.set_loky_pickler("pickle")  # its default calls Python code for every object
            self._executor = loky.ProcessPoolExecutor(self.jobs, initializer=_start, initargs=(os.getpid(),), env=_ENV)
        return self._executor

    def __enter__(self) -> Self:
        sys.setswitchinterval(_SWITCH_INTERVAL)
        return self

    def __exit__(self, *exception: object) -> None:
        sys.setswitchinterval(self._interval)
        if self._executor is not None:
            self._executor.shutdown(kill_workers=exception[0] is not None)  # type: ignore[call-arg]


def _results(pending: deque[Future[R]], later: Iterator[Future[R]]) -> Iterator[R]:
    with _deaths_explained():
        while pending:
            yield pending.popleft().result()
            pending.extend(islice(later, 1))


@contextmanager
def _deaths_explained() -> Iterator[None]:
    try:
        yield
    except BrokenExecutor as error:
        raise ShelfError("a worker died, perhaps for lack of memory: build again, or with fewer --jobs") from error


def _import(module: str) -> None:
    import_module(module)


def _start(coordinator: int) -> None:
    """Ctrl-C is for the coordinator to handle, and a worker ends with it even if it is killed."""
    import signal

    def watch() -> None:
        while os.getppid() == coordinator:
            time.sleep(0.5)
        os._exit(1)

    gc.set_threshold(100_000)  # tasks make many objects and few cycles
    atexit.register(gc.freeze)  # nor is there a need to collect them on the way out
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if os.name == "posix":
        threading.Thread(target=watch, daemon=True).start()
