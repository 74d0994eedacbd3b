import io
from pathlib import Path

from ontoshelf.model.item import Item
from ontoshelf.model.mappings import Mappings
from ontoshelf.records.files import split_file
from ontoshelf.records.formats import read_item

SAMPLES = {path.stem: path.read_text(encoding="utf-8") for path in sorted(Path(__file__).parent.glob("samples/*.xml"))}
ORCID = "0000-0002-1825-0097"
DC = (
    '<dc xmlns="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:d="http://purl.org/dc/elements/1.1/">'
    "<d:title>Plain</d:title><d:creator>Roe, Jane</d:creator><d:date>2004</d:date>{}</dc>"
)


def body(name):
    return SAMPLES[name].partition("?>")[2]


def response(metadata, datestamp="2020-01-01"):
    return (
        '<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><request>http://localhost/oai</request><ListRecords>'
        f"<record><header><identifier>oai:x:1</identifier><datestamp>{datestamp}</datestamp></header>"
        f"<metadata>{metadata}</metadata></record></ListRecords></OAI-PMH>"
    )


def items(xml, name="file.xml"):
    data = xml if isinstance(xml, bytes) else xml.encode()
    return [part for part in split_file(name, io.BytesIO(data), Mappings()) if isinstance(part, Item)]


def read(xml, name="file.xml"):
    return [read_item(item, Mappings()) for item in items(xml, name)]


def credited(record):
    return [(each.role, each.name.display, *filter(None, [each.orcid]), *each.affiliations) for each in record.credited]


def check(record, **expected):
    assert {field: getattr(record, field) for field in expected} == expected
