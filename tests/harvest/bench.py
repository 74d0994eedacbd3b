"""A repository and a store to harvest it into."""

from contextlib import closing

import pytest
from msgspec.structs import replace

from ontoshelf.build.harvesting import harvest
from ontoshelf.harvest.settings import HarvestSettings
from ontoshelf.model.xml import parse_xml
from ontoshelf.store.database import connect
from ontoshelf.store.feeds import Feed
from ontoshelf.store.harvests import last_harvest
from tests.harvest.repository import Repository

QUICK = HarvestSettings(pause=0.001, retries=3, stale_pages=4)


class Bench:
    def __init__(self, repository, db):
        self.repository, self.db = repository, db

    def harvest(self, settings=None, **options):
        return harvest(self.db, self.repository.url, settings=replace(QUICK, **settings or {}), **options)

    def titles(self):
        rows = self.db.execute("SELECT id, raw FROM item WHERE NOT deleted")
        return {identifier: parse_xml(raw).findtext("{*}title") for identifier, raw in rows}

    def intact(self):
        return self.titles() == {r.id: r.title for r in self.repository.records.values() if not r.deleted}

    def problems(self):
        return dict(self.db.execute("SELECT place, raw FROM problem"))

    def status(self):
        return last_harvest(Feed.all(self.db)[0])

    def pages(self):
        return [request.page for request in self.repository.asked()]


@pytest.fixture(name="bench")
def bench_fixture(tmp_path):
    """25 records, on three pages."""
    with Repository(25) as repository, closing(connect(tmp_path / "store.db")) as db:
        yield Bench(repository, db)
