"""Say in words why things were joined or kept apart, and where each value came from."""

from collections.abc import Iterator, Sequence
from itertools import islice, product

from ontoshelf.curation.targets import Finder, Target, describe_copy, describe_mention, describe_record
from ontoshelf.model.identity import Organization, Person, Retired, Work
from ontoshelf.model.judgement import Judgement
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Record
from ontoshelf.model.value import Value
from ontoshelf.resolve.documents.comparison import compare_documents
from ontoshelf.resolve.evidence import Comparison
from ontoshelf.resolve.people.comparison import compare_people

SHOWN = 25  # copies or mentions of one entity
_TRACED = (
    "title",
    "type",
    "date",
    "venue",
    "volume",
    "issue",
    "pages",
    "doi",
    "url",
    "publisher",
    "language",
    "abstract",
)


class Explanation(Value, frozen=True):
    summary: str
    sections: dict[str, tuple[str, ...]]  # lines under headings

    def __str__(self) -> str:
        parts = ("\n  ".join((heading, *lines)) for heading, lines in self.sections.items() if lines)
        return "\n\n".join((self.summary, *parts))


class Explainer:
    def __init__(self, finder: Finder, judgements: Sequence[Judgement], mappings: Mappings) -> None:
        self.finder, self.judgements, self.mappings = finder, judgements, mappings
        self.catalog, self.base = finder.catalog, finder.base

    def one(self, target: Target) -> Explanation:
        entity = target.entity
        if isinstance(entity, Retired):
            return Explanation(f"{self.base}{entity.id} was deleted: no source has it any more.", {})
        whole = self.finder.whole(entity)
        sections: dict[str, Iterator[str]] = {}
        if isinstance(entity, Work) and entity.copies:
            sections = {"Copies": self._copies(entity), "Values": _values(entity)}
        elif isinstance(entity, Work):
            sections = {"Known only from these references": self._references(entity)}
        elif isinstance(entity, Person):
            sections = {"Also written": iter(entity.aliases), "Mentions": self._mentions(whole)}
        elif isinstance(entity, Organization):
            sections = {"Also written": iter(entity.aliases), "Part of": (self.base + id for id in entity.parents)}
        held = set(whole.anchors)
        sections["Judgements"] = (str(j) for j in self.judgements if held.intersection(j.left + j.right))
        summary = f"{self.base}{entity.id} is {whole.label}."
        if not target.whole:
            summary += f" It includes {target.label}."
        return Explanation(summary, {heading: tuple(lines) for heading, lines in sections.items()})

    def two(self, ours: Target, theirs: Target) -> Explanation:
        joined = ours.entity.id == theirs.entity.id
        where = f"{self.base}{ours.entity.id}" + ("" if joined else f" and {self.base}{theirs.entity.id}")
        summary = f"{ours.label} and {theirs.label} are {'joined in' if joined else 'kept apart, as'} {where}."
        if (
            ours.kind not in ("document", "person")
            or isinstance(ours.entity, Retired)
            or isinstance(theirs.entity, Retired)
        ):
            return Explanation(summary, {})
        a, b = set(ours.anchors), set(theirs.anchors)
        ruling = tuple(
            str(judgement)
            for judgement in self.judgements
            if any(x.intersection(judgement.left) and y.intersection(judgement.right) for x, y in ((a, b), (b, a)))
        )
        comparison = self.compare(ours, theirs)
        lines = list(comparison.reasons)
        if not ruling and joined != (comparison.probability >= 0.5):
            lines.append(
                "they are joined through the other members of their cluster"
                if joined
                else "that was not enough: the match must be sure, and every member of both clusters must agree"
            )
        if isinstance(ours.entity, Work) and theirs.entity.id in ours.entity.version_of + ours.entity.versions:
            lines.append("they are versions of one another, tied by versionOf")
        evidence = f"Evidence (the chance that they are one is {comparison.probability:.2f})"
        return Explanation(summary, {"Judgements, which outrank the evidence": ruling, evidence: tuple(lines)})

    def compare(self, ours: Target, theirs: Target) -> Comparison:
        """Documents by their most alike copies, and a part with the rest of its whole."""
        if len(ours.anchors) > len(theirs.anchors):
            ours, theirs = theirs, ours
        frequencies = self.catalog.frequencies(ours.kind)
        if isinstance(ours.entity, Work) and isinstance(theirs.entity, Work):
            rest = [record for record in theirs.records if record not in ours.records]
            pairs = product(ours.records[:SHOWN] or [ours.entity.record], rest[:SHOWN] or [theirs.entity.record])
            comparisons = (compare_documents(a, b, frequencies, self.mappings) for a, b in pairs)
            return max(comparisons, key=lambda each: each.probability)
        others = [each for each in theirs.signatures if each not in ours.signatures] or theirs.signatures
        return compare_people(
            [s.mention for s in ours.signatures], [s.mention for s in others], frequencies, self.mappings
        )

    def _copies(self, work: Work) -> Iterator[str]:
        whole = self.finder.whole(work)
        for number, record in enumerate(whole.records, 1):
            yield f"{number}. {describe_copy(record)}: {self.base}copy/{record.key}"
            if 1 < number <= SHOWN:
                yield from _indented(self.compare(whole._replace(records=(record,)), whole))

    def _mentions(self, whole: Target) -> Iterator[str]:
        for number, signature in enumerate(whole.signatures, 1):
            mention = signature.mention
            yield f"{describe_mention(mention)}: {mention.work}#{mention.place + 1}"
            if 1 < number <= SHOWN:
                yield from _indented(self.compare(whole._replace(signatures=(signature,)), whole))

    def _references(self, cited: Work) -> Iterator[str]:
        for citing in islice((self.catalog.expect(Work, id) for id in cited.referenced_by), SHOWN):
            pairs = (pair for copy in citing.copies for pair in zip(copy.record.references, copy.cited, strict=True))
            for text in dict.fromkeys(reference.text for reference, to in pairs if to == cited.id):
                yield f"{text} (in {describe_record(citing.record)})"


def _indented(comparison: Comparison) -> Iterator[str]:
    yield f"   against the others ({comparison.probability:.2f}): {'; '.join(comparison.reasons)}"


def _values(work: Work) -> Iterator[str]:
    records = work.records
    for field in (*_TRACED, "authors"):
        if not (best := _shown(work.record, field)):
            continue
        offers: dict[str, list[str]] = {best: []}
        for number, record in enumerate(records, 1):
            if value := _shown(record, field):
                offers.setdefault(value, []).append(str(number))
        for value, copies in offers.items():
            origin = f"copy {', '.join(copies)}" if copies else "the fullest form of each name"
            text = value if len(value) < 100 else f"{value[:99]}…"
            yield f"{field}: {text} (from {origin})" if value == best else f"   not taken: {text} ({origin})"


def _shown(record: Record, field: str) -> str:
    return "; ".join(who.name.printed for who in record.authors) if field == "authors" else getattr(record, field)
