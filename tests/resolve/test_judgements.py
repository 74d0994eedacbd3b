from hypothesis import given
from hypothesis import strategies as st

from ontoshelf.model.judgement import Judgement
from ontoshelf.resolve.judgements import contradicted, obey

ITEMS = "abcdef"


def judged(verdict, left, right, **more):
    return Judgement(verdict, "person", tuple(left), tuple(right), **more)


def obeyed(clusters, *judgements):
    def nearness(item, part):
        return -min(abs(item - other) for other in part)

    places = [[ITEMS.index(item) for item in cluster] for cluster in clusters.split()]
    result = obey(places, lambda item: ITEMS[item], judgements, nearness)
    return " ".join(sorted("".join(ITEMS[item] for item in sorted(cluster)) for cluster in result))


def test_same_joins_whole_clusters_but_a_move_takes_only_its_item():
    assert obeyed("ab cd e", judged("same", "a", "c")) == "abcd e"
    assert obeyed("ab cd e", judged("same", "a", "cd", move=True)) == "acd b e"


def test_the_rest_of_a_split_cluster_goes_to_the_part_most_like_it():
    assert obeyed("abef", judged("different", "a", "f")) == "ab ef"


def test_a_join_does_not_carry_along_what_was_judged_different():
    assert obeyed("ab cd", judged("different", "b", "c"), judged("same", "a", "c")) == "acd b"


def test_a_record_that_is_gone_still_links_its_judgements():
    assert obeyed("a b", judged("same", "a", "z"), judged("same", "z", "b")) == "ab"


def test_a_contradiction_names_the_whole_chain():
    chain = [
        judged("same", "a", "b", number=1),
        judged("same", "e", "f", number=2),
        judged("different", "a", "c", number=3),
    ]
    assert [each.number for each in contradicted(judged("same", "b", "c"), chain)] == [1, 3]
    assert [each.number for each in contradicted(judged("different", "b", "a"), chain)] == [1]
    assert contradicted(judged("same", "c", "e"), chain) == []


@given(
    st.lists(st.integers(0, 2), min_size=6, max_size=6),
    st.lists(st.tuples(st.sampled_from(["same", "different"]), st.permutations(ITEMS), st.booleans()), max_size=6),
)
def test_every_judgement_that_was_accepted_holds(labels, wishes):
    standing = []
    for verdict, items, move in wishes:
        judgement = judged(verdict, items[:1], items[1:3], move=move and verdict == "same")
        standing += [] if contradicted(judgement, standing) else [judgement]
    model = " ".join("".join(i for i, own in zip(ITEMS, labels, strict=True) if own == label) for label in set(labels))
    home = {item: cluster for cluster in obeyed(model, *standing).split() for item in cluster}
    assert sorted(home) == list(ITEMS)
    for each in standing:
        assert all((home[each.left[0]] == home[item]) == (each.verdict == "same") for item in each.right)
