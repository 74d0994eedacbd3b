import subprocess
import sys

import pytest

from ontoshelf.model.authority import KnownPerson
from ontoshelf.model.errors import WrongCall
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name_parser import parse_name
from ontoshelf.model.record import Contributor, Record
from ontoshelf.resolve.options import Options
from ontoshelf.resolve.people.mention import Mention
from ontoshelf.resolve.people.methods import METHODS, SUPERVISED, UNSUPERVISED, identify_people

ORCIDS = "0000-0002-1825-0097", "0000-0001-5109-3700"


def name(text):
    return parse_name(text, Mappings())


def paper(title, venue, *others, who="J. Roe", orcid=""):
    authors = (Contributor(name(who), orcid=orcid), *(Contributor(name(other)) for other in others))
    return Record(title=title, venue=venue, authors=authors)


def marsh(topic, **details):
    return paper(f"{topic} in tidal salt marshes", "Coastal Ecology", "Bo Lind", "Ines Vaal", **details)


def compiler(topic, **details):
    return paper(f"{topic} for optimizing compilers", "Programming Languages", "Kit Oduya", **details)


MARSHES = [marsh(topic) for topic in ("Sediment", "Crabs", "Nitrogen", "Grasses")]
COMPILERS = [compiler(topic) for topic in ("Registers", "Inlining", "Types", "Loops")]
STRANGE = paper("Madrigals of the late Renaissance", "Early Music", "Pia Sorel")
STAFF = (
    KnownPerson("ecologist", name("Jane Roe"), orcid=ORCIDS[0], works=tuple(MARSHES[:2])),
    KnownPerson("programmer", name("John Roe"), works=tuple(COMPILERS[:2])),
)


def identify(records, **options):
    """The cluster of each record's first author, and the id of the known person that it is."""
    mentions = [
        Mention(f"w{n}", r, place, (who,)) for n, r in enumerate(records) for place, who in enumerate(r.authors)
    ]
    clustering, known = identify_people(mentions, Options(**options))
    assert sorted(place for cluster in clustering.clusters for place in cluster) == list(range(len(mentions)))
    for cluster in clustering.clusters:
        assert len({mentions[place].work for place in cluster}) == len(cluster)
        assert len({mentions[place].contributor.orcid for place in cluster} - {""}) < 2
    homes = {place: number for number, cluster in enumerate(clustering.clusters) for place in cluster}
    first = [homes[place] for place, mention in enumerate(mentions) if mention.place == 0]
    return [first.index(home) for home in first], [known[home].id if home in known else None for home in first]


@pytest.mark.parametrize("method", UNSUPERVISED)
@pytest.mark.parametrize("options", [{}, {"people_per_name": 2}, {"word_clusters": True}])
def test_two_fields_are_two_people(method, options):
    assert identify(MARSHES + COMPILERS, method=method, **options)[0] == [0, 0, 0, 0, 4, 4, 4, 4]


@pytest.mark.parametrize("method", UNSUPERVISED)
def test_citations_with_nothing_to_go_by(method):
    bare = [paper("", "")] * 5
    assert identify(bare, method=method, word_clusters=True)[0] == [0, 1, 2, 3, 4]
    assert len(set(identify(bare, method=method, people_per_name=2)[0])) <= 2
    assert identify([], method=method) == ([], [])


@pytest.mark.parametrize("method", METHODS)
def test_constraints_hold_under_any_method(method):
    records = [
        marsh("Eels", orcid=ORCIDS[0]),
        marsh("Reeds", orcid=ORCIDS[1]),
        marsh("Mud", who="Jane B. Roe"),
        marsh("Silt", who="Jane S. Roe"),
        paper("Herons in tidal salt marshes", "Coastal Ecology", "J. Roe", "Bo Lind"),
        paper("Madrigals", "Early Music", who="Jane Finch", orcid=ORCIDS[0]),
    ]
    people, _ = identify(records, method=method, people_per_name=1, authority=STAFF if method in SUPERVISED else ())
    assert people[0] == people[5] != people[1]
    assert people[2] != people[3]


@pytest.mark.parametrize("method", ["default", "spectral", *SUPERVISED])
def test_new_papers_go_to_known_people_or_to_someone_new(method):
    records = [*MARSHES[2:], *COMPILERS[2:], STRANGE, marsh("Eels", who="Joan Roe")]
    expected = ["ecologist", "ecologist", "programmer", "programmer", None, None]
    assert identify(records, method=method, authority=STAFF)[1] == expected
    assert identify(records[::-1], method=method, authority=STAFF)[1] == expected[::-1]


def test_a_co_author_and_a_word_are_enough():
    record = paper("Wading birds of the northern marshes", "Ornithology", "Bo Lind")
    assert identify([record, STRANGE], authority=STAFF)[1] == ["ecologist", None]


def test_a_person_without_works_is_known_by_a_name_in_full():
    staff = (KnownPerson("new", name("Jane Roe"), (name("J. Roe"),)),)
    records = [marsh("Eels", who=who) for who in ("Roe, Jane", "J. Roe", "John Roe")]
    assert identify(records, authority=staff)[1] == ["new", None, None]


@pytest.mark.parametrize(("method", "cause"), [("svm", "--authority"), ("bayes", "--authority"), ("magic", "kmeans")])
def test_wrong_calls(method, cause):
    with pytest.raises(WrongCall, match=cause):
        identify(MARSHES, method=method)


def test_the_names_of_the_methods_load_no_heavy_library():
    code = "import sys, ontoshelf.resolve.people.methods; assert not {'numpy', 'scipy', 'sklearn'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)
