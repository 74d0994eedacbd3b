import json

from tests.using import command, write_rows

APA = "Ito, K., & Roe, J. (2008). Sleep in night nurses. Journal of Sleep Research, 12(3), 44–51."


def jsonl(*arguments, text):
    done = command("parse", "--lines", "--format", "jsonl", *arguments, input=text)
    return done, [json.loads(line) for line in done.stdout.splitlines()]


def test_a_line_comes_out_for_each_line_in():
    texts = [f" {APA}", "", "x" * 20_001, "a\u2028b"]
    done, rows = jsonl(text="\n".join(texts) + "\n")
    assert [row["text"] for row in rows] == texts
    assert (rows[0]["style"], rows[0]["container_kind"], rows[0]["csl"]["page"]) == ("apa", "journal", "44-51")
    assert [1, 19, "author"] in rows[0]["spans"]
    assert rows[1]["spans"] == rows[2]["spans"] == []
    assert done.returncode == 3
    assert "Reference 3" in done.stderr
    assert "20,000" in done.stderr


def test_a_file_as_a_table_and_a_paper_by_mistake(tmp_path):
    (tmp_path / "list.txt").write_text(f"References\n{APA}", encoding="utf-16")
    assert "Ito, Roe  2008  Sleep in night nurses" in command("parse", tmp_path / "list.txt").stdout
    assert "ontoshelf extract" in command("parse", input="%PDF-1.7").stderr
    assert command("parse", tmp_path / "absent.txt").returncode == 2


def test_checking_a_style():
    done = command("parse", "--check-style", "apa", input=f"{APA}\n{APA.replace('(2008).', '2008.')}")
    assert done.returncode == 1
    assert done.stdout.startswith("2: ")
    assert "1 of 2 references departs from apa" in done.stdout


def house_style(shelfmark, title, author, year):
    text, spans = "", []
    for label, value in (("other", shelfmark), ("date", year), ("title", title), ("author", author)):
        spans.append([len(text), len(text) + len(value), label])
        text += f"{value} | "
    return {"text": text[:-3], "spans": spans}


def test_training_teaches_a_house_style_and_keeps_the_rest(tmp_path):
    works = [
        ("Box 4", "Tides of the north", "Petra Lind", "1901"),
        ("Box 12", "A history of salt", "Ken Ito", "1955"),
        ("Box 7", "Letters from the marsh", "Jane Roe", "1987"),
        ("Box 31", "Harbour accounts", "Karl Moser", "1923"),
        ("Box 2", "On weaving and dyeing", "Marie Perrin", "1899"),
        ("Box 9", "Songs for the harvest", "Anna Brandt", "1960"),
    ]
    *taught, unseen = (house_style(*work) for work in works)
    text = f"{unseen['text']}\n{APA}\n"
    _, before = jsonl(text=text)
    assert command("train", write_rows(tmp_path / "own.jsonl", *taught), "-w", tmp_path).returncode == 0
    _, after = jsonl("-w", tmp_path, text=text)
    assert before[0]["spans"] != unseen["spans"] == after[0]["spans"]
    assert before[1]["csl"] == after[1]["csl"]


def test_a_faulty_example_is_named_and_nothing_is_written(tmp_path):
    file = write_rows(
        tmp_path / "own.jsonl", {"text": "Ito", "spans": []}, {"text": "Ito", "spans": [[0, 3, "writer"]]}
    )
    done = command("train", file, "-w", tmp_path / "shelf")
    assert (done.returncode, (tmp_path / "shelf").exists()) == (1, False)
    assert "own.jsonl, line 2: no label is called 'writer'" in done.stderr
