import pytest

from ontoshelf import BadInput, Shelf
from tests.using import command, exported, row, write_rows


def test_a_restored_workspace_has_the_same_iris_without_its_sources(shelf, tmp_path):
    rows = row("1", "Soil heat flux", "Ngozi Okafor"), row("2", "Sleep in nurses", "Petra Lind"), row("3", "Tone")
    shelf.build(write_rows(tmp_path / "a.jsonl", *rows), base="https://data.example/")
    shelf.build(write_rows(tmp_path / "a.jsonl", rows[0] | {"title": "A new title"}, rows[1]))
    shelf.decide("same", "1", "2")
    write_rows(tmp_path / "shelf/saved/pasted.jsonl", rows[2])
    assert command("backup", tmp_path / "saved.zip", "-w", tmp_path / "shelf").returncode == 0
    (tmp_path / "a.jsonl").unlink()
    assert command("restore", tmp_path / "saved.zip", "-w", tmp_path / "new").returncode == 0
    assert exported(Shelf(tmp_path / "new")) == exported(shelf)
    assert (tmp_path / "new/saved/pasted.jsonl").exists()
    assert command("restore", tmp_path / "saved.zip", "-w", tmp_path / "shelf").returncode == 2


def test_another_file_is_no_backup(shelf, tmp_path):
    with pytest.raises(BadInput, match="not a backup"):
        shelf.restore(write_rows(tmp_path / "a.jsonl", {}))
