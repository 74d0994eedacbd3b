"""Call functions in a child process, so that a crash or a hang costs only one call.

The child is a plain subprocess, since a pool's workers may not start children through multiprocessing.
"""

import faulthandler
import os
import pickle
import subprocess
import sys
import threading
import weakref
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

R = TypeVar("R")

MOST_MEMORY = 4 << 30


class Lost(Exception):
    """The child died or ran out of time."""


class Isolated:
    """One child, started at the first call and used again until it is lost. Not for several threads."""

    def __init__(self) -> None:
        self._child: subprocess.Popen[bytes] | None = None
        self._owner = 0

    def call(self, seconds: float, function: Callable[..., R], *arguments: Any) -> R:
        child = self._started()
        assert child.stdin and child.stdout
        late = threading.Event()

        def give_up() -> None:
            late.set()
            child.kill()

        timer = threading.Timer(seconds, give_up)
        timer.daemon = True
        timer.start()
        try:
            pickle.dump((seconds, function, arguments), child.stdin)
            child.stdin.flush()
            answer: R = pickle.load(child.stdout)
        except BaseException as error:
            self._end()
            if not isinstance(error, EOFError | OSError | pickle.UnpicklingError):
                raise
            raise Lost(f"did not finish in {seconds:.0f} seconds" if late.is_set() else "crashed") from None
        finally:
            timer.cancel()
        return answer

    def _started(self) -> "subprocess.Popen[bytes]":
        if self._child is None or self._owner != os.getpid() or self._child.poll() is not None:
            settings = {"PYTHONPATH": os.pathsep.join(filter(None, sys.path)), "OPENBLAS_NUM_THREADS": "1"}
            self._child = subprocess.Popen(
                [sys.executable, "-P", "-m", __name__],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env=os.environ | settings,
            )
            self._owner = os.getpid()
            self._end = weakref.finalize(self, _end, self._child, self._owner)
        return self._child


def _end(child: "subprocess.Popen[bytes]", owner: int) -> None:
    if owner == os.getpid():
        with suppress(OSError), child:
            child.kill()


def _serve() -> None:
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must not mix with the answers
    if sys.platform == "linux":
        import resource

        with suppress(ValueError):  # the limit is lower already
            resource.setrlimit(resource.RLIMIT_DATA, (MOST_MEMORY, MOST_MEMORY))
    with suppress(EOFError):
        while True:
            seconds, function, arguments = pickle.load(sys.stdin.buffer)
            faulthandler.dump_traceback_later(seconds + 5, exit=True)  # in case the parent is gone
            pickle.dump(function(*arguments), answers)
            answers.flush()
            faulthandler.cancel_dump_traceback_later()


if __name__ == "__main__":
    _serve()
