"""Run functions from values to values on several cores."""

import atexit
import gc
import os
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future
from itertools import chain, islice
from typing import Self, TypeVar

from ontoshelf.model.errors import ShelfError

A = TypeVar("A")
R = TypeVar("R")

# Each worker has one core. Its caches grow to a bound, which loky would take for a leak.
_ENV = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1", "LOKY_MAX_MEMORY_LEAK_SIZE": "1e15"}


class Workers:
    """A process pool that starts only when there is enough to do, or the workers of a Dask scheduler."""

    def __init__(self, jobs: int | None = None, scheduler: str = "") -> None:
        import loky

        self.jobs: int = jobs or loky.cpu_count()
        self._executor: Executor | None = None
        self._remote = bool(scheduler)
        if scheduler:
            from ontoshelf.build.cluster import Cluster

            self._executor = cluster = Cluster(scheduler)
            self.jobs = cluster.threads

    def map(self, function: Callable[[A], R], tasks: Iterable[A]) -> Iterator[R]:
        """Results in the order of the tasks. Only a few tasks are under way at once, so memory stays level."""
        rest = iter(tasks)
        first = list(islice(rest, 3))
        inline = not self._remote and (self.jobs == 1 or len(first) < (2 if self._executor else 3))
        return map(function, chain(first, rest)) if inline else self._submit(function, chain(first, rest))

    def _submit(self, function: Callable[[A], R], tasks: Iterable[A]) -> Iterator[R]:
        pending: deque[Future[R]] = deque()
        try:
            for task in tasks:
                pending.append(self._pool().submit(function, task))
                if len(pending) > 3 * self.jobs:
                    yield pending.popleft().result()
            while pending:
                yield pending.popleft().result()
        except BrokenExecutor as error:
            raise ShelfError("a worker died, perhaps for lack of memory: build again, or with fewer --jobs") from error

    def _pool(self) -> Executor:
        # Unlike the standard pool, loky neither forks a threaded process nor re-imports the caller's script.
        import loky

        if self._executor is None:
            loky.set_loky_pickler("pickle")  # its default calls Python code for every object
            self._executor = loky.ProcessPoolExecutor(self.jobs, initializer=_start, initargs=(os.getpid(),), env=_ENV)
        return self._executor

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        if self._executor is not None:
            self._executor.shutdown(kill_workers=exception[0] is not None)  # type: ignore[call-arg]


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
