import time
from concurrent.futures import ThreadPoolExecutor

import pytest
import requests
from sickle import Sickle

from ontoshelf.store.workspace import Busy
from tests.servers import wait_for
from tests.using import row, write_rows
from tests.web.serving import BEARER, HALE, TOKEN, parsed, titles

WRITES = ("review/decide", "review/undo", f"parse/{'0' * 32}/save", "api/parse?save=true")


def build(site):
    """Once the server's own build, if it has one, has ended."""

    def built():
        try:
            return site.shelf.build(jobs=1)
        except Busy:
            return None

    return wait_for(built, 300)


def headers(site):
    found = Sickle(site.url + "oai").ListIdentifiers(metadataPrefix="oai_dc")
    return {site.base + each.identifier.rpartition(":")[2]: (each.datestamp, each.deleted) for each in found}


@pytest.mark.parametrize("path", [*WRITES, "sign-in"])
def test_without_a_token_nothing_writes(site, path):
    answer = site.post(path, {"token": ""}, headers={"Authorization": "Bearer "})
    assert (answer.status_code, "read-only" in answer.text) == (403, True)


@pytest.mark.parametrize("path", WRITES)
def test_writing_needs_the_token(curated, path):
    assert curated.post(path).status_code == 401
    assert curated.post(path, headers={"Authorization": "Bearer wröng"}).status_code == 401


def test_a_session_needs_its_proof_and_our_own_site(curated):
    assert curated.post("sign-in", {"token": "wrong"}).status_code == 403
    with requests.Session() as session:
        entered = session.post(curated.url + "sign-in", {"token": TOKEN, "next": "//127.0.0.1:1/"})
        assert entered.url == curated.url + "review"
        assert "HttpOnly" in entered.history[0].headers["Set-Cookie"]
        assert [cookie.path for cookie in session.cookies] == ["/shelf"]
        assert session.get(curated.url + "quality/set-aside?bytes=1").content == b"{not JSON"
        proof = {"proof": parsed(entered).xpath("//input[@name='proof']/@value")[0]}
        for path in (curated.url + each for each in WRITES):
            assert session.post(path, {"proof": "guess"}).status_code == 403
            assert session.post(path, proof, headers={"Sec-Fetch-Site": "cross-site"}).status_code == 403
            assert session.post(path, proof).status_code in (400, 404)  # let in, with nothing to do
        session.post(curated.url + "sign-out", proof)
        assert session.post(curated.url + "review/undo", proof).status_code == 401


def test_saved_references_join_the_collection_once(curated):
    sent = {"text": HALE, "save": "true"}
    first, second = (curated.post("api/parse", sent, headers=BEARER).json()["saved"] for _ in range(2))
    assert first == second and (curated.folder / first).is_file()
    assert len(wait_for(lambda: time.sleep(0.5) or titles(curated.page(q="brandt frozen")), 300)) == 1


def test_the_site_follows_builds(curated):
    file = curated.folder / "incoming" / "changing.jsonl"
    subjects = {"kept": "Lichens", "edited": "Glaciers", "gone": "Marmots", "one": "Avalanches", "other": "Lawinen"}
    rows = {id: row(id, f"{word} observed", f"Ann {word}son") for id, word in subjects.items()}
    write_rows(file, *rows.values())
    build(curated)
    iris, before = {id: curated.document(id) for id in rows}, headers(curated)
    time.sleep(1)  # a datestamp's grain

    write_rows(file, rows["kept"], rows["edited"] | {"volume": "2", "venue": "Ice"}, rows["one"], rows["other"])
    curated.shelf.decide("same", "one", "other", publish=False)
    with ThreadPoolExecutor() as pool:
        building = pool.submit(build, curated)
        while not building.done():
            assert titles(curated.page(q="lichens")) == ["Lichens observed"]
            time.sleep(0.1)
    building.result()

    survivor = curated.document("one")
    (retired,) = {iris["one"], iris["other"]} - {survivor}
    moved = curated.get(retired + ".ttl")
    assert (moved.history[0].status_code, moved.url) == (301, survivor.replace(curated.base, curated.url) + ".ttl")
    assert [curated.get(iris["gone"], accept).status_code for accept in ("text/html", "text/turtle")] == [410, 410]
    assert titles(curated.page(q="marmots")) == []
    assert curated.get("sparql", "*/*", query=f"ASK {{ <{retired}> shelf:replacedBy ?new }}").json()["boolean"]
    after = headers(curated)
    assert after[iris["kept"]] == before[iris["kept"]]
    for iri, deleted in ((iris["edited"], False), (iris["gone"], True), (retired, True)):
        assert after[iri][0] > before[iri][0] and after[iri][1] == deleted
