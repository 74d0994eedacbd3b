"""What is read from the bodies of the 191 PDFs: references, figure and table counts, funders, citation contexts."""

import time
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from benchmarks.shared import DATA, Row, rows, scorer
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.reference import Reference
from ontoshelf.papers.body.reader import Body, read_body
from ontoshelf.papers.paper import read_layout

PAPERS = DATA / "papers"
MAPPINGS = Mappings()
Counts = tuple[int, int, int]  # right, found, expected


def body_of(path: Path) -> Body:
    return read_body(read_layout(path.name, path.read_bytes(), MAPPINGS), MAPPINGS)


def as_row(reference: Reference) -> Row:
    return {
        "title": reference.title,
        "authors": [name.surname or name.printed for name in reference.authors],
        "container": reference.container,
        "year": reference.year,
        "volume": reference.volume,
        "first_page": reference.pages.partition("-")[0],
        "doi": reference.doi,
        "text": reference.text,
    }


def reference_scores(pairs: Iterable[tuple[Row, Body]]) -> dict[str, float]:
    score = scorer("papers")
    tallies = [
        list(score.score({"references": truth["references"]}, {"references": list(map(as_row, body.references))}))
        for truth, body in pairs
        if truth.get("references")
    ]
    return dict(score.summary(tallies))


def float_counts(pairs: Iterable[tuple[Row, Body]], kind: str) -> list[Counts]:
    counted = [(sum(f.kind == kind for f in body.figures), truth.get(f"{kind}s")) for truth, body in pairs]
    return [(min(found, expected), found, expected) for found, expected in counted if expected is not None]


def funder_counts(truth: Row, body: Body) -> Counts:
    """Two names agree if they share 0.7 of their words (Dice), as affiliations do in the scorer."""
    score = scorer("papers")
    expected, found = ([("", set(score.words(name))) for name in names] for names in (truth["funders"], body.funders))
    return len(score.align(expected, found, [score.same_link])), len(found), len(expected)


def context_counts(original: Sequence[Reference], found: Sequence[Reference]) -> Counts:
    """A context is right if it hangs on the right reference and its Levenshtein similarity is 0.8 or more."""
    score = scorer("papers")

    def cleaned(references: Sequence[Reference]) -> list[Row]:
        fields = score.cleaned({"references": list(map(as_row, references))})
        sentences = [list(map(score.norm, reference.contexts)) for reference in references]
        return [row | {"contexts": own} for row, own in zip(fields, sentences, strict=True)]

    pairs = score.align(cleaned(original), cleaned(found), score.RULES[1:])
    alike = [lambda one, other: score.similarity(one, other) >= 0.8]
    right = sum(len(score.align(expected["contexts"], got["contexts"], alike)) for expected, got in pairs)
    return right, sum(len(each.contexts) for each in found), sum(len(each.contexts) for each in original)


def f1(counts: Iterable[Counts]) -> float:
    right, found, expected = map(sum, zip(*counts, strict=True))
    return 2 * right / (found + expected)


def report(bodies: Mapping[str, Body], truths: Sequence[Row]) -> None:
    pairs = [(truth, bodies[truth["file"]]) for truth in truths]
    print(*(f"{name} {value}" for name, value in reference_scores(pairs).items()), sep="\n")
    for kind in ("figure", "table"):
        if counts := float_counts(pairs, kind):
            exact = sum(found == expected for _, found, expected in counts)
            print(f"{kind}s: the right count in {exact} of {len(counts)} papers, F1 {f1(counts):.3f}")
    if funders := [funder_counts(truth, body) for truth, body in pairs if truth.get("funders")]:
        print(f"funders: F1 {f1(funders):.3f}; right, found, expected: {[*map(sum, zip(*funders, strict=True))]}")


def report_contexts(bodies: Mapping[str, Body]) -> None:
    counts = {
        path.stem: context_counts(body_of(path).references, bodies[f"pdf/{path.stem}.pdf"].references)
        for path in sorted((PAPERS / "jats").iterdir())
    }
    print(f"citation contexts: F1 {f1(counts.values()):.3f}")
    print(*(f"  {stem} {f1([each]):.3f} {each}" for stem, each in counts.items()), sep="\n")


def main() -> None:
    for name in ("truth.jsonl.gz", "truth-other.jsonl"):
        truths, bodies, spent = rows(PAPERS / name), {}, 0.0
        for truth in truths:
            layout = read_layout(truth["file"], (PAPERS / truth["file"]).read_bytes(), MAPPINGS)
            start = time.process_time()
            bodies[truth["file"]] = read_body(layout, MAPPINGS)
            spent += time.process_time() - start
        print(f"\n{name}: {spent / len(truths):.3f} CPU-seconds a body, with the parsing of its references")
        report(bodies, truths)
        if name == "truth.jsonl.gz":
            report_contexts(bodies)


if __name__ == "__main__":
    main()
