import random

import pytest
from msgspec import msgpack

from ontoshelf.model.mappings import Mappings
from ontoshelf.resolve.documents import clustering
from ontoshelf.resolve.documents.blocking import candidates
from ontoshelf.resolve.documents.clustering import cluster_documents, profiles_of
from ontoshelf.resolve.documents.comparison import compare_documents
from ontoshelf.resolve.documents.rarity import count
from ontoshelf.resolve.options import Options
from tests.resolve.documents.records import TITLE, record, unplaced

MEETING = "Proceedings of the Estuary Science Conference"
OTHER = {"title": "A grammar of Faroese ballads", "authors": ["Joensen, Marit"]}
SEEDS = "Seeds of eelgrass sink within hours of their release, yet new meadows appear many kilometres from any old one."
AIRPORTS = "Airports are an ideal field for simulation, as their queues change quickly and their costs are well known."

HERE, NEARBY, AWAY = "https://a.example/item/1", "https://a.example/item/2", "https://b.example/item/1"

COPIES = {
    "the same": (record(), record()),
    "capitals and initials": (record(), record(title=TITLE.upper(), authors=["N. Okafor", "P. Lindqvist"])),
    "a slip": (unplaced(), unplaced(title=TITLE.replace("dispersal", "dispresal"))),
    "words run together": (unplaced(), unplaced(title=TITLE.replace("eelgrass seeds in", "eelgrassseedsin"))),
    "a subtitle": (unplaced(), unplaced(title=f"{TITLE}: a field study")),
    "an abbreviated venue": (record(), record(venue="J. Coast. Bot.", volume="", pages="")),
    "a database's note": (record(), record(title=f"{TITLE}. [Erratum appears in J Coast Bot. 2020;13:7]")),
    "online a year early": (record(), record(year=2018, volume="", issue="", pages="")),
    "names swapped": (unplaced(), unplaced(authors=["Ngozi, Okafor", "Per, Lindqvist"])),
    "a translated title": (record(), record(title="Gezeiten und die Ausbreitung von Seegras")),
    "only a DOI": (record(doi="10.5555/a"), unplaced(title="", authors=[], year="", doi="10.5555/a")),
    "one editorial": (record(title="Editorial"), record(title="EDITORIAL", venue="J Coast Bot")),
    "deposited twice": (unplaced(url=HERE, date="2019-05-01"), unplaced(url=NEARBY, date="2019-05-01")),
    "deposited in two places": (unplaced(url=HERE, date="2019-05-01"), unplaced(url=AWAY, date="2019-05-03")),
    "one volume of a set": (unplaced(url=HERE, notes=("v. 2",)), unplaced(url=AWAY, notes=("Vol. 2 (2019)",))),
    "a talk and its abstract": tuple(unplaced(type="conference paper", url=u, abstract=SEEDS) for u in (HERE, NEARBY)),
    "numerals": (unplaced(title=f"{TITLE}, part II"), unplaced(title=f"{TITLE}. Part 2")),
}
STRANGERS = {
    "editorials": (record(title="Editorial", pages=""), record(title="Editorial", issue="4", pages="")),
    "bare editorials": (unplaced(title="Editorial"), unplaced(title="Editorial")),
    "parts": (unplaced(title=f"{TITLE}, part I"), unplaced(title=f"{TITLE}, part II")),
    "lettered parts": (unplaced(title=f"{TITLE}: Part A"), unplaced(title=f"{TITLE}: Part B")),
    "a sequel": (unplaced(), unplaced(title=f"{TITLE} II")),
    "an erratum": (record(), unplaced(title=f"Erratum: {TITLE}")),
    "an unmarked erratum": (record(), record(issue="6", pages="301")),
    "a reply": (unplaced(title=f"Comment on '{TITLE}'"), unplaced(title=f"Reply to comment on '{TITLE}'")),
    "years in titles": (unplaced(title="Harbour water survey 2017"), unplaced(title="Harbour water survey 2018")),
    "yearly reports": tuple(unplaced(title="Annual report of the lagoon warden", year=year) for year in (2018, 2019)),
    "conference and journal": (record(), unplaced(venue=MEETING)),
    "thesis and article": (record(type="article"), unplaced(type="thesis")),
    "preprint and article": (record(), unplaced(type="preprint")),
    "untitled": (unplaced(title=""), unplaced(title="")),
    "a bad DOI": (record(doi="10.5555/a"), unplaced(**OTHER, doi="10.5555/a")),
    "a bad DOI and one author": (unplaced(doi="10.5555/a"), unplaced(title=OTHER["title"], doi="10.5555/a")),
    "two DOIs": (unplaced(doi="10.5555/a"), unplaced(doi="10.5555/b")),
    "other authors": (unplaced(), unplaced(authors=OTHER["authors"])),
    "other authors, undated": (unplaced(year=""), unplaced(authors=OTHER["authors"], year="")),
    "another subject": (unplaced(), unplaced(title=TITLE.replace("eelgrass", "mangrove"))),
    "opposites": (unplaced(title=f"Stable {TITLE}"), unplaced(title=f"Unstable {TITLE}")),
    "photographs": (unplaced(type="photograph"), unplaced(type="photograph")),
    "a series": (unplaced(series="Lagoon Papers", number="4"), unplaced(series="Lagoon Papers", number="5")),
    "a running head for a title": (unplaced(year="", abstract=SEEDS), unplaced(year="", abstract=AIRPORTS)),
    "one page": (record(), record(**OTHER)),
    "a team's two abstracts on one page": (record(pages="118"), record(title=OTHER["title"], pages="118")),
    "instalments": (unplaced(title=f"{TITLE}: Part II"), unplaced(title=f"{TITLE}: Part II (2)")),
    "volumes of a set": (unplaced(type="book", notes=("v. 1",)), unplaced(type="book", notes=("v. 2",))),
    "two sittings": (unplaced(url=HERE, date="2019-10-21"), unplaced(url=NEARBY, date="2019-10-22")),
    "a talk given again": tuple(unplaced(type="conference paper", url=url) for url in (HERE, NEARBY)),
    "a neighbour's title": (unplaced(abstract=SEEDS), unplaced(abstract=AIRPORTS, authors=["Lindqvist, Per"])),
    "an abstracting journal": (record(volume=""), record(venue="Botanical Digest", issue="41", pages="")),
}


def clusters(*records, **options):
    return cluster_documents(records, Options(**options)).clusters


@pytest.mark.parametrize("case", COPIES)
def test_copies_are_joined(case):
    found = cluster_documents(COPIES[case], Options())
    assert found.clusters == [[0, 1]]
    assert compare_documents(*COPIES[case], found.frequencies).probability > 0.5


@pytest.mark.parametrize("case", STRANGERS)
def test_like_works_stay_apart(case):
    found = cluster_documents(STRANGERS[case], Options())
    assert found.clusters == [[0], [1]]
    assert compare_documents(*STRANGERS[case], found.frequencies).probability <= 0.5


@pytest.mark.parametrize("case", ["conference and journal", "two DOIs", "preprint and article", "thesis and article"])
def test_vague_copies_do_not_tie_two_works(case):
    vague = [unplaced(), unplaced(year=""), unplaced(authors=["N. Okafor", "P. Lindqvist"])]
    found = clusters(*STRANGERS[case], *vague)
    assert len(found) == 2
    assert not any({0, 1} <= set(cluster) for cluster in found)


def test_a_column_is_known_by_its_recurring():
    column = {"title": "Notes from the tide pools", "authors": ["Okafor, Ngozi"], "venue": "Shore Magazine"}
    assert len(clusters(*(unplaced(**column, year=2019) for _ in range(2)))) == 1
    assert len(clusters(*(unplaced(**column, year=year) for year in (2017, 2018, 2019, 2019)))) == 4


def test_a_crowd_of_unplaced_copies_is_another_version():
    placed = [record(issue=str(n)) for n in range(12)]
    bare = [unplaced(authors=[f"Okafor, N. {initial}.", "Lindqvist, P."]) for initial in "ABCDEFGH"]
    assert list(map(len, clusters(*placed, *bare))) == [12, 8]
    assert list(map(len, clusters(*placed, *bare[:3]))) == [15]


def test_users_add_generic_titles():
    twins = [unplaced(title="Word from the harbour master")] * 2
    added = Mappings((("document_words.tsv", "words\tkind\nWord from the harbour master\tgeneric\n"),))
    assert (len(clusters(*twins)), len(clusters(*twins, mappings=added))) == (1, 2)


def test_reasons_name_the_guard_first():
    reasons = compare_documents(*STRANGERS["parts"], {}).reasons
    assert reasons[0] == "kept apart: their titles name different parts"
    assert any(reason.startswith("the authors are the same (+") for reason in reasons)


def test_a_stopped_pair_is_a_close_call_and_a_plain_copy_is_not():
    ((a, b, probability),) = cluster_documents(STRANGERS["two DOIs"], Options()).close_calls
    assert {a, b} == {0, 1} and probability < 0.5
    assert not cluster_documents(COPIES["capitals and initials"], Options()).close_calls


def test_close_calls_are_bounded(monkeypatch):
    monkeypatch.setattr(clustering, "MAX_CLOSE_CALLS", 3)
    assert len(cluster_documents([unplaced(doi=f"10.5555/{n}") for n in range(6)], Options()).close_calls) == 3


def test_editorials_are_not_all_compared_and_their_copies_are_found():
    editorials = [record(title="Editorial", volume=str(n // 4 + 1), pages=str(n % 4 * 50 + 1)) for n in range(1_000)]
    profiles = sorted(profiles_of(editorials, Options()))
    assert len(candidates(profiles, count(profiles))) < 20 * len(editorials)
    copy = record(title="Editorial", volume="100", pages="51", authors=["N. Okafor", "P. Lindqvist"])
    assert [cluster for cluster in clusters(*editorials, copy) if len(cluster) > 1] == [[397, 1_000]]


class Packing:
    def map(self, function, tasks):
        for task in tasks:
            msgpack.encode(task)
            yield function(task)


def test_the_order_of_records_does_not_matter():
    records = [each for pair in (*COPIES.values(), *STRANGERS.values()) for each in pair]

    def partition(records):
        return sorted(sorted(repr(records[i]) for i in cluster) for cluster in clusters(*records, run=Packing()))

    for seed in range(3):
        assert partition(random.Random(seed).sample(records, len(records))) == partition(records)
