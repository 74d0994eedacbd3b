"""SHACL validation of a file, with each finding traced to its source records."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Literal

from msgspec.structs import replace
from pyoxigraph import NamedNode, RdfFormat, Store

from ontoshelf.graph.engines import by_pyshacl, quickly
from ontoshelf.graph.findings import Finding, Report
from ontoshelf.graph.rdf_file import ntriples
from ontoshelf.graph.terms import SHELF
from ontoshelf.model.errors import BadInput
from ontoshelf.model.mappings import shipped


def shipped_shapes() -> str:
    return (shipped("shapes") / "ontoshelf.ttl").read_text(encoding="utf-8")


def validate(path: Path, shapes: Sequence[Path] = (), *, engine: Literal["auto", "pyshacl"] = "auto") -> Report:
    """Check an RDF file against the shipped shapes and the user's."""
    data = ntriples(path)
    findings = quickly(data, shipped_shapes()) if engine == "auto" else by_pyshacl(data, [shipped_shapes()])
    findings += by_own_shapes(lambda: data, shapes)
    store = Store()
    if findings:
        store.load(data, RdfFormat.N_TRIPLES)
    return traced(findings, store)


def by_own_shapes(data: Callable[[], str], shapes: Sequence[Path]) -> list[Finding]:
    """A user's shapes may say anything that SHACL can, so pySHACL gets them, with the whole graph."""
    rules = [ntriples(file) for file in shapes]
    try:
        return by_pyshacl(data(), rules) if rules else []
    except BadInput as error:
        raise BadInput(f"{', '.join(map(str, shapes))}: {error}") from error


def traced(findings: Iterable[Finding], store: Store) -> Report:
    def values(subject: str, name: str) -> list[str]:
        try:
            quads = store.quads_for_pattern(NamedNode(subject), NamedNode(SHELF + name), None)
        except ValueError:  # a blank node or a literal
            return []
        return [getattr(quad.object, "value", "") for quad in quads]

    def records(focus: str) -> tuple[tuple[str, str], ...]:
        # A dependent node hangs below its document's IRI.
        while "/" in focus and not any(values(focus, name) for name in ("sameAs", "authorOf", "sourceIdentifier")):
            focus = focus.rpartition("/")[0]
        works = values(focus, "authorOf") or [focus]
        copies = [focus] if values(focus, "sourceIdentifier") else [c for work in works for c in values(work, "sameAs")]
        found = {
            ((values(source, "canonicalName") or [source])[0], identifier)
            for copy in copies
            for source in values(copy, "source") or [""]
            for identifier in values(copy, "sourceIdentifier")
        }
        return tuple(sorted(found))

    ordered = sorted(findings, key=lambda finding: (finding.severity, finding.message, finding.focus, finding.value))
    return Report(tuple(replace(finding, records=records(finding.focus)) for finding in ordered))
