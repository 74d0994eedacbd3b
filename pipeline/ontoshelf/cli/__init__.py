"""The ontoshelf command: read arguments, call Shelf, show the answer."""

import io
import os
import sys

import typer

from ontoshelf.cli import answers, checks, curation, extract, keeping, parse, serve, sources, train
from ontoshelf.cli.console import Exit, say
from ontoshelf.model.errors import ShelfError, WrongCall

app = typer.Typer(
    help="From OAI-PMH repositories and papers to one clean, validated knowledge graph.",
    epilog="Exit status: 0 done; 1 failed; 2 wrong call; 3 done, but input was set aside or a harvest is incomplete.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (
    sources.build,
    sources.harvest,
    sources.identify,
    sources.status,
    sources.remove,
    answers.query,
    answers.export,
    checks.validate,
    parse.parse,
    train.train,
    extract.extract,
    curation.explain,
    curation.review,
    serve.serve,
    keeping.publish,
    keeping.backup,
    keeping.restore,
):
    app.command()(command)
app.add_typer(curation.decide, name="decide")


def _version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"ontoshelf {version('ontoshelf')}")
        raise typer.Exit


@app.callback()
def _options(version: bool = typer.Option(False, "--version", callback=_version, help="Show the version.")) -> None:
    """Options that come before a command."""


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # cron's locale may be ASCII
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        app(prog_name="ontoshelf")
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except (ShelfError, OSError) as error:
        say(f"ontoshelf: {error}")
        sys.exit(Exit.WRONG_CALL if isinstance(error, WrongCall) else Exit.FAILED)
