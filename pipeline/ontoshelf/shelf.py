"""The public API. Each method imports what it needs, so that a query does not wait for the build's libraries."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, closing, contextmanager
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO, TypeVar

from ontoshelf.build.progress import Progress, silent
from ontoshelf.model.errors import ShelfError, WrongCall
from ontoshelf.model.exports import ExportFormat, Network
from ontoshelf.store.workspace import Workspace

if TYPE_CHECKING:
    import pyoxigraph
    import rdflib

    from ontoshelf.build.report import BuildReport
    from ontoshelf.curation.desk import Desk, Question
    from ontoshelf.curation.explaining import Explanation
    from ontoshelf.graph.findings import Report
    from ontoshelf.graph.query import Answer
    from ontoshelf.graph.reason import Consistency
    from ontoshelf.mirror.mirroring import Mirrored
    from ontoshelf.model.judgement import Judgement, Verdict
    from ontoshelf.store.harvests import Harvest
    from ontoshelf.store.holdings import Problem

T = TypeVar("T")


class Shelf:
    """A workspace and its graph. `progress` is called with a step's name, its count so far and its total or None."""

    def __init__(self, workspace: str | Path = "output", *, progress: Progress = silent) -> None:
        self._workspace = Workspace(Path(workspace).expanduser().absolute())
        self._progress = progress

    def build(
        self,
        *sources: str | Path,
        base: str | None = None,
        contacts: bool | None = None,
        fulltext: bool | None = None,
        ror: str | Path | None = None,
        authority: str | Path | None = None,
        method: str | None = None,
        full: bool = False,
        jobs: int | None = None,
        scheduler: str = "",
    ) -> BuildReport:
        """Add OAI-PMH URLs, files and folders, or refresh the known ones, and bring the graph up to date.

        The arguments from `base` to `method` are remembered in the workspace; None leaves them as they are.
        """
        from ontoshelf.build.run import build
        from ontoshelf.build.settings import checked_changes
        from ontoshelf.build.workers import Workers

        changes = checked_changes(
            base=base, contacts=contacts, fulltext=fulltext, ror=ror, authority=authority, method=method
        )
        with Workers(jobs, scheduler) as workers:
            return build(self._workspace, sources, changes, workers, self._progress, full)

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
        network: Network | None = None,
    ) -> None:
        """Stream the graph, the records, the documents or a network. A file is replaced only once it is whole."""
        from ontoshelf.build.exporting import exporter

        write = exporter(self._workspace, format, profile, with_ontology, network)
        with _opened(target) as out:
            write(out)

    def void(self) -> str:
        """The VoID and DCAT description of the graph, in Turtle."""
        from ontoshelf.build.settings import load_settings
        from ontoshelf.graph.void import describe_dataset

        settings, (_, summary) = load_settings(self._workspace), self._workspace.published()
        about = {"title": settings.title, "license": settings.license, "publisher": settings.publisher}
        return describe_dataset(self._store(), summary.base, modified=summary.built, **about)

    def validate(self, file: str | Path | None = None, *, shapes: Sequence[str | Path] = ()) -> Report:
        """Check the graph, or any RDF file, against our shapes, the workspace's and these."""
        from ontoshelf.build.checking import check_edition
        from ontoshelf.graph.validate import validate

        own = [*self._workspace.shapes(), *map(_existing, shapes)]
        if file is None:
            edition, summary = self._workspace.published()
            return check_edition(edition, summary.base, own, self._progress)
        return validate(_existing(file), own)

    def reason(self, file: str | Path | None = None) -> Consistency:
        """Check that the graph, or any RDF file, is consistent with the ontology. Needs Java."""
        from tempfile import TemporaryDirectory

        from ontoshelf.graph.reason import check_consistency

        if file is not None:
            return check_consistency(_existing(file))
        with TemporaryDirectory() as folder:
            self.export(Path(folder, "graph.nt"), "ntriples")
            return check_consistency(Path(folder, "graph.nt"))

    def explain(self, a: str, b: str | None = None) -> Explanation:
        """Why one thing is as it is, or why two were joined or kept apart. Takes IRIs, record ids and DOIs."""
        with self._desk() as desk:
            return desk.explain(a, b)

    def review(self, limit: int = 10) -> list[Question]:
        """The close calls that no judgement has settled, most useful first."""
        with self._desk() as desk:
            return list(islice(desk.questions(), limit))

    def decide(
        self, verdict: Verdict, a: str, b: str, *, author: str = "", note: str = "", publish: bool = True
    ) -> Judgement:
        """Store that two documents or people are the "same" or "different". A contradiction is refused."""
        with self._desk() as desk:
            return self._applied(desk.decide(verdict, a, b, author, note), publish)

    def withdraw(self, number: int, *, publish: bool = True) -> Judgement:
        """Take a judgement back."""
        from ontoshelf.curation.deciding import withdraw

        with self._workspace.reading() as db:
            return self._applied(withdraw(db, number), publish)

    def judgements(self) -> list[Judgement]:
        """Those that stand."""
        from ontoshelf.store.judgements import standing

        with self._workspace.reading() as db:
            return standing(db)

    def export_judgements(self, target: str | Path | BinaryIO) -> None:
        """Write the judgements that stand as TSV."""
        from ontoshelf.curation.exchange import to_tsv

        with _opened(target) as out:
            out.write(to_tsv(self.judgements()).encode())

    def import_judgements(self, file: str | Path, *, publish: bool = True) -> list[Judgement]:
        """Add those of a TSV file: all of them, or none."""
        with self._desk() as desk:
            return self._applied(desk.load(_existing(file)), publish)

    def apply_judgements(self) -> bool:
        """Publish what was decided with `publish=False`. False if a build is running: the next one applies it."""
        from ontoshelf.build.run import republish

        return republish(self._workspace, self._progress)

    def publish(
        self, url: str, *, graph: str = "", update_url: str = "", query_url: str = "", full: bool = False
    ) -> Mirrored:
        """Load the graph into an outside triple store; after the first time, only what changed."""
        from ontoshelf.mirror.mirroring import mirror
        from ontoshelf.mirror.remote import Remote, endpoints

        with closing(Remote(endpoints(url, update_url, query_url))) as remote:
            return mirror(self._workspace, remote, graph, full, self._progress)

    def backup(self, file: str | Path) -> None:
        """Save what cannot be rebuilt, as a zip."""
        from ontoshelf.store.backup import back_up

        with _opened(file) as out:
            back_up(self._workspace, out)

    def restore(self, file: str | Path) -> None:
        """Make this new workspace from a backup, and build its graph without looking at any source."""
        from ontoshelf.build.run import republish
        from ontoshelf.store.backup import restore

        restore(self._workspace, _existing(file))
        republish(self._workspace, self._progress)

    def _applied(self, result: T, publish: bool) -> T:
        if publish:
            self.apply_judgements()
        return result

    def _desk(self) -> AbstractContextManager[Desk]:
        from ontoshelf.curation.desk import Desk

        return Desk.open(self._workspace)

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
