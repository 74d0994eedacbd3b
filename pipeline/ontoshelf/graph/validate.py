"""SHACL validation. pySHACL is the authority; the faster `shacl` runs the shipped shapes on N-Triples."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal

from msgspec.structs import replace
from pyoxigraph import Literal as Text
from pyoxigraph import NamedNode

from ontoshelf.graph.findings import SH, Finding, Report
from ontoshelf.graph.rdf_file import ntriples, quads
from ontoshelf.graph.terms import SHELF
from ontoshelf.model.errors import BadInput
from ontoshelf.model.mappings import shipped

_PROVENANCE = ("sameAs", "authorOf", "source", "sourceIdentifier", "canonicalName")


def validate(path: Path, shapes: Sequence[Path] = (), *, engine: Literal["auto", "pyshacl"] = "auto") -> Report:
    """Check an RDF file against the shipped shapes and the user's."""
    ours = shipped("shapes") / "ontoshelf.ttl"
    findings = _fast(path, ours) if engine == "auto" else None
    if findings is None:
        findings = _pyshacl(path, [ours, *shapes])
    elif shapes:
        findings += _pyshacl(path, shapes)
    findings.sort(key=lambda finding: (finding.severity, finding.message, finding.focus, finding.value))
    return Report(_with_records(path, findings) if findings else ())


def _fast(path: Path, shapes: Path) -> list[Finding] | None:
    """None when this engine is absent or fails, so that the other one answers or names the fault."""
    try:
        import shacl

        with TemporaryDirectory() as folder:
            data = path
            if path.suffix != ".nt":
                data = Path(folder, "data.nt")
                data.write_text(ntriples(path), encoding="utf-8")
            results = shacl.Shapes.from_file(str(shapes)).validate_file(str(data)).results
    except (ImportError, ValueError, OSError, RuntimeError):
        return None
    return [
        Finding(
            result.severity.lower(),
            result.message or result.component,
            result.focus_node.strip("<>"),
            result.path[1:-1] if result.path and result.path[0] == "<" and result.path.count("<") == 1 else "",
            result.value or "",
            component=result.component_iri.strip("<>"),
            shape=(result.source_shape or "").strip("<>"),
        )
        for result in results
    ]


def _pyshacl(path: Path, shapes: Sequence[Path]) -> list[Finding]:
    import pyshacl
    from rdflib import Graph, Namespace, URIRef
    from rdflib.plugins.sparql.parser import parseQuery

    sh, rules = Namespace(SH), Graph()
    for file in shapes:
        rules.parse(data=ntriples(file), format="nt")
    data = Graph().parse(data=ntriples(path), format="nt")
    try:
        for query in (*rules.objects(None, sh.select), *rules.objects(None, sh.ask)):
            if any(part in repr(parseQuery(str(query))) for part in ("ServiceGraphPattern", "DatasetClause")):
                raise ValueError("SERVICE and FROM would reach the network")
        report = pyshacl.validate(data, shacl_graph=rules)[1]
        if not isinstance(report, Graph):
            raise report
    except Exception as error:  # Faulty shapes surface as many unrelated types.
        raise BadInput(f"cannot apply the shapes in {', '.join(map(str, shapes))}: {error}") from error

    findings = []
    for result in report.objects(None, sh.result):
        terms = {str(name).removeprefix(SH): term for name, term in report.predicate_objects(result)}
        n3 = {name: term.n3() for name, term in terms.items()}
        findings.append(
            Finding(
                next(
                    (name for name in ("warning", "info") if terms["resultSeverity"] == sh[name.title()]), "violation"
                ),
                str(terms.get("resultMessage", terms["sourceConstraintComponent"])),
                n3["focusNode"].strip("<>"),
                str(terms["resultPath"]) if isinstance(terms.get("resultPath"), URIRef) else "",
                n3.get("value", ""),
                component=str(terms["sourceConstraintComponent"]),
                shape=n3["sourceShape"].strip("<>"),
            )
        )
    return findings


def _with_records(path: Path, findings: list[Finding]) -> tuple[Finding, ...]:
    index: dict[str, dict[str, list[str]]] = {SHELF + name: defaultdict(list) for name in _PROVENANCE}
    for quad in quads(path):
        values = index.get(quad.predicate.value)
        if values is not None and isinstance(quad.subject, NamedNode) and isinstance(quad.object, NamedNode | Text):
            values[quad.subject.value].append(quad.object.value)
    same, works, sources, identifiers, names = index.values()

    def records(focus: str) -> tuple[tuple[str, str], ...]:
        # A dependent node hangs below its document's IRI.
        while "/" in focus and not any(focus in known for known in (same, works, identifiers)):
            focus = focus.rpartition("/")[0]
        documents = works.get(focus, [focus])
        copies = [focus] if focus in identifiers else [copy for work in documents for copy in same.get(work, ())]
        found = {
            (names.get(source, [source])[0], identifier)
            for copy in copies
            for source in sources.get(copy, [""])
            for identifier in identifiers.get(copy, ())
        }
        return tuple(sorted(found))

    return tuple(replace(finding, records=records(finding.focus)) for finding in findings)
