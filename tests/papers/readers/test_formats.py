import gzip
import random
import shutil
import subprocess

import pytest

from ontoshelf.model.errors import BadInput
from ontoshelf.papers.readers import converters, formats, word_package
from tests.conftest import need
from tests.papers.readers.documents import docx, paragraph, read, zipped

WORD = docx(paragraph("Tides " * 500))
OLD_WORD = b"\xd0\xcf\x11\xe0".ljust(512, b"\0")
SENTENCE = "The tide in the harbour was measured twice a day for a year."
POSTSCRIPT = (
    "%!PS\n/Times-Roman findfont 12 scalefont setfont 72 700 moveto (Tides of Ys) show\n"
    + "".join(f"72 {660 - 14 * row} moveto ({SENTENCE}) show\n" for row in range(8))
    + "showpage\n"
).encode()


@pytest.fixture
def ghostscript():
    need(shutil.which("gs"), "Ghostscript")


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.docx", b"", "empty"),
        ("a.docx", WORD[:-40], "cut off"),
        ("a.docx", b"Access denied", "not a Word document"),
        ("a.docx", zipped({"xl/workbook.xml": "<a/>"}), "zip archive, but not a Word"),
        ("a.docx", docx(""), "no text.*OCR"),
        ("a.docx", OLD_WORD + "EncryptedPackage".encode("utf-16-le"), "encrypted"),
        ("a.doc", OLD_WORD + b"\xec\xa5".ljust(11, b"\0") + b"\1" + bytes(500), "encrypted"),
        ("a.txt", random.Random(1).randbytes(4000), "binary"),
        ("a.html", b"<html><script>load()</script></html>", "no text"),
        ("a.html", b"<div>" * 5000 + b"Tides", "nested too deeply"),
        ("a.md", b"---\ntitle: Tides: a study\n---\n", "front matter is not valid, at line 2"),
        ("a.ps.gz", gzip.compress(POSTSCRIPT)[:-20], "cut off"),
        ("a.tex", b"\\title{Tides}", "no format of paper"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_names_its_cause(name, content, cause):
    with pytest.raises(BadInput, match=cause):
        read(name, content)


@pytest.mark.parametrize(
    ("module", "limit", "name", "content"),
    [
        (word_package, "LARGEST_UNZIPPED", "a.docx", WORD),
        (formats, "LARGEST_TEXT", "a.txt", b"Tides " * 500),
        (converters, "LARGEST_CONVERTED", "a.ps.gz", gzip.compress(b"%!" * 1500)),
    ],
    ids=["docx", "text", "gzip"],
)
def test_limits(monkeypatch, module, limit, name, content):
    monkeypatch.setattr(module, limit, 2000)
    with pytest.raises(BadInput, match="than the limit"):
        read(name, content)


def test_content_decides_before_the_name():
    assert read("a.doc", WORD).lines[0].text.startswith("Tides")
    assert read("a.txt", "<!DOCTYPE html><p>Tides</p>").lines[0].text == "Tides"
    assert formats.recognises("a.XML", b'<?xml version="1.0"?><!-- a --><!DOCTYPE article><article>')
    assert not formats.recognises("a.xml", b"<OAI-PMH><article>")


@pytest.mark.parametrize(
    ("name", "content", "program"), [("a.ps", b"%!", "Ghostscript"), ("a.doc", OLD_WORD[:8], "LibreOffice")]
)
def test_a_missing_converter_is_named(monkeypatch, tmp_path, name, content, program):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(BadInput, match=f"needs {program}"):
        read(name, content)


def test_postscript(ghostscript):
    assert read("-a.ps.gz", gzip.compress(POSTSCRIPT)).lines[0].text == "Tides of Ys"


def test_postscript_may_not_write_files(ghostscript, tmp_path):
    with pytest.raises(BadInput, match="could not convert"):
        read("a.ps", POSTSCRIPT + f"({tmp_path}/made) (w) file closefile".encode())
    assert not list(tmp_path.iterdir())


def test_postscript_that_never_ends(ghostscript, monkeypatch):
    monkeypatch.setattr(converters, "SECONDS", 0.3)
    with pytest.raises(BadInput, match="did not finish"):
        read("a.ps", "%!\n{} loop")


def test_old_word(tmp_path):
    need(shutil.which("soffice"), "LibreOffice")
    (tmp_path / "a.txt").write_text("Tides of Ys")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(["soffice", profile, "--headless", "--convert-to", "doc", "a.txt"], cwd=tmp_path, check=True)
    assert read("a.doc", (tmp_path / "a.doc").read_bytes()).lines[0].text == "Tides of Ys"
