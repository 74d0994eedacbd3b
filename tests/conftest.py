import os
import shutil
from pathlib import Path

import pytest
from hypothesis import settings

from ontoshelf import Shelf

ROOT = Path(__file__).parent.parent

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def need(present, what):
    """Skip without `what`; in CI, which must run every test, fail."""
    if not present:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {what}")


@pytest.fixture(scope="session")
def shared():
    folder = ROOT.parent / "shared"
    need(folder.is_dir(), "the public data in ../shared")
    return folder


@pytest.fixture(scope="session")
def java():
    need(shutil.which("java"), "Java")


@pytest.fixture
def shelf(tmp_path):
    return Shelf(tmp_path / "shelf")


@pytest.fixture(scope="session")
def examples(tmp_path_factory):
    """The workspace of the example collection. Tests only read it."""
    folder = tmp_path_factory.mktemp("examples")
    Shelf(folder).build(ROOT / "examples")
    return folder
