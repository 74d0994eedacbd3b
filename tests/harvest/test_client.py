import pytest

from ontoshelf.harvest.client import Client
from ontoshelf.harvest.errors import HarvestError
from ontoshelf.harvest.settings import HarvestSettings, base_url
from ontoshelf.model.errors import WrongCall
from tests.harvest.bench import QUICK
from tests.harvest.repository import Record, Reply, Repository, envelope, error


@pytest.fixture
def repository():
    with Repository(25) as repository:
        yield repository


@pytest.fixture
def client(repository):
    with Client(repository.url + "?verb=Identify", QUICK) as client:
        yield client


def test_identify(client):
    identity = client.identify()
    assert (identity.name, identity.deleted_record) == ("Test shelf", "persistent")
    assert identity.admin_emails == ("keeper@repository.example",)


def test_list_metadata_formats(client, repository):
    assert [offered.prefix for offered in client.list_metadata_formats()] == ["oai_dc"]
    repository.spoil(envelope(error("noMetadataFormats")), verb="ListMetadataFormats")
    with pytest.raises(HarvestError, match="oai:test:1 with noMetadataFormats"):
        list(client.list_metadata_formats("oai:test:1"))


def test_list_sets(client, repository):
    assert list(client.list_sets()) == []
    repository.add(Record("mapped", sets=tuple("abcdefghijkl")))
    assert [entry.name for entry in client.list_sets()] == [f"On {spec}" for spec in "abcdefghijkl"]


def test_get_record(client, repository):
    repository.add(Record("oai:a/b?c=%20&d+é", "Odd"))
    assert b">Odd<" in client.get_record("oai:a/b?c=%20&d+é").raw
    with pytest.raises(HarvestError, match="missing with idDoesNotExist"):
        client.get_record("missing")


def test_list_identifiers_gives_each_once_across_a_restart(client, repository):
    repository.spoil(envelope(error("badResumptionToken")), page=3, verb="ListIdentifiers")
    assert [header.id for header in client.list_identifiers()] == list(repository.records)


def test_list_records_is_lazy_and_never_ends_early_in_silence(client, repository):
    repository.spoil(Reply(status=404), page=2)
    records = client.list_records()
    assert next(records).id == "oai:test:0"
    assert len(repository.requests) == 1
    with pytest.raises(HarvestError, match="404"):
        list(records)


@pytest.mark.parametrize(
    ("pasted", "base"),
    [
        (" https://a.example/oai?verb=ListRecords&metadataPrefix=oai_dc#top", "https://a.example/oai"),
        (
            "http://a.example/index.php?journal=j&verb=Identify&page=oai",
            "http://a.example/index.php?journal=j&page=oai",
        ),
    ],
)
def test_base_url(pasted, base):
    assert base_url(pasted) == base


@pytest.mark.parametrize("url", ["a.example", "ftp://a.example", "http://", "http://a:b/", "http://me:pw@a.example"])
def test_unusable_urls(url):
    with pytest.raises(WrongCall):
        base_url(url)


@pytest.mark.parametrize("setting", [{"timeout": 0}, {"retries": -1}, {"contact": "me\r\nX: y"}])
def test_unusable_settings(setting):
    with pytest.raises(WrongCall, match=next(iter(setting))):
        HarvestSettings(**setting)
