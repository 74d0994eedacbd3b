import sqlite3
from contextlib import closing

import pytest

from ontoshelf import ShelfError
from ontoshelf.store.database import connect


def test_a_newer_format_is_refused_untouched(tmp_path):
    path = tmp_path / "shelf.sqlite"
    with closing(sqlite3.connect(path)) as db:
        db.execute("PRAGMA user_version = 999")
    before = path.read_bytes()
    with pytest.raises(ShelfError, match="format 999"):
        connect(path)
    assert path.read_bytes() == before


def test_a_file_that_is_no_database_is_named(tmp_path):
    path = tmp_path / "shelf.sqlite"
    path.write_text("not a database, though long enough to have a header")
    with pytest.raises(ShelfError, match=r"shelf\.sqlite"):
        connect(path)
