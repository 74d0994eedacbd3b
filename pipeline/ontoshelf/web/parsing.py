"""Read what a visitor sends, in a child process. A failure comes back as its reason."""

from typing import Any

from msgspec.structs import replace

from ontoshelf.model.errors import ShelfError
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Record
from ontoshelf.model.reference import Reference

MOST_REFERENCES = 1000


def read_references(text: str | list[str], lines: bool, method: str, mappings: Mappings) -> list[Reference] | str:
    from ontoshelf.references.lists import split_bibliography, split_lines
    from ontoshelf.references.parser import parse_references

    entries = (split_lines if lines else split_bibliography)(text) if isinstance(text, str) else text
    if len(entries) > MOST_REFERENCES:
        return f"There are {len(entries):,} references, and the limit is {MOST_REFERENCES:,} at a time."
    try:
        return parse_references(entries, method=method, mappings=mappings)
    except ShelfError as error:
        return str(error)


def read_paper(name: str, data: bytes, mappings: Mappings) -> Record | str:
    from ontoshelf.build.extraction import extract
    from ontoshelf.records.cited import with_parsed_references
    from ontoshelf.references.templates.style import detect_style

    if isinstance(paper := extract(name, data, mappings), str):
        return f"This file cannot be read: {paper}"
    styled = (
        replace(each, style=detect_style(each.text, each.spans, mappings)) if each.spans else each
        for each in with_parsed_references(paper, mappings).references
    )
    return replace(paper, references=tuple(styled))


def summarise(name: str, paper: Record) -> dict[str, Any]:
    from ontoshelf.papers.summary import summary

    return summary(name, paper)
