import json

from tests.papers.printing import ABSTRACT, LISBON, TITLE, article
from tests.using import command


def test_good_files_are_printed_in_order_and_bad_ones_named(tmp_path):
    for name, data in {"b.pdf": article(), "locked.pdf": article(password="x"), "a.pdf": article()}.items():
        (tmp_path / name).write_bytes(data)
    done = command(
        "extract", "./b.pdf", "locked.pdf", "gone.pdf", "a.pdf", "--format", "jsonl", "--jobs", 1, cwd=tmp_path
    )
    first, second = map(json.loads, done.stdout.splitlines())
    assert (done.returncode, first["file"], second["file"]) == (3, "./b.pdf", "a.pdf")
    assert (first["title"], first["abstract"], first["figures"]) == (TITLE, ABSTRACT, 0)
    assert first["authors"][0] == {
        "given": "Ana",
        "family": "Roe",
        "affiliations": [LISBON],
        "affiliation_parts": [
            {"institution": "University of Lisbon", "department": "Department of Botany", "address": "Lisbon, Portugal"}
        ],
    }
    assert "locked.pdf: the PDF is encrypted" in done.stderr
    assert "gone.pdf: no such file" in done.stderr


def test_bibtex(tmp_path):
    (tmp_path / "moss.pdf").write_bytes(article())
    done = command("extract", tmp_path / "moss.pdf", "--format", "bibtex")
    assert done.stdout.startswith("@")
    assert "Roe, Ana and Lindqvist, Peter" in done.stdout


def test_a_folder_gives_a_table_for_each_paper_but_not_its_readme(tmp_path):
    (tmp_path / "moss.pdf").write_bytes(article())
    (tmp_path / "README.md").write_text("# About these papers")
    done = command("extract", tmp_path, "--method", "svm")
    assert done.returncode == 0
    assert TITLE in done.stdout
    assert "README" not in done.stdout
