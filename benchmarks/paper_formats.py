"""Papers in HTML, DOCX and JATS against their truth: python -m benchmarks.paper_formats"""

import time
from collections.abc import Sequence

from benchmarks.shared import DATA, Row, rows, scorer
from ontoshelf.model.mappings import Mappings
from ontoshelf.papers.paper import read_paper
from ontoshelf.papers.summary import summary

PAPERS = DATA / "papers"
COLUMNS = ("title", "authors", "affiliation", "abstract", "doi", "ref_found", "ref_fields")


def truths(kind: str) -> list[Row]:
    """A JATS file has the truth of the PDF with its stem."""
    if kind != "jats":
        return [row for row in rows(PAPERS / "truth-other.jsonl") if row["file"].startswith(kind)]
    files = {f"pdf/{path.stem}.pdf": f"jats/{path.name}" for path in (PAPERS / "jats").iterdir()}
    return [row | {"file": files[row["file"]]} for row in rows(PAPERS / "truth.jsonl.gz") if row["file"] in files]


def extract(truth: Row) -> Row:
    return summary(truth["file"], read_paper(truth["file"], (PAPERS / truth["file"]).read_bytes(), Mappings()))


def scores(pairs: Sequence[tuple[Row, Row]]) -> dict[str, float]:
    score = scorer("papers")
    return dict(score.summary([list(score.score(truth, found)) for truth, found in pairs]))


def _right_counts(pairs: Sequence[tuple[Row, Row]], key: str) -> str:
    right = [truth[key] == found[key] for truth, found in pairs if key in truth]
    return f"{sum(right)} of {len(right)}" if right else "-"


def main() -> None:
    print("", "format", "files", *COLUMNS, "figures", "tables", "CPU s", "", sep=" | ")
    for kind in ("html", "docx", "jats"):
        expected = truths(kind)
        extract(expected[0])  # loads the models
        start = time.process_time()
        pairs = [(truth, extract(truth)) for truth in expected]
        seconds, found = (time.process_time() - start) / len(pairs), scores(pairs)
        cells = (f"{found[column]:.3f}" if column in found else "-" for column in COLUMNS)
        counts = (_right_counts(pairs, key) for key in ("figures", "tables"))
        print("", kind, len(pairs), *cells, *counts, f"{seconds:.2f}", "", sep=" | ")


if __name__ == "__main__":
    main()
