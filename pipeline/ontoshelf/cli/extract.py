"""The command that reads papers without a workspace."""

import json
import os
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Annotated, Literal

import typer
from typer import Argument, Option

from ontoshelf.cli.console import Exit, counted, harmless, say, show_table
from ontoshelf.model.errors import WrongCall
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Record

Format = Literal["table", "jsonl", "bibtex", "ris", "csl-json"]


def extract(
    files: Annotated[list[str], Argument(metavar="FILE...", help="Papers, or folders of them.")],
    format: Annotated[Format, Option(help="How to print them.")] = "table",
    method: Annotated[Literal["default", "svm"], Option(help="How to read headers; svm is Han's.")] = "default",
    jobs: Annotated[int | None, Option(min=1, metavar="N", help="Papers at once; by default one to a core.")] = None,
) -> None:
    """Read papers (PDF, Word, HTML, JATS, Markdown, text) and print their metadata."""
    from ontoshelf.papers.summary import summary
    from ontoshelf.records.writers import write

    names = [name for file in files for name in _papers(file)]
    failed: list[str] = []
    papers = _read(names, method, jobs, failed)
    if format == "table":
        for place, (name, paper) in enumerate(papers):
            _show(name, paper, first=not place)
    elif format == "jsonl":
        for name, paper in papers:
            print(json.dumps(summary(name, paper), ensure_ascii=False), flush=True)
    else:
        for piece in write((paper for _, paper in papers), format):
            print(harmless(piece), end="")
    if failed:
        say(f"{counted(len(failed), 'file')} of {len(names):,} could not be read")
        raise typer.Exit(Exit.INCOMPLETE)


def _papers(file: str) -> list[str]:
    from ontoshelf.papers.paper import is_paper

    if not Path(file).is_dir():
        return [file]
    found = []
    for path in sorted(path for path in Path(file).rglob("*") if path.is_file()):
        try:
            with path.open("rb") as opened:
                wanted = is_paper(path.name, opened.read(8192))
        except OSError:
            wanted = True  # so that it is reported
        found += [str(path)] * wanted
    if not found:
        raise WrongCall(f"there are no papers in {file}")
    return found


def _read(names: list[str], method: str, jobs: int | None, failed: list[str]) -> Iterator[tuple[str, Record]]:
    """Threads are enough, since each waits for a reader in a process of its own."""
    pool = ThreadPoolExecutor(jobs or os.cpu_count())
    try:
        for name, answer in zip(names, pool.map(lambda name: _read_one(name, method), names), strict=True):
            if isinstance(answer, str):
                say(f"{name}: {answer}")
                failed.append(name)
            else:
                yield name, answer
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def _read_one(name: str, method: str) -> Record | str:
    from ontoshelf.build import extraction
    from ontoshelf.papers.paper import LARGEST_FILE

    try:
        with Path(name).open("rb") as file:
            data = file.read(LARGEST_FILE + 1)
    except OSError as error:
        return (error.strerror or str(error)).lower()
    return extraction.extract(name, data, Mappings(), method)


def _show(name: str, paper: Record, first: bool) -> None:
    def parts(kind: str) -> str:
        return counted(sum(figure.kind == kind for figure in paper.figures), kind)

    authors = (
        ("author", " | ".join(filter(None, (author.name.display, *author.affiliations, author.email, author.orcid))))
        for author in paper.authors
    )
    body = [counted(len(paper.references), "reference"), parts("figure"), parts("table")]
    rows = (
        ("title", paper.title),
        *authors,
        *((other.role, other.name.display) for other in paper.contributors),
        ("type", paper.type),
        ("venue", paper.venue),
        ("date", paper.date),
        ("degree", paper.degree),
        ("number", paper.number),
        ("doi", paper.doi),
        ("keywords", "; ".join(paper.keywords)),
        ("abstract", paper.abstract),
        ("funders", "; ".join(paper.funders)),
        ("body", ", ".join([*body, counted(len(paper.equations), "equation")])),
    )
    if not first:
        print()
    show_table(("file", " ".join(harmless(name).split())), [row for row in rows if row[1]])
