"""Files past the limits are refused in a process whose memory and time are capped. None makes a parser fetch."""

import gzip
import io
import json
import subprocess
import sys
import zipfile
from contextlib import suppress

import pytest

from ontoshelf.graph.validate import validate
from ontoshelf.model.errors import BadInput
from tests.harvest.site import serving
from tests.records.saved import records, workbook
from tests.using import command

CAPPED = """
import resource, sys
from ontoshelf.model.errors import BadInput
from ontoshelf.model.item import Item
from ontoshelf.model.mappings import Mappings
from ontoshelf.records.files import split_file
from ontoshelf.records.formats import read_item
resource.setrlimit(resource.RLIMIT_DATA, (700 << 20, 700 << 20))
resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
try:
    for part in split_file(sys.argv[1], sys.stdin.buffer, Mappings()):
        print(read_item(part, Mappings()).title if isinstance(part, Item) else part.cause)
except BadInput as error:
    print(error)
"""
ENTITIES = '<!ENTITY e0 "ha">' + "".join(f'<!ENTITY e{n} "{f"&e{n - 1};" * 10}">' for n in range(1, 12))
MACROS = '@string{m0 = "ha"}\n' + "".join(f"@string{{m{n} = m{n - 1} # m{n - 1}}}\n" for n in range(1, 60))
DC = '<dc xmlns:d="http://purl.org/dc/elements/1.1/"><d:title>{}</d:title></dc>'
SHEET = "xl/worksheets/sheet1.xml"
OPENING = '<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>'


def with_sheet(text):
    out = io.BytesIO()
    book = zipfile.ZipFile(io.BytesIO(workbook(A=[["title"]])))
    with book, zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as changed:
        for name in book.namelist():
            changed.writestr(name, text if name == SHEET else book.read(name))
    return out.getvalue()


def cell(text, row=1):
    return f'{OPENING}<row r="{row}"><c t="inlineStr"><is><t>{text}</t></is></c></row></sheetData></worksheet>'


def endless(start, more=b"a"):
    yield start
    while True:
        yield more * (1 << 16)


CASES = {
    "bomb.jsonl.gz": (lambda: endless(gzip.compress(b'{"title": "'), gzip.compress(b"a" * (1 << 20))), "unpacks"),
    "bomb.xlsx": (lambda: [with_sheet(cell("a" * (20 << 20)))], "unzips"),
    "entities.xlsx": (lambda: [with_sheet(f"<!DOCTYPE w [{ENTITIES}]>{cell('&e11;')}")], "entities"),
    "far.xlsx": (lambda: [with_sheet(cell("a", row=2_000_000_000))], "rows"),
    "entities.xml": (lambda: [f"<!DOCTYPE dc [{ENTITIES}]>{DC.format('&e11;')}".encode()], "entit"),
    "macros.bib": (lambda: [f"{MACROS}@book{{a, title = m59}}".encode()], "expand"),
    "deep.json": (lambda: [b'[{"id": 1, "title": ' + b"[" * 1_000_000], "nested too deeply"),
    "deep.jsonl": (lambda: [b'{"title": ' + b"[" * 1_000_000], "nested too deeply"),
    "endless.json": (lambda: endless(b'[{"id": 1, "title": "'), "larger than 256 MB"),
    "endless.csv": (lambda: endless(b"title,year\n"), "longer than 16 MB"),
    "endless.ris": (lambda: endless(b"TY  - JOUR\n", b"a" * 99 + b"\n"), "longer than 16 MB"),
    "endless.bib": (lambda: endless(b"@book{a, title = {", b"a" * 99 + b"\n"), "longer than 16 MB"),
    "rubbish.jsonl": (lambda: endless(b"", b"?\n"), "over 10,000 records cannot be read"),
    "breaks.csv": (lambda: [b'title,isbn\nT,"1' + b"\n" * 2_000_000 + b'2"\nLast,'], "Last"),
    "authors.jsonl": (lambda: [json.dumps({"authors": ["A"] * 100_001}).encode()], "more than 100,000 values"),
}


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's cap on memory")
@pytest.mark.parametrize("name", CASES)
def test_past_a_limit(name, tmp_path):
    chunks, cause = CASES[name]
    with (tmp_path / "out").open("wb") as out:
        child = subprocess.Popen([sys.executable, "-c", CAPPED, name], stdin=subprocess.PIPE, stdout=out)
        with suppress(BrokenPipeError), child.stdin:
            child.stdin.writelines(chunks())
        assert child.wait(300) == 0
    assert cause in (tmp_path / "out").read_text().splitlines()[-1]


RDF = {
    "entities.rdf": (f"<!DOCTYPE r [{ENTITIES}]><r:A xmlns:r='urn:r:'><r:b>&e11;</r:b></r:A>", "entity holds another"),
    "deep.jsonld": ('{"urn:p":' * 60_000 + "1" + "}" * 60_000, "nested more than"),
    "deep.ttl": ("<urn:a> <urn:p> " + "<<( <urn:a> <urn:p> " * 60_000 + "1" + ")>>" * 60_000 + ".", "nested more than"),
    "endless.nt": ('<urn:a> <urn:p> "' + "a" * (17 << 20), "longer than 16 MB"),
}


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's cap on memory")
@pytest.mark.parametrize("name", RDF)
def test_an_rdf_file_past_a_limit(name, tmp_path):
    import resource

    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (700 << 20, 700 << 20))
        resource.setrlimit(resource.RLIMIT_CPU, (20, 20))

    (tmp_path / name).write_text(RDF[name][0])
    done = command("validate", tmp_path / name, preexec_fn=cap)
    assert (done.returncode, RDF[name][1] in done.stderr) == (1, True)


def test_the_longest_real_bylines_are_within_the_limits():
    (record,) = records("a.ris", "TY  - JOUR\nTI  - T\n" + "AU  - Roe, Jane\n" * 15_500 + "ER  - \n")
    assert len(record.authors) == 15_500


def test_no_record_file_fetches_anything():
    with serving() as site:
        doctypes = f'<!DOCTYPE x SYSTEM "{site.url}/dtd">', f'<!DOCTYPE x [<!ENTITY e SYSTEM "{site.url}/entity">]>'
        included = f'<i:include xmlns:i="http://www.w3.org/2001/XInclude" href="{site.url}/part"/>'
        files = [
            *(("a.xml", doctype + DC.format("&e;")) for doctype in doctypes),
            *(("a.xlsx", with_sheet(doctype + cell("&e;"))) for doctype in doctypes),
            ("a.xml", DC.format(included)),
            ("a.jsonl", json.dumps({"@context": site.url, "title": "T", "url": site.url})),
        ]
        for name, data in files:
            with suppress(BadInput):
                records(name, data)
        assert site.asked == []


def test_validation_fetches_no_context_and_no_import(tmp_path):
    with serving() as site:
        imports = f"PREFIX owl: <http://www.w3.org/2002/07/owl#> <urn:o> a owl:Ontology; owl:imports <{site.url}/o>."
        plain = tmp_path / "imports.ttl"
        plain.write_text(imports)
        assert validate(plain, [plain]).findings == ()
        for context in (site.url, [site.url], {"@import": site.url}, {"p": {"@id": "urn:p", "@context": site.url}}):
            linked = tmp_path / "context.jsonld"
            linked.write_text(json.dumps({"@context": context, "@id": "urn:x", "p": {"@id": "urn:y"}}))
            for data, shapes in ((linked, []), (plain, [linked])):
                with pytest.raises(BadInput, match=r"context\.jsonld"):
                    validate(data, shapes)
        assert site.asked == []
