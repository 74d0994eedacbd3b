"""The ontology, shapes and tables that ship with the package, and a user's additions to the tables."""

import csv
from pathlib import Path

from ontoshelf.model.value import Value


def shipped(folder: str) -> Path:
    """Where `ontology`, `shapes` or `mappings` lies: at the top of a checkout, or inside an installed package."""
    package = Path(__file__).resolve().parent.parent
    installed = package / "_data" / folder
    return installed if installed.is_dir() else package.parent.parent / folder


class Mappings(Value, frozen=True):
    """The tables in force. A user's files travel as text, so a worker needs no access to the workspace."""

    additions: tuple[tuple[str, str], ...] = ()  # (path below mappings/, text)

    def texts(self, name: str) -> list[str]:
        """The shipped file of that name, then the user's."""
        path = shipped("mappings") / name
        ours = [path.read_text(encoding="utf-8")] if path.is_file() else []
        return ours + [text for added, text in self.additions if added == name]

    def names(self, folder: str) -> list[str]:
        """The files, shipped or added, in one folder below mappings/."""
        ours = {f"{folder}/{path.name}" for path in (shipped("mappings") / folder).glob("*")}
        return sorted(ours | {name for name, _ in self.additions if name.startswith(f"{folder}/")})

    def rows(self, name: str) -> list[dict[str, str]]:
        """The rows of a TSV table, the user's last so that they win. Lines that start with # are comments."""
        rows = []
        for text in self.texts(name):
            lines = [line for line in text.splitlines() if line.strip() and not line.startswith("#")]
            header, *body = list(csv.reader(lines, delimiter="\t", quoting=csv.QUOTE_NONE)) or [[]]
            columns = [column.strip().lower() for column in header]
            for cells in body:
                rows.append(dict.fromkeys(columns, "") | dict(zip(columns, map(str.strip, cells), strict=False)))
        return rows
