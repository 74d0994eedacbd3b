import csv
import socket
from concurrent.futures import ThreadPoolExecutor

import pytest
import requests
from rdflib import Graph, Literal, Namespace, URIRef
from rdflib.plugins.stores.sparqlstore import SPARQLStore
from SPARQLWrapper import CSV, GET, JSON, POST, POSTDIRECTLY, RDFXML, TSV, URLENCODED, XML, SPARQLWrapper

from ontoshelf.web.options import Options
from ontoshelf.web.server import listen
from tests.using import column
from tests.web.serving import in_thread

SHELF = Namespace("https://w3id.org/ontoshelf/ontology#")
THESIS = "SELECT ?title WHERE { ?work a shelf:DoctoralThesis ; shelf:title ?title }"
TITLE = "Frost, thaw and the roots of Carex curvula"
COUNT = "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }"
PRODUCT = "{ ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }"


def wrapped(site, query, format, method=GET, encoding=URLENCODED):
    client = SPARQLWrapper(site.url + "sparql", returnFormat=format)
    client.setMethod(method)
    client.setRequestMethod(encoding)
    client.setQuery(query)
    return client.queryAndConvert()


@pytest.mark.parametrize(("method", "encoding"), [(GET, URLENCODED), (POST, URLENCODED), (POST, POSTDIRECTLY)])
def test_the_three_ways_to_ask(site, method, encoding):
    assert wrapped(site, THESIS, JSON, method, encoding)["results"]["bindings"][0]["title"]["value"] == TITLE
    assert wrapped(site, 'ASK { ?who shelf:familyName "Müller" }', JSON, method, encoding)["boolean"] is True


def test_the_result_formats(site):
    assert wrapped(site, THESIS, XML).getElementsByTagName("literal")[0].firstChild.data == TITLE
    assert list(csv.reader(wrapped(site, THESIS, CSV).decode().splitlines())) == [["title"], [TITLE]]
    assert wrapped(site, THESIS, TSV).decode().splitlines() == ["?title", f'"{TITLE}"']
    assert Literal(TITLE) in set(wrapped(site, "CONSTRUCT WHERE { ?s shelf:title ?o }", RDFXML).objects())
    assert site.get("sparql", "text/turtle", query=THESIS).status_code == 406
    assert site.get("sparql", "image/png", query=THESIS).status_code == 406


def test_rdflibs_store(site):
    remote = Graph(SPARQLStore(site.url + "sparql"), identifier=site.base + "graph")
    assert remote.value(URIRef(site.document("oai:lakeside.example:102")), SHELF.title) == Literal(TITLE)
    assert [len(remote)] == column(site.shelf, COUNT)
    assert len(Graph(remote.store, identifier="urn:another")) == 0


def test_the_service_describes_itself_and_is_open_to_other_sites(site):
    answer = site.get("sparql", "text/turtle")
    endpoint = URIRef("http://www.w3.org/ns/sparql-service-description#endpoint")
    assert list(Graph().parse(data=answer.text).objects(None, endpoint)) == [URIRef(site.url + "sparql")]
    for each in (answer, requests.options(site.url + "sparql"), site.get("sparql", "*/*", query="wrong")):
        assert each.headers["Access-Control-Allow-Origin"] == "*"
    assert site.get("sparql").url == site.url + "query"


def test_it_neither_writes_nor_calls_out(site):
    with socket.create_server(("127.0.0.1", 0)) as other:
        url = f"http://127.0.0.1:{other.getsockname()[1]}/"
        for text in ("DROP ALL", f"LOAD <{url}>", f"SELECT * {{ SERVICE <{url}> {{ ?s ?p ?o }} }}"):
            answer = site.post("sparql", {"query": text})
            assert (answer.status_code, "refused" in answer.text) == (400, True)
        assert site.post("sparql", {"update": "DROP ALL"}).status_code == 403
        assert site.post("sparql", "DROP ALL", headers={"Content-Type": "application/sparql-update"}).status_code == 403
        other.setblocking(False)
        with pytest.raises(BlockingIOError):
            other.accept()


def test_wrong_requests(site):
    assert "line 1, column 10" in site.get("sparql", "*/*", query="SELECT * WERE {}").text
    assert site.get("sparql", "*/*", query=[THESIS, THESIS]).status_code == 400
    assert site.post("sparql", THESIS, headers={"Content-Type": "text/plain"}).status_code == 415
    assert site.post("sparql", b"ASK {} #\xff", headers={"Content-Type": "application/sparql-query"}).status_code == 400
    assert site.post("sparql", {"query": "#" * 400_000}).status_code == 413


def test_the_row_limit_is_exact(site):
    for form in ("SELECT *", "CONSTRUCT { [] ?b ?c }"):
        assert site.get("sparql", "*/*", query=f"{form} {PRODUCT} LIMIT 2000").status_code == 200
        over = site.get("sparql", "*/*", query=f"{form} {PRODUCT} LIMIT 2001")
        assert (over.status_code, "2,000 rows" in over.text) == (422, True)


@pytest.mark.parametrize(
    ("limit", "query", "status"),
    [
        ({"query_seconds": 5}, f"SELECT (COUNT(*) AS ?n) {PRODUCT}", 504),
        ({"query_mb": 256, "query_seconds": 150}, f"SELECT * {PRODUCT} ORDER BY ?c ?f", 507),
    ],
)
def test_a_runaway_query_is_stopped_and_others_carry_on(site, limit, query, status):
    with listen("127.0.0.1", 0) as listener, in_thread(site.folder, Options(**limit), listener):
        strict = site._replace(url=f"http://127.0.0.1:{listener.getsockname()[1]}/")
        with ThreadPoolExecutor() as pool:
            runaway = pool.submit(strict.get, "sparql", "*/*", query=query)
            assert strict.get().ok
            assert (runaway.result().status_code, "limit" in runaway.result().text) == (status, True)
        assert TITLE in strict.get("sparql", "*/*", query=THESIS).text
