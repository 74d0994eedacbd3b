import shutil
import sysconfig
from contextlib import closing

import pytest
import requests
from rdflib import Graph

from ontoshelf import ShelfError, WrongCall
from ontoshelf.build.progress import silent
from ontoshelf.mirror import mirroring
from ontoshelf.mirror.remote import Remote, endpoints
from ontoshelf.store.workspace import Workspace
from tests.conftest import need
from tests.servers import free_port, running
from tests.using import command, exported, row, write_rows

GRAPH = "http://localhost:8000/graph"
SOIL = row("1", 'Soil "heat" flux in Zürich', "Ngozi Okafor", "Petra Lind", url="https://lakeside.example/1")
SLEEP = row("2", "Sleep and recall in nurses", "Petra Lind")
TONE = row("3", "Tone sandhi in ballads", "Wei Chen")


@pytest.fixture
def oxigraph():
    port, program = free_port(), shutil.which("oxigraph", path=sysconfig.get_path("scripts"))
    with running([program, "serve", "--bind", f"127.0.0.1:{port}"], port):
        yield f"http://127.0.0.1:{port}/store"


@pytest.fixture
def virtuoso(tmp_path, monkeypatch):
    need(shutil.which("virtuoso-t"), "Virtuoso")
    port = free_port()
    (tmp_path / "virtuoso.ini").write_text(
        "[Database]\nDatabaseFile = v.db\nTransactionFile = v.trx\nErrorLogFile = v.log\n"
        f"[Parameters]\nServerPort = 127.0.0.1:{free_port()}\nDisableUnixSocket = 1\nNumberOfBuffers = 5000\n"
        f"[HTTPServer]\nServerPort = 127.0.0.1:{port}\nServerThreads = 4\n"
    )
    monkeypatch.setenv("ONTOSHELF_STORE_USER", "dba")
    monkeypatch.setenv("ONTOSHELF_STORE_PASSWORD", "dba")  # of a new database
    with running(["virtuoso-t", "+foreground", "+configfile", "virtuoso.ini"], port, cwd=tmp_path):
        yield f"http://127.0.0.1:{port}/sparql-graph-crud-auth"


def held(url):
    query = f"CONSTRUCT {{ ?s ?p ?o }} {{ GRAPH <{GRAPH}> {{ ?s ?p ?o }} }}"
    address = endpoints(url).query.removesuffix("-auth")
    return texts(requests.post(address, {"query": query}, headers={"Accept": "text/turtle"}).content)


def texts(turtle):
    # Virtuoso writes a year back as the year's first moment.
    triples = Graph().parse(data=turtle, format="turtle")
    return {(s, p, str(o)[:4] if p.endswith("publishDate") else str(o)) for s, p, o in triples}


@pytest.mark.parametrize("store", ["oxigraph", "virtuoso"])
def test_the_store_gets_the_graph_and_then_only_its_changes(store, request, shelf, tmp_path, monkeypatch):
    url = request.getfixturevalue(store)
    monkeypatch.setattr(mirroring, "BATCH_BYTES", 2000)
    total = shelf.build(write_rows(tmp_path / "a.jsonl", SOIL, SLEEP)).counts["triples"]
    assert shelf.publish(url) == mirroring.Mirrored(GRAPH, total, 0, whole=True)
    assert held(url) == texts(exported(shelf))
    assert shelf.publish(url).added == 0

    shelf.build(write_rows(tmp_path / "a.jsonl", SOIL | {"year": 2019}, TONE))
    sent = shelf.publish(url)
    assert not sent.whole and 0 < sent.added < total and sent.removed
    assert held(url) == texts(exported(shelf))
    if store == "virtuoso":
        monkeypatch.setenv("ONTOSHELF_STORE_PASSWORD", "wrong")
        with pytest.raises(ShelfError, match=r"401.*ONTOSHELF_STORE_PASSWORD"):
            shelf.publish(url)


def test_a_load_that_breaks_off_leaves_the_old_graph_in_view(oxigraph, shelf, tmp_path, monkeypatch):
    shelf.build(write_rows(tmp_path / "a.jsonl", SOIL))
    assert command("publish", oxigraph, "-w", tmp_path / "shelf").returncode == 0
    before = held(oxigraph)
    shelf.build(write_rows(tmp_path / "a.jsonl", SLEEP, TONE))

    def break_off(step, done, total):
        raise KeyboardInterrupt

    monkeypatch.setattr(mirroring, "BATCH_BYTES", 500)
    with closing(Remote(endpoints(oxigraph))) as remote, pytest.raises(KeyboardInterrupt):
        mirroring.mirror(Workspace(tmp_path / "shelf"), remote, "", False, break_off)
    assert held(oxigraph) == before
    shelf.publish(oxigraph)
    assert held(oxigraph) == texts(exported(shelf))


def test_a_store_that_lost_the_graph_gets_it_whole(oxigraph, shelf, tmp_path):
    shelf.build(write_rows(tmp_path / "a.jsonl", SOIL))
    shelf.publish(oxigraph)
    requests.delete(oxigraph, params={"graph": GRAPH})
    assert shelf.publish(oxigraph).whole
    assert held(oxigraph) == texts(exported(shelf))


def test_a_lost_answer_is_asked_for_again(oxigraph, shelf, tmp_path):
    shelf.build(write_rows(tmp_path / "a.jsonl", SOIL))
    answers = []

    def lose_every_other(response, **_):
        answers.append(response)
        if len(answers) % 2:
            raise requests.ConnectionError

    with closing(Remote(endpoints(oxigraph), pause=0)) as remote:
        remote.session.hooks["response"].append(lose_every_other)
        mirroring.mirror(Workspace(tmp_path / "shelf"), remote, "", False, silent)
    assert held(oxigraph) == texts(exported(shelf))


@pytest.mark.parametrize(
    ("url", "update"),
    [
        ("http://store.example:7878", "http://store.example:7878/update"),
        ("http://store.example/library/data", "http://store.example/library/update"),
        ("http://store.example/sparql-auth", "http://store.example/sparql-auth"),
        ("http://store.example/library", "http://store.example/library"),
    ],
)
def test_one_url_gives_the_others(url, update):
    assert endpoints(url).update == update


def test_a_password_in_the_url_is_refused_unprinted():
    with pytest.raises(WrongCall) as refusal:
        endpoints("http://ann:secret@store.example/")
    assert "secret" not in str(refusal.value)
