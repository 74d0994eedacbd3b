"""The commands that keep a copy elsewhere."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import ontoshelf
from ontoshelf.cli.console import DEFAULT_WORKSPACE, WorkspaceOption, counted, show
from ontoshelf.cli.progress import shown_progress


def publish(
    url: Annotated[str, Argument(help="The store's Graph Store Protocol endpoint.")],
    workspace: WorkspaceOption = DEFAULT_WORKSPACE,
    graph: Annotated[str, Option(metavar="IRI", help="The named graph; by default <base>graph.")] = "",
    update_url: Annotated[str, Option(metavar="URL", help="Its SPARQL Update endpoint, if not the usual.")] = "",
    query_url: Annotated[str, Option(metavar="URL", help="Its SPARQL Query endpoint, if not the usual.")] = "",
    full: Annotated[bool, Option("--full", help="Send everything, not only the changes.")] = False,
) -> None:
    """Load the graph into an outside triple store."""
    with shown_progress() as progress:
        shelf = ontoshelf.Shelf(workspace, progress=progress)
        sent = shelf.publish(url, graph=graph, update_url=update_url, query_url=query_url, full=full)
    change = "loaded whole" if sent.whole else f"added, {sent.removed:,} removed"
    show(f"{sent.graph}: {counted(sent.added, 'triple')} {change}")


def backup(
    file: Annotated[Path, Argument(help="The zip file to write.")], workspace: WorkspaceOption = DEFAULT_WORKSPACE
) -> None:
    """Save what cannot be rebuilt: records, judgements, IRIs, settings."""
    ontoshelf.Shelf(workspace).backup(file)
    show(f"Saved {file}")


def restore(
    file: Annotated[Path, Argument(help="What `backup` wrote.")], workspace: WorkspaceOption = DEFAULT_WORKSPACE
) -> None:
    """Make a new workspace from a backup, with the same IRIs."""
    with shown_progress() as progress:
        ontoshelf.Shelf(workspace, progress=progress).restore(file)
    show(f"Restored {workspace}")
