import gzip
import io
import json
import zipfile

import pytest

from ontoshelf.model.errors import BadInput
from ontoshelf.model.registry import Registered
from ontoshelf.records import ror
from ontoshelf.records.ror import read_registry

OFFICIAL = {
    "id": "https://ror.org/0aaaaaa01",
    "names": [
        {"value": "UWX", "types": ["acronym"], "lang": None},
        {"value": "Universität Wexmoor", "types": ["label"], "lang": "de"},
        {"value": "University of Wexmoor", "types": ["ror_display", "label"], "lang": "en"},
    ],
    "locations": [{"geonames_details": {"name": "Wexmoor", "country_code": "GB"}}],
    "relationships": [{"id": "https://ror.org/0aaaaaa02", "type": "parent", "label": "Crown"}],
    "types": ["funder", "education"],
    "status": "active",
}
EXPECTED = Registered(
    "0aaaaaa01",
    "University of Wexmoor",
    ("Universität Wexmoor",),
    ("UWX",),
    "education",
    "Wexmoor",
    "GB",
    ("0aaaaaa02",),
)
DUMP = json.dumps([OFFICIAL]).encode()
FIRST_SCHEMA = json.dumps([{"id": "https://ror.org/0aaaaaa01", "name": "University of Wexmoor"}]).encode()


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return buffer.getvalue()


@pytest.mark.parametrize(
    "data",
    [
        DUMP,
        b"\xef\xbb\xbf\n" + DUMP,
        DUMP.decode().encode("utf-16"),
        gzip.compress(json.dumps(OFFICIAL).encode()),
        json.dumps(OFFICIAL, indent=2).encode(),
        zipped({"data.csv": b"id", "data.json": FIRST_SCHEMA + b" " * 9000, "data_schema_v2.json": DUMP}),
    ],
    ids=["json", "bom", "utf-16", "lines", "one record", "zip"],
)
def test_each_form_of_the_dump(data):
    assert read_registry("dump", data).organizations == (EXPECTED,)


def test_the_digest_is_sorted():
    data = b'{"id": "0aaaaaa02", "name": "B", "status": "inactive"}\n\n{"id": "0aaaaaa01", "name": "A"}\n'
    assert read_registry("ror.jsonl", data).organizations == (
        Registered("0aaaaaa01", "A"),
        Registered("0aaaaaa02", "B", status="inactive"),
    )


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"id,name\n", "not JSON"),
        (b"[]", "no organizations"),
        (DUMP[:-9], "truncated"),
        (FIRST_SCHEMA, "only schema 2"),
        (zipped({"data.csv": b"id"}), "no JSON file"),
        (zipped({"data.json": DUMP})[:-30], "damaged"),
        (gzip.compress(DUMP)[:-12], "damaged"),
        (b'{"id": "0aaaaaa01", "name": "A"}\n{"id": "x y", "name": "B"}', "line 2: 'x y' is not a ROR id"),
    ],
)
def test_errors_name_the_file_and_cause(data, cause):
    with pytest.raises(BadInput, match=f"dump cannot be read.*{cause}"):
        read_registry("dump", data)


def test_the_unzipped_size_is_capped(monkeypatch):
    monkeypatch.setattr(ror, "MAX_UNZIPPED", 1 << 20)
    with pytest.raises(BadInput, match="more than 1 MB"):
        read_registry("dump", zipped({"data.json": b" " * (3 << 20)}))


def test_a_real_release(shared):
    data = (shared / "data/names/ror-v2-sample.json").read_bytes()
    organizations = read_registry("sample", data).organizations
    assert len(organizations) == len(json.loads(data))
    assert all(each.name and each.city and each.country and each.type for each in organizations)
