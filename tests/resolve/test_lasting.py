from copy import deepcopy

from hypothesis import given
from hypothesis import strategies as st

from ontoshelf.model.ledger import Ledger
from ontoshelf.resolve.lasting import Cluster, assign, retired


def ids(ledger, *groups):
    return assign("person", [Cluster(min(group), list(group)) for group in groups], ledger)


def successors(ledger):
    return {each.id: each.successor for each in retired(ledger)}


def test_a_merge_retires_the_smaller_id():
    ledger = Ledger()
    small, large = ids(ledger, "a", "bc")
    assert ids(ledger, "abc") == [large]
    assert successors(ledger) == {small: large}


def test_the_larger_part_of_a_split_keeps_the_id():
    ledger = Ledger()
    (whole,) = ids(ledger, "abc")
    small, large = ids(ledger, "a", "bc")
    assert large == whole != small


def test_undoing_a_merge_gives_both_ids_back():
    ledger = Ledger()
    before = ids(ledger, "a", "bc")
    ids(ledger, "abc")
    assert ids(ledger, "a", "bc") == before
    assert successors(ledger) == {}


def test_retired_ids_follow_later_merges():
    ledger = Ledger()
    a, b, c = ids(ledger, "a", "bc", "defg")
    ids(ledger, "abc", "defg")
    ids(ledger, "abcdefg")
    assert successors(ledger) == {a: c, b: c}


def test_a_tombstone_is_for_what_was_deleted_and_nothing_else():
    ledger = Ledger()
    (first,) = ids(ledger, "a")
    (stranger,) = assign("person", [Cluster("a", ["z"])], ledger)
    assert stranger != first
    assert successors(ledger) == {first: ""}
    assert ids(ledger, "a", "z") == [first, stranger]


def test_a_hint_passes_an_id_on_but_yields_to_a_member():
    ledger = Ledger()
    (cited,) = assign("document", [Cluster("x", [], ["ref1", "ref2"])], ledger)
    assert assign("document", [Cluster("y", ["copy"], ["ref1", "ref2"])], ledger) == [cited]
    assert assign("document", [Cluster("x", [], ["ref1", "ref2"]), Cluster("y", ["copy"])], ledger)[1] == cited


@given(st.lists(st.dictionaries(st.sampled_from("abcdefgh"), st.integers(0, 3)), max_size=6))
def test_any_history_gives_distinct_steady_ids_in_any_order(history):
    ledger = Ledger()
    for labels in history:
        groups = ["".join(a for a in labels if labels[a] == label) for label in set(labels.values())]
        backwards = ids(deepcopy(ledger), *reversed(groups))
        live = ids(ledger, *groups)
        assert live == backwards[::-1] == ids(ledger, *groups)
        assert len(set(live)) == len(groups)
        assert set(successors(ledger).values()) <= {*live, ""}
