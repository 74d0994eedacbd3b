"""A small collection with a bit of everything, and ways to look at its site."""

import threading
from contextlib import contextmanager
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import combinations
from pathlib import Path
from random import Random
from typing import NamedTuple
from urllib.parse import urljoin

import requests
from lxml import html

from ontoshelf import Shelf
from ontoshelf.web.server import server
from ontoshelf.web.site import Site
from tests.papers import printing
from tests.servers import wait_for
from tests.using import by_id, row

TOKEN = "a token for these tests"
BEARER = {"Authorization": f"Bearer {TOKEN}"}
AWKWARD = """Is "x" </script ><b onclick='go()' & ]]> {{ 7 * 7 }} \\ a tag?"""
HALE = (
    "Hale, J. R., & Brandt, K. (1998). A plate for measuring heat flow in frozen ground. "
    "Journal of Cold Instruments, 12(1), 5-19."
)
SOIL = (
    "Okafor N, van der Wal MT, Muller J (2018) Soil heat flux under melting snow in alpine meadows. J Mt Soils 7:33-40"
)
SENTENCE = "Soil warms before the snow is gone [1]."

ROWS = (
    row(
        "awkward",
        AWKWARD,
        {"name": "Ida O'Brien", "email": "ida@lakeside.example", "affiliations": ['Institute of "Quotes" & Signs']},
        abstract="Write to ida@lakeside.example, or Tel. +44 20 7946 0123.",
        keywords=["ask ida@lakeside.example", 'a "quoted" & odd one'],
        url="javascript:alert(1)",
        venue="Journal of </title > Studies",
    ),
    row("chinese", "长江下游民歌的连读变调", "王小明"),
)


def doubtful():
    """Pairs of names and of works, from nearly alike to hardly so. Some are close calls, however a model is tuned."""
    names = (
        ("Li Wang", "L. Wang"),
        ("J. Smith", "J. Smith"),
        ("Kate Lindgren", "Katherine J. Lindgren"),
        ("Rui Pardal Teixo", "Rui Pardal"),
        ("Y. Zhang", "Yan Zhang"),
        ("Ana Monteiro Grilo", "Ana Monteiro"),
        ("Bill Okoro", "William T. Okoro"),
        ("Tomas Vreeland", "Tomas Vreland"),
    )
    for number, (one, other) in enumerate(names):
        yield row(f"a{number}", printing.prose(1, number), one, year=2000)
        yield row(f"b{number}", f"Ballads, part {number}", other, year=2000 + 3 * number)
    changes = ({"year": 2021}, {"year": 2023}, {"authors": []}, {"venue": "Brine"}, {"pages": "20-31"}, {"volume": "9"})
    for number, (one, other) in enumerate(combinations(changes, 2)):
        word = "".join(Random(number).choices("aeioulmnrst", k=7))
        work = row(f"c{number}", f"The {word} coast", f"Eva {word.title()}", venue="Salt", volume="3", pages="1-9")
        yield from (work, work | {"id": f"d{number}"} | one | other)


def paper():
    press = printing.Press()
    printing.front(press)
    printing.abstract(press)
    press.heading("1 Introduction")
    press.paragraph(f"{printing.prose(6)} {SENTENCE} Plates measure this [2]. {printing.prose(6, 1)}")
    press.paragraph("Figure 1: Moss on the north ridge.", 9)
    press.paragraph(printing.prose(8, 2))
    press.heading("Acknowledgments")
    press.paragraph("We thank Petra Lind for her comments.")
    press.heading("References")
    for number, reference in enumerate((SOIL, HALE), 1):
        press.paragraph(f"[{number}] {reference}", 9, hanging=14)
    return press.finish()


class Visitor(NamedTuple):
    url: str
    direct: str  # past any proxy
    base: str
    folder: Path

    @property
    def shelf(self):
        return Shelf(self.folder)

    def get(self, path="", accept="text/html", follow=True, **query):
        address = urljoin(self.url, path.removeprefix(self.base))
        return requests.get(address, query, headers={"Accept": accept}, allow_redirects=follow, timeout=200)

    def post(self, path, data=None, **options):
        return requests.post(self.url + path, data, timeout=200, **options)

    def page(self, path="", **query):
        response = self.get(path, **query)
        assert response.status_code == 200, response.text
        return parsed(response)

    def document(self, id):
        return by_id(self.shelf)[id]["document"]

    def author(self, id, place=0):
        return by_id(self.shelf)[id]["authors"][place]["agent"]


def parsed(response):
    page = html.fromstring(response.text)
    page.make_links_absolute(response.url)
    return page


def texts(page, path):
    return [" ".join(element.text_content().split()) for element in page.xpath(path)]


def titles(page):
    return texts(page, "//ol[@class='works']/li/h3")


@contextmanager
def in_thread(folder, options, listener):
    running = server(Site(folder, options))
    thread = threading.Thread(target=running.run, args=([listener],))
    thread.start()
    try:
        wait_for(lambda: running.started)
        yield
    finally:
        running.should_exit = True
        thread.join()


@contextmanager
def proxy(prefix, port):
    """Passes on what is under the prefix, and takes the prefix off."""

    class Forward(BaseHTTPRequestHandler):
        def do_GET(self):
            if not self.path.startswith(prefix):
                return self.send_error(404)
            upstream = HTTPConnection("127.0.0.1", port)
            body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            upstream.request(self.command, self.path[len(prefix) - 1 :], body, dict(self.headers))
            answer = upstream.getresponse()
            self.send_response_only(answer.status)
            for name, value in answer.getheaders():
                if name != "transfer-encoding":
                    self.send_header(name, value)
            self.end_headers()
            self.wfile.write(answer.read())
            return upstream.close()

        do_POST = do_GET

        def log_message(self, *arguments):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Forward) as front:
        threading.Thread(target=front.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{front.server_port}{prefix}"
        front.shutdown()
