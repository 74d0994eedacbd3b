"""The main job, from an installed package outside the checkout."""

import os
import subprocess
import sys

import pytest

from tests.conftest import ROOT, need
from tests.using import command


def pip_install(requirement, target):
    options = ["--quiet", "--no-deps", "--no-index", "--no-build-isolation", "--no-cache-dir", "--target", target]
    subprocess.run([sys.executable, "-m", "pip", "install", *options, requirement], check=True)


@pytest.mark.parametrize("origin", ["wheel", "sdist", "git"])
def test_the_main_job_runs_when_installed(origin, tmp_path):
    if origin == "git":
        need((ROOT / ".git").exists(), "a git checkout")
        requirement = f"git+{ROOT.as_uri()}"
    else:
        subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", origin, "-d", tmp_path], cwd=ROOT, check=True)
        (requirement,) = tmp_path.iterdir()
    pip_install(requirement, tmp_path / "site")
    outside = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(tmp_path / "site")}}
    where = "from ontoshelf.model.mappings import shipped; print(shipped('shapes'))"
    assert str(tmp_path) in subprocess.check_output([sys.executable, "-c", where], text=True, **outside)
    assert command("build", ROOT / "examples", **outside).returncode == 0
    assert "Wei Chen" in command("query", "namesakes", **outside).stdout
    assert "schema:" in command("export", "--profile", "schema", **outside).stdout
