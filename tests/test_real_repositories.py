"""The saved responses of 92 real repositories: every record is read, and a fixed sample is built."""

import re
from collections import Counter
from contextlib import closing

import pyshacl
import pytest
from rdflib import Graph

from ontoshelf import Shelf
from ontoshelf.model.item import Item
from ontoshelf.model.mappings import Mappings
from ontoshelf.records.dublin_core import OAI_DC
from ontoshelf.records.files import split_file
from ontoshelf.records.formats import can_read, read_item
from ontoshelf.store import holdings
from ontoshelf.store.database import connect, transaction
from ontoshelf.store.feeds import Feed
from tests.conftest import ROOT
from tests.using import column, exported

RICH = (
    "export.arxiv.org/3.xml.gz",
    "repositorium.sdum.uminho.pt/3.xml.gz",
    "zenodo.org/21.xml.gz",
    "inspirehep.net/1.xml",
    "earthsystemgrid.org/1.xml",
)


@pytest.fixture(scope="module")
def delivered(shared):
    """The items of each file."""
    files = {}
    for path in sorted(shared.glob("data/oai/*/*.xml*")):
        with path.open("rb") as stream:
            files[path] = [part for part in split_file(path.name, stream, Mappings()) if isinstance(part, Item)]
    return files


@pytest.fixture(scope="module")
def held(delivered, tmp_path_factory):
    """The live items that a build would read."""
    with closing(connect(tmp_path_factory.mktemp("held") / "shelf.sqlite")) as db, transaction(db):
        for path, items in delivered.items():
            feed = Feed.open(db, "", str(path), path.parent.name)
            for item in items:
                feed.put(item)
        return [holdings.item(db, each) for each in holdings.latest(db, can_read) if not each.deleted]


def test_no_identifier_is_lost_or_doubled_and_all_are_read(delivered, held):
    plain = {item.id for items in delivered.values() for item in items if item.format == OAI_DC}
    records = {item.id: read_item(item, Mappings()) for item in held}
    assert len(plain) == 14_101 and plain <= records.keys()
    assert len(held) == len(records) > 24_000
    authors = [author for record in records.values() for author in record.authors]
    assert sum(bool(author.affiliations) for author in authors) > 2_000
    assert sum(bool(author.orcid) for author in authors) > 35


def test_richer_formats_win_and_agree_with_their_dublin_core(delivered, held):
    plain = {(item.id, item.datestamp): item for items in delivered.values() for item in items if item.format == OAI_DC}
    twins = [(item, twin) for item in held if item.format != OAI_DC and (twin := plain.get((item.id, item.datestamp)))]
    assert Counter(item.id.split(":")[1] for item, _ in twins) == {
        "repositorium.sdum.uminho.pt": 98,
        "zenodo.org": 51,
        "arXiv.org": 5,
    }
    for pair in twins:
        ours, theirs = (
            (record.title, record.date, record.doi, [each.name.display for each in record.authors], {*record.keywords})
            for record in (read_item(item, Mappings()) for item in pair)
        )
        assert ours == theirs


def test_a_sample_gives_a_graph_in_which_pyshacl_finds_no_violation(shared, delivered, tmp_path):
    small = {path.parent: path for path, items in delivered.items() if 0 < len(items) <= 12}
    shelf = Shelf(tmp_path)
    report = shelf.build(*small.values(), *(shared / "data/oai" / name for name in RICH))
    assert report.complete and report.counts["records"] > 300
    assert column(shelf, "SELECT (COUNT(*) AS ?n) { ?copy a shelf:DocumentCopy }") == [report.counts["records"]]
    graph, shapes = Graph().parse(data=exported(shelf), format="nt"), Graph().parse(ROOT / "shapes/ontoshelf.ttl")
    assert pyshacl.validate(graph, shacl_graph=shapes, allow_warnings=True)[0]


def test_no_address_in_a_real_abstract_is_published(delivered, shelf):
    address = re.compile(rb"description>[^<]{200,}\w@\w+\.(?:edu|org|com)")
    files = [path for path, items in delivered.items() if any(b"@" in i.raw and address.search(i.raw) for i in items)]
    assert shelf.build(min(files, key=lambda path: len(delivered[path]))).complete
    assert shelf.query("ASK { ?s shelf:abstract ?text }").boolean
    assert not shelf.query(r'ASK { ?s shelf:abstract ?text FILTER regex(?text, "\\w@\\w+\\.(edu|org|com)") }').boolean
