"""The command that checks a graph."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

import ontoshelf
from ontoshelf.cli.console import DEFAULT_WORKSPACE, Exit, WorkspaceOption, counted, show

SHOWN = 5  # findings of one cause


def validate(
    file: Annotated[Path | None, Argument(help="Any RDF file; by default the workspace's graph.")] = None,
    workspace: WorkspaceOption = DEFAULT_WORKSPACE,
    shapes: Annotated[list[Path] | None, Option(metavar="FILE", help="Your own shapes, besides ours.")] = None,
    report: Annotated[Path | None, Option(metavar="FILE", help="Write the W3C report there, in Turtle.")] = None,
    reason: Annotated[bool, Option("--reason", help="Also check OWL consistency, with HermiT. Needs Java.")] = False,
    everything: Annotated[bool, Option("--all", help=f"List every finding, not {SHOWN} of each cause.")] = False,
) -> None:
    """Check the graph against the SHACL shapes."""
    shelf = ontoshelf.Shelf(workspace)
    found = shelf.validate(file, shapes=shapes or ())
    if report:
        report.write_text(found.w3c(), encoding="utf-8")
    for cause in found.causes():
        show(f"{cause.severity}: {cause.message} ({cause.count:,})")
        for finding in cause.findings if everything else cause.findings[:SHOWN]:
            show(f"  {finding.focus}")
            for source, identifier in finding.records if everything else finding.records[:SHOWN]:
                show(f"    {identifier} in {source}")
    violations = sum(finding.severity == "violation" for finding in found.findings)
    counts = f"{counted(violations, 'violation')}, {counted(len(found.findings) - violations, 'warning')}"
    show(f"{'Valid' if found.conforms else 'Not valid'}: {counts}")
    consistent = True
    if reason:
        verdict = shelf.reason(file)
        consistent = verdict.consistent
        show("Consistent with the ontology" if consistent else f"Inconsistent: {verdict.explanation}")
    if not (found.conforms and consistent):
        raise typer.Exit(Exit.FAILED)
