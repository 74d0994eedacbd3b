"""The workers of a Dask scheduler, as an executor. They share no disk with us: each task carries all it needs."""

import warnings
from collections.abc import Callable
from concurrent.futures import Executor, Future
from typing import Any, TypeVar

from ontoshelf.build.fingerprint import graph_version, reader_version
from ontoshelf.model.errors import ShelfError
from ontoshelf.model.mappings import Mappings

R = TypeVar("R")
TIMEOUT = 20  # seconds to wait for the scheduler, and for its first worker


class Cluster(Executor):
    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError as error:
            raise ShelfError("--scheduler needs the cluster extra: pip install 'ontoshelf[cluster]'") from error
        try:
            self._client: Any = Client(address, timeout=TIMEOUT, set_as_default=False)
        except (OSError, ValueError) as error:
            raise ShelfError(f"cannot reach the scheduler at {address}: {error}") from error
        try:
            self._client.wait_for_workers(1, timeout=TIMEOUT)
            if others := [worker for worker, version in self._client.run(_version).items() if version != _version()]:
                raise ShelfError(f"these workers have another version of ontoshelf: {', '.join(others)}")
        except Exception as error:  # whatever a worker raised, such as ImportError
            self._client.close()
            raise ShelfError(f"the scheduler at {address} has no usable workers: {error}") from error
        self.threads: int = sum(self._client.nthreads().values())
        self._executor = self._client.get_executor(pure=False)

    def submit(self, function: Callable[..., R], /, *arguments: Any, **options: Any) -> Future[R]:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")  # tasks carry their data on purpose
            future: Future[R] = self._executor.submit(function, *arguments, **options)
        return future

    def shutdown(self, wait: bool = True, **options: Any) -> None:
        self._executor.shutdown(wait=False)
        self._client.close()


def _version() -> bytes:
    return reader_version(Mappings()) + graph_version()
