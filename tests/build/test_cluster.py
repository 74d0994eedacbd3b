import sys
from contextlib import ExitStack

import pytest

from benchmarks.collection import Collection
from ontoshelf import Shelf, ShelfError
from ontoshelf.build import cluster
from tests.servers import free_port, running, wait_for
from tests.using import exported, write_rows

distributed = pytest.importorskip("distributed")


def test_a_cluster_gives_the_same_triples_though_a_worker_is_killed(tmp_path):
    rows = write_rows(tmp_path / "rows.jsonl", *(row | {"references": []} for row in Collection(1300)))
    local = Shelf(tmp_path / "local")
    local.build(rows, jobs=1)
    port = free_port()
    address, dask = f"tcp://127.0.0.1:{port}", [sys.executable, "-m", "dask"]
    loopback = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    with ExitStack() as stack:
        stack.enter_context(running([*dask, "scheduler", "--port", port, *loopback], port))
        worker = [*dask, "worker", address, "--nthreads", 1, "--no-nanny", "--local-directory", tmp_path, *loopback]
        workers = [stack.enter_context(running(worker)) for _ in range(2)]
        client = stack.enter_context(distributed.Client(address, set_as_default=False))
        wait_for(lambda: len(client.nthreads()) == 2)

        def kill_one_midway(step, done, total):
            if step == "Cleaning records":
                workers[0].kill()

        remote = Shelf(tmp_path / "remote", progress=kill_one_midway)
        remote.build(rows, scheduler=address)
        assert workers[0].poll() is not None
        assert sum(client.run(lambda dask_worker: dask_worker.state.executed_count).values()) > 3
    assert exported(remote) == exported(local)


def test_an_absent_scheduler_is_named(shelf, monkeypatch):
    monkeypatch.setattr(cluster, "TIMEOUT", 0.3)
    with pytest.raises(ShelfError, match="cannot reach the scheduler"):
        shelf.build(scheduler=f"tcp://127.0.0.1:{free_port()}")
