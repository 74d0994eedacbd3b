"""A user's tables in mappings/, however a spreadsheet saved them, as the plain TSV that `Mappings` reads."""

from pathlib import PurePosixPath

from ontoshelf.model.errors import BadInput
from ontoshelf.model.mappings import Mappings, shipped
from ontoshelf.records.spreadsheet import heading, read_delimited

_SHIPPED = Mappings()


def plain_table(name: str, text: str) -> tuple[str, str]:
    """The name and text under which a file counts. Files that are no tables pass as they are."""
    path = PurePosixPath(name)
    is_profile = path.parent.name == "profiles"
    table = str(path.with_suffix(".tsv")) if is_profile else str(path.with_suffix(".tsv")).lower()
    is_known = is_profile or (shipped("mappings") / table).is_file()
    if path.suffix.lower() not in ((".tsv", ".csv", ".txt", ".xlsx") if is_known else (".tsv", ".csv")):
        return name, text
    if not is_known:
        if len(path.parts) > 1:
            return name, text
        names = ", ".join(sorted(each.name for each in shipped("mappings").glob("*.tsv")))
        raise BadInput(f"no table has this name; they are {names}")
    if path.suffix.lower() == ".xlsx":
        raise BadInput("save the table as CSV or tab-separated text")
    # A profile's literals have quotes of their own, which a spreadsheet doubles.
    if is_profile and "\t" in text and '"""' not in text and '"\t"' not in text:
        text = "\n".join("\t".join(map(_quoted, line.split("\t"))) for line in text.split("\n"))
    return table, _as_tsv(text, list(_SHIPPED.rows("profiles/schema.tsv" if is_profile else table)[0]))


def _quoted(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"' if '"' in cell else cell


def _as_tsv(text: str, columns: list[str]) -> str:
    def score(cells: list[str]) -> int:
        found = len(set(map(heading, cells)).intersection(columns))
        return found if found >= min(len(columns), 2) else 0

    lines = ["\n" if line.startswith(("#", '"#')) else line + "\n" for line in text.split("\n")]
    rows = list(read_delimited(lines, score))
    if not rows:
        if any(map(str.strip, lines)):
            raise BadInput(f"no header row with the columns {', '.join(columns)}")
        return ""
    for row in rows:
        if row.fault:
            raise BadInput(f"line {row.number}: {row.fault}")
    table = [list(map(heading, rows[0].cells)), *(row.cells for row in rows[1:])]
    return "".join("\t".join(" ".join(cell.split()) for cell in cells) + "\n" for cells in table)
