"""The commands that ask why, and overrule the answer."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

import ontoshelf
from ontoshelf.cli.console import DEFAULT_WORKSPACE, WorkspaceOption, counted, say, show
from ontoshelf.cli.progress import shown_progress

if TYPE_CHECKING:
    from ontoshelf.model.judgement import Verdict

Thing = Annotated[str, Argument(help="An IRI, a record's id or a DOI; with #N, the Nth name on that document.")]
Author = Annotated[str, Option("--author", "--by", metavar="NAME", help="Who judges; by default your login name.")]
Note = Annotated[str, Option(metavar="TEXT", help="Why.")]
Later = Annotated[bool, Option("--later", help="Leave the graph as it is until the next build.")]

decide = typer.Typer(help="Overrule the model, lastingly.", no_args_is_help=True, rich_markup_mode=None)


def explain(
    a: Thing,
    b: Annotated[str | None, Argument(help="Another, to compare it with.")] = None,
    workspace: WorkspaceOption = DEFAULT_WORKSPACE,
) -> None:
    """Say why things were joined or kept apart, and where values came from."""
    show(str(ontoshelf.Shelf(workspace).explain(a, b)))


def review(
    workspace: WorkspaceOption = DEFAULT_WORKSPACE,
    limit: Annotated[int, Option(min=1, metavar="N", help="How many to show.")] = 10,
    as_json: Annotated[bool, Option("--json", help="One JSON object a line.")] = False,
) -> None:
    """List the close calls, most useful first."""
    from msgspec import json

    questions = ontoshelf.Shelf(workspace).review(limit)
    for question in questions:
        if as_json:
            print(json.encode(question).decode())
            continue
        show(f"One {question.kind}? Now {'joined' if question.joined else 'apart'} ({question.probability:.2f})")
        for iri, label in zip((question.a, question.b), question.labels, strict=True):
            show(f"  {iri}  {label}")
        show(f"  {'; '.join(question.reasons)}\n")
    say("Answer with `ontoshelf decide same|different A B`." if questions else "There are no close calls.")


def _judging(verdict: "Verdict", help: str) -> None:
    @decide.command(verdict, help=help)
    def judge(
        a: Thing,
        b: Thing,
        workspace: WorkspaceOption = DEFAULT_WORKSPACE,
        author: Author = "",
        note: Note = "",
        later: Later = False,
    ) -> None:
        show(f"Stored {ontoshelf.Shelf(workspace).decide(verdict, a, b, author=author, note=note, publish=False)}")
        _publish(workspace, later)


_judging("same", "Join two documents or people, or move a paper to a person.")
_judging("different", "Keep two documents or people apart, or split one off.")


@decide.command()
def withdraw(
    number: Annotated[int, Argument(help="As `decide list` shows it.")],
    workspace: WorkspaceOption = DEFAULT_WORKSPACE,
    later: Later = False,
) -> None:
    """Take a judgement back."""
    show(f"Withdrew {ontoshelf.Shelf(workspace).withdraw(number, publish=False)}")
    _publish(workspace, later)


@decide.command("list")
def list_(workspace: WorkspaceOption = DEFAULT_WORKSPACE) -> None:
    """Show the judgements that stand."""
    for judgement in ontoshelf.Shelf(workspace).judgements():
        show(str(judgement))


@decide.command()
def export(
    file: Annotated[Path | None, Argument(help="Else standard output.")] = None,
    workspace: WorkspaceOption = DEFAULT_WORKSPACE,
) -> None:
    """Write the judgements as TSV."""
    ontoshelf.Shelf(workspace).export_judgements(file or sys.stdout.buffer)


@decide.command("import")
def import_(file: Path, workspace: WorkspaceOption = DEFAULT_WORKSPACE, later: Later = False) -> None:
    """Add the judgements of a TSV file: all of them, or none."""
    show(f"Read {counted(len(ontoshelf.Shelf(workspace).import_judgements(file, publish=False)), 'judgement')}")
    _publish(workspace, later)


def _publish(workspace: Path, later: bool) -> None:
    if not later:
        with shown_progress() as progress:
            published = ontoshelf.Shelf(workspace, progress=progress).apply_judgements()
        say("The graph is up to date." if published else "A build is running: the next one will apply this.")
