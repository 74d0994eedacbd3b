"""The commands that add, refresh, list and withdraw sources."""

import json
from collections import defaultdict
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
from typer import Argument, Option

import ontoshelf
from ontoshelf.cli.console import DEFAULT_WORKSPACE, Exit, WorkspaceOption, counted, say, show, show_table
from ontoshelf.cli.progress import shown_progress

if TYPE_CHECKING:
    from ontoshelf.build.report import BuildReport
    from ontoshelf.store.harvests import Harvest

SHOWN = 3  # problems of one kind; `status --json` has them all


def build(
    sources: Annotated[
        list[str] | None, Argument(metavar="[SOURCE]...", help="OAI-PMH URLs, files and folders.")
    ] = None,
    workspace: WorkspaceOption = DEFAULT_WORKSPACE,
    base: Annotated[str | None, Option(metavar="IRI", help="What the graph's IRIs start with. Remembered.")] = None,
    contacts: Annotated[
        bool | None, Option(help="Put e-mail addresses and telephone numbers in the graph. Remembered.")
    ] = None,
    fulltext: Annotated[
        bool | None, Option(help="Download and read the PDFs that harvested records name. Remembered.")
    ] = None,
    ror: Annotated[str | None, Option(metavar="FILE", help="Link organizations to this ROR dump. Remembered.")] = None,
    authority: Annotated[
        str | None, Option(metavar="FILE", help="Known people, with some of their works. Remembered.")
    ] = None,
    method: Annotated[str | None, Option(metavar="NAME", help="How to tell people apart. Remembered.")] = None,
    full: Annotated[bool, Option("--full", help="Derive everything anew, reusing nothing.")] = False,
    scheduler: Annotated[str, Option(metavar="ADDRESS", help="Use the workers of this Dask scheduler.")] = "",
    jobs: Annotated[int | None, Option(min=1, metavar="N", help="Worker processes; by default one a core.")] = None,
) -> None:
    """Add sources, or refresh the known ones, and update the graph."""
    with shown_progress() as progress:
        shelf = ontoshelf.Shelf(workspace, progress=progress)
        report = shelf.build(
            *sources or (),
            base=base,
            contacts=contacts,
            fulltext=fulltext,
            ror=ror,
            authority=authority,
            method=method,
            full=full,
            jobs=jobs,
            scheduler=scheduler,
        )
    _show_build(report)
    if not report.complete:
        raise typer.Exit(Exit.INCOMPLETE)


def harvest(
    url: Annotated[str, Argument(help="The repository's OAI-PMH base URL.")],
    workspace: WorkspaceOption = DEFAULT_WORKSPACE,
    set_spec: Annotated[str, Option("--set", metavar="SPEC", help="Only this set.")] = "",
    since: Annotated[str, Option("--from", metavar="DATE", help="Only records changed since then.")] = "",
    until: Annotated[str, Option(metavar="DATE", help="Only records changed until then.")] = "",
    prefix: Annotated[str, Option(help="The metadata format.")] = "oai_dc",
    full: Annotated[bool, Option("--full", help="Ask for every record, and withdraw those that are gone.")] = False,
) -> None:
    """Harvest a repository without building the graph."""
    with shown_progress() as progress:
        shelf = ontoshelf.Shelf(workspace, progress=progress)
        result = shelf.harvest(url, set=set_spec, prefix=prefix, since=since, until=until, full=full)
    _show_harvest(result)
    if result.failed or result.set_aside or not result.complete:
        raise typer.Exit(Exit.FAILED if result.failed else Exit.INCOMPLETE)


def identify(
    url: Annotated[str, Argument(help="The repository's OAI-PMH base URL.")],
    workspace: WorkspaceOption = DEFAULT_WORKSPACE,
) -> None:
    """Show a repository's name, metadata formats and sets."""
    about = ontoshelf.Shelf(workspace).identify(url)
    for name, value in about.items():
        if name not in ("formats", "sets"):
            show(f"{name.replace('_', ' ')}: {value if isinstance(value, str) else ', '.join(value)}")
    for name, columns in (("formats", ("prefix", "namespace")), ("sets", ("set", "name"))):
        if about[name]:
            show()
            show_table(columns, about[name].items())


def remove(
    source: Annotated[str, Argument(help="A source, as `status` lists it.")],
    workspace: WorkspaceOption = DEFAULT_WORKSPACE,
) -> None:
    """Withdraw a source and its records, and update the graph."""
    with shown_progress() as progress:
        report = ontoshelf.Shelf(workspace, progress=progress).remove(source)
    _show_build(report)


def status(
    workspace: WorkspaceOption = DEFAULT_WORKSPACE,
    as_json: Annotated[bool, Option("--json", help="Everything, as one JSON object.")] = False,
    save: Annotated[
        Path | None, Option("--save-set-aside", metavar="DIR", help="Write the bytes of what was set aside there.")
    ] = None,
) -> None:
    """Show sources, counts, harvests, repairs and what was set aside."""
    if save:
        save.mkdir(parents=True, exist_ok=True)
        for number, (problem, raw) in enumerate(ontoshelf.Shelf(workspace).set_aside(), 1):
            (save / str(number)).write_bytes(raw)
            show(f"{save / str(number)}: {problem}")
        return
    state = ontoshelf.Shelf(workspace).status()
    if as_json:
        print(json.dumps(state, ensure_ascii=False, indent=2))
        return
    show(f"Built {state['built']}: {_counts(state['counts'])}" if state["built"] else "No graph has been built yet.")
    for cause, count in state["warnings"].items():
        show(f"  warning: {cause} ({count:,})")
    for source in state["sources"]:
        show(f"\n{source['location']}")
        stored = f"{source['stored']:,} stored, {source['deleted']:,} deleted"
        show(f"  {counted(source['records'], 'record')} in the graph; {stored}")
        for last in source["harvests"]:
            show(f"  {_last_harvest(last)}")
        for repair, count in source["repairs"].items():
            show(f"  repaired: {repair} ({count:,})")
        _show_problems(source["set_aside"] + source["notices"], lambda line: show(f"  {line}"))


def _last_harvest(last: dict[str, Any]) -> str:
    outcome = "complete" if last.get("complete") else f"incomplete: {last.get('cause') or 'interrupted'}"
    return f"last harvest of {last['list']} at {last.get('time') or 'an unknown time'}: {outcome}"


def _counts(counts: dict[str, int]) -> str:
    nouns = {"people": ("person", "people")}
    return ", ".join(
        counted(count, *nouns.get(name, (name[:-1].replace("_", " "),)))
        for name, count in counts.items()
        if count or name != "cited_works"
    )


def _show_harvest(result: "Harvest") -> None:
    for warning in result.warnings:
        say(f"{result.url}: {warning}")
    for repair, count in result.repairs.items():
        say(f"{result.url}: repaired: {repair} ({count:,})")
    if not result.complete:
        say(f"{result.url}: the harvest {'failed' if result.failed else 'is incomplete'}: {result.cause}")
    if result.set_aside:
        say(f"{result.url}: {counted(result.set_aside, 'record')} set aside; `ontoshelf status` names them")
    if not result.failed:
        show(f"{result.url}: {counted(result.received, 'record')} received, {result.deleted:,} deleted")


def _show_build(report: "BuildReport") -> None:
    from msgspec.structs import asdict

    for result in report.harvests:
        _show_harvest(result)
    _show_problems(map(asdict, report.problems), say)
    for cause, count in report.warnings.items():
        say(f"warning: {cause} ({count:,})")
    show(f"{'Published' if report.changed else 'Up to date'}: {_counts(report.counts)}")


def _show_problems(problems: Iterable[dict[str, Any]], write: Callable[[str], None]) -> None:
    """A few of each cause, so that one common cause does not hide the others."""
    by_cause = defaultdict(list)
    for problem in problems:
        by_cause[problem["set_aside"], problem["cause"][:12]].append(problem)
    for (lost, _), alike in by_cause.items():
        label = "set aside" if lost else "note"
        for problem in alike[:SHOWN]:
            write(": ".join(filter(None, (label, problem["location"], problem["place"], problem["cause"]))))
        if len(alike) > SHOWN:
            write(f"{label}: {len(alike) - SHOWN:,} more like that; `ontoshelf status --json` lists them")
