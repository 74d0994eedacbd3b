import os
import sys
from itertools import count, islice

import pytest

from ontoshelf.build.workers import Workers
from ontoshelf.model.batches import parcels
from ontoshelf.model.errors import ShelfError
from ontoshelf.model.name import Name
from ontoshelf.model.record import Contributor, Record


@pytest.mark.parametrize("jobs", [1, 2])
def test_parcels_arrive_whole_and_in_order(jobs):
    records = [
        Record(id=str(n), authors=(Contributor(Name(printed="Åse 李")),), keywords=("a", "b")) for n in range(25)
    ]
    with Workers(jobs) as workers:
        workers.prepare("ontoshelf.model.record")
        assert sum(workers.map(tuple, parcels(Record, records, 2)), ()) == tuple(records)


def test_only_a_few_tasks_are_taken_ahead():
    tasks = count()
    with Workers(2) as workers:
        assert list(islice(workers.map(abs, tasks), 3)) == [0, 1, 2]
    assert next(tasks) < 20


def test_a_dead_worker_is_named_and_the_interpreter_is_left_as_it_was():
    interval = sys.getswitchinterval()
    with pytest.raises(ShelfError, match="a worker died"), Workers(2) as workers:
        list(workers.map(os._exit, [1] * 20))
    assert sys.getswitchinterval() == pytest.approx(interval)
