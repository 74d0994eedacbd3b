"""Judgements as a TSV file, to keep under version control or take to another workspace."""

import csv
import io
from collections.abc import Callable, Iterable, Iterator
from datetime import UTC, datetime
from itertools import islice
from urllib.parse import quote, unquote

from msgspec.structs import replace

from ontoshelf.model.errors import BadInput, WrongCall
from ontoshelf.model.judgement import Judgement
from ontoshelf.records.spreadsheet import guarded, heading, read_delimited

COLUMNS = ("verdict", "a", "b", "author", "time", "note", "kind", "move", "a_label", "b_label")
_ANCHOR = "anchor:"
_YES = ("yes", "y", "true", "1", "x")


def to_tsv(judgements: Iterable[Judgement]) -> str:
    out = io.StringIO()
    writer = csv.writer(out, delimiter="\t", lineterminator="\n")
    writer.writerow(COLUMNS)
    for each in judgements:
        sides = (" ".join(_ANCHOR + quote(anchor) for anchor in side) for side in (each.left, each.right))
        cells = each.verdict, *sides, each.author, each.time, each.note, each.kind, "yes" * each.move, *each.labels
        writer.writerow(map(guarded, cells))
    return out.getvalue()


def from_tsv(name: str, text: str, phrase: Callable[[str, str, str], Judgement]) -> Iterator[Judgement]:
    """Besides anchors, `a` and `b` may hold whatever `decide` takes."""
    rows = read_delimited(io.StringIO(text), lambda cells: len(set(map(heading, cells)).intersection(COLUMNS)))
    header = [heading(cell) for row in islice(rows, 1) for cell in row.cells]
    if missing := [column for column in COLUMNS[:3] if column not in header]:
        raise BadInput(f"{name}: the header lacks {', '.join(missing)}")
    for number, cells, fault in rows:
        try:
            row = dict(zip(header, cells, strict=False))
            if fault:
                raise BadInput(fault)
            if unknown := [column for column, cell in row.items() if cell and column not in COLUMNS]:
                raise BadInput(f"no column is called {unknown[0]!r}; they are {', '.join(COLUMNS)}")
            yield _judgement(dict.fromkeys(COLUMNS, "") | row, phrase)
        except (WrongCall, BadInput) as error:
            raise BadInput(f"{name}: line {number}: {error}") from error


def _judgement(row: dict[str, str], phrase: Callable[[str, str, str], Judgement]) -> Judgement:
    verdict, kind = row["verdict"].lower(), row["kind"].lower()
    if not (row["a"].startswith(_ANCHOR) and row["b"].startswith(_ANCHOR)):
        judgement = phrase(verdict, row["a"], row["b"])
    elif verdict in ("same", "different") and kind in ("document", "person"):
        left, right = (tuple(unquote(word.removeprefix(_ANCHOR)) for word in row[side].split()) for side in "ab")
        labels, move = (row["a_label"], row["b_label"]), _is_yes(row["move"])
        judgement = Judgement(verdict, kind, left, right, labels=labels, move=move)  # type: ignore[arg-type]
    else:
        raise BadInput("the verdict must be same or different, and the kind document or person")
    return replace(judgement, author=row["author"], time=_in_utc(row["time"]), note=row["note"])


def _is_yes(move: str) -> bool:
    if move.lower() not in (*_YES, "", "no", "n", "false", "0"):
        raise BadInput(f"move must be yes, no or empty, not {move[:40]!r}")
    return move.lower() in _YES


def _in_utc(time: str) -> str:
    try:
        moment = datetime.fromisoformat(time)
        return f"{moment.replace(tzinfo=moment.tzinfo or UTC).astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}"
    except (ValueError, OverflowError):  # it is only shown, so any wording will do
        return time
