"""Train the default header method on the CC-BY sets: python -m training.header"""

from collections.abc import Mapping
from pathlib import Path

from benchmarks.shared import DATA, Row, rows
from ontoshelf.papers.header.models import SHIPPED, Models
from ontoshelf.papers.layout import Layout
from ontoshelf.papers.pdf.reader import read_pdf
from training.header_lexicon import write_lexicon
from training.header_lines import examples, fit_lines
from training.header_text import fit_affiliations, fit_names, fit_words, printed_names

PAPERS = DATA / "papers"


def models_in(folder: Path) -> Models:
    return Models(*(folder / path.name for path in (SHIPPED.words, SHIPPED.lines, SHIPPED.names)))


def train(headers: list[Row], papers: list[Row], layouts: Mapping[str, Layout], models: Models) -> Models:
    fit_words(headers, models.words)
    fit_names(list(printed_names(headers)), models.names)
    allowed = [paper for paper in papers if paper["license"] == "CC-BY"]
    fit_lines(
        ((paper["publisher"], list(examples(layouts[paper["file"]], paper, models.words))) for paper in allowed),
        models.lines,
    )
    return models


def main() -> None:
    write_lexicon()
    fit_affiliations(rows(DATA / "headers" / "affiliations.jsonl"), SHIPPED.affiliations)
    papers = [paper for paper in rows(PAPERS / "truth.jsonl.gz") if paper["license"] == "CC-BY"]
    layouts = {paper["file"]: read_pdf((PAPERS / paper["file"]).read_bytes()) for paper in papers}
    train(rows(DATA / "headers" / "grobid.jsonl.gz"), papers, layouts, SHIPPED)


if __name__ == "__main__":
    main()
