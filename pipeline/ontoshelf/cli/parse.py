"""The command that turns references into fields."""

import json
import sys
from collections.abc import Iterable
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

from ontoshelf.cli.console import DEFAULT_WORKSPACE, Exit, WorkspaceOption, counted, say, show, show_table
from ontoshelf.model.errors import BadInput, WrongCall

if TYPE_CHECKING:
    from ontoshelf.model.mappings import Mappings
    from ontoshelf.model.reference import Reference

MAX_BYTES = 256 << 20
_COLUMNS = ("authors", "year", "title", "in", "volume", "pages", "type", "style", "confidence")


class Format(StrEnum):
    TABLE = "table"
    JSONL = "jsonl"
    BIBTEX = "bibtex"
    RIS = "ris"
    CSL_JSON = "csl-json"


def parse(
    file: Annotated[Path | None, Argument(help="A bibliography as text; by default standard input.")] = None,
    lines: Annotated[bool, Option("--lines", help="Take each line as one reference, blank ones too.")] = False,
    format: Annotated[Format, Option()] = Format.TABLE,
    method: Annotated[str, Option(metavar="NAME", help="default, templates, layers, hmm or hmm-words.")] = "default",
    check_style: Annotated[
        str | None, Option(metavar="STYLE", help="List departures from a style, such as apa.")
    ] = None,
    workspace: WorkspaceOption = DEFAULT_WORKSPACE,
) -> None:
    """Split a bibliography into references, and each into its fields.

    No workspace is needed. If there is one, its styles and trained model are used.
    """
    from ontoshelf.references.lists import split_bibliography, split_lines
    from ontoshelf.references.methods import find_method
    from ontoshelf.references.parser import LONGEST, parse_each, resolved

    find_method(method)
    if check_style is not None and format != Format.TABLE:
        raise WrongCall("--check-style writes a report of its own, so it takes no --format")
    mappings = _mappings(workspace)
    entries = (split_lines if lines else split_bibliography)(_text(file))
    refused = [number for number, entry in enumerate(entries, 1) if len(entry) > LONGEST]
    for number in refused:
        say(f"Reference {number} is left unparsed: it has more than {LONGEST:,} characters")
    references = resolved(parse_each(entries, mappings, method, style=format in (Format.TABLE, Format.JSONL)))
    if check_style is None:
        _write(references, format)
    elif _departing(references, check_style, mappings):
        raise typer.Exit(Exit.FAILED)
    if refused:
        raise typer.Exit(Exit.INCOMPLETE)


def _mappings(folder: Path) -> "Mappings":
    from ontoshelf.build.settings import load_mappings
    from ontoshelf.store.workspace import Workspace

    if folder != DEFAULT_WORKSPACE and not folder.is_dir():
        raise WrongCall(f"no such workspace: {folder}")
    return load_mappings(Workspace(folder))


def _text(file: Path | None) -> str:
    from ontoshelf.model.encoding import decode, doubt
    from ontoshelf.model.files import read_within

    if file is None or str(file) == "-":
        if sys.stdin.isatty():
            say("Paste the references, then press Ctrl-D.")
        data = read_within(sys.stdin.buffer, MAX_BYTES, "split it")
    elif file.exists() and not file.is_dir():
        with file.open("rb") as stream:
            data = read_within(stream, MAX_BYTES, "split it")
    else:
        raise WrongCall(f"no such file: {str(file)[:200]}")
    if data.startswith((b"%PDF-", b"PK\x03\x04", b"\x1f\x8b", b"\xd0\xcf\x11\xe0")):
        raise BadInput(f"{file or 'the input'} is not plain text. For a paper's references, use `ontoshelf extract`")
    if cause := doubt(data):
        say(f"{file or 'The input'} is {cause}")
    return decode(data)


def _write(references: Iterable["Reference"], format: Format) -> None:
    from ontoshelf.records.writers import to_csl, write
    from ontoshelf.references.kinds import container_kind

    if format == Format.TABLE:
        show_table(_COLUMNS, map(_cells, references))
    elif format == Format.JSONL:
        for each in references:
            row = {"text": each.text, "spans": each.spans, "csl": to_csl(each), "style": each.style or None}
            print(json.dumps({**row, "confidence": each.confidence, "container_kind": container_kind(each) or None}))
    else:
        sys.stdout.writelines(write(references, format))


def _cells(reference: "Reference") -> list[object]:
    names = [name.surname or name.printed for name in reference.authors or reference.editors]
    return [
        f"{names[0]} et al." if len(names) > 3 else ", ".join(names),
        reference.year,
        reference.title if reference.spans else reference.text[:100],
        reference.container or reference.publisher or reference.institution,
        reference.volume + (reference.issue and f"({reference.issue})"),
        reference.pages,
        reference.type,
        reference.style,
        f"{reference.confidence:.2f}",
    ]


def _departing(references: Iterable["Reference"], style: str, mappings: "Mappings") -> int:
    from ontoshelf.model.reference import Reference
    from ontoshelf.references.templates.style import check_style

    check_style(Reference(""), style, mappings)  # an unknown style fails even with no references
    departing = checked = 0
    for number, reference in enumerate(references, 1):
        checked += bool(reference.text.strip())
        if departures := check_style(reference, style, mappings):
            departing += 1
            show(f"{number}: {reference.text[:1000]}")
            for each in departures:
                near = reference.text[max(each.start - 12, 0) : min(each.end, each.start + 40) + 12]
                show(f"    column {each.start + 1}, near {near!r}: {each.message}")
    show(f"{departing:,} of {counted(checked, 'reference')} {'departs' if departing == 1 else 'depart'} from {style}")
    return departing
