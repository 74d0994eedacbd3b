import re

import pytest

from ontoshelf import Shelf
from ontoshelf.model.errors import BadInput
from tests.records.xml_formats.reading import DC, SAMPLES, body, items, read, response
from tests.using import lines

METS = (
    '<mets xmlns="http://www.loc.gov/METS/" xmlns:x="http://www.w3.org/1999/xlink"><dmdSec>{}</dmdSec><fileSec>'
    '<file MIMETYPE="application/pdf"><FLocat x:href="https://example.org/m"/></file></fileSec></mets>'
)
DIDL = (
    '<DIDL xmlns="urn:mpeg:mpeg21:2002:02-DIDL-NS"><Item><Statement><modified xmlns="http://purl.org/dc/terms/">2020'
    '</modified></Statement><Resource>{}</Resource><Resource mimeType="application/pdf" ref="https://example.org/m"/>'
    "</Item></DIDL>"
)
OAI_DATACITE = '<oai_datacite xmlns="http://schema.datacite.org/oai/oai-1.1/"><payload>{}</payload></oai_datacite>'


@pytest.mark.parametrize("name", ["mods", "datacite", "dim", "arxiv"])
def test_harvested_saved_and_collected_records_are_alike(name):
    (record,) = read(SAMPLES[name])
    assert read(response(body(name))) == read(response(OAI_DATACITE.format(body(name)))) == [record]
    assert read(f"<all>{body(name) * 2}</all>") == [record, record]


@pytest.mark.parametrize("name", SAMPLES)
def test_as_people_save_them(name):
    text = SAMPLES[name]
    records = read(text)
    assert read(text.replace("UTF-8", "UTF-16").replace("\n", "\r\n").encode("utf-16"), "EXPORT.TXT") == records
    assert read(text.encode("cp1252")) == read(text.encode("utf-8-sig")) == records


@pytest.mark.parametrize("name", ["marc", "mods", "datacite"])
def test_the_namespace_may_be_missing(name):
    assert read(re.sub(' xmlns="[^"]*"', "", SAMPLES[name])) == read(SAMPLES[name])


def test_records_are_known_by_their_own_identifiers():
    ids = [item.id for name in ("marc", "mods", "datacite", "arxiv") for item in items(SAMPLES[name])]
    assert ids == ["b1", "a2", "m3", "10.1234/Bog.4", "0704.9999"]


@pytest.mark.parametrize("package", [METS, DIDL])
@pytest.mark.parametrize("saved", [str, response])
def test_a_package_is_one_work_in_its_richest_description(package, saved):
    (record,) = read(saved(package.format(DC.format("") + body("mods"))))
    assert (record.venue, record.fulltext_url) == ("Bog Letters", "https://example.org/m")
    assert [record.title for record in read(saved(package.format(DC.format(""))))] == ["Plain"]


@pytest.mark.parametrize(
    ("xml", "cause"),
    [
        ('<record><datafield tag="200"><subfield code="a">Peat</subfield></datafield></record>', "UNIMARC"),
        ('<record><leader>00000nz  a22</leader><datafield tag="100"/></record>', "authority"),
        (response(body("marc")), "several records"),
        (response(METS.format("<other/>")), "no record that we read"),
    ],
)
def test_what_cannot_be_read_is_named(xml, cause):
    with pytest.raises(BadInput, match=cause):
        read(xml)


@pytest.mark.parametrize(
    ("rival", "datestamp", "title"),
    [
        (body("dim"), "2020-01-01", "Turfeiras"),
        (body("dim"), "2019-12-31", "Plain"),
        (METS.format("<other/>"), "2020-01-02", "Plain"),
    ],
    ids=["richer", "older", "unreadable"],
)
def test_one_identifier_in_two_formats_is_one_record(rival, datestamp, title, tmp_path):
    plain = response(DC.format(f"<d:description>{'Longer than the other. ' * 200}</d:description>"))
    (tmp_path / "plain.xml").write_text(plain, encoding="utf-8")
    (tmp_path / "rival.xml").write_text(response(rival, datestamp), encoding="utf-8")
    shelf = Shelf(tmp_path / "shelf")
    assert shelf.build(tmp_path / "plain.xml", tmp_path / "rival.xml").complete
    assert [(line["id"], line["title"]) for line in lines(shelf)] == [("oai:x:1", title)]
