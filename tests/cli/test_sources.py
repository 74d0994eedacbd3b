import json

from ontoshelf import Shelf
from tests.harvest.repository import Record, Reply, Repository
from tests.using import by_id, command, row, write_rows


def test_a_nightly_job_is_just_build(tmp_path):
    with Repository(25) as repository:
        first = command("build", repository.url, "-w", tmp_path)
        assert (first.returncode, len(by_id(Shelf(tmp_path)))) == (0, 25)
        assert "Harvesting" in first.stderr and "25 records" in first.stdout
        repository.heal()
        repository.add(
            Record("oai:test:0", datestamp="2024-05-11T00:00:00Z", deleted=True),
            Record("oai:test:1", "A better title", "2024-05-11T00:00:00Z"),
        )
        assert command("build", "-w", tmp_path).returncode == 0
        assert "from" in repository.asked()[0].arguments
    records = by_id(Shelf(tmp_path))
    assert "oai:test:0" not in records and records["oai:test:1"]["title"] == "A better title"
    (source,) = json.loads(command("status", "--json", "-w", tmp_path).stdout)["sources"]
    assert (source["records"], source["deleted"], source["harvests"][0]["complete"]) == (24, 1, True)


def test_an_incomplete_harvest_is_published_with_status_3_and_resumed(tmp_path):
    (tmp_path / "ontoshelf.toml").write_text("[harvest]\nretries = 0\n")
    with Repository(25) as repository:
        repository.spoil(Reply(status=500), page=3)
        done = command("build", repository.url, "-w", tmp_path)
        assert (done.returncode, len(by_id(Shelf(tmp_path)))) == (3, 20)
        assert "incomplete" in done.stderr and "incomplete" in command("status", "-w", tmp_path).stdout
        assert (command("build", "-w", tmp_path).returncode, len(by_id(Shelf(tmp_path)))) == (0, 25)


def test_a_harvested_set_is_remembered(tmp_path):
    with Repository(3) as repository:
        repository.add(Record("oai:test:snow", sets=("theses",)))
        assert "On theses" in command("identify", repository.url, "-w", tmp_path).stdout
        assert command("harvest", repository.url, "--set", "theses", "-w", tmp_path).returncode == 0
        Shelf(tmp_path).build()
    assert list(by_id(Shelf(tmp_path))) == ["oai:test:snow"]


def test_a_mistyped_repository_fails_and_is_not_remembered(tmp_path):
    with Repository(3) as repository:
        repository.spoil(Reply(status=404))
        done = command("build", repository.url, "-w", tmp_path)
    assert (done.returncode, done.stdout) == (1, "") and "404" in done.stderr
    assert Shelf(tmp_path).status()["sources"] == []


def test_what_was_set_aside_is_named_and_can_be_saved(tmp_path):
    path = write_rows(tmp_path / "a.jsonl", row("1", "Snow"))
    path.write_text(path.read_text() + "{oops\n")
    done = command("build", path, "-w", tmp_path / "w")
    assert done.returncode == 3 and "a.jsonl: line 2" in done.stderr
    command("status", "--save-set-aside", tmp_path / "aside", "-w", tmp_path / "w")
    assert (tmp_path / "aside/1").read_text().strip() == "{oops"


def test_wrong_calls_leave_nothing_behind(tmp_path):
    for arguments in (["build"], ["build", "nowhere.xml"], ["build", ".", "--base", "x y"], ["build", "--jobs", "0"]):
        assert command(*arguments, cwd=tmp_path).returncode == 2
    done = command("status", cwd=tmp_path)
    assert done.returncode == 1 and "ontoshelf build" in done.stderr
    assert not list(tmp_path.iterdir())
