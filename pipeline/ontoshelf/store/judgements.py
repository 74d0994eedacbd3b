"""Curators' judgements. A withdrawn one stays, with the time of its withdrawal."""

import sqlite3

from msgspec import json
from msgspec.structs import replace

from ontoshelf.model.judgement import Judgement


def standing(db: sqlite3.Connection) -> list[Judgement]:
    rows = db.execute("SELECT number, judgement FROM judgement WHERE withdrawn IS NULL ORDER BY number")
    return [replace(json.decode(text, type=Judgement), number=number) for number, text in rows]


def add(db: sqlite3.Connection, judgement: Judgement) -> Judgement:
    text = json.encode(replace(judgement, number=0)).decode()
    number = db.execute("INSERT INTO judgement (judgement) VALUES (?)", (text,)).lastrowid
    return replace(judgement, number=number)


def withdraw(db: sqlite3.Connection, number: int, time: str) -> None:
    db.execute("UPDATE judgement SET withdrawn = ? WHERE number = ?", (time, number))
