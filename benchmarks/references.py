"""The default reference parser: python -m benchmarks.references [real] [styles] [names] [lists] [speed] [train]"""

import random
import sys
import textwrap
from collections import Counter
from collections.abc import Callable, Iterable
from functools import partial
from statistics import mean
from time import process_time

from benchmarks.reference_methods import REAL, SCORE, field_accuracy, sample
from benchmarks.shared import Row
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.reference import Reference
from ontoshelf.model.text import clean, fold
from ontoshelf.references.crf.adapting import adapt
from ontoshelf.references.crf.corrections import FILE
from ontoshelf.references.crf.examples import Example
from ontoshelf.references.fields import repaired
from ontoshelf.references.lists import split_bibliography
from ontoshelf.references.parser import parse_each, parse_reference, parse_references
from ontoshelf.references.people import people
from training.lexicons import load
from training.rendering import HELD_OUT, TWELVE, records, render

SHIPPED = Mappings()


def predict(rows: list[Row], mappings: Mappings = SHIPPED) -> list[Row]:
    found = parse_each((row["text"] for row in rows), mappings)
    return [{"spans": each.spans, "confidence": each.confidence} for each in found]


def figures(rows: list[Row], found: list[Row]) -> tuple[float, float]:
    headline = SCORE.score(rows, found)[2]
    return headline["core_f1"], headline["whole_reference"]


def calibration(rows: list[Row], found: list[Row]) -> list[tuple[int, float, float]]:
    """For each fifth of the scale: the references in it, their mean confidence, and the share wholly right."""
    bands = [[p for p, each in enumerate(found) if min(int(each["confidence"] * 5), 4) == band] for band in range(5)]
    return [
        (len(band), mean(found[p]["confidence"] for p in band), mean(figures([rows[p]], [found[p]])[1] for p in band))
        for band in bands
        if band
    ]


def name_accuracy(rows: list[Row]) -> float:
    def letters(*parts: str) -> list[str]:
        return [fold(repaired(part)).replace(" ", "") for part in parts]

    return mean(
        [letters(name.given, name.surname) for name in people([repaired(row["text"])], SHIPPED)]
        == [letters(person["given"], person["family"]) for person in row["people"]]
        for row in rows
    )


def laid_out(entries: list[str], layout: str) -> str:
    if layout.startswith("numbered"):
        entries = [f"{number}. {entry}" for number, entry in enumerate(entries, 1)]
    if layout == "one to a line":
        return "\n".join(entries)
    indent = "    " if "hanging" in layout else ""
    wrapped = (textwrap.fill(entry, 80, subsequent_indent=indent, break_long_words=False) for entry in entries)
    return ("\n\n" if "spaced" in layout else "\n").join(wrapped)


def splitting_accuracy(rows: list[Row], layout: str) -> float:
    """The share of entries that come back whole, from lists of twenty."""
    texts = [clean(row["text"]) for row in rows if row["spans"][0][0] == 0 and row["spans"][0][2] == "author"]
    right = 0
    for start in range(0, len(texts), 20):
        entries = texts[start : start + 20]
        found = split_bibliography(laid_out(entries, layout))
        found = [entry.partition(" ")[2] for entry in found] if layout.startswith("numbered") else found
        wanted, got = (Counter(fold(entry).replace(" ", "") for entry in each) for each in (entries, found))
        right += (wanted & got).total()
    return right / len(texts)


def _line(*cells: object) -> None:
    print("|", " | ".join(f"{cell:.3f}" if isinstance(cell, float) else str(cell) for cell in cells), "|")


def _real() -> None:
    rows = load("strings", REAL, "dev")
    found = predict(rows)
    _line("source", "references", "core F1", "whole references")
    for source in (*REAL, ""):
        chosen = [place for place, row in enumerate(rows) if source in ("", row["source"])]
        _line(source or "pooled", len(chosen), *figures([rows[p] for p in chosen], [found[p] for p in chosen]))
    _line("references", "mean confidence", "wholly right")
    for band in calibration(rows, found):
        _line(*band)


def in_styles(styles: Iterable[str], size: int) -> list[Row]:
    dev = records("dev")
    return [row for style in styles for row in render(sample(dev, size, style), style)]


def _styles() -> None:
    _line("styles", "works", "references", "field accuracy", "core F1", "whole references")
    for name, rows in (("twelve", in_styles(TWELVE.values(), 150)), ("held out", in_styles(HELD_OUT, 40))):
        for works, chosen in (("all", rows), ("articles", [row for row in rows if row["type"] == "article-journal"])):
            found = predict(chosen)
            _line(name, works, len(chosen), field_accuracy(chosen, found), *figures(chosen, found))


def _names() -> None:
    for source in ("grobid", "umass"):
        _line(f"author lists wholly right, {source}", name_accuracy(load("names", [source], "dev")))


def _lists() -> None:
    rows = load("strings", REAL, "dev")
    for layout in ("one to a line", "numbered and wrapped", "hanging", "spaced", "wrapped"):
        _line(layout, splitting_accuracy(rows, layout))


def _speed() -> None:
    """Each figure is of strings that the process has not met, after the model is loaded."""
    texts = [row["text"] for row in load("strings", REAL, "train")]
    random.Random(0).shuffle(texts)
    parse_references(texts[:1])
    ways: dict[str, Callable[[list[str]], Iterable[Reference]]] = {
        "normalised": parse_each,
        "with the style too": parse_references,
        "one at a time": partial(map, parse_reference),
    }
    for part, (way, parse) in enumerate(ways.items()):
        started = process_time()
        count = len(list(parse(texts[part::3])))
        _line(f"references per CPU-second, {way}", round(count / (process_time() - started)))
    for length in (2_000, 20_000):
        started = process_time()
        parse_reference(" ".join(texts[length // 100 :])[:length])
        _line(f"milliseconds for {length:,} characters", round(1000 * (process_time() - started)))


def _train() -> None:
    """A model adapted to a source that the shipped one never saw. It is measured, and not kept."""
    source = "parscit_humanities"
    examples = [
        Example(row["text"], tuple(map(tuple, row["spans"])), row.get("container_kind", ""))
        for row in load("strings", [source], "train")
    ]
    adapted = Mappings(((FILE, adapt(examples).corrections),))
    for name, sources in ((source, [source]), ("the others", [other for other in REAL if other != source])):
        rows = load("strings", sources, "dev")
        before, after = (figures(rows, predict(rows, mappings))[0] for mappings in (SHIPPED, adapted))
        _line(f"taught {len(examples)} of {source}: core F1 on {name}", before, after)


if __name__ == "__main__":
    tables = {"real": _real, "styles": _styles, "names": _names, "lists": _lists, "speed": _speed, "train": _train}
    for table in sys.argv[1:] or tables:
        tables[table]()
