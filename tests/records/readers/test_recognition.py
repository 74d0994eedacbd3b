import gzip

import pytest

from ontoshelf.model.errors import BadInput
from ontoshelf.records.readers.text import UnknownFormat
from tests.records.saved import problems, records, sample, split

NAMES = ["library.bib", "library.ris", "library.json", "ours.csv", "dspace.csv", "scopus.csv", "zotero.csv"]


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize(
    ("codec", "end"), [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-16-be", "\n"), ("cp1252", "\r")]
)
def test_however_saved(name, codec, end):
    data = sample(name).replace("\n", end).encode(codec)
    assert (records(name.upper(), data), problems(name, data)) == (records(name), problems(name))


@pytest.mark.parametrize("name", NAMES)
def test_the_content_decides(name):
    data = sample(name).encode()
    assert records("export.txt", data) == records("a.ris", data) == records("a", gzip.compress(data)) == records(name)


@pytest.mark.parametrize(("title", "codec"), [("Почвы", "cp1251"), ("土壤研究", "gbk"), ("Wpływ gleby", "cp1250")])
def test_another_code_page_is_reported(title, codec):
    (problem,) = problems("a.csv", f"title,year\n{title},2004\n".encode(codec))
    assert "save it as UTF-8" in problem


@pytest.mark.parametrize(
    "text", ["%0 Journal Article\n%T Soil\n", "PMID- 1\nOWN - NLM\n", "FN Clarivate\nVR 1.0\nPT J\n"]
)
def test_other_tagged_exports_are_not_taken_for_papers(text):
    with pytest.raises(BadInput, match="export it as RIS") as raised:
        split("a.txt", text)
    assert not isinstance(raised.value, UnknownFormat)


def test_prose_that_quotes_an_entry_is_no_bibliography():
    with pytest.raises(UnknownFormat):
        split("paper.txt", "We study soil under snow.\n" * 30 + "@article{a, title = {T}}\n")


@pytest.mark.parametrize(("name", "text"), [("a.csv", "title,year\n"), ("a.json", "[]"), ("a.bib", "% None yet\n")])
def test_a_file_without_records_is_reported(name, text):
    assert problems(name, text) == ["the file holds no records"]
