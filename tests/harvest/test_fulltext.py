"""Every address here is that of a server which the test itself runs on loopback."""

import gzip
import shutil
import socket
import ssl
import subprocess
import time
from itertools import pairwise

import pytest
from msgspec.structs import replace

from ontoshelf.harvest.exchange import Postponed, Unavailable
from ontoshelf.harvest.fulltext import Fetcher
from ontoshelf.harvest.settings import HarvestSettings
from tests.conftest import need
from tests.harvest.site import redirect, serving

PDF = b"%PDF-1.7\n" + b"x" * 5000
BRISK = HarvestSettings(pause=0, timeout=20)


@pytest.fixture
def site():
    with serving() as running:
        running.pages["/a.pdf"] = PDF
        yield running


def fetch(site, *paths, **settings):
    return Fetcher(replace(BRISK, **settings)).pdf([site.url + path for path in paths], f"{site.url}/oai")


def test_a_pdf_is_fetched_by_a_robot_that_says_who_it_is(site):
    assert fetch(site, "/a.pdf", contact="desk@example.org") == PDF
    assert site.asked == ["/robots.txt", "/a.pdf"]
    assert site.headers[1]["User-Agent"].startswith("ontoshelf/")
    assert site.headers[1]["From"] == "desk@example.org"


def test_a_dead_link_falls_back_on_the_landing_page(site):
    site.pages |= {"/handle": redirect("/item/7"), "/item/7": b'<meta name="citation_pdf_url" content="../a.pdf">'}
    assert fetch(site, "/gone.pdf", "/handle") == PDF


def test_a_page_that_a_page_names_is_followed_no_further(site):
    site.pages |= {"/item": b'<a href="login.pdf">PDF</a>', "/login.pdf": b'<html><a href="a.pdf">Help</a>'}
    with pytest.raises(Unavailable, match=r"login\.pdf: it is no PDF"):
        fetch(site, "/item")


@pytest.mark.parametrize("rules", ["User-agent: *\nDisallow: /*.pdf$", "User-agent: ontoshelf\nDisallow: /a"])
def test_robots_txt_holds_after_a_redirect_too(site, rules):
    site.pages |= {"/robots.txt": rules.encode(), "/go": redirect("/a.pdf")}
    with pytest.raises(Unavailable, match=r"robots\.txt .* forbids"):
        fetch(site, "/go")
    assert site.asked == ["/robots.txt", "/go"]


def test_nothing_is_fetched_while_robots_txt_fails(site):
    site.pages["/robots.txt"] = 500, {}, b""
    with pytest.raises(Postponed, match=r"robots\.txt could not be read: HTTP 500"):
        fetch(site, "/a.pdf")
    assert "/a.pdf" not in site.asked


@pytest.mark.parametrize(("rules", "pause"), [(b"", 0.2), (b"User-agent: *\nCrawl-delay: 0.2", 0)])
def test_requests_to_a_host_keep_their_distance(site, rules, pause):
    site.pages |= {"/robots.txt": rules, "/go": redirect("/a.pdf")}
    fetch(site, "/go", pause=pause)
    assert [later - earlier >= 0.2 for earlier, later in pairwise(site.times)] == [True, True]


def test_retry_after_is_waited_for(site):
    site.pages["/a.pdf"] = [(429, {"Retry-After": "0.3"}, b""), PDF]
    assert fetch(site, "/a.pdf") == PDF
    assert site.times[2] - site.times[1] >= 0.3


def test_a_long_retry_after_leaves_the_whole_host_alone(site):
    site.pages["/busy"] = 503, {"Retry-After": "86400"}, b""
    with pytest.raises(Postponed, match="longest_wait"):
        fetch(site, "/busy", "/a.pdf")
    assert site.asked == ["/robots.txt", "/busy"]


def test_a_host_that_keeps_failing_is_given_up(site):
    paths = [f"/{number}" for number in range(9)]
    site.pages |= dict.fromkeys(paths, (500, {}, b""))
    with pytest.raises(Postponed, match="keeps failing"):
        fetch(site, *paths, retries=0)
    assert site.asked == ["/robots.txt", *paths[:5]]


@pytest.mark.parametrize(
    "answer",
    [PDF, (200, {"Content-Length": None}, PDF), (200, {"Content-Encoding": "gzip"}, gzip.compress(PDF))],
    ids=["announced", "unannounced", "compressed"],
)
def test_the_size_cap(site, answer):
    site.pages["/a.pdf"] = answer
    assert fetch(site, "/a.pdf") == PDF
    with pytest.raises(Unavailable, match="larger than"):
        fetch(site, "/a.pdf", max_page_mb=0.002)


def test_half_a_file_is_not_taken_for_the_whole(site):
    site.pages["/a.pdf"] = 200, {"Content-Length": 2 * len(PDF)}, PDF
    with pytest.raises(Postponed, match="failed"):
        fetch(site, "/a.pdf")


def test_an_answer_that_never_ends_is_cut_off(site):
    def drip(request):
        request.wfile.write(b"HTTP/1.0 200 OK\r\n\r\n%PDF-")
        for _ in range(2000):
            request.wfile.write(b"x")
            time.sleep(0.01)

    site.pages["/a.pdf"] = drip
    with pytest.raises(Postponed, match=r"time(out|d out)"):
        fetch(site, "/a.pdf", timeout=0.2, retries=0)


@pytest.mark.parametrize(
    ("location", "cause"), [("/go", "more than 10 redirects"), ("file:///a.pdf", "not an http"), ("//[", "unusable")]
)
def test_redirects_that_lead_nowhere(site, location, cause):
    site.pages["/go"] = redirect(location)
    with pytest.raises(Unavailable, match=cause):
        fetch(site, "/go")


@pytest.mark.parametrize("repository", ["", "https://oai.example.org/request"])
def test_a_private_host_is_not_asked_for_another_repository(site, repository):
    with pytest.raises(Unavailable, match="private address"):
        Fetcher(BRISK).pdf([f"{site.url}/a.pdf"], repository)
    assert site.asked == []


@pytest.mark.parametrize("path", ["/go", "/item", "/robots.txt"])
def test_the_repository_cannot_send_us_on_to_another_private_host(site, path):
    with serving() as other:
        elsewhere = f"http://localhost:{other.server_port}/a.pdf"
        page = f'<meta name="citation_pdf_url" content="{elsewhere}">'.encode()
        site.pages[path] = page if path == "/item" else redirect(elsewhere)
        with pytest.raises((Unavailable, Postponed), match="localhost is a private address"):
            fetch(site, path)
        assert other.asked == []


def test_the_connection_goes_to_the_address_that_was_checked(site, monkeypatch):
    names, real = [], socket.getaddrinfo

    def look_up(host, *arguments, **options):
        names.append(host)
        return real("127.0.0.1", *arguments, **options)

    monkeypatch.setattr(socket, "getaddrinfo", look_up)
    url = f"http://localhost:{site.server_port}"
    assert Fetcher(BRISK).pdf([f"{url}/a.pdf"], url) == PDF
    assert names == ["localhost", "localhost", "127.0.0.1", "127.0.0.1"]  # the file and robots.txt: checked, then asked
    assert site.headers[1]["Host"] == f"localhost:{site.server_port}"


def test_a_certificate_must_be_trusted_and_name_the_host(tmp_path, monkeypatch):
    need(shutil.which("openssl"), "OpenSSL")
    key, certificate = tmp_path / "key.pem", tmp_path / "certificate.pem"
    making = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost"
    names = ["-addext", "subjectAltName=DNS:localhost"]
    subprocess.run([*making.split(), *names, "-keyout", key, "-out", certificate], check=True, capture_output=True)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(certificate, key)
    with serving(tls) as site:
        site.pages["/a.pdf"] = PDF
        with pytest.raises(Postponed, match="certificate"):
            fetch(site, "/a.pdf", retries=0)
        monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(certificate))
        assert fetch(site, "/a.pdf") == PDF
        site.url = site.url.replace("localhost", "127.0.0.1")
        with pytest.raises(Postponed, match="certificate"):
            fetch(site, "/a.pdf", retries=0)
