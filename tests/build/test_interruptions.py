"""However a build ends, the old graph still answers and the next build finishes."""

import os
import shutil
import signal
import subprocess
import sys

import pytest

from benchmarks.collection import Collection
from ontoshelf import Shelf
from tests.using import column, command, exported, write_rows

COPIES = "SELECT (COUNT(*) AS ?n) { ?copy a shelf:DocumentCopy }"
# Kills its own build when a given function is entered or left.
KILLED_BUILD = """
import importlib, os, signal, sys
from ontoshelf import Shelf

workspace, module, name, when = sys.argv[1:]
*classes, name = name.split(".")
owner = importlib.import_module(f"ontoshelf.{module}")
owner = getattr(owner, classes[0]) if classes else owner
original = getattr(owner, name)

def fatal(*arguments, **options):
    if when == "after":
        original(*arguments, **options)
    os.kill(os.getpid(), signal.SIGKILL)

setattr(owner, name, fatal)
Shelf(workspace).build(jobs=1)
"""


@pytest.fixture(scope="module")
def pending(tmp_path_factory):
    """A workspace whose source has grown since its build, and the graph that the next build should give."""
    folder, rows = tmp_path_factory.mktemp("pending"), list(Collection(40))
    Shelf(folder / "old").build(write_rows(folder / "rows.jsonl", *rows[:39]))
    write_rows(folder / "rows.jsonl", *rows)
    finished = Shelf(shutil.copytree(folder / "old", folder / "finished"))
    finished.build()
    return folder / "old", exported(finished)


@pytest.fixture
def workspace(pending, tmp_path):
    return shutil.copytree(pending[0], tmp_path / "shelf")


def recovers(workspace, pending, copies=39):
    shelf = Shelf(workspace)
    assert column(shelf, COPIES) == [copies]
    assert shelf.build().complete
    return exported(shelf) == pending[1] and column(shelf, COPIES) == [40]


@pytest.mark.parametrize(
    ("module", "name", "when", "copies"),
    [
        ("store.feeds", "Feed.put", "after", 39),
        ("store.cache", "Cache.put", "after", 39),
        ("store.cataloguing", "CatalogWriter.add", "after", 39),
        ("store.cataloguing", "CatalogWriter.commit", "after", 39),
        ("store.editions", "Editions.publish", "before", 39),
        ("store.editions", "Editions.publish", "after", 39),
        ("store.editions", "Editions.prune", "before", 40),
    ],
)
def test_a_killed_build(workspace, pending, module, name, when, copies):
    done = subprocess.run([sys.executable, "-c", KILLED_BUILD, workspace, module, name, when], check=False)
    assert done.returncode == -signal.SIGKILL
    assert recovers(workspace, pending, copies)


def test_ctrl_c_stops_without_a_traceback(workspace, pending):
    argv = [sys.executable, "-m", "ontoshelf", "build", "-w", workspace]
    wanted = {
        "stderr": subprocess.PIPE,
        "text": True,
        "preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    }
    os.mkfifo(workspace / "slow")  # a registry that never arrives holds the build still
    settings = workspace / "ontoshelf.toml"
    before = settings.read_text()
    settings.write_text(f'ror = "slow"\n{before}')
    with subprocess.Popen(argv, **wanted) as build, (workspace / "slow").open("w"):
        build.send_signal(signal.SIGINT)
        assert "Traceback" not in build.stderr.read()
    assert build.returncode == 130
    settings.write_text(before)
    assert recovers(workspace, pending)


@pytest.mark.parametrize("kilobytes", [40, 150, 400])
def test_a_disk_that_takes_no_more(workspace, pending, kilobytes):
    resource = pytest.importorskip("resource")

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (kilobytes << 10, kilobytes << 10))

    done = command("build", "--full", "-w", workspace, preexec_fn=limit)
    assert done.returncode == 1 and "cannot" in done.stderr
    assert recovers(workspace, pending)
