"""Whole-paper extraction from the 191 PDFs, then from the other formats: python -m benchmarks.papers

Each PDF is read by header models that were trained without its publisher. `--models DIR` keeps them for the next run.
"""

import argparse
import re
import time
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

import pypdfium2

from benchmarks import paper_bodies, paper_formats
from benchmarks.shared import DATA, Row, rows, scorer
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Record
from ontoshelf.papers.body.reader import Body
from ontoshelf.papers.header.models import Models
from ontoshelf.papers.paper import describe, read_layout
from ontoshelf.papers.summary import summary
from training.header import PAPERS, models_in, train

FOLDS = 4
MAPPINGS = Mappings()
FLOORS = {
    "title": 0.96, "authors": 0.92, "affiliation": 0.78, "abstract": 0.86, "doi": 0.97, "ref_found": 0.95,
    "ref_fields": 0.90,
}  # fmt: skip
# Publishers that share a house or a style sheet are held out together.
HOUSES = {"PMLR AISTATS": "JMLR", "PMLR COLT": "JMLR", "BMC": "Springer"}
OTHER_NAMES = {
    "JMLR": "Machine Learning Research|AISTATS",
    "Springer": "BioMed ?Central",
    "ACL": "Computational Linguistics",
    "JOSE": "Journal of Open Source",
    "RSC": "Royal Society of Chemistry",
}


def house(paper: Row) -> str:
    return str(HOUSES.get(paper["publisher"], paper["publisher"]))


def folds(papers: list[Row]) -> list[list[Row]]:
    groups: list[list[Row]] = [[] for _ in range(FOLDS)]
    for name, _ in Counter(map(house, papers)).most_common():
        min(groups, key=len).extend(paper for paper in papers if house(paper) == name)
    return groups


def unrelated(headers: list[Row], papers: list[Row]) -> list[Row]:
    """The headers that show neither the name nor a DOI prefix of these papers' publishers."""
    signs = {re.escape(paper["publisher"]) for paper in papers} | {OTHER_NAMES.get(house(p), "") for p in papers}
    signs |= {re.escape(paper["doi"].partition("/")[0]) for paper in papers if "doi" in paper}
    related = re.compile(rf"\b(?:{'|'.join(filter(None, signs))})\b", re.I)
    return [header for header in headers if not related.search(header["text"])]


def models_without(held_out: list[Row], papers: list[Row], folder: Path) -> Models:
    models = models_in(folder)
    if models.lines.exists():
        return models
    folder.mkdir(parents=True, exist_ok=True)
    others = [paper for paper in papers if paper not in held_out and paper["license"] == "CC-BY"]
    layouts = {p["file"]: read_layout(p["file"], (PAPERS / p["file"]).read_bytes(), MAPPINGS) for p in others}
    return train(unrelated(rows(DATA / "headers" / "grobid.jsonl.gz"), held_out), others, layouts, models)


def timed(file: str, models: Models) -> tuple[Record, float, float]:
    """The record, its CPU time, and that of pypdfium2's plain text."""
    data, start = (PAPERS / file).read_bytes(), time.process_time()
    record = describe(read_layout(file, data, MAPPINGS), MAPPINGS, models=models)
    middle = time.process_time()
    with pypdfium2.PdfDocument(data) as document:
        for page in document:
            page.get_textpage().get_text_range()
    return record, middle - start, time.process_time() - middle


def report(papers: list[Row], records: dict[str, Record]) -> None:
    score = scorer("papers")
    tallies = [list(score.score(paper, summary(paper["file"], records[paper["file"]]))) for paper in papers]
    sizes = Counter(paper["publisher"] for paper in papers)
    groups: dict[str, list[list[object]]] = {}
    for paper, tally in zip(papers, tallies, strict=True):
        groups.setdefault(paper["publisher"] if sizes[paper["publisher"]] > 4 else "others", []).append(tally)
    print("", "publisher", "papers", *FLOORS, "", sep=" | ")
    for name, group in (*sorted(groups.items()), ("all", tallies)):
        found = score.summary(group)
        print("", name, len(group), *(f"{found[key]:.3f}" if key in found else "-" for key in FLOORS), "", sep=" | ")
    print("", "floor", "", *FLOORS.values(), "", sep=" | ")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--models", type=Path)
    kept, papers = parser.parse_args().models, rows(PAPERS / "truth.jsonl.gz")
    records, ours, plain = {}, 0.0, 0.0
    with TemporaryDirectory() as scratch:
        for number, held_out in enumerate(folds(papers)):
            models = models_without(held_out, papers, (kept or Path(scratch)) / str(number))
            timed(held_out[0]["file"], models)  # loads them
            for paper in held_out:
                records[paper["file"]], seconds, baseline = timed(paper["file"], models)
                ours, plain = ours + seconds, plain + baseline
    report(papers, records)
    print(
        f"\nCPU per PDF: {ours / len(papers):.3f} s, {ours / plain:.1f} times pypdfium2's plain text (limits: 0.4, 8)\n"
    )
    bodies = {
        file: Body(**{field: getattr(record, field) for field in Body.__struct_fields__})
        for file, record in records.items()
    }
    paper_bodies.report(bodies, papers)
    paper_bodies.report_contexts(bodies)
    print()
    paper_formats.main()


if __name__ == "__main__":
    main()
