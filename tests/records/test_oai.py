import csv
import re
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ontoshelf.model.errors import BadInput
from ontoshelf.model.xml import parse_xml
from ontoshelf.records.oai import datestamp, read_response
from tests.harvest.repository import Record, envelope

OAI_DC = "http://www.openarchives.org/OAI/2.0/oai_dc/"


def page(*records, **options):
    body = "".join(record.xml() for record in records)
    return envelope(f"<ListRecords>{body}<resumptionToken>next</resumptionToken></ListRecords>", **options)


@pytest.mark.parametrize("url", ["https://a.example/oai?verb=ListRecords", "https:/a.example/oai"])
def test_items_stand_on_their_own(url):
    live, gone = read_response(page(Record("a", "T", sets=("s",)), Record("b", deleted=True), url=url)).items
    assert (live.format, live.repository, live.sets) == (OAI_DC, "https://a.example/oai", ("s",))
    assert parse_xml(live.raw).findtext("{http://purl.org/dc/elements/1.1/}title") == "T"
    assert (gone.deleted, gone.format, gone.raw) == (True, "", b"")


@pytest.mark.parametrize("damage", ["", "<i>"])
def test_prefixes_do_not_matter(damage):
    raw = page(Record("a"), Record("b", more=damage)).replace(b'xmlns="', b'xmlns:o="')
    response = read_response(re.sub(rb"<(/?)([\w-]+[ >])", rb"<\1o:\2", raw))
    assert ([item.id for item in response.items], response.token) == (["a"] if damage else ["a", "b"], "next")


def test_salvage_changes_no_sound_record():
    tricky = "<record><leader/></record><dc:x><![CDATA[<record><header></ListRecords> &]]></dc:x><!-- & -->"
    sound = [Record("a", more=tricky), Record("b")]
    response = read_response(page(*sound, Record("c&d", more="<i>")))
    assert response.items == read_response(page(*sound)).items
    assert ([problem.place for problem in response.problems], response.token) == (["c&d"], "next")


@given(st.integers(0, 1200), st.integers(0, 40), st.sampled_from([b"", b"<", b"&", b"\xff", b"<![CDATA[", b"<!--"]))
def test_any_damage_gives_readable_items_or_bad_input(position, length, insert):
    raw = page(Record("a"), Record("b"), Record("c"))
    with suppress(BadInput):
        response = read_response(raw[:position] + insert + raw[position + length :])
        assert len(response.items) + len(response.problems) >= 2
        assert all(parse_xml(item.raw) is not None for item in response.items)


def test_no_cut_off_page_is_accepted():
    raw = page(Record("a"))
    for length in range(len(raw)):
        with pytest.raises(BadInput):
            read_response(raw[:length])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2020-03-04", "2020-03-04T00:00:00Z"),
        ("2020-03-04T05:06:07", "2020-03-04T05:06:07Z"),
        ("2020-03-04 05:06:07.89+02:00", "2020-03-04T03:06:07Z"),
        ("2020-13-04T05:06:07Z", ""),
    ],
)
def test_datestamps(text, expected):
    assert datestamp(text) == expected


def test_every_real_response_is_read(shared):
    folder, live = shared / "data/oai", set()
    for row in csv.DictReader((folder / "index.tsv").read_text().splitlines(), delimiter="\t"):
        response = read_response((folder / row["file"]).read_bytes())
        assert (response.verb, response.problems) == (row["verb"], ())
        live |= {(i.repository.partition("://")[2].rstrip("/"), i.id) for i in response.items if i.format == OAI_DC}
    assert len(live) == 14101
