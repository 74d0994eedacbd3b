"""Whole builds, as a user runs them.

python -m benchmarks.scale real           the real oai_dc files, against the plain script
python -m benchmarks.scale growth N...    invented collections of these sizes
python -m benchmarks.scale nightly N      nothing changed, 1% changed and decisions, against a full build
python -m benchmarks.scale papers         two workers against one
python -m benchmarks.scale start          --help and a simple query
"""

import csv
import io
import json
import os
import shutil
import subprocess
import sys
import time
from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Thread
from typing import NamedTuple

import psutil

from benchmarks.collection import Collection, saved, write
from benchmarks.shared import DATA, SHARED
from ontoshelf import Shelf


class Cost(NamedTuple):
    wall: float
    cpu: float
    gigabytes: float  # the most that the process and its workers held at once

    def __str__(self) -> str:
        return f"{self.wall:.2f} s ({self.cpu:.1f} CPU-s, {self.gigabytes:.2f} GB)"


def python(*arguments: object) -> Cost:
    start, sizes = time.perf_counter(), [0]
    process = psutil.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL)

    def watch() -> None:
        while process.returncode is None:
            with suppress(psutil.NoSuchProcess):
                sizes.append(sum(each.memory_info().rss for each in (process, *process.children(recursive=True))))
            time.sleep(0.5)

    Thread(target=watch, daemon=True).start()
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 3):
        sys.exit(f"failed: {arguments}")
    peak = max(*sizes, usage.ru_maxrss * 1024)
    return Cost(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, peak / 1e9)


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
        with TemporaryDirectory(dir=folder) as shelf:
            cost = ontoshelf("build", saved(size), "-w", shelf)
            disk = sum(file.stat().st_size for file in Path(shelf).rglob("*"))
        compare(f"{size:,} records in {disk / 1e9:.1f} GB of disk, against the size before", cost, last or cost)
        last = cost


def nightly(folder: Path, size: int) -> None:
    shelf, file = ("-w", folder / "shelf"), shutil.copy(saved(size), folder / "rows.jsonl")
    full = ontoshelf("build", file, *shelf)
    compare("nothing changed", ontoshelf("build", *shelf), full)
    with saved(size).open(encoding="utf-8") as lines:
        rows = enumerate(map(json.loads, lines))
        kept = (row | {"year": 2026} if n % 300 == 1 else row for n, row in rows if n % 300 != 2)
        write(chain(kept, map(Collection(size).record, range(size, size + size // 300))), Path(file))
    compare("1% added, changed or deleted", ontoshelf("build", *shelf), full)
    compare("a decision on much-cited documents", ontoshelf("decide", "same", "10", "11", *shelf), full)
    compare("a decision on other documents", ontoshelf("decide", "same", size // 2, size // 3, *shelf), full)
    compare("a decision on people", ontoshelf("decide", "same", "20#1", "31#1", *shelf), full)
    revised = _groups(Shelf(folder / "shelf"))
    ontoshelf("build", "--full", *shelf)
    for (kind, ours), theirs in zip(revised.items(), _groups(Shelf(folder / "shelf")).values(), strict=True):
        print(f"{kind} that --full groups otherwise: {len(theirs - ours):,} of {len(theirs):,}")


def _groups(shelf: Shelf) -> dict[str, set[frozenset[tuple[str, int]]]]:
    """The records, names and references of each entity."""
    groups: dict[str, defaultdict[str, set[tuple[str, int]]]] = defaultdict(lambda: defaultdict(set))
    shelf.export(out := io.BytesIO(), "jsonl")
    for row in map(json.loads, out.getvalue().splitlines()):
        groups["documents"][row["document"]].add((row["id"], -1))
        for kind, field, key in (("people", "authors", "agent"), ("documents", "references", "document")):
            for place, part in enumerate(row.get(field) or ()):
                groups[kind][part[key]].add((row["id"], place))
    return {kind: set(map(frozenset, groups[kind].values())) for kind in sorted(groups)}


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
