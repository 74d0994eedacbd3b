"""The command that teaches the reference parser a user's own examples."""

from pathlib import Path
from typing import Annotated

from typer import Argument

from ontoshelf.cli.console import DEFAULT_WORKSPACE, WorkspaceOption, counted, show
from ontoshelf.model.errors import WrongCall


def train(
    files: Annotated[list[Path], Argument(help="JSON Lines with text and spans, as `parse --format jsonl` writes.")],
    workspace: WorkspaceOption = DEFAULT_WORKSPACE,
) -> None:
    """Teach the reference parser your own labelled examples.

    Training starts from the shipped model each time, so name all your files. `parse` and `build` then use the result.
    """
    from ontoshelf.model.encoding import decode
    from ontoshelf.references.crf.adapting import adapt, read_examples
    from ontoshelf.references.crf.corrections import FILE
    from ontoshelf.store.workspace import Workspace

    if missing := [file for file in files if not file.is_file()]:
        raise WrongCall(f"no such file: {missing[0]}")
    examples = [example for file in files for example in read_examples(file.name, decode(file.read_bytes()))]
    result = adapt(examples)
    target = Workspace(workspace).mappings / FILE
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_name(f".{FILE}")
    draft.write_text(result.corrections, encoding="utf-8")
    draft.replace(target)
    show(
        f"Of {counted(len(examples), 'example')}, {result.before:,} came out right before and {result.after:,} do now."
    )
    show(f"Saved in {target}. Delete that file to go back to the shipped model.")
