import os
import time
from functools import partial

import pytest

from ontoshelf.build.extraction import extract
from ontoshelf.build.isolation import Isolated, Lost
from ontoshelf.build.workers import Workers
from ontoshelf.model.errors import WrongCall
from ontoshelf.model.mappings import Mappings
from tests.papers.printing import TITLE, article


def test_the_child_is_used_again():
    child = Isolated()
    assert child.call(60, os.getpid) == child.call(60, os.getpid) != os.getpid()


@pytest.mark.parametrize(("call", "cause"), [((60, os._exit, 9), "crashed"), ((1, time.sleep, 600), "did not finish")])
def test_a_crash_or_hang_costs_one_call(call, cause):
    child = Isolated()
    with pytest.raises(Lost, match=cause):
        child.call(*call)
    assert child.call(60, abs, -2) == 2


def test_what_the_child_prints_is_not_taken_for_its_answer():
    assert Isolated().call(60, os.write, 1, b"noise") == 5


def test_extraction_works_inside_a_pools_worker():
    with Workers(2) as workers:
        answers = list(workers.map(partial(extract, "a.pdf", mappings=Mappings()), [b"", article(), b" "]))
    assert (answers[0], answers[1].title, answers[2]) == ("the file is empty", TITLE, "the file is empty")


def test_an_unknown_method_is_a_wrong_call():
    with pytest.raises(WrongCall, match="default, svm"):
        extract("a.pdf", b"", Mappings(), "guess")
