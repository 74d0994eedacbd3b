"""The published reference parsers, beside their papers.

python -m benchmarks.reference_methods [templates] [layers] [hmm] [length]
"""

import random
import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from statistics import fmean
from time import process_time

from benchmarks.shared import Row, scorer
from ontoshelf.model.mappings import Mappings
from ontoshelf.references.hmm import labeller as hmm
from ontoshelf.references.layers.attributes import attributes
from ontoshelf.references.methods import Labelling, Method, find_method
from ontoshelf.references.templates.style import detect_style
from training.hmm import fit
from training.lexicons import load
from training.rendering import HELD_OUT, TWELVE, records, render

SCORE = scorer("references")
MAPPINGS = Mappings()
REAL = ("cora", "anystyle_core", "anystyle_gold", "grobid", "grobid_kisti", "parscit_humanities", "umass")
DAY = ("apa", "ieee", "acm", "misq", "jmis", "isr")
OJOKOH = tuple(style for style in TWELVE if style not in ("jmis", "isr"))
FIELDS = (*SCORE.CORE, "editor", "publisher", "place")
WEI = {"author": 0.968, "title": 0.863, "container": 0.887, "pages": 0.962, "volume": 0.954, "date": 0.981}
WEI |= {"place": 0.958, "whole": 0.829}
THESIS = {  # Table 3.13, before and after word clusters
    "author": (0.922, 0.979),
    "title": (0.906, 0.910),
    "date": (0.894, 0.968),
    "editor": (0.541, 0.786),
    "institution": (0.698, 0.713),
    "container/journal": (0.713, 0.788),
    "place": (0.669, 0.716),
    "note": (0.435, 0.480),
    "pages": (0.716, 0.953),
    "publisher": (0.714, 0.697),
    "genre": (0.400, 0.668),
    "container/booktitle": (0.871, 0.931),
    "volume": (0.733, 0.896),
}


def sample(rows: list[Row], size: int, seed: str = "") -> list[Row]:
    return random.Random(seed).sample(rows, min(size, len(rows)))


def predict(rows: list[Row], label: Callable[[str], Labelling]) -> list[Row]:
    found = (label(row["text"]) for row in rows)
    return [{"spans": list(each.spans), "container_kind": each.container_kind} for each in found]


def compare(rows: list[Row], found: list[Row]) -> list[tuple[dict[str, str], dict[str, str]]]:
    return [(SCORE.fields(r["text"], r), SCORE.fields(r["text"], f)) for r, f in zip(rows, found, strict=True)]


def field_accuracy(rows: list[Row], found: list[Row]) -> float:
    """Day's equation 1, except that a field which is found but not there also counts as wrong."""
    return fmean(want[f] == got[f] for want, got in compare(rows, found) for f in FIELDS if want[f] or got[f])


def attribute_accuracy(rows: list[Row], found: list[Row]) -> dict[str, float]:
    """Wei's "correct": the share of references in which an attribute is exactly right, or rightly absent."""
    right = [{f: want[f] == got[f] for f in WEI if f != "whole"} for want, got in compare(rows, found)]
    return {f: fmean(all(each.values()) if f == "whole" else each[f] for each in right) for f in WEI}


def cora_trials(trials: int) -> dict[bool, dict[str, float]]:
    """Word-level F without and with clusters: the mean over random splits, each training on 250 references."""
    cora = load("strings", ["cora"], "train") + load("strings", ["cora"], "dev")
    scores: dict[bool, dict[str, list[float]]] = {False: defaultdict(list), True: defaultdict(list)}
    for trial in range(trials):
        shuffled = sample(cora, len(cora), str(trial))
        trained, unseen = fit(shuffled[:250], least=2), shuffled[250:]
        for clustered, by_label in scores.items():
            _, words, _ = SCORE.score(unseen, predict(unseen, hmm.Labeller(trained, MAPPINGS, clustered=clustered)))
            for label in THESIS:
                by_label[label].append(SCORE.prf(words[label])[2])
    return {clustered: {label: fmean(f) for label, f in by_label.items()} for clustered, by_label in scores.items()}


def _table(heading: Iterable[str], *rows: Iterable[object]) -> None:
    cells = [[f"{cell:.3f}" if isinstance(cell, float) else str(cell) for cell in row] for row in (heading, *rows)]
    cells.insert(1, ["---"] * len(cells[0]))
    print(*(f"| {' | '.join(row)} |" for row in cells), "", sep="\n")


def _on_real_strings(name: str, method: Method, size: int = 3000) -> None:
    rows = sample(load("strings", REAL, "dev"), size)
    started = process_time()
    found = predict(rows, lambda text: method(text, MAPPINGS))
    speed = len(rows) / (process_time() - started)
    print(f"{name} on real dev strings: {SCORE.score(rows, found)[2]}, {speed:.0f} per CPU-second\n")


def _templates() -> None:
    dev, label = records("dev"), find_method("templates")
    kinds = {"article-journal": "article", "book": "book"}
    groups = defaultdict(list)
    for record in dev:
        groups[kinds.get(record["type"], "other")].append(record)
    twelve = [
        row | {"style": name}
        for name, csl in TWELVE.items()
        for row in render([record for group in groups.values() for record in sample(group, 70, name)], csl)
    ]
    thirty = [row for csl in HELD_OUT for row in render(sample(dev, 40, csl), csl)]
    rows = twelve + thirty
    found = predict(rows, lambda text: label(text, MAPPINGS))

    def line(name: str, styles: Iterable[str], kind: str, paper: object) -> tuple[object, ...]:
        chosen = [
            (row, each)
            for row, each in zip(rows, found, strict=True)
            if row["style"] in styles and kind in ("", kinds.get(row["type"], "other"))
        ]
        return name, len(chosen), field_accuracy([row for row, _ in chosen], [each for _, each in chosen]), paper

    _table(
        ("templates", "references", "field accuracy", "paper"),
        line("Day's six styles, articles", DAY, "article", 0.924),
        line("Ojokoh's ten styles, articles", OJOKOH, "article", 0.98),
        line("Ojokoh's ten styles, books", OJOKOH, "book", 0.93),
        line("the twelve, other kinds of work", TWELVE, "other", ""),
        line("30 styles with no template, articles", HELD_OUT, "article", 0.85),
        line("30 styles with no template, all kinds", HELD_OUT, "", 0.85),
    )
    started = process_time()
    named = [detect_style(row["text"], each["spans"], MAPPINGS) for row, each in zip(twelve, found, strict=False)]
    spent = (process_time() - started) / len(twelve)
    verdicts = Counter(
        "right" if s == r["style"] else "other" if s else "none" for r, s in zip(twelve, named, strict=True)
    )
    print(f"style named in the twelve: {dict(verdicts)}, {spent * 1000:.2f} ms each\n")
    _on_real_strings("templates", find_method("templates"), 600)


def _layers() -> None:
    rows = load("strings", REAL, "dev")
    # Like Wei's: the references of papers in computing.
    cora = [row for row in rows if row["source"] == "cora"] + load("strings", ["cora"], "train")

    def line(name: str, chosen: list[Row], as_published: bool) -> tuple[object, ...]:
        found = [{"spans": attributes(row["text"], MAPPINGS, as_published=as_published)} for row in chosen]
        return f"{name} ({len(chosen)})", *attribute_accuracy(chosen, found).values()

    _table(
        ("layers", *WEI),
        ("Wei's Table 3", *WEI.values()),
        line("Cora, as published", cora, True),
        line("Cora, as shipped", cora, False),
        line("all dev strings, as published", rows, True),
        line("all dev strings, as shipped", rows, False),
    )
    _on_real_strings("layers", find_method("layers"))


def _hmm() -> None:
    ours = cora_trials(10)
    _table(
        ("hmm", "words", "thesis", "clusters", "thesis"),
        *((label, ours[False][label], before, ours[True][label], after) for label, (before, after) in THESIS.items()),
    )
    _on_real_strings("hmm with clusters", hmm.label)
    _on_real_strings("hmm with words", hmm.label_by_words)


def _length() -> None:
    """Time per character should not grow with the length, whatever the text."""
    units = ("Lind, P., ", "a. ", "(", "12-", "www.", "In A. Lind (ed.), Word 2001; ")

    def slowest(method: Method, length: int) -> float:
        times = []
        for unit in units:
            started = process_time()
            text = unit * (length // len(unit))
            detect_style(text, method(text, MAPPINGS).spans, MAPPINGS)
            times.append((process_time() - started) / length * 1e6)
        return max(times)

    methods = {name: find_method(name) for name in ("templates", "layers", "hmm")}
    _table(
        ("worst µs per character", "1,000 (cold)", "2,000", "20,000"),
        *((name, *(round(slowest(method, n)) for n in (1000, 2000, 20_000))) for name, method in methods.items()),
    )


if __name__ == "__main__":
    for part, run in {"templates": _templates, "layers": _layers, "hmm": _hmm, "length": _length}.items():
        if part in (sys.argv[1:] or [part]):
            run()
