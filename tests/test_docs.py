"""The commands, queries and programs that the docs show are run, page by page, on the example collection."""

import json
import re
import shlex
import shutil
import subprocess
import sys
import zipfile
from itertools import pairwise
from pathlib import Path

import pytest
import typer
from typer.testing import CliRunner

from ontoshelf.cli import app
from tests.conftest import ROOT, need
from tests.harvest.repository import Record, Repository
from tests.papers.printing import article

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
REFERENCE = "Hale, J. R., & Brandt, K. (1998). A plate for frozen ground. Journal of Cold Instruments, 12(1), 5-19.\n"
REGISTERED = {
    "id": "https://ror.org/0lakes123",
    "status": "active",
    "names": [{"value": "Lakeside University", "types": ["ror_display"]}],
}
FILES = {
    **dict.fromkeys(("bibliography.txt", "one-to-a-line.txt", "hard-cases.txt", "references.txt"), REFERENCE),
    **dict.fromkeys(
        ("records.jsonl", "incoming/more.jsonl"), '{"id": "m1", "title": "On mosses", "authors": ["J Roe"]}'
    ),
    "library.bib": "@book{roe, author = {Roe, Jane}, title = {Ferns}, year = 2004}",
    "scopus.csv": "Authors,Title,Year\nRoe J.,On lichens,2005\n",
    "staff.csv": 'name,title\n"Lind, Petra",Sleep and recall in night nurses\n',
    "mine.rq": "SELECT * { ?work a shelf:Thesis }",
}
# Their own tests start the servers that these need, or are slow; here only their arguments are checked.
APART = re.compile(r"^ontoshelf (serve|publish|train) |^ontoshelf serve$|--scheduler|--prefix")


def code(page, start):
    """The lines of a page's code that start so."""
    text = re.sub(r"\\\n +", "", page.read_text(encoding="utf-8"))
    fenced = "\n".join(re.findall(r"```sh\n(.*?)```", text, re.S))
    lines = [line[4:] for line in text.splitlines() if line.startswith("    ")] + fenced.splitlines()
    return [line for line in (re.sub(r"^\w+=\$\(.*?\) ", "", line) for line in lines) if line.startswith(start)]


def programs(page):
    return re.findall(r"```python\n(.*?)```", page.read_text(encoding="utf-8"), re.S)


@pytest.fixture
def clone(tmp_path, monkeypatch):
    """A reader's folder, with the files that the docs name."""
    monkeypatch.chdir(tmp_path)
    Path("examples").symlink_to(ROOT / "examples")
    shutil.copy(ROOT / "tests/records/xml_formats/samples/marc.xml", "catalogue.xml")
    for name, data in (FILES | dict.fromkeys(("paper.pdf", "papers/a.pdf"), article())).items():
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_bytes(data.encode() if isinstance(data, str) else data)
    with zipfile.ZipFile("ror-data.zip", "w") as dump:
        dump.writestr("ror-data.json", json.dumps([REGISTERED]))


def run(line):
    words = shlex.split(line, comments=True)[1:]
    files = {}
    for sign in "<>":
        if sign in words:
            files[sign] = Path(words.pop(words.index(sign) + 1))
            words.remove(sign)
    if APART.search(shlex.join(["ontoshelf", *words])):
        typer.main.get_command(app).commands[words[0]].make_context(words[0], words[1:])
        return
    remote = [
        word for before, word in pairwise(words) if re.match(r"\w+://(?!127\.0\.0\.1:)", word) and before != "--base"
    ]
    assert not remote, "the docs' repository is https://repository.example/oai, for which the test has a stand-in"
    result = CliRunner().invoke(app, words, input=files["<"].read_bytes() if "<" in files else None)
    assert result.exit_code == 0, f"{line}\n{result.output}\n{result.exception!r}"
    assert words[0] != "query" or len(result.stdout.splitlines()) > 1, f"{line} finds nothing"
    if ">" in files:
        files[">"].write_bytes(result.stdout_bytes)


@pytest.mark.parametrize("page", [p for p in PAGES if code(p, "ontoshelf ") or programs(p)], ids=lambda page: page.name)
def test_commands_and_programs(page, clone, examples):
    if page.name != "tutorial.md":
        shutil.copytree(examples, "output")
    with Repository(3) as repository:
        repository.add(Record("oai:test:thesis", "On ferns", sets=("theses",)))
        for line in code(page, "ontoshelf "):
            run(line.replace("https://repository.example/oai", repository.url))
    for program in programs(page):
        exec(program, {})


def test_the_requests_to_the_server(clone, examples):
    need(shutil.which("curl"), "curl")
    serve = [sys.executable, "-m", "ontoshelf", "serve", "-w", examples, "--port", "0"]
    with subprocess.Popen(serve, stderr=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(r"http://127\.0\.0\.1:\d+", server.stderr.readline())[0]
            requests = [shlex.split(line) for line in code(ROOT / "docs/serving.md", "curl ")]
            assert requests
            for request in requests:
                assert any("http://127.0.0.1:8000" in word for word in request)
                words = [word.replace("http://127.0.0.1:8000", address) for word in request]
                assert subprocess.check_output([*words, "--fail", "--silent", "--noproxy", "*"])
        finally:
            server.terminate()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.M)
            assert anchor in {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}
