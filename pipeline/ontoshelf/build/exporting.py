"""The published edition, streamed in any format."""

from collections.abc import Callable, Iterator
from contextlib import closing
from typing import BinaryIO, get_args

from msgspec.structs import replace

from ontoshelf.build.settings import load_mappings
from ontoshelf.graph import networks, syntaxes
from ontoshelf.graph.export import export
from ontoshelf.graph.lines import write_lines
from ontoshelf.graph.privacy import without_contacts
from ontoshelf.model.errors import WrongCall
from ontoshelf.model.exports import ExportFormat, Network
from ontoshelf.model.identity import Person, Work
from ontoshelf.model.record import Record
from ontoshelf.records import writers
from ontoshelf.records.writers.table import to_csv
from ontoshelf.store.catalog import Catalog
from ontoshelf.store.stream import stream
from ontoshelf.store.workspace import Workspace

_FREE_TEXT = ("title", "abstract", "venue", "series", "publisher", "number", "degree", "volume", "issue")


def exporter(
    workspace: Workspace, format: ExportFormat, profile: str, with_ontology: bool, network: Network | None
) -> Callable[[BinaryIO], None]:
    """A wrong call is refused here, before any file is opened."""
    if format not in get_args(ExportFormat):
        raise WrongCall(f"no format {format!r}; the formats are {', '.join(get_args(ExportFormat))}")
    if format not in get_args(syntaxes.Format) and (profile != "shelf" or with_ontology):
        raise WrongCall("a profile and the ontology go only with the RDF formats")
    if network is not None and (format != "graphml" or network not in get_args(Network)):
        raise WrongCall(f"a network goes only with graphml, and is {' or '.join(get_args(Network))}")
    edition, summary = workspace.published()
    base, shown = summary.base, str if summary.contacts else without_contacts

    def write(out: BinaryIO) -> None:
        with closing(Catalog(edition.catalog)) as catalog:
            match format:
                case "jsonl":
                    write_lines(catalog.all(Work), catalog.get, base, summary.contacts, out)
                case "graphml" if network == "citations":
                    out.writelines(map(str.encode, networks.citations(lambda: catalog.all(Work), base, shown)))
                case "graphml":
                    out.writelines(map(str.encode, networks.coauthors(lambda: catalog.all(Person), catalog.get, base)))
                case "csv":
                    out.writelines(map(str.encode, to_csv(_documents(catalog, base, shown))))
                case "bibtex" | "ris" | "csl-json":
                    out.writelines(map(str.encode, writers.write(_documents(catalog, base, shown), format)))
                case _:
                    export(
                        stream(catalog.all_triples()),
                        out,
                        format=format,
                        base=base,
                        profile=profile,
                        with_ontology=with_ontology,
                        mappings=load_mappings(workspace),
                    )

    return write


def _documents(catalog: Catalog, base: str, shown: Callable[[str], str]) -> Iterator[Record]:
    """The works that some source holds, each once, with its IRI for an id."""
    for work in catalog.all(Work):
        if work.copies:
            texts = {field: shown(getattr(work.record, field)) for field in _FREE_TEXT}
            yield replace(work.record, id=base + work.id, keywords=tuple(map(shown, work.record.keywords)), **texts)
