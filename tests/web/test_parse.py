import pytest
import rispy

from tests.papers.printing import TITLE
from tests.web.serving import HALE, SOIL, paper, parsed, texts

PLATE = "A plate for measuring heat flow in frozen ground"
BOTH = f"{HALE}\n{SOIL}"


@pytest.mark.parametrize(
    "sent",
    [
        {"json": {"text": BOTH}},
        {"json": {"references": [HALE, SOIL]}},
        {"data": {"text": BOTH}},
        {"data": BOTH.encode("utf-16"), "headers": {"Content-Type": "text/plain"}},
        {"files": {"text": (None, BOTH)}},
        {"files": {"text": ("references.txt", BOTH.encode("utf-16"))}},
    ],
)
def test_the_api_takes_references_in_any_wrapping(site, sent):
    first, second = site.post("api/parse", **sent).json()["references"]
    assert (first["text"], first["csl"]["title"], first["style"]) == (HALE, PLATE, "apa")
    assert [SOIL[start:end] for start, end, label in second["spans"] if label == "date"] == ["2018"]


def test_the_api_reads_a_paper_and_writes_other_formats(site):
    answer = site.post("api/parse", files={"file": ("../moss.pdf", paper())}).json()
    assert (answer["paper"]["file"], answer["paper"]["title"], len(answer["references"])) == ("moss.pdf", TITLE, 2)
    assert rispy.loads(site.post("api/parse?format=ris", {"text": HALE}).text)[0]["year"] == "1998"


@pytest.mark.parametrize(
    ("sent", "status", "cause"),
    [
        ({}, 400, "nothing to parse"),
        ({"json": {"text": 1}}, 400, "$.text"),
        ({"json": {"text": HALE, "method": "guess"}}, 422, "guess"),
        ({"data": {"text": HALE, "format": "doc"}}, 400, "bibtex"),
        ({"json": {"references": ["a"] * 1001}}, 422, "1,000"),
        ({"json": {"references": ["a" * 20_001]}}, 422, "20,000"),
        ({"data": "a" * 1_000_001}, 413, "1 MB"),
        ({"data": b"%PDF-1.4"}, 415, "file"),
        ({"files": {"file": ("a.pdf", b"%PDF-1.4 cut off")}}, 422, "cannot be read"),
        ({"files": {"file": ("a.pdf", b" " * 2_000_001)}}, 413, "2 MB"),
        ({"data": iter([b" " * 2_000_001])}, 413, "2 MB"),
        ({"data": {"text": HALE, "save": "true"}}, 403, "read-only"),
    ],
)
def test_the_api_names_what_is_wrong(site, sent, status, cause):
    answer = site.post("api/parse", **sent)
    assert (answer.status_code, cause in answer.json()["error"]) == (status, True), answer.text


def test_the_page_shows_the_whole_string_in_colour_and_offers_downloads(site):
    odd = "<script>go()</script> & so on"
    page = parsed(site.post("parse", {"text": f"{HALE}\n{odd}", "lines": "on"}))
    assert texts(page, "//*[@id='colours']//li") == [HALE, odd]
    assert texts(page, "//li[1]/mark[@class='title']") == [PLATE]
    assert {"1998", PLATE, "APA"} <= set(texts(page, "//tbody/tr[1]/td"))
    bibtex, _, csl = (site.get(link) for link in page.xpath("//a[@class='button']/@href"))
    assert bibtex.text.startswith("@article{hale1998plate,") and csl.json()[0]["volume"] == "12"
    assert site.get("parse/" + "0" * 32).status_code == 404


def test_a_refused_text_is_not_lost(site):
    page = parsed(answer := site.post("parse", {"text": "a\n" * 1001, "lines": "on"}))
    assert (answer.status_code, page.findtext(".//textarea").count("a")) == (422, 1001)
