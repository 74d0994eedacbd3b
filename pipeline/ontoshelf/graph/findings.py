"""What validation found."""

import json
from collections import defaultdict

from ontoshelf.model.value import Value

SH = "http://www.w3.org/ns/shacl#"


class Finding(Value, frozen=True):
    severity: str  # violation, warning or info
    message: str
    focus: str  # an IRI, or else a term in N-Triples
    path: str = ""  # an IRI; empty for none or a compound path
    value: str = ""  # in N-Triples
    records: tuple[tuple[str, str], ...] = ()  # (source, identifier) of the copies behind the focus
    component: str = ""
    shape: str = ""

    def __str__(self) -> str:
        where = ", ".join(f"{identifier} in {source}" for source, identifier in self.records)
        return f"{self.message}: {where or self.focus}"


class Cause(Value, frozen=True):
    severity: str
    message: str
    count: int
    findings: tuple[Finding, ...]


class Report(Value, frozen=True):
    findings: tuple[Finding, ...] = ()

    @property
    def conforms(self) -> bool:
        """No violation. Warnings do not count."""
        return all(finding.severity != "violation" for finding in self.findings)

    def causes(self) -> list[Cause]:
        """Violations first, then the most frequent."""
        groups = defaultdict(list)
        for finding in self.findings:
            groups[finding.severity, finding.message].append(finding)
        causes = [Cause(*key, len(group), tuple(group)) for key, group in groups.items()]
        return sorted(causes, key=lambda cause: (cause.severity != "violation", -cause.count, cause.message))

    def w3c(self) -> str:
        """The W3C report in Turtle. By that standard, a warning too makes sh:conforms false."""
        head = f"@prefix sh: <{SH}> .\n\n[] a sh:ValidationReport ;\n  sh:conforms {json.dumps(not self.findings)}"
        return " ;\n".join([head, *map(_result, self.findings)]) + " .\n"


def _result(finding: Finding) -> str:
    fields = {
        "resultSeverity": f"sh:{finding.severity.title()}",
        "resultMessage": json.dumps(finding.message, ensure_ascii=False),
        "focusNode": _term(finding.focus),
        "resultPath": _term(finding.path),
        "value": finding.value,
        "sourceConstraintComponent": _term(finding.component),
        "sourceShape": _term(finding.shape),
    }
    body = "".join(f" ;\n    sh:{name} {value}" for name, value in fields.items() if value)
    return f"  sh:result [ a sh:ValidationResult{body} ]"


def _term(text: str) -> str:
    return text if not text or text.startswith(('"', "_:")) else f"<{text}>"
