"""Publish curators' work in the background. Run as a module, this is the child that builds."""

import subprocess
import sys
import threading
import time
from pathlib import Path

from ontoshelf.model.errors import ShelfError
from ontoshelf.shelf import Shelf
from ontoshelf.store.workspace import SAVED, Busy

PAUSE = 2.0  # seconds, in which further requests join the same build
_BUSY = 75


class Rebuilder:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.working = False
        self.failure = ""
        self._wanted = self._intake = self._stopped = False
        self._child: subprocess.Popen[str] | None = None
        self._lock = threading.Lock()

    def request(self, *, intake: bool = False) -> None:
        """However many requests come during one build, one more follows it."""
        with self._lock:
            self._wanted, self._intake = True, self._intake or intake
            if not self.working:
                self.working = True
                threading.Thread(target=self._work, daemon=True).start()

    def stop(self) -> None:
        """What was decided or saved is stored, so the next build publishes it."""
        with self._lock:
            self._stopped = True
            if self._child:
                self._child.terminate()

    def _work(self) -> None:
        while self.working:
            time.sleep(PAUSE)
            try:
                self._build()
            except OSError as error:
                self.failure = f"cannot start a build: {error}"
            with self._lock:
                if self._stopped or not self._wanted:
                    self.working = False
                    return

    def _build(self) -> None:
        with self._lock:
            intake, self._wanted, self._intake = self._intake, False, False
            if self._stopped:
                return
            command = [sys.executable, "-P", "-m", __name__, str(self.folder), *[SAVED] * intake]
            self._child = child = subprocess.Popen(command, stderr=subprocess.PIPE, encoding="utf-8", errors="replace")
        complaint = child.communicate()[1].strip()
        if child.returncode == _BUSY:
            self.request(intake=intake)
        elif not self._stopped:
            self.failure = (complaint[-1000:] or "the build was killed") if child.returncode else ""
            if self.failure:
                print(f"ontoshelf: the build failed: {self.failure}", file=sys.stderr)


def _main(folder: str, source: str = "") -> None:
    shelf = Shelf(folder)
    try:
        if source:
            shelf.build(Path(folder, source))  # naming a source leaves the repositories alone
        elif not shelf.apply_judgements():
            sys.exit(_BUSY)
    except Busy:
        sys.exit(_BUSY)
    except ShelfError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    _main(*sys.argv[1:])
