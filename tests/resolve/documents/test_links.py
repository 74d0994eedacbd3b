from msgspec.structs import replace

from ontoshelf.model.identity import Authorship, Copy, Work
from ontoshelf.resolve.documents.links import MAX_LINKS, find_links
from ontoshelf.resolve.options import Options
from ontoshelf.resolve.sketching import sketches
from tests.resolve.documents.records import TITLE, record


def work(id, title=None, agents=(), **relations):
    authors = record().authors[:1] * len(agents)
    held = replace(record(title=title or f"Topic{id}"), authors=authors)
    return Work(id, held, (Copy(held),), tuple(map(Authorship, authors, agents)), **relations)


def linked(*works):
    found = zip(works, find_links(sketches(works, Options())), strict=True)
    return {(work.id, link.relation, link.other, link.criteria) for work, links in found for link in links}


def both_ways(relation, criteria):
    return {("a", relation, "b", criteria), ("b", relation, "a", criteria)}


def test_like_wording():
    works = work("a", TITLE), work("b", TITLE.replace("shallow", "deep")), work("c", "The tidal law of the Faroes")
    assert linked(*works) == both_ways("similarTo", "similar wording")


def test_two_things_in_common_relate_and_one_does_not():
    for field, criteria in (
        ("references", "shared references"),
        ("referenced_by", "co-citation"),
        ("agents", "shared authors"),
    ):
        works = (work(id, **{field: tuple(members)}) for id, members in (("a", "xyz"), ("b", "xy"), ("c", "zw")))
        assert linked(*works) == both_ways("related", criteria)


def test_versions_get_no_links():
    assert not linked(work("a", TITLE, version_of=("b",)), work("b", TITLE, versions=("a",)))


def test_only_the_top_few_in_any_order():
    works = [work(str(n), f"{TITLE} {n}") for n in range(12)] + [work(f"x{n}") for n in range(200)]
    links = find_links(sketches(works, Options()))
    assert max(map(len, links)) == MAX_LINKS
    assert all(0 < link.score <= 1 for each in links for link in each)
    assert linked(*works) == linked(*reversed(works)) == {(b, how, a, why) for a, how, b, why in linked(*works)}


def test_links_are_taken_over_only_by_criteria_that_see_no_change():
    def sketched(agents):
        return sketches([work("a", TITLE, "xy"), work("b", TITLE, agents)], Options())

    before = sketched("xy")
    marked = [tuple(replace(link, score=0.5) for link in links) for links in find_links(before)]
    published = [replace(sketch, links=links) for sketch, links in zip(before, marked, strict=True)]
    assert [link.criteria for link in marked[0]] == ["similar wording", "shared authors"]
    assert find_links(before, published) == marked
    assert find_links(sketched("xz"), published) == [links[:1] for links in marked]
