"""Whatever is done to a record, reading gives a sound record or a clear refusal."""

import re
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from ontoshelf.model.errors import BadInput
from ontoshelf.model.identifiers import find_orcid, parse_url
from ontoshelf.model.xml import parse_xml
from tests.records.xml_formats.reading import DC, ORCID, SAMPLES, body, read, response

DOCUMENTS = [*map(body, SAMPLES), DC.format("<d:identifier/><d:source/><d:relation/><d:contributor/>")]
PIECES = [
    *" ,;:.()[]{}$\\/-&<é中",
    "et al.",
    " and ",
    "Roe",
    "Jr.",
    "(1)",
    "2004",
    "²",
    ORCID,
    "a@b.org",
    "10.1234/",
    "http://",
]
texts = st.lists(st.sampled_from(PIECES), max_size=6).map("".join)


def assert_sound(record):
    assert re.fullmatch(r"(\d{4}(-\d\d){0,2})?", record.date)
    assert re.fullmatch(r"(10\.\S+)?", record.doi)
    assert all(parse_url(url) == url for url in (record.url, record.fulltext_url))
    assert all(each.name.printed and each.orcid == find_orcid(each.orcid) for each in record.credited)
    assert all(record.keywords + record.funders + record.affiliations + record.notes + record.rights)
    assert all(each.text for each in record.references)


@settings(max_examples=200)
@given(st.sampled_from(DOCUMENTS), st.lists(st.tuples(st.integers(0, 999), st.none() | texts), min_size=3, max_size=12))
def test_any_values_in_any_elements(document, edits):
    elements = list(parse_xml(document.encode()).iter())
    for place, text in edits:
        element = elements[1 + place % (len(elements) - 1)]
        if text is None:
            element.clear()
        else:
            element.text = text
    with suppress(BadInput):
        for record in read(etree.tostring(elements[0])):
            assert_sound(record)


@settings(max_examples=200)
@given(st.sampled_from([*DOCUMENTS, *map(response, DOCUMENTS)]), st.integers(0, 9999), st.integers(0, 30), st.binary())
def test_any_damage_to_the_bytes(document, place, cut, noise):
    data = document.encode()
    place %= len(data)
    with suppress(BadInput):
        for record in read(data[:place] + noise + data[place + cut :]):
            assert_sound(record)


def test_a_no_break_space_ends_a_doi():
    (record,) = read(DC.format("<d:identifier>http://dx.doi.org/10.1234/a\u00a0(2004)</d:identifier>"))
    assert record.doi == "10.1234/a"


@pytest.mark.parametrize(
    ("xml", "cause"),
    [
        ("<mods>" + "<note>" * 300 + "</note>" * 300 + "</mods>", "depth"),
        ('<!DOCTYPE mods [<!ENTITY a "b">]><mods><note>&a;</note></mods>', "entit"),
        ("<mods><note>" + "a" * 10_000_001 + "</note></mods>", "(?i)text node"),
    ],
    ids=["depth", "entities", "length"],
)
def test_limits(xml, cause):
    with pytest.raises(BadInput, match=cause):
        read(xml)
