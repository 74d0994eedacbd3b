import json

import pytest
import requests
import rispy
from lxml import etree
from rdflib import OWL, RDF, VOID, Graph, Namespace, URIRef
from rdflib.compare import isomorphic

from ontoshelf.web.pages.drawings import PLACES
from tests.using import exported
from tests.web.serving import texts

SHELF = Namespace("https://w3id.org/ontoshelf/ontology#")
SYNTAXES = ("text/turtle", "application/ld+json", "application/rdf+xml", "application/n-triples")


def graph(response):
    assert response.status_code == 200, response.text
    return Graph().parse(data=response.content, format=response.headers["Content-Type"].partition(";")[0])


@pytest.fixture(scope="module")
def whole(site):
    return Graph().parse(data=exported(site.shelf), format="nt")


def test_every_iri_gives_its_triples_and_a_page(site, whole):
    iris = {node for node in whole.all_nodes() if isinstance(node, URIRef) and node.startswith(site.base)}
    words = {word for iri in iris for word in iri.removeprefix(site.base).split("/")}
    assert {"copy", "authorship", "venue", "source", "bibliography", "sentence", "figure", "link"} <= words
    for iri in iris:
        found = graph(site.get(str(iri), "application/n-triples"))
        assert set(found.predicate_objects(iri)) == set(whole.predicate_objects(iri)) != set()
        assert texts(site.page(str(iri)), "//h1") != [""]


@pytest.mark.parametrize("id", ["awkward", "moss.pdf"])
def test_the_syntaxes_agree(site, id):
    answers = [site.get(site.document(id), syntax) for syntax in SYNTAXES]
    assert [each.headers["Content-Type"].partition(";")[0] for each in answers] == list(SYNTAXES)
    assert all(isomorphic(graph(answers[0]), graph(each)) and each.headers["Vary"] == "Accept" for each in answers)


@pytest.mark.parametrize(
    ("suffix", "accept", "answer"),
    [
        ("", "*/*", "text/html"),
        ("", "text/html;q=0.5, application/rdf+xml", "application/rdf+xml"),
        ("", "text/turtle, */*", "text/turtle"),
        ("", "text/html;q=0, text/*", "text/turtle"),
        (".jsonld", "text/html", "application/ld+json"),
        ("", "application/x-bibtex", "application/x-bibtex"),
    ],
)
def test_negotiation(site, suffix, accept, answer):
    assert site.get(site.document("p1") + suffix, accept).headers["Content-Type"].startswith(answer)


def test_what_is_not_there(site):
    document = site.document("p1")
    assert site.get(document, "image/png").status_code == 406
    missing = ("document/0", "copy/0", "copy/", "a%00b", f"{document}/", f"{document}/figure/9", "dump.zip", "void.bib")
    for path in (*missing, site.author("p1") + ".bib", "sitemap-0.xml", "sitemap-2.xml", "static/none.css"):
        assert site.get(path).status_code == 404, path


def test_citations(site):
    assert site.get(site.document("p1") + ".bib").text.startswith("@article{okafor2018soil,")
    assert site.get(site.document("p1") + ".json").json()[0]["DOI"] == "10.5555/jms.2018.033"
    (entry,) = rispy.loads(site.get(site.document("p1") + ".ris").text)
    assert entry["authors"][0] == "Okafor, Ngozi"


def test_a_page_describes_itself_to_zotero_and_crawlers(site):
    page = site.page(site.document("p1"))
    tags = [(tag.get("name"), tag.get("content")) for tag in page.xpath("//meta[starts-with(@name, 'citation_')]")]
    assert [value for name, value in tags if name == "citation_author"][::2] == ["Okafor, Ngozi", "Müller, Jürgen"]
    expected = {"journal_title": "Journal of Mountain Soils", "firstpage": "33", "publication_date": "2018/06"}
    assert {(f"citation_{name}", value) for name, value in expected.items()} <= set(tags)
    schema = json.loads(page.findtext(".//script[@type='application/ld+json']"))
    assert (schema["@type"], schema["@id"]) == ("ScholarlyArticle", site.document("p1"))
    assert schema["author"][0] == {"@type": "Person", "name": "Ngozi Okafor", "@id": site.author("p1")}


def test_the_dumps_are_the_graph(site, whole):
    for name in ("dump.nt", "dump.ttl"):
        assert set(graph(response := site.get(name))) == set(whole)
    assert requests.get(response.url, headers={"If-None-Match": response.headers["ETag"]}).status_code == 304


def test_void_counts_the_graph_and_leads_to_it(site, whole):
    void = graph(site.get(".well-known/void", "text/turtle"))
    assert int(void.value(URIRef(site.base + "void#dataset"), VOID.triples)) == len(whole)
    for url in (*void.objects(None, VOID.dataDump), *void.objects(None, VOID.sparqlEndpoint)):
        assert site.get(str(url), "*/*").ok


def test_the_sitemap_lists_held_works_and_people(site):
    assert f"Sitemap: {site.url}sitemap.xml" in site.get("robots.txt").text
    (part,) = etree.fromstring(site.get("sitemap.xml").content).iter("{*}loc")
    listed = {each.text for each in etree.fromstring(site.get(part.text).content).iter("{*}loc")}
    assert {site.url, site.document("p1"), site.author("p1")} <= listed


def test_the_ontology_page_has_every_term_and_draws_every_related_class(site):
    ontology, page = graph(site.get("ontology", "text/turtle")), site.page("ontology")
    kinds = (OWL.Class, OWL.ObjectProperty, OWL.DatatypeProperty)
    terms = {term for kind in kinds for term in ontology.subjects(RDF.type, kind) if term.startswith(str(SHELF))}
    assert {SHELF[id] for id in page.xpath("//dl[@class='terms']/div/@id")} == terms
    related = set(texts(page, "//section[h2='Relations']//span[starts-with(., 'from') or starts-with(., 'to')]/a"))
    assert related - {"Retired"} <= set(texts(page, "//svg/a/text[1]")) == set(PLACES)


def test_a_proxy_may_keep_the_prefix_or_take_it_off(curated):
    path = curated.document("a0").removeprefix(curated.base)
    for start in (curated.url, curated.direct + "shelf/"):
        for link in curated.page(start + path).xpath("//a/@href | //link/@href | //script/@src"):
            assert link.startswith(start) and curated.get(link, "*/*").ok, link
    assert f"Sitemap: {curated.base}sitemap.xml" in curated.get("robots.txt").text
