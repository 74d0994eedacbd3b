"""Whole builds, as a user runs them.

python -m benchmarks.scale real           the real oai_dc files, against the plain script
python -m benchmarks.scale growth N...    invented collections of these sizes
python -m benchmarks.scale nightly N      nothing changed, 1% changed and one decision, against a full build
python -m benchmarks.scale papers         two workers against one
python -m benchmarks.scale start          --help and a simple query
"""

import csv
import os
import subprocess
import sys
import time
from collections.abc import Callable
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from benchmarks.collection import Collection, write
from benchmarks.shared import DATA, SHARED


class Cost(NamedTuple):
    wall: float
    cpu: float
    gigabytes: float  # of the largest process

    def __str__(self) -> str:
        return f"{self.wall:.2f} s ({self.cpu:.1f} CPU-s, {self.gigabytes:.2f} GB)"


def python(*arguments: object) -> Cost:
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 3):
        sys.exit(f"failed: {arguments}")
    return Cost(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1e6)


def ontoshelf(*arguments: object) -> Cost:
    return python("-m", "ontoshelf", *arguments)


def compare(name: str, cost: Cost, baseline: Cost) -> None:
    print(f"{name}: {cost}; {cost.wall / baseline.wall:.2f} times {baseline}", flush=True)


def real(folder: Path) -> None:
    (folder / "oai").mkdir()
    with (DATA / "oai/index.tsv").open() as index:
        for row in csv.DictReader(index, delimiter="\t"):
            if row["prefix"] == "oai_dc":
                (folder / "oai" / row["file"].replace("/", "-")).symlink_to(DATA / "oai" / row["file"])
    script = python(SHARED / "score/plain_script.py", folder / "oai", folder / "plain.ttl")
    compare("build, against the plain script", ontoshelf("build", folder / "oai", "-w", folder / "shelf"), script)


def growth(folder: Path, *sizes: int) -> None:
    last = None
    for size in sizes:
        with TemporaryDirectory(dir=folder) as step:
            cost = ontoshelf(
                "build", write(iter(Collection(size)), Path(step, "rows.jsonl")), "-w", Path(step, "shelf")
            )
        compare(f"{size:,} records, against the size before", cost, last or cost)
        last = cost


def nightly(folder: Path, size: int) -> None:
    collection, shelf = Collection(size), ("-w", folder / "shelf")
    full = ontoshelf("build", write(iter(collection), folder / "rows.jsonl"), *shelf)
    compare("nothing changed", ontoshelf("build", *shelf), full)
    kept = (row | {"year": 2026} if n % 300 == 1 else row for n, row in enumerate(collection) if n % 300 != 2)
    write(chain(kept, map(collection.record, range(size, size + size // 300))), folder / "rows.jsonl")
    compare("1% added, changed or deleted", ontoshelf("build", *shelf), full)
    compare("one decision", ontoshelf("decide", "same", "10", "11", *shelf), full)


def papers(folder: Path) -> None:
    one, two = (ontoshelf("extract", "--jobs", n, *sorted((DATA / "papers/pdf").iterdir())) for n in (1, 2))
    compare("one worker, against two", one, two)


def start(folder: Path) -> None:
    ontoshelf("build", Path(__file__).parent.parent / "examples", "-w", folder)
    print("--help:", min(ontoshelf("--help") for _ in range(5)))
    print("a query:", min(ontoshelf("query", "overview", "-w", folder) for _ in range(5)))


if __name__ == "__main__":
    tables: dict[str, Callable[..., None]] = {each.__name__: each for each in (real, growth, nightly, papers, start)}
    if len(sys.argv) < 2 or sys.argv[1] not in tables:
        sys.exit(__doc__)
    with TemporaryDirectory() as scratch:
        tables[sys.argv[1]](Path(scratch), *map(int, sys.argv[2:]))
