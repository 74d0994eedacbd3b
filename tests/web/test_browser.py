"""The main paths in Chromium, mostly by keyboard."""

import time
from contextlib import contextmanager

from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By

from tests.papers.printing import TITLE
from tests.servers import wait_for
from tests.web.serving import AWKWARD, HALE, TOKEN, paper, titles


def find(browser, selector):
    return browser.find_element(By.CSS_SELECTOR, selector)


def press(browser, *keys):
    ActionChains(browser).send_keys(*keys).perform()


@contextmanager
def next_page(browser):
    began = browser.execute_script("return performance.timeOrigin")
    yield
    arrived = "return performance.timeOrigin != arguments[0] && document.readyState == 'complete'"
    wait_for(lambda: browser.execute_script(arrived, began))


def follow(browser, text):
    with next_page(browser):
        browser.find_element(By.PARTIAL_LINK_TEXT, text).click()


def sign_in(browser, site, name):
    browser.get(site.url + "sign-in")
    with next_page(browser):
        find(browser, "[name=author]").send_keys(name, Keys.TAB, TOKEN, Keys.ENTER)


def test_from_a_search_to_a_co_author(browser, site):
    browser.get(site.url)
    press(browser, Keys.TAB)
    assert browser.switch_to.active_element.text == "Skip to the content"
    with next_page(browser):
        press(browser, "/", "snow", Keys.ENTER)
    follow(browser, "2018")
    assert find(browser, "#works h2").text == "1 work"
    follow(browser, "Soil heat flux")
    follow(browser, "Ngozi Okafor")
    with next_page(browser):
        find(browser, ".network a circle").click()
    assert browser.current_url in {site.author("p1", 1), site.author("p1", 2), site.author("p3")}


def test_a_query(browser, site):
    browser.get(site.url + "query")
    follow(browser, "Theses")
    assert "Carex curvula" in find(browser, "tbody").text
    find(browser, "textarea").clear()
    with next_page(browser):
        find(browser, "textarea").send_keys("SELECT (6 * 7 AS ?n) {}", Keys.CONTROL, Keys.ENTER)
    assert find(browser, "tbody").text == "42"


def test_parsed_fields_differ_in_colour(browser, site):
    browser.get(site.url + "parse")
    with next_page(browser):
        find(browser, "textarea").send_keys(HALE, Keys.CONTROL, Keys.ENTER)
    marks = [find(browser, f"li mark.{label}") for label in ("author", "date", "title", "container")]
    assert len({mark.value_of_css_property("background-color") for mark in marks}) == 4


def test_pages_fit_a_phone_and_load_only_their_own(browser, site):
    browser.get_log("browser")
    phone = {"width": 340, "height": 700, "deviceScaleFactor": 1, "mobile": False}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", phone)
    paths = ("", "quality", "query?name=overview", "parse", "review", "data", "ontology")
    try:
        for url in (*(site.url + path for path in paths), site.author("p1"), *map(site.document, ("p1", "awkward"))):
            browser.get(url)
            assert browser.execute_script("return document.documentElement.scrollWidth") <= 340, url
            loaded = browser.execute_script("return performance.getEntriesByType('resource').map(each => each.name)")
            assert loaded and all(each.startswith(site.url) for each in loaded)
    finally:
        browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
    assert find(browser, "h1").text == AWKWARD
    assert browser.get_log("browser") == []


def test_review_by_key(browser, curated):
    def pair():
        return [find(browser, f"[name={side}]").get_attribute("value") for side in "ab"]

    def key(letter):
        with next_page(browser):
            press(browser, letter)
        return [(each.verdict, each.note) for each in curated.shelf.judgements() if each.author == "Mara"]

    sign_in(browser, curated, "Mara")
    first = pair()
    assert find(browser, "#evidence li").text
    assert key("k") == [] and pair() != first
    browser.get(curated.url + "review")
    press(browser, "n", "sounds dubious", Keys.ENTER, Keys.ESCAPE)
    assert key("d") == [("different", "sounds dubious")] and pair() != first
    assert key("u") == []
    assert key("s") == [("same", "")]
    assert key("u") == []


def test_a_curator_saves_a_paper(browser, curated, tmp_path):
    (tmp_path / "Moss & snow.pdf").write_bytes(paper())
    sign_in(browser, curated, "Noor")
    follow(browser, "Parse")
    find(browser, "#file").send_keys(str(tmp_path / "Moss & snow.pdf"))
    with next_page(browser):
        find(browser, "#upload").click()
    assert find(browser, "h1").text == TITLE
    with next_page(browser):
        find(browser, "#save").click()
    assert find(browser, "[role=status]").text.startswith("Saved.")
    assert wait_for(lambda: time.sleep(0.5) or titles(curated.page(source="Papers")), 300) == [TITLE]
