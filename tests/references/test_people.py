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
        ("Ed Roe", ["Ed Roe"]),
    ],
)
def test_lists(text, names):
    assert [name.display for name in people([text], Mappings())] == names
