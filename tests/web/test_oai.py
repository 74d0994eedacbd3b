from urllib.parse import parse_qsl

import pytest
from lxml import etree
from sickle import Sickle

from ontoshelf import Shelf
from tests.using import by_id, lines
from tests.web.serving import AWKWARD

OAI = "http://www.openarchives.org/OAI/2.0/"
LIST = "verb=ListRecords&metadataPrefix=oai_dc"
ERRORS = {
    "": "badVerb",
    "verb=Identify&verb=Identify": "badVerb",
    "verb=Identify&%01=<": "badArgument",
    "verb=ListRecords": "badArgument",
    f"{LIST}&metadataPrefix=oai_dc": "badArgument",
    f"{LIST}&resumptionToken=a": "badArgument",
    f"{LIST}&from=2020-02-30": "badArgument",
    f"{LIST}&from=2020-01-01&until=2021-01-01T00:00:00Z": "badArgument",
    f"{LIST}&from=2021-01-01&until=2020-01-01": "badArgument",
    f"{LIST}&set=a b": "badArgument",
    f"{LIST}&until=1999-01-01": "noRecordsMatch",
    f"{LIST}&set=type:Thesi": "noRecordsMatch",
    "verb=ListRecords&metadataPrefix=marc": "cannotDisseminateFormat",
    "verb=ListRecords&resumptionToken=<'\">": "badResumptionToken",
    "verb=ListSets&resumptionToken=a": "badResumptionToken",
    "verb=GetRecord&metadataPrefix=oai_dc&identifier=oai:none:1": "idDoesNotExist",
    "verb=ListMetadataFormats&identifier=oai:none:1": "idDoesNotExist",
}


@pytest.fixture(scope="module")
def schema(shared):
    class ByFileName(etree.Resolver):
        def resolve(self, url, id, context):
            return self.resolve_filename(str(shared / "data/oai/schemas" / url.rpartition("/")[2]), context)

    parser = etree.XMLParser(no_network=True)
    parser.resolvers.add(ByFileName())
    both = f"""<schema xmlns="http://www.w3.org/2001/XMLSchema">
        <import namespace="{OAI}" schemaLocation="OAI-PMH.xsd"/>
        <import namespace="{OAI}oai_dc/" schemaLocation="oai_dc.xsd"/></schema>"""
    return etree.XMLSchema(etree.fromstring(both, parser))


def ask(site, query):
    answer = site.post("oai", parse_qsl(query))
    assert (answer.status_code, answer.headers["Content-Type"]) == (200, "text/xml; charset=utf-8")
    return etree.fromstring(answer.content)


def test_every_answer_is_valid(site, schema):
    identifier = ask(site, LIST).findtext(".//{*}identifier")
    simple = ("Identify", "ListSets", "ListMetadataFormats", "ListIdentifiers&metadataPrefix=oai_dc")
    for query in (*ERRORS, *(f"verb={verb}" for verb in simple)):
        schema.assertValid(ask(site, query))
    schema.assertValid(ask(site, f"verb=GetRecord&metadataPrefix=oai_dc&identifier={identifier}"))
    pages = [ask(site, LIST)]
    while token := pages[-1].findtext(".//{*}resumptionToken"):
        pages.append(ask(site, f"verb=ListRecords&resumptionToken={token}"))
    assert len(pages) > 2 and token == ""
    for page in pages:
        schema.assertValid(page)


@pytest.mark.parametrize(("query", "code"), ERRORS.items())
def test_errors(site, query, code):
    answer = ask(site, query)
    assert answer.find("{*}error").get("code") == code
    assert bool(answer.find("{*}request").attrib) == (code not in ("badVerb", "badArgument"))


def test_sickle_gets_each_held_work_once(site):
    records = list(Sickle(site.url + "oai").ListRecords(metadataPrefix="oai_dc"))
    held = {line["document"] for line in lines(site.shelf)}
    assert sorted(record.metadata["identifier"][-1] for record in records) == sorted(held)
    assert [AWKWARD] in [record.metadata["title"] for record in records]
    assert not any("ida@" in record.raw for record in records)


def test_sets_and_dates_select(site):
    sickle = Sickle(site.url + "oai")
    headers = list(sickle.ListIdentifiers(metadataPrefix="oai_dc"))
    for spec in (each.setSpec for each in sickle.ListSets()):
        inside = [h.identifier for h in headers if any(f"{each}:".startswith(f"{spec}:") for each in h.setSpecs)]
        assert [h.identifier for h in sickle.ListIdentifiers(metadataPrefix="oai_dc", set=spec)] == inside
    day = sickle.Identify().earliestDatestamp[:10]
    assert len(list(sickle.ListIdentifiers(**{"metadataPrefix": "oai_dc", "from": day, "until": day}))) == len(headers)


def test_our_own_harvester_gets_every_record(site, tmp_path):
    assert Shelf(tmp_path).build(site.url + "oai", jobs=1).complete
    theirs, ours = lines(Shelf(tmp_path)), by_id(site.shelf)
    assert len(theirs) == len({line["document"] for line in ours.values()})
    (soil,) = (line for line in theirs if line["doi"] == ours["p1"]["doi"])
    for field in ("venue", "year", "volume", "issue", "pages", "type"):
        assert soil[field] == ours["p1"][field]
