import pytest

from ontoshelf.model.mappings import Mappings
from ontoshelf.references.people import people


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Ito K, Roe JB, et al.", ["K. Ito", "J. B. Roe"]),
        ("Ito, K., Roe, J. B., Jr., & de la Mar, A.", ["K. Ito", "J. B. Roe Jr.", "A. de la Mar"]),
        ("Ito, Ken, Jane Roe, and Ana Mar", ["Ken Ito", "Jane Roe", "Ana Mar"]),
        ("Ken Ito, Jane Roe", ["Ken Ito", "Jane Roe"]),
        ("RUIZ SOTO, Ana María", ["Ana María Ruiz Soto"]),
        ("Brandt, Ute / Moser, Karl (Hrsg.)", ["Ute Brandt", "Karl Moser"]),
        ("J.-P. Roux et M. Perrin", ["J.-P. Roux", "M. Perrin"]),
        ("Ito, K., . . . Roe, J.", ["K. Ito", "J. Roe"]),
        ("Food and Water Administration", ["Food and Water Administration"]),
        ("Department of Health, Education and Sport", ["Department of Health, Education and Sport"]),
        ("Ito K, Roe J; Night Shift Study Group", ["K. Ito", "J. Roe", "Night Shift Study Group"]),
        ("K. Ito et al. (Tide Collaboration)", ["K. Ito", "Tide Collaboration"]),
        ("Ito K, Roe J, for the Night Shift Study Group", ["K. Ito", "J. Roe", "Night Shift Study Group"]),
        ("Ann Lind and the Sleep Study Group", ["Ann Lind", "Sleep Study Group"]),
        ("JR Hale and the Sleep Study Group", ["J. R. Hale", "Sleep Study Group"]),
        ("Ed Roe", ["Ed Roe"]),
    ],
)
def test_lists(text, names):
    assert [name.display for name in people([text], Mappings())] == names


@pytest.mark.parametrize(
    "text",
    [
        "U.S. Department of Rivers and Inland Waters",
        "WHO Expert Committee on Salt and Sugar",
        "Centers for Flood Control and Prevention (CFC)",
        "Landesministerium für Wald und Wasser",
        "GBX 2016 Disease and Injury Collaborators",
        "Human Rights Watch",
        "Statistics Canada",
        "US EPA",
    ],
)
def test_a_corporate_author_stays_whole(text):
    assert [(name.kind, name.display) for name in people([text], Mappings())] == [("organization", text)]


@pytest.mark.parametrize("text", ["Mark Field", "Long Pan", "UK Smith", "Council, J. R.", "Grant Wood and Rose Hill"])
def test_people_whose_names_are_also_words(text):
    assert {name.kind for name in people([text], Mappings())} == {"person"}


def test_a_particle_in_capitals_is_not_initials():
    assert [(name.given, name.family) for name in people(["LE GOFF, Anne"], Mappings())] == [("Anne", "Goff")]
