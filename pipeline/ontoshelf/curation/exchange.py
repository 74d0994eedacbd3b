"""Judgements as a TSV file, to keep under version control or take to another workspace."""

import csv
import io
from collections.abc import Callable, Iterable, Iterator
from urllib.parse import quote, unquote

from msgspec.structs import replace

from ontoshelf.model.errors import BadInput, WrongCall
from ontoshelf.model.judgement import Judgement

COLUMNS = ("verdict", "a", "b", "author", "time", "note", "kind", "move", "a_label", "b_label")
_ANCHOR = "anchor:"
_FORMULA = ("=", "+", "-", "@", "'")


def to_tsv(judgements: Iterable[Judgement]) -> str:
    out = io.StringIO()
    writer = csv.writer(out, delimiter="\t", lineterminator="\n")
    writer.writerow(COLUMNS)
    for each in judgements:
        sides = (" ".join(_ANCHOR + quote(anchor) for anchor in side) for side in (each.left, each.right))
        cells = each.verdict, *sides, each.author, each.time, each.note, each.kind, "yes" * each.move, *each.labels
        writer.writerow(f"'{cell}" if cell.startswith(_FORMULA) else cell for cell in cells)
    return out.getvalue()


def from_tsv(name: str, text: str, phrase: Callable[[str, str, str], Judgement]) -> Iterator[Judgement]:
    """Besides anchors, `a` and `b` may hold whatever `decide` takes."""
    csv.field_size_limit(max(csv.field_size_limit(), len(text)))
    lines = text.splitlines(keepends=True)
    start = next((n for n, line in enumerate(lines) if "verdict" in line.lower()), 0)
    delimiter = max("\t;,", key="".join(lines[start : start + 1]).count)
    reader = csv.reader(lines[start:], delimiter=delimiter)
    header = [column.strip().lower() for column in next(reader, [])]
    if missing := [column for column in COLUMNS[:3] if column not in header]:
        raise BadInput(f"{name}: the header lacks {', '.join(missing)}")
    for cells in reader:
        cells = [cell.strip().removeprefix("'") for cell in cells]
        if any(cells):
            try:
                yield _judgement(dict.fromkeys(COLUMNS, "") | dict(zip(header, cells, strict=False)), phrase)
            except (WrongCall, BadInput) as error:
                raise BadInput(f"{name}: line {start + reader.line_num}: {error}") from error


def _judgement(row: dict[str, str], phrase: Callable[[str, str, str], Judgement]) -> Judgement:
    verdict, kind = row["verdict"].lower(), row["kind"].lower()
    if not (row["a"].startswith(_ANCHOR) and row["b"].startswith(_ANCHOR)):
        judgement = phrase(verdict, row["a"], row["b"])
    elif verdict in ("same", "different") and kind in ("document", "person"):
        left, right = (tuple(unquote(word.removeprefix(_ANCHOR)) for word in row[side].split()) for side in "ab")
        labels, move = (row["a_label"], row["b_label"]), row["move"].lower() == "yes"
        judgement = Judgement(verdict, kind, left, right, labels=labels, move=move)  # type: ignore[arg-type]
    else:
        raise BadInput("the verdict must be same or different, and the kind document or person")
    return replace(judgement, author=row["author"], time=row["time"], note=row["note"])
