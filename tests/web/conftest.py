import os
import shutil
import sys

import pytest
from selenium import webdriver

from ontoshelf import Shelf
from ontoshelf.web.options import Options
from ontoshelf.web.server import listen
from tests.conftest import ROOT, need
from tests.servers import free_port, running
from tests.using import write_rows
from tests.web.serving import ROWS, TOKEN, Visitor, doubtful, in_thread, paper, proxy

_QUIET = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync"
)


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """Read-only, at the address that its IRIs name."""
    files, folder = tmp_path_factory.mktemp("files"), tmp_path_factory.mktemp("site")
    write_rows(files / "rows.jsonl", *ROWS)
    (files / "broken.jsonl").write_text("{not <b>JSON\n")
    (files / "moss.pdf").write_bytes(paper())
    with listen("127.0.0.1", 0) as listener:
        url = f"http://127.0.0.1:{listener.getsockname()[1]}/"
        Shelf(folder).build(
            ROOT / "examples/repository.xml", ROOT / "examples/publications.jsonl", files, base=url, jobs=1
        )
        with in_thread(folder, Options(query_rows=2000, upload_mb=2, oai_page=4), listener):
            yield Visitor(url, url, url, folder)


@pytest.fixture(scope="session")
def curated(tmp_path_factory):
    """Run by the command, with a token, behind a proxy under a prefix. Each test that writes has its own records."""
    folder, port, base = tmp_path_factory.mktemp("curated"), free_port(), "https://data.lakeside.example/shelf/"
    write_rows(folder / "incoming" / "doubtful.jsonl", *doubtful())
    (folder / "incoming" / "broken.jsonl").write_text("{not JSON\n")
    Shelf(folder).build(folder / "incoming", base=base, jobs=1)
    command = [sys.executable, "-m", "ontoshelf", "serve", "-w", folder, "--port", port]
    with running(command, port, env=os.environ | {"ONTOSHELF_TOKEN": TOKEN}) as process, proxy("/shelf/", port) as url:
        yield Visitor(url, f"http://127.0.0.1:{port}/", base, folder)
        process.terminate()  # so that it stops its build
        process.wait()


@pytest.fixture(scope="session")
def browser():
    chromium, driver = shutil.which("chromium"), shutil.which("chromedriver")
    need(chromium and driver, "chromium and chromedriver")
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    for flag in _QUIET.split() + ["--no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(flag)
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as opened:
        opened.set_window_size(1240, 900)
        yield opened
