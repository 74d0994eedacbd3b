"""The commands that read the graph out."""

import sys
from pathlib import Path
from typing import Annotated, Literal

from typer import Argument, Option

import ontoshelf
from ontoshelf.cli.console import DEFAULT_WORKSPACE, WorkspaceOption, show, show_table
from ontoshelf.model.exports import ExportFormat, Network

_EXTENSIONS: dict[str, ExportFormat] = {
    ".nt": "ntriples",
    ".nq": "nquads",
    ".rdf": "rdfxml",
    ".owl": "rdfxml",
    ".xml": "rdfxml",
    ".jsonld": "jsonld",
    ".jsonl": "jsonl",
    ".bib": "bibtex",
    ".ris": "ris",
    ".json": "csl-json",
    ".csv": "csv",
    ".graphml": "graphml",
}


def query(
    query: Annotated[
        str | None, Argument(help="SPARQL, a file, - for standard input, or a shipped query. With none, lists those.")
    ] = None,
    workspace: WorkspaceOption = DEFAULT_WORKSPACE,
    format: Annotated[Literal["table", "csv", "json"], Option(help="csv and json are the W3C's formats.")] = "table",
) -> None:
    """Ask the graph a question in SPARQL."""
    if query is None:
        from ontoshelf.graph.query import shipped_queries

        show_table(("query", "answers"), ((name, each.description) for name, each in shipped_queries().items()))
        return
    answer = ontoshelf.Shelf(workspace).query(_text(query))
    if format != "table":
        answer.write(sys.stdout.buffer, format)
    elif answer.boolean is not None:
        show(str(answer.boolean).lower())
    else:
        show_table(answer.columns, ([row[column] for column in answer.columns] for row in answer))


def _text(query: str) -> str:
    from ontoshelf.model.encoding import decode

    if query == "-":
        return decode(sys.stdin.buffer.read())
    try:
        return decode(Path(query).read_bytes()) if Path(query).is_file() else query
    except OSError:
        if "{" in query:  # too long for a file's name
            return query
        raise


def export(
    workspace: WorkspaceOption = DEFAULT_WORKSPACE,
    format: Annotated[ExportFormat | None, Option(help="By default what the file's extension says, or turtle.")] = None,
    profile: Annotated[str, Option(help="The vocabulary: shelf, dcterms, schema or spar.")] = "shelf",
    output: Annotated[Path | None, Option("--output", "-o", metavar="FILE", help="Else standard output.")] = None,
    with_ontology: Annotated[bool, Option("--with-ontology", help="Add the ontology, as for Protégé.")] = False,
    network: Annotated[Network | None, Option(help="Which one graphml writes; by default coauthors.")] = None,
    void: Annotated[bool, Option("--void", help="Write only the VoID/DCAT description, in Turtle.")] = False,
) -> None:
    """Write the graph, the resolved records, a bibliography or a network to a file."""
    shelf = ontoshelf.Shelf(workspace)
    if void and (format not in (None, "turtle") or with_ontology or network or profile != "shelf"):
        raise ontoshelf.WrongCall("--void writes Turtle, with no profile, ontology or network")
    if void and output:
        output.write_text(shelf.void(), encoding="utf-8")
    elif void:
        sys.stdout.write(shelf.void())
    else:
        format = format or _EXTENSIONS.get(output.suffix.lower() if output else "", "graphml" if network else "turtle")
        shelf.export(output or sys.stdout.buffer, format, profile=profile, with_ontology=with_ontology, network=network)
