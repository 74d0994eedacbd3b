import random
import weakref

from msgspec import msgpack

from ontoshelf.resolve.options import Options
from ontoshelf.resolve.people import agglomeration, clustering, odds
from ontoshelf.resolve.people.clustering import cluster_people
from ontoshelf.resolve.people.rarity import Rarity
from tests.resolve.people.collection import first_authors, library, mentions_of, who, word, work

ONE, OTHER = "0000-0002-1825-0097", "0000-0001-5109-3700"
ICE, SONG = "Melting of glacier ice", "Ballads and their singers"


def test_a_full_name_is_one_person_in_a_small_collection():
    assert first_authors(work(ICE, "Wei Chen"), work(SONG, "Chen, Wei")) == [[0, 1]]
    assert first_authors(work(ICE, "Ada Quarles"), work(SONG, "Ada K. Quarles")) == [[0, 1]]


def test_common_initials_need_evidence():
    works = (
        work(ICE, "J. Smith", "Ada Quarles"),
        work(SONG, "Smith J", "Bo Tern"),
        work("Tarns", "J Smith", "A. Quarles"),
    )
    assert first_authors(*works) == [[0, 2], [1]]


def test_in_a_broad_library_initials_need_evidence_but_a_rare_full_name_does_not():
    crowd = [work(word(n + 700), "Anonymous", f"{word(n).title()} Tern") for n in range(4)]
    works = work(ICE, "M. Tern"), work(SONG, "Maud Tern"), work(ICE, "Ada Quarles"), work(SONG, "Ada Quarles")
    assert first_authors(*works)[:2] == [[0, 1], [2, 3]]
    assert first_authors(*works, *crowd, *library())[:3] == [[0], [1], [2, 3]]


def test_in_a_broad_library_many_theses_under_a_common_name_are_many_people():
    theses = [work(f"{word(n + 700)} {word(n + 1700)}", "Wei Chen") for n in range(40)]
    crowd = [work(word(n + 800), "Anonymous", f"Wei {word(n).title()}") for n in range(64)]
    assert len(first_authors(*theses, *crowd, *library())[0]) == 1


def test_each_kind_of_evidence_joins():
    plain = work(ICE, "J. Smith"), work(SONG, "John Smith"), work("Tariffs", "Jane Smith")
    assert first_authors(*plain) == [[0], [1], [2]]
    assert first_authors(*plain, cites={0: ("w1",)}) == [[0, 1], [2]]
    assert first_authors(work("Singers of ballads", "J. Smith"), *plain[1:]) == [[0, 1], [2]]
    mailed = (
        work(title, who(name, email="js@example.org")) for title, name in ((ICE, "J. Smith"), (SONG, "John Smith"))
    )
    assert first_authors(*mailed, plain[2]) == [[0, 1], [2]]
    placed = (work(title, who("J. Smith", affiliations=("Harbour College",))) for title in (ICE, SONG))
    assert first_authors(*placed) == [[0, 1]]


def test_orcids_part_and_join_whatever_else_is_known():
    works = [work(ICE, who("Ada Quarles", orcid=orcid), "Bo Tern") for orcid in (ONE, "", OTHER)]
    groups = first_authors(*works, work(SONG, who("Ada Lind", orcid=ONE)))
    assert len(groups) == 2
    assert any({0, 3} <= set(group) and 2 not in group for group in groups)


def test_two_authors_of_one_work_are_two_people_even_with_one_orcid():
    twins = [work(ICE, who("Ada Quarles", orcid=ONE), who("Ada Quarles", orcid=ONE), who("Bo Tern", orcid=ONE))] * 3
    mentions = mentions_of(twins)
    clusters = cluster_people(mentions, Options()).clusters
    assert [sorted(mentions[i].work for i in cluster) for cluster in clusters] == [["w0", "w1", "w2"]] * 3


def test_an_author_may_also_be_the_editor():
    mentions = mentions_of([work(ICE, "Ada Quarles", contributors=(who("Quarles, A.", role="editor"),))])
    assert len(cluster_people(mentions, Options()).clusters) == 1


def test_initials_never_bridge_two_names():
    groups = first_authors(*(work(ICE, name, "Bo Tern") for name in ("David B. Roe", "D. Roe", "David S. Roe")))
    assert groups in ([[0, 1], [2]], [[0], [1, 2]])


def test_placeholders_never_merge_and_are_no_coauthors():
    assert first_authors(work(ICE, "Anonymous"), work(ICE, "Anonymous")) == [[0], [1]]
    assert first_authors(work(ICE, "J. Smith", "Anonymous"), work(SONG, "J. Smith", "Anonymous")) == [[0], [1]]


def test_a_lifetime_apart_is_two_people():
    assert first_authors(work(ICE, "Ada Quarles", date="1850"), work(SONG, "Ada Quarles", date="2020")) == [[0], [1]]


def test_no_mentions():
    assert cluster_people([], Options()).clusters == []


def tangle(size, seed=0):
    draw = random.Random(seed)
    names = ["J. Lee", "Jin Lee", "Jun Lee", "J. H. Lee", "Jae-Ho Lee"]
    return [
        work(f"{word(n)} {word(draw.randrange(30))}", draw.choice(names), f"Eve {word(draw.randrange(size)).title()}")
        for n in range(size)
    ]


class Remote:
    """Tasks must survive msgpack, and results may not depend on how they are batched."""

    def map(self, function, tasks):
        return (function(task) for task in tasks if msgpack.encode(task))


def test_only_content_matters(monkeypatch):
    def people(mentions, options):
        found = cluster_people(mentions, options)
        labels = [(mention.record.title, mention.place) for mention in mentions]
        calls = {(labels[a], labels[b], probability) for a, b, probability in found.close_calls}
        return {frozenset(labels[i] for i in cluster) for cluster in found.clusters}, calls, found.frequencies

    works = tangle(150)
    expected = people(mentions_of(works), Options())
    assert expected[1]
    random.Random(1).shuffle(works)
    monkeypatch.setattr(clustering, "_BATCH", 3)
    assert people(mentions_of(works)[::-1], Options(run=Remote())) == expected


def count_pairs(monkeypatch):
    sizes = []

    def counted(groups, *rest):
        sizes.append(len(groups) ** 2)
        return odds.Odds(groups, *rest)

    monkeypatch.setattr(agglomeration, "Odds", counted)
    return sizes


def test_the_work_on_a_large_block_grows_linearly(monkeypatch):
    monkeypatch.setattr(agglomeration, "WINDOW", 40)
    sizes, totals = count_pairs(monkeypatch), []
    for size in (500, 2_000):
        cluster_people(mentions_of(tangle(size)), Options())
        totals.append(sum(sizes) - sum(totals))
    assert max(sizes) == 40**2
    assert totals[1] < 5 * totals[0]


def test_a_collaboration_is_matched_author_by_author(monkeypatch):
    sizes = count_pairs(monkeypatch)
    authors = [who(f"Eve {word(n).title()}") for n in range(3_000)]
    sent = []

    class Measuring:
        def map(self, function, tasks):
            return (function(task) for task in tasks if not sent.append(len(msgpack.encode(task))))

    found = cluster_people(mentions_of([work(ICE, *authors), work(SONG, *authors[::-1])]), Options(run=Measuring()))
    assert sorted(map(sorted, found.clusters)) == [[n, 5_999 - n] for n in range(3_000)]
    assert sum(sent) < 6_000 * 1_000
    assert sum(sizes) < 3_000**2 / 10


def test_a_tasks_caches_are_freed_without_the_collector():
    rarity = Rarity({})
    assert rarity.of_term("wmoss") and rarity.of_coauthor("j roe")
    gone = weakref.ref(rarity)
    del rarity
    assert gone() is None
