import pytest
from rdflib import DCTERMS, RDF, VOID, Graph, Literal, Namespace, URIRef

from ontoshelf.graph import triplestore
from ontoshelf.graph.describe import describe
from ontoshelf.graph.query import run, selection, shipped_queries
from ontoshelf.graph.terms import SHELF
from ontoshelf.graph.void import describe_dataset
from ontoshelf.model.errors import ShelfError, WrongCall
from ontoshelf.model.identity import Authorship, Copy, Organization, Person, Source, Venue, Work
from ontoshelf.model.ids import source_id
from ontoshelf.model.name import Name
from ontoshelf.model.record import Contributor, Record
from tests.conftest import ROOT
from tests.graph.built import BASE

S = Namespace(SHELF)
ADA, BO = Name(printed="Ada Oru"), Name(printed="Bo Lind")


def work(id, credited, copies, relations, **fields):
    authorships = tuple(Authorship(contributor=Contributor(name=n, role=r), agent=a) for n, r, a in credited)
    fields["authors"] = tuple(a.contributor for a in authorships if a.contributor.role == "author")
    fields["contributors"] = tuple(a.contributor for a in authorships if a.contributor.role != "author")
    records = (Record(key=f"{id}{n}", id=f"{id}{n}", source="a.xml", **fields) for n in range(copies))
    held = tuple(Copy(record=record, authorships=authorships) for record in records)
    return Work(id=f"document/{id}", record=Record(**fields), copies=held, authorships=authorships, **relations)


def collection():
    cites = {"references": ("document/old",)}
    both = [(ADA, "author", "person/ada"), (BO, "author", "person/bo")]
    article = cites | {"venue": "venue/v", "organizations": ("organization/o",)}
    yield work("tides", both, 2, article, title="Tides", type="JournalArticle", date="2004-05")
    student = [(ADA, "author", "person/ada"), (BO, "advisor", "person/bo2")]
    yield work("reefs", student, 1, cites, title="Reefs", abstract="On reefs.", type="DoctoralThesis")
    cited = {"referenced_by": ("document/reefs", "document/tides")}
    yield work("old", [], 0, cited, title="Old", type="Book", date="1950")
    works = ("document/tides", "document/reefs")
    yield Person(id="person/ada", name=ADA, aliases=("A. Oru",), works=works, coauthors=("person/bo",))
    yield Person(id="person/bo", name=BO, works=works[:1], coauthors=("person/ada",))
    yield Person(id="person/bo2", name=BO)
    yield Organization(id="organization/o", name="Sea Lab")
    yield Venue(id="venue/v", name="Shores")
    yield Source(id=source_id("a.xml"), name="a.xml")


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    folder = tmp_path_factory.mktemp("graph")
    (folder / "graph.nt").write_text("".join(describe(entity, BASE) for entity in collection()), encoding="utf-8")
    triplestore.load(folder / "graph.nt", folder / "store")
    return triplestore.open_store(folder / "store")


ANSWERS = {  # less the columns of IRIs
    "overview": [
        ("people", 3),
        ("source records", 3),
        ("works held", 2),
        ("organizations", 1),
        ("sources", 1),
        ("venues", 1),
        ("works only cited", 1),
    ],
    "by-year": [("2004", 1)],
    "by-type": [("Article", 1), ("DoctoralThesis", 1), ("JournalArticle", 1), ("Thesis", 1)],
    "by-source": [("a.xml", 3, 2)],
    "prolific-authors": [("Ada Oru", 2), ("Bo Lind", 1)],
    "co-authors": [("Ada Oru", "Bo Lind", 1)],
    "name-variants": [("Ada Oru", 1, "A. Oru")],
    "namesakes": [("Bo Lind", 2)],
    "duplicates": [("Tides", 2)],
    "most-cited": [("Old", 2)],
    "top-venues": [("Shores", 1)],
    "organizations": [("Sea Lab", 1)],
    "theses": [(None, "Reefs", "Ada Oru", "Bo Lind")],
    "missing-metadata": [("a.xml", 3, 0, 0, 1, 2)],
}


@pytest.mark.parametrize("query", shipped_queries().values(), ids=lambda query: query.name)
def test_shipped_queries(store, query):
    rows = [tuple(cell for cell in row.values() if not str(cell).startswith(BASE)) for row in run(store, query.text)]
    assert rows == ANSWERS[query.name]
    assert f"| `{query.name}` | {query.description} |" in (ROOT / "docs/queries.md").read_text(encoding="utf-8")


def test_a_selection_has_its_parts_and_its_authors_names_and_no_more(store):
    graph = selection(store, "SELECT ?w { ?w a shelf:CanonicalDocument ; shelf:title 'Tides' }")
    ada = URIRef(f"{BASE}person/ada")
    assert set(graph.subjects(S.title)) == {URIRef(f"{BASE}document/tides")}
    assert len(set(graph.subjects(RDF.type, S.Authorship))) == 2
    assert graph.value(ada, S.canonicalName) == Literal("Ada Oru")
    assert (ada, S.coAuthor, None) not in graph


def test_a_selection_by_construct_is_just_its_result(store):
    graph = selection(store, "CONSTRUCT WHERE { ?w a shelf:CitedWork ; shelf:title ?t }")
    assert set(graph.objects()) == {S.CitedWork, Literal("Old")}
    with pytest.raises(WrongCall):
        selection(store, "ASK {}")


def test_the_store_is_read_only_and_a_missing_one_is_named(store, tmp_path):
    with pytest.raises((OSError, RuntimeError)):
        store.clear()
    with pytest.raises(ShelfError, match="nothing-here"):
        triplestore.open_store(tmp_path / "nothing-here")


def test_the_data_set_describes_itself(store):
    title, license = 'The "Sea" shelf\n', "https://example.org/licence"
    text = describe_dataset(store, BASE, title=title, license=license, publisher="Sea Lab", modified="2024-01-02")
    graph, dataset = Graph().parse(data=text), URIRef(f"{BASE}void#dataset")
    assert graph.value(dataset, DCTERMS.title) == Literal(title)
    assert graph.value(dataset, DCTERMS.license) == URIRef(license)
    assert graph.value(dataset, VOID.triples) == Literal(len(store))
    assert graph.value(graph.value(None, VOID["class"], S.Person), VOID.entities) == Literal(3)
    assert graph.value(dataset, VOID.exampleResource) == URIRef(f"{BASE}document/reefs")
    assert graph.value(dataset, VOID.sparqlEndpoint) == URIRef(f"{BASE}sparql")
    assert URIRef(SHELF.removesuffix("#")) in graph.objects(dataset, VOID.vocabulary)
    assert all(isinstance(term, URIRef | Literal) for term in graph.all_nodes())
