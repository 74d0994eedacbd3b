"""Progress on standard error: a bar on a terminal, plain lines in a log."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from ontoshelf.build.progress import Progress
from ontoshelf.cli.console import harmless, say

LOG_INTERVAL = 15  # seconds between the lines of one step


@contextmanager
def shown_progress() -> Iterator[Progress]:
    if not sys.stderr.isatty():
        yield _Lines()
        return
    from rich import progress
    from rich.console import Console

    step_column = progress.TextColumn("{task.description}", markup=False)
    columns = progress.SpinnerColumn(), step_column, progress.BarColumn(), progress.TimeElapsedColumn()
    with progress.Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        tasks: dict[str, progress.TaskID] = {}

        def update(step: str, done: int, total: int | None) -> None:
            if step not in tasks:
                for task in tasks.values():
                    bar.update(task, visible=False)
                tasks[step] = bar.add_task("", total=total)
            bar.update(tasks[step], description=_line(step, done, total), completed=done, total=total, visible=True)

        yield update


def _line(step: str, done: int, total: int | None) -> str:
    return harmless(step + (f": {done:,}" if done else "") + (f" of {total:,}" if done and total else ""))


class _Lines:
    def __init__(self) -> None:
        self.step, self.last = "", 0.0

    def __call__(self, step: str, done: int, total: int | None) -> None:
        if step != self.step or time.monotonic() - self.last >= LOG_INTERVAL:
            self.step, self.last = step, time.monotonic()
            say(f"{time.strftime('%H:%M:%S')} {_line(step, done, total)}")
