import shutil

from tests.using import by_id, lines, row, write_rows

SOIL = row("1", "Soil heat flux under snow", "Ngozi Okafor")
SLEEP = row("2", "Sleep and recall in nurses", "Petra Lind")


def test_an_edited_file_replaces_its_records_and_keeps_their_iris(shelf, tmp_path):
    shelf.build(write_rows(tmp_path / "a.jsonl", SOIL, SLEEP))
    before = by_id(shelf)["1"]
    write_rows(tmp_path / "a.jsonl", SOIL | {"title": "Heat flux in soil under snow"})
    shelf.build()
    (after,) = lines(shelf)
    assert (after["title"], after["document"]) == ("Heat flux in soil under snow", before["document"])


def test_an_id_reused_for_another_work_does_not_inherit_its_iri(shelf, tmp_path):
    shelf.build(write_rows(tmp_path / "a.jsonl", SOIL))
    before = by_id(shelf)["1"]["document"]
    shelf.build(write_rows(tmp_path / "a.jsonl", SLEEP | {"id": "1"}))
    assert by_id(shelf)["1"]["document"] != before


def test_a_moved_file_does_not_double_its_records(shelf, tmp_path):
    old = write_rows(tmp_path / "a.jsonl", SOIL, SLEEP)
    shelf.build(old)
    before = lines(shelf)
    report = shelf.build(old.rename(tmp_path / "b.jsonl"))
    assert report.complete
    assert lines(shelf) == before
    assert [source["location"] for source in shelf.status()["sources"]] == [str(tmp_path / "b.jsonl")]


def test_a_file_that_leaves_its_folder_is_withdrawn_but_a_missing_source_stays(shelf, tmp_path):
    write_rows(tmp_path / "in/a.jsonl", SOIL)
    leaving = write_rows(tmp_path / "in/b.jsonl", SLEEP)
    shelf.build(tmp_path / "in")
    leaving.unlink()
    assert shelf.build().counts["records"] == 1
    shutil.rmtree(tmp_path / "in")
    report = shelf.build()
    assert (report.counts["records"], report.complete) == (1, False)
    assert "is missing" in str(report.problems[0])


def test_files_of_one_name_keep_their_records_apart(shelf, tmp_path):
    shelf.build(write_rows(tmp_path / "x/a.jsonl", SOIL), write_rows(tmp_path / "y/a.jsonl", SLEEP | {"id": "1"}))
    assert sorted(line["source"] for line in lines(shelf)) == ["x/a.jsonl", "y/a.jsonl"]


def test_repeated_and_missing_ids_lose_nothing(shelf, tmp_path):
    rows = SOIL, SLEEP | {"id": "1"}, {"title": "No id"}, {"title": "No id either"}
    report = shelf.build(write_rows(tmp_path / "a.jsonl", *rows))
    assert report.counts["records"] == 4
    assert [(problem.place, problem.set_aside) for problem in report.problems] == [("1", False)]


def test_a_bad_line_is_set_aside_and_the_rest_goes_on(shelf, tmp_path):
    path = write_rows(tmp_path / "a.jsonl", SOIL)
    path.write_bytes(path.read_bytes() + b'{"title": "cut of\n')
    report = shelf.build(path)
    assert (report.counts["records"], report.complete) == (1, False)
    assert "a.jsonl: line 2" in str(report.problems[0])
    assert b'{"title": "cut of' in shelf.set_aside()[0][1]
    assert shelf.build(write_rows(path, SOIL)).complete


def test_a_file_that_breaks_keeps_the_records_that_it_gave(shelf, tmp_path, request):
    path = tmp_path / "page.xml"
    page = (request.config.rootpath / "examples/repository.xml").read_bytes()
    path.write_bytes(page)
    held = shelf.build(path).counts["records"]
    path.write_bytes(page[:150])
    report = shelf.build()
    assert (report.counts["records"], report.complete) == (held, False)


def test_a_foreign_file_is_noted_in_a_folder_and_set_aside_when_named(shelf, tmp_path):
    write_rows(tmp_path / "in/a.jsonl", SOIL)
    for picture in (tmp_path / "in/cover.png", tmp_path / "logo.png"):
        picture.write_bytes(b"\x89PNG\r\n\x1a\n\0\0")
    report = shelf.build(tmp_path / "in")
    assert report.complete
    assert "cover.png: skipped" in str(report.problems[0])
    assert not shelf.build(tmp_path / "logo.png").complete


def test_a_folder_may_hold_the_workspace_and_a_link_to_itself(shelf, tmp_path):
    write_rows(tmp_path / "a.jsonl", SOIL)
    (tmp_path / "again").symlink_to(tmp_path)
    report = shelf.build(tmp_path)
    assert (report.counts["records"], report.problems) == (1, ())
