"""The two SHACL engines. pySHACL is the authority; `shacl` is some fifty times faster, and runs the shipped shapes."""

from collections.abc import Sequence

from ontoshelf.graph.findings import SH, Finding
from ontoshelf.model.errors import BadInput


def quickly(data: str, shapes: str) -> list[Finding]:
    """`data` is N-Triples, `shapes` Turtle. Where the fast engine is absent or fails, the other one answers."""
    try:
        import shacl

        results = shacl.Shapes.from_turtle(shapes).validate_text(data, format="ntriples").results
    except (ImportError, ValueError, RuntimeError):
        return by_pyshacl(data, [shapes])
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


def by_pyshacl(data: str, shapes: Sequence[str]) -> list[Finding]:
    import pyshacl
    from rdflib import Graph, Namespace, URIRef
    from rdflib.plugins.sparql.parser import parseQuery

    sh, rules = Namespace(SH), Graph()
    for text in shapes:
        rules.parse(data=text, format="turtle")
    graph = Graph().parse(data=data, format="nt")
    try:
        for query in (*rules.objects(None, sh.select), *rules.objects(None, sh.ask)):
            if any(part in repr(parseQuery(str(query))) for part in ("ServiceGraphPattern", "DatasetClause")):
                raise ValueError("SERVICE and FROM would reach the network")
        report = pyshacl.validate(graph, shacl_graph=rules)[1]
        if not isinstance(report, Graph):
            raise report
    except Exception as error:  # Faulty shapes surface as many unrelated types.
        raise BadInput(f"cannot apply the shapes: {error}") from error

    severities = {sh.Warning: "warning", sh.Info: "info"}
    findings = []
    for result in report.objects(None, sh.result):
        terms = {str(name).removeprefix(SH): term for name, term in report.predicate_objects(result)}
        n3 = {name: term.n3() for name, term in terms.items()}
        findings.append(
            Finding(
                severities.get(URIRef(str(terms["resultSeverity"])), "violation"),
                str(terms.get("resultMessage", terms["sourceConstraintComponent"])),
                n3["focusNode"].strip("<>"),
                str(terms["resultPath"]) if isinstance(terms.get("resultPath"), URIRef) else "",
                n3.get("value", ""),
                component=str(terms["sourceConstraintComponent"]),
                shape=n3["sourceShape"].strip("<>"),
            )
        )
    return findings
