import json

import pytest

from ontoshelf import Shelf
from ontoshelf.graph.query import shipped_queries
from ontoshelf.web.options import Options
from ontoshelf.web.server import listen
from tests.papers.printing import TITLE
from tests.using import command, row, write_rows
from tests.web.serving import AWKWARD, ROWS, SENTENCE, Visitor, in_thread, texts, titles

SOIL = "Soil heat flux under melting snow in alpine meadows"
SNOW = "Snow depth from cheap time-lapse cameras"


@pytest.mark.parametrize(
    ("words", "found"),
    [
        ("MULLER heat", [SOIL]),
        ("camera", [SNOW]),
        ("came* dept*", [SNOW]),
        ('"depth snow"', []),
        ("https://doi.org/10.5555/JMS.2018.033", [SOIL]),
        ("民歌", ["长江下游民歌的连读变调"]),
        ("ida@lakeside.example", []),
        ('cameras) -"cheap', [SNOW]),
        ("cameras OR soil", []),
        ("body: NEAR(* ^ \0", []),
        ("*", []),
    ],
)
def test_search(site, words, found):
    assert titles(site.page(q=words)) == found


def test_each_facet_counts_what_it_leads_to(site):
    choices = site.page().xpath("//section[@class='facet']//a")
    assert {"Doctoral thesis", "Unknown type", "Papers", "2018", "Undated"} <= {each[0].text for each in choices}
    for choice in choices:
        assert len(titles(site.page(choice.get("href")))) == int(choice[1].text)


def test_orders_and_wrong_arguments(site):
    assert titles(site.page(order="cited"))[0] == SOIL
    assert titles(site.page(order="oldest"))[0] == "Literacy in rural schools"
    assert titles(site.page(page=99)) == titles(site.page())
    for query in ({"year": "x"}, {"page": "-1"}, {"year": "9" * 30}, {"order": "best"}, {"q": "a" * 1001}):
        assert site.get(**query).status_code == 400


def test_a_document_has_its_copies_and_the_sentences_that_cite_it(site):
    page = site.page(site.document("p1"))
    assert sorted(texts(page, "//*[@id='copies']//li/a")) == ["oai:lakeside.example:101", "p1"]
    assert {SNOW, TITLE} <= set(texts(page, "//*[@id='citing']//h3"))
    assert texts(page, "//*[@id='citing']//blockquote") == [SENTENCE]
    assert texts(page, "//*[@id='similar']//h3")


def test_a_paper_has_its_references_and_figures(site):
    page = site.page(site.document("moss.pdf"))
    assert page.xpath("//*[@id='references']//li[b='held']/a/@href") == [site.document("p1")]
    assert texts(page, "//*[@id='figures']//li") == ["Figure 1 Moss on the north ridge."]


def test_a_person_and_her_organization(site):
    page = site.page(site.author("p1"))
    assert {SOIL, SNOW} <= set(titles(page)) and "N. Okafor" in texts(page, "//header//dd")[0]
    assert set(page.xpath("//svg/a/@href")) == {site.author("p1", 1), site.author("p1", 2), site.author("p3")}
    assert len(page.xpath("//svg/path")) == 1
    department = site.page(page.xpath("//dd//a[starts-with(., 'Department')]/@href")[0])
    university = site.page(department.xpath("//div[dt='Part of']//@href")[0])
    assert texts(university, "//*[@id='parts']//li") == ["Department of Geography", "School of Nursing"]
    assert site.author("p2") in university.xpath("//*[@id='people']//@href")
    assert SOIL in titles(university)


def test_quality_leads_to_the_records(site):
    page = site.page("quality")
    for link in page.xpath("//article//li/a"):
        assert len(site.page(link.get("href")).xpath("//tbody/tr")) == int(link[-1].text)
    (repaired,) = page.xpath("//article[header/h2='repository.lakeside.example']//a[contains(., 'mojibake')]/@href")
    assert texts(site.page(repaired), "//tbody//a") == [SOIL]
    (aside,) = page.xpath("//article[header/h2='broken.jsonl']//@href")
    assert texts(site.page(aside), "//td")[0] == "broken.jsonl, line 1"
    assert str(site.folder.parent) not in site.get("quality/set-aside").text + site.get("quality").text
    assert site.get("quality/set-aside", bytes=1).status_code == 403


def test_the_query_page(site):
    for name in shipped_queries():
        assert len(site.page("query", name=name).xpath("//tbody/tr")) == len(list(site.shelf.query(name)))
    assert texts(site.page("query", query="ASK {}"), "//*[@id='results']") == ["The answer is yes."]
    odd = "SELECT * { VALUES ?x { <javascript:go()> '=1+1' '</textarea><b>' <https://a.example/> } }"
    page = site.page("query", query=odd)
    assert (page.xpath("//tbody//@href"), page.findtext(".//textarea").strip()) == (["https://a.example/"], odd)
    assert "'=1+1" in site.post("query", {"query": odd, "download": "csv"}).text.split()
    wrong = site.get("query", query="SELECT")
    assert (wrong.status_code, "syntax error" in wrong.text, "<textarea" in wrong.text) == (400, True, True)


def test_text_stays_text_and_contacts_stay_hidden(site):
    document = site.document("awkward")
    page = site.page(document)
    assert texts(page, "//h1") == page.xpath("//meta[@name='citation_title']/@content") == [AWKWARD]
    assert json.loads(page.findtext(".//script[@type='application/ld+json']"))["name"] == AWKWARD
    assert site.page(q=AWKWARD).xpath("//input[@name='q']/@value") == [AWKWARD]
    links = page.xpath("//a/@href")
    assert all(link.startswith(site.url) for link in links)
    for answer in map(site.get, (document, *links)):
        markup = ("<b onclick", "</title >") if "html" in answer.headers["Content-Type"] else ()
        assert not any(text in answer.text for text in ("ida@", "ida%40", "7946 0123", *markup)), answer.url
        assert answer.headers["Content-Security-Policy"].startswith("default-src 'self'")


def test_from_an_empty_collection_to_a_long_one_with_contacts(tmp_path):
    shelf = Shelf(tmp_path / "shelf")
    shelf.build(write_rows(tmp_path / "rows.jsonl"), jobs=1)
    with listen("127.0.0.1", 0) as listener, in_thread(tmp_path / "shelf", Options(), listener):
        url = f"http://127.0.0.1:{listener.getsockname()[1]}/"
        site = Visitor(url, url, "http://localhost:8000/", tmp_path / "shelf")
        for path in ("", "?q=a", "quality", "review", "data", "sitemap-1.xml", "oai?verb=Identify"):
            assert site.get(path).ok, path
        many = [row(str(n), f"Annual report {n}", year=n, doi=f"10.5555/{n}") for n in (1500, *range(1980, 2024))]
        shelf.build(write_rows(tmp_path / "rows.jsonl", *ROWS, *many), contacts=True, jobs=1)
        assert "ida@lakeside.example" in site.get(site.author("awkward")).text
        pages = [site.page(q="annual", order="oldest")]
        while following := pages[-1].xpath("//a[@rel='next']/@href"):
            pages.append(site.page(following[0]))
        assert [title for page in pages for title in titles(page)] == [each["title"] for each in many]
        assert (len(pages[0].xpath("//svg/a")), "Other years have 1 more" in texts(pages[0], "//figcaption")[0]) == (
            44,
            True,
        )


def test_the_command_names_what_stops_it(site, tmp_path):
    assert "not a workspace" in command("serve", "-w", tmp_path).stderr
    taken = command("serve", "-w", site.folder, "--port", site.url.split(":")[2].strip("/"))
    assert (taken.returncode, "cannot listen" in taken.stderr) == (1, True)
