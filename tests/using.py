"""Use the product as its users do: through files, the command and Shelf."""

import io
import json
import subprocess
import sys


def write_rows(path, *rows):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("".join(json.dumps(row) + "\n" for row in rows), encoding="utf-8")
    return path


def row(id, title, *authors, **fields):
    return {"id": id, "title": title, "authors": list(authors), "year": 2020, **fields}


def exported(shelf, format="ntriples", **options):
    out = io.BytesIO()
    shelf.export(out, format, **options)
    return out.getvalue()


def lines(shelf):
    return [json.loads(line) for line in exported(shelf, "jsonl").splitlines()]


def by_id(shelf):
    return {line["id"]: line for line in lines(shelf)}


def column(shelf, query):
    return [next(iter(row.values())) for row in shelf.query(query)]


def command(*arguments, **options):
    argv = [sys.executable, "-m", "ontoshelf", *map(str, arguments)]
    done = subprocess.run(argv, capture_output=True, encoding="utf-8", timeout=600, **options)
    assert "Traceback" not in done.stderr, done.stderr
    return done
