"""The thesis's header method, trained on Seymore's 500 and tested on the 435: python -m benchmarks.header_svm"""

import re
from collections.abc import Iterator, Sequence

from benchmarks.shared import DATA, Row, rows
from ontoshelf.papers.header.words import by_row
from ontoshelf.papers.svm.lines import MOST_ROUNDS
from ontoshelf.papers.svm.machine import Model, load
from ontoshelf.papers.svm.method import label_lines
from ontoshelf.papers.svm.names import name_starts
from training.header_svm import train
from training.header_text import labelled_words

Pair = tuple[str, str]  # the true class of a word, and the one found

# Table 3.12: accuracy, precision and recall.
THESIS = {
    "title": (98.9, 94.1, 99.1), "author": (99.3, 96.1, 98.4), "affiliation": (98.1, 92.2, 95.4),
    "address": (99.1, 94.9, 94.5), "note": (95.5, 88.9, 75.5), "email": (99.6, 90.8, 92.7), "date": (99.7, 84.0, 97.5),
    "abstract": (97.5, 91.1, 96.6), "phone": (99.9, 93.8, 91.0), "keyword": (99.2, 96.9, 81.5),
    "web": (99.9, 79.5, 96.9), "degree": (99.5, 80.5, 62.2), "pubnum": (99.9, 92.2, 86.3),
}  # fmt: skip


def word_pairs(headers: Sequence[Row], model: Model, rounds: int = MOST_ROUNDS) -> list[Pair]:
    """For each word between spaces, but for those of the two classes that only end a header."""
    pairs = []
    for header in headers:
        words, truth = labelled_words(header)
        found = label_lines([[word.text for word in row] for row in by_row(words)], model, rounds)
        for word, true, label in zip(words, truth, found, strict=True):
            if true in THESIS and not word.line.text[word.start - 1 : word.start].strip():
                pairs.append((true, label.removesuffix("+")))
    return pairs


def accuracy(pairs: Sequence[Pair]) -> float:
    return sum(true == found for true, found in pairs) / len(pairs)


def unseparated_lines(headers: Sequence[Row]) -> Iterator[tuple[list[str], list[int]]]:
    """Lines of four words or more that hold only authors and no separator, and the word that starts each name."""
    for header in headers:
        authors = [(start, end) for start, end, label in header["spans"] if label == "author"]
        starts = {start for start, _ in header["names"]}
        for line in re.finditer(".+", header["text"]):
            words = list(re.finditer(r"\S+", line[0]))
            is_authors = any(start <= line.start() and line.end() <= end for start, end in authors)
            if is_authors and len(words) >= 4 and not re.search(r"[,;&]|\band\b", line[0], re.I):
                places = [place for place, word in enumerate(words) if line.start() + word.start() in starts]
                yield [word[0] for word in words], places


def separation(headers: Sequence[Row], model: Model, least_names: int) -> tuple[int, int]:
    """The lines with every name right, and all lines."""
    lines = [(words, starts) for words, starts in unseparated_lines(headers) if len(starts) >= least_names]
    return sum(name_starts(words, model.names) == starts for words, starts in lines), len(lines)


def _percentages(pairs: Sequence[Pair], name: str) -> tuple[float, ...]:
    right, true, found = pairs.count((name, name)), *(sum(pair[side] == name for pair in pairs) for side in (0, 1))
    return 100 - 100 * (true + found - 2 * right) / len(pairs), 100 * right / max(found, 1), 100 * right / true


def main() -> None:
    training, test = (rows(DATA / "headers" / f"seymore-{part}.jsonl") for part in ("train", "test"))
    model = train(training)
    pairs = word_pairs(test, model)
    print("| class | accuracy | precision | recall |\n| --- | --- | --- | --- |")
    for name, published in THESIS.items():
        cells = (f"{ours:.1f} ({theirs})" for ours, theirs in zip(_percentages(pairs, name), published, strict=True))
        print(f"| {name} | {' | '.join(cells)} |")
    print(f"\nwords right: {accuracy(pairs):.1%} of {len(pairs):,} (thesis: 92.9%)")
    print(f"  outside abstracts: {accuracy([pair for pair in pairs if pair[0] != 'abstract']):.1%}")
    print(f"  without the contextual step: {accuracy(word_pairs(test, model, 0)):.1%}")
    print(f"  with the shipped weights: {accuracy(word_pairs(test, load())):.1%}")
    for title, weights, least in (
        ("unseparated lines of several authors (thesis: 90.9%)", model, 2),
        ("  with the lines whose labels part no names, mostly by oversight", model, 1),
        ("  with the shipped weights", load(), 2),
    ):
        right, count = separation(test, weights, least)
        print(f"{title}: {right / count:.1%} of {count}")


if __name__ == "__main__":
    main()
