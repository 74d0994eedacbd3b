"""The public API. Each method imports what it needs, so that a query does not wait for the build's libraries."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO, Literal, get_args

from ontoshelf.build.progress import Progress, silent
from ontoshelf.model.errors import ShelfError, WrongCall
from ontoshelf.store.workspace import Workspace

if TYPE_CHECKING:
    import pyoxigraph
    import rdflib

    from ontoshelf.build.report import BuildReport
    from ontoshelf.graph.findings import Report
    from ontoshelf.graph.query import Answer
    from ontoshelf.graph.reason import Consistency
    from ontoshelf.store.harvests import Harvest
    from ontoshelf.store.holdings import Problem

ExportFormat = Literal["turtle", "ntriples", "nquads", "rdfxml", "jsonld", "jsonl"]


class Shelf:
    """A workspace and its graph. `progress` is called with a step's name, its count so far and its total or None."""

    def __init__(self, workspace: str | Path = "output", *, progress: Progress = silent) -> None:
        self._workspace = Workspace(Path(workspace).expanduser().absolute())
        self._progress = progress

    def build(
        self, *sources: str | Path, base: str | None = None, contacts: bool | None = None, jobs: int | None = None
    ) -> BuildReport:
        """Add OAI-PMH URLs, files and folders, or refresh the known ones, and bring the graph up to date."""
        from ontoshelf.build.run import build
        from ontoshelf.build.settings import checked_base

        changes = {"base": None if base is None else checked_base(base), "contacts": contacts}
        return build(self._workspace, sources, changes, jobs, self._progress)

    def harvest(
        self, url: str, *, set: str = "", prefix: str = "oai_dc", since: str = "", until: str = "", full: bool = False
    ) -> Harvest:
        """Add a repository and store its records. The graph changes at the next build."""
        from ontoshelf.build.run import harvest_source
        from ontoshelf.build.settings import Source
        from ontoshelf.harvest.settings import base_url

        source = Source(base_url(url), prefix, set)
        with self._workspace.writing() as db:
            return harvest_source(db, self._workspace, source, self._progress, since=since, until=until, full=full)

    def identify(self, url: str) -> dict[str, Any]:
        """What a repository says of itself, with its `formats` and `sets`. Nothing is stored."""
        from msgspec.structs import asdict

        from ontoshelf.build.settings import load_settings
        from ontoshelf.harvest.client import Client

        with Client(url, load_settings(self._workspace).harvest) as client:
            return asdict(client.identify()) | {
                "formats": {each.prefix: each.namespace for each in client.list_metadata_formats()},
                "sets": {each.spec: each.name for each in client.list_sets()},
            }

    def remove(self, source: str | Path) -> BuildReport:
        """Withdraw a source and its records, and bring the graph up to date."""
        from ontoshelf.build.run import remove

        return remove(self._workspace, source, self._progress)

    def status(self) -> dict[str, Any]:
        """Sources, counts, last harvests, and what was repaired or set aside, as plain JSON values."""
        from ontoshelf.build.report import status

        return status(self._workspace)

    def set_aside(self) -> list[tuple[Problem, bytes]]:
        """The input that could not be used, with its bytes."""
        from ontoshelf.build.report import set_aside

        return set_aside(self._workspace)

    def query(self, query: str) -> Answer:
        """Run SPARQL, or the shipped query of that name."""
        from ontoshelf.graph.query import run

        return run(self._store(), _sparql(query))

    def graph(self, query: str) -> rdflib.Graph:
        """What a CONSTRUCT or DESCRIBE gives, or the descriptions of the things that a SELECT finds."""
        from ontoshelf.graph.query import selection

        return selection(self._store(), _sparql(query))

    def export(
        self,
        target: str | Path | BinaryIO,
        format: ExportFormat = "turtle",
        *,
        profile: str = "shelf",
        with_ontology: bool = False,
    ) -> None:
        """Stream the graph, or with `jsonl` the resolved records. A file is replaced only once it is whole."""
        from ontoshelf.build.settings import load_mappings
        from ontoshelf.graph.export import export
        from ontoshelf.graph.lines import write_lines
        from ontoshelf.store.catalog import Catalog

        if format not in get_args(ExportFormat):
            raise WrongCall(f"no format {format!r}; the formats are {', '.join(get_args(ExportFormat))}")
        if format == "jsonl" and (profile != "shelf" or with_ontology):
            raise WrongCall("a profile and the ontology go only with the RDF formats")
        edition, summary = self._workspace.published()
        with _opened(target) as out:
            if format == "jsonl":
                from ontoshelf.model.identity import Work

                with closing(Catalog(edition.catalog)) as catalog:
                    write_lines(catalog.all(Work), catalog.get, summary.base, summary.contacts, out)
            else:
                export(
                    edition.ntriples,
                    out,
                    format=format,
                    base=summary.base,
                    profile=profile,
                    with_ontology=with_ontology,
                    mappings=load_mappings(self._workspace),
                )

    def void(self) -> str:
        """The VoID and DCAT description of the graph, in Turtle."""
        from ontoshelf.build.settings import load_settings
        from ontoshelf.graph.void import describe_dataset

        settings, (_, summary) = load_settings(self._workspace), self._workspace.published()
        about = {"title": settings.title, "license": settings.license, "publisher": settings.publisher}
        return describe_dataset(self._store(), summary.base, modified=summary.built, **about)

    def validate(self, file: str | Path | None = None, *, shapes: Sequence[str | Path] = ()) -> Report:
        """Check the graph, or any RDF file, against our shapes, the workspace's and these."""
        from ontoshelf.graph.validate import validate

        return validate(self._rdf(file), [*self._workspace.shapes(), *map(_existing, shapes)])

    def reason(self, file: str | Path | None = None) -> Consistency:
        """Check that the graph, or any RDF file, is consistent with the ontology. Needs Java."""
        from ontoshelf.graph.reason import check_consistency

        return check_consistency(self._rdf(file))

    def _rdf(self, file: str | Path | None) -> Path:
        return self._workspace.published()[0].ntriples if file is None else _existing(file)

    def _store(self) -> pyoxigraph.Store:
        from ontoshelf.graph.triplestore import open_store

        return open_store(self._workspace.published()[0].triplestore)


def _sparql(query: str) -> str:
    from ontoshelf.graph.query import shipped_queries

    if "{" in query or len(query.split()) > 1 or "<" in query:
        return query
    queries = shipped_queries()
    if query not in queries:
        raise WrongCall(f"{query!r} is not SPARQL, a file or a shipped query; those are {', '.join(queries)}")
    return queries[query].text


def _existing(file: str | Path) -> Path:
    if not Path(file).is_file():
        raise WrongCall(f"no such file: {file}")
    return Path(file)


@contextmanager
def _opened(target: str | Path | BinaryIO) -> Iterator[BinaryIO]:
    if not isinstance(target, str | Path):
        yield target
        return
    path = Path(target)
    # A device or a pipe is written to, never replaced.
    draft = path if path.exists() and not path.is_file() else path.resolve().with_name(f".{path.name}.part")
    try:
        with draft.open("wb") as out:
            yield out
        if draft != path:
            draft.replace(path.resolve())
    except OSError as error:
        raise ShelfError(f"cannot write {path}: {error.strerror}") from error
    finally:
        if draft != path:
            draft.unlink(missing_ok=True)
