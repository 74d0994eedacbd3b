"""How fast the real server answers 8 clients, at rest and while a build runs.

python -m benchmarks.collection 100000 rows.jsonl
ontoshelf build rows.jsonl -w big
python -m benchmarks.serving -w big

Each client asks again as soon as it has its answer. For the build, a file of new records becomes a source of the
workspace, and stays one: use a copy of any that matters.
"""

import argparse
import os
import subprocess
import sys
import threading
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from random import Random
from statistics import quantiles
from typing import NamedTuple
from urllib.parse import urlencode

from benchmarks.collection import Collection, write
from ontoshelf.model.identity import Work
from ontoshelf.store.catalog import Catalog
from ontoshelf.store.workspace import Workspace

CLIENTS = 8
SAMPLE = 1000
ONTOSHELF = (sys.executable, "-m", "ontoshelf")

Paths = dict[str, list[str]]


class Answer(NamedTuple):
    kind: str
    seconds: float
    status: int  # 0 if none came


def paths(workspace: Workspace) -> Paths:
    """Drawn from works at random, so common words, prolific people and large venues come up as often as in use."""
    random, found = Random(0), defaultdict(list)
    with closing(Catalog(workspace.published()[0].catalog)) as catalog:
        ids = [id for (id,) in catalog.db.execute("SELECT DISTINCT work FROM copy ORDER BY work")]
        works = [catalog.expect(Work, id) for id in random.sample(ids, min(SAMPLE, len(ids)))]
    for work in works:
        words, names = work.record.title.split() or ["a"], [who.name.surname for who in work.record.authors[:1]]
        searches = (
            {"q": random.choice(words)},
            {"q": " ".join([*names, random.choice(words)])},
            {"q": f'"{" ".join(words[:3])}"'},
            {"q": random.choice(words)[:4] + "*", "year": work.record.year or 0},
            {"q": random.choice(words), "order": "cited", "page": 2},
        )
        found["search"].append("?" + urlencode(random.choice(searches)))
        found["home"].append(random.choice(("", f"?year={work.record.year or 0}", f"?page={random.randint(2, 999)}")))
        found["document"] += (work.id, *work.references[:1])
        found["copy"].append(f"copy/{work.copies[0].record.key}")
        found["person"] += (credit.agent for credit in work.authorships[:1])
        found["organization"] += work.organizations
        found["venue"] += filter(None, [work.venue])
    return {kind: each for kind, each in found.items() if each} | {"quality": ["quality"]}


def client(port: int, known: Paths, seed: int, going: Callable[[], bool]) -> list[Answer]:
    """A third of its requests are searches."""
    random, answers = Random(seed), []
    pages = [kind for kind in known if kind != "search"]
    with closing(HTTPConnection("127.0.0.1", port, timeout=60)) as connection:
        while going():
            kind = "search" if random.random() < 1 / 3 else random.choice(pages)
            start, path = time.perf_counter(), random.choice(known[kind])
            try:
                connection.request("GET", f"/{path}", headers={"Accept": "text/html"})
                response = connection.getresponse()
                response.read()
                status = response.status
            except (OSError, HTTPException):
                status = 0
                connection.close()
            answers.append(Answer(kind, time.perf_counter() - start, status))
    return answers


def load(port: int, known: Paths, going: Callable[[], bool]) -> list[Answer]:
    with ThreadPoolExecutor(CLIENTS) as pool:
        clients = pool.map(lambda seed: client(port, known, seed, going), range(CLIENTS))
        return [answer for answers in clients for answer in answers]


def for_seconds(seconds: float) -> Callable[[], bool]:
    end = time.monotonic() + seconds
    return lambda: time.monotonic() < end


def report(name: str, answers: list[Answer]) -> int:
    """Gives the number of errors. A redirect or a 410 is none: the build may merge or retire what was drawn."""
    errors = sum(answer.status not in (200, 301, 410) for answer in answers)
    print(f"{name}: {len(answers):,} requests, {errors} errors")
    groups: dict[str, list[float]] = {"search": [], "all pages": []}
    for kind, seconds, _ in sorted(answers):
        for group in (kind,) if kind == "search" else ("all pages", f"  {kind}"):
            groups.setdefault(group, []).append(1000 * seconds)
    for group, times in groups.items():
        if len(times) > 1:
            cuts = quantiles(times, n=20, method="inclusive")
            print(
                f"  {group:<15} median {cuts[9]:4.0f} ms   p95 {cuts[18]:4.0f} ms   most {max(times):5.0f} ms",
                flush=True,
            )
    return errors


@contextmanager
def served(folder: Path) -> Iterator[int]:
    command = [*ONTOSHELF, "serve", "-w", str(folder), "--port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, encoding="utf-8") as server:
        assert server.stderr
        if "http://" not in (greeting := server.stderr.readline()):
            sys.exit(greeting)
        threading.Thread(target=sys.stderr.writelines, args=(server.stderr,), daemon=True).start()
        try:
            yield int(greeting.rpartition("http://127.0.0.1:")[2].partition("/")[0])
        finally:
            server.terminate()
            server.wait()


def during_a_build(port: int, known: Paths, workspace: Workspace) -> list[Answer]:
    """From the start of the build until the new edition has been served for some seconds."""
    before = workspace.published()[0].number
    rows = (row | {"id": f"{before}-{row['id']}"} for row in Collection(1000, seed=before))
    added = write(rows, workspace.folder / f"added-{before}.jsonl")
    with subprocess.Popen([*ONTOSHELF, "build", "-w", str(workspace.folder), str(added)]) as build:
        answers = load(port, known, lambda: build.poll() is None)
    if workspace.published()[0].number == before:
        sys.exit("the build published nothing")
    return answers + load(port, known, for_seconds(5))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("-w", "--workspace", type=Path, required=True)
    parser.add_argument("--seconds", type=float, default=30, help="how long to measure at rest")
    parser.add_argument("--no-build", action="store_true", help="measure only at rest, and change nothing")
    asked = parser.parse_args()
    workspace = Workspace(asked.workspace.absolute())
    known = paths(workspace)
    print(f"{workspace.published()[1].counts['records']:,} records, {CLIENTS} clients, {os.cpu_count()} cores")
    with served(workspace.folder) as port:
        load(port, known, for_seconds(3))  # templates are compiled on first use
        errors = report("At rest", load(port, known, for_seconds(asked.seconds)))
        if not asked.no_build:
            errors += report("During a build", during_a_build(port, known, workspace))
    sys.exit(bool(errors))


if __name__ == "__main__":
    main()
