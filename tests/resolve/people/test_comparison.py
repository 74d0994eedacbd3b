import pytest

from ontoshelf.model.mappings import Mappings
from ontoshelf.resolve.options import Options
from ontoshelf.resolve.people.clustering import cluster_people
from ontoshelf.resolve.people.comparison import compare_people
from tests.resolve.people.collection import mentions_of, who, work


class OnlyGet:
    def __init__(self, frequencies):
        self.get = frequencies.get


def compare(*works):
    mentions = mentions_of(works)
    found = cluster_people(mentions, Options())
    a, b = ([mention] for mention in mentions if mention.place == 0)
    return compare_people(a, b, OnlyGet(found.frequencies), Mappings()), found


def test_what_speaks_for():
    comparison, _ = compare(
        work("Glacier melt", "A. Quarles", "Bo Tern", venue="Ice Letters"),
        work("Glacier dust", "Ada Quarles", "B. Tern", venue="Ice letters"),
    )
    assert comparison.probability > 0.95
    assert comparison.reasons == (
        "for: “A. Quarles” and “Ada Quarles” can be one name, though one has initials for a given name",
        "for: the name is rare in this collection",
        "for: co-authors in common: Bo Tern",
        "for: words of titles and abstracts in common: glacier",
        "for: venues in common: Ice Letters",
    )


def test_what_speaks_against():
    comparison, _ = compare(
        work("Glacier melt", "J. Smith", "Bo Tern", date="1990"), work("Ballads", "J. Smith", "Cy Doe", date="2020")
    )
    assert comparison.probability < 0.1
    assert {"against: no co-author in common", "against: 30 years lie between their works"} < set(comparison.reasons)


def test_a_close_call_is_explained_with_its_own_probability():
    comparison, found = compare(work("Glacier melt", "Ada Quarles"), work("Ballads", "Ada Qarles"))
    assert [probability for *_, probability in found.close_calls] == [pytest.approx(comparison.probability)]


@pytest.mark.parametrize(
    ("a", "b", "probability", "reason"),
    [
        (who("Ada Roe", orcid="1"), who("Ada Poe", orcid="1"), 1, "the same ORCID"),
        (who("Ada Roe", orcid="1"), who("Ada Roe", orcid="2"), 0, "different ORCIDs"),
        (who("Ada B. Roe"), who("Ada S. Roe"), 0, "disagree"),
        (who("Anonymous"), who("Anonymous"), 0, "could be anyone"),
    ],
)
def test_what_settles_it(a, b, probability, reason):
    comparison, _ = compare(work("Ice", a), work("Ice", b))
    assert comparison.probability == probability
    assert reason in comparison.reasons[0]
