import pytest

from ontoshelf.model.mappings import Mappings
from ontoshelf.references.layers.attributes import attributes
from ontoshelf.references.layers.parsing import format_tag, parse


def fields(text, **options):
    return {label: text[start:end] for start, end, label in attributes(text, Mappings(), **options)}


def test_the_thirteen_format_tags():
    tags = {"Soil": "IW", "soil": "LW", "S": "CC", "SOIL": "UW", "1998": "DY", "77": "DN", "SOIL-98": "UY"}
    tags |= {"sun-dried": "WW", "3rd": "ON", "J-P": "UU", "33-40": "DD", "7(2)": "DB", "sOil": "OT"}
    assert {word: format_tag(word) for word in tags} == tags


def test_blocks_hold_patches():
    blocks = [[patch.content for patch in block.patches] for block in parse("Lind, P. Soil heat: a study. 7(2), 1998")]
    assert blocks == [["Lind"], ["P"], ["Soil", "heat", "a", "study"], ["7(2)"], ["1998"]]


def test_the_published_algorithms_need_no_order_of_fields():
    text = '"Heat flux in wet and dry soil", J. Smith, Soil Science Journal, vol. 7, pp. 33-40, 1998. www.example.org/a'
    assert fields(text, as_published=True) == {
        "title": "Heat flux in wet and dry soil",
        "author": "J. Smith",
        "container": "Soil Science Journal",
        "volume": "7",
        "pages": "33-40",
        "date": "1998",
        "url": "www.example.org/a",
    }


def test_a_clew_outweighs_the_order_of_title_and_publication():
    found = fields("Smith, J. Proceedings of the wet soil meeting. Heat flux in wet and dry soil.", as_published=True)
    assert found["title"] == "Heat flux in wet and dry soil"


@pytest.mark.parametrize(
    ("text", "label", "value"),
    [
        ("Smith J. Heat flux in wet soil. Soil Science 1998;7:33-40.", "volume", "7"),
        ("Smith J: Heat flux in wet soil. Soil Science, 1998.", "title", "Heat flux in wet soil"),
        ("[3] Q. Zyxwell, Heat flux in wet soil, Agric. Meteor. Lett. 7, 33 (1998).", "author", "Q. Zyxwell"),
        ("J. Smith, Heat flux in wet soil, Agric. Meteor. Lett. 7, 33 (1998).", "container", "Agric. Meteor. Lett"),
    ],
)
def test_what_the_additions_mend(text, label, value):
    assert fields(text)[label] == value != fields(text, as_published=True).get(label)
