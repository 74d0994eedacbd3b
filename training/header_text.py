"""Training sequences from labelled header text and affiliations."""

import lzma
import random
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import accumulate, groupby
from pathlib import Path

import pycrfsuite

from benchmarks.shared import Row
from ontoshelf.papers.header.affiliation_parts import part_features
from ontoshelf.papers.header.models import Features
from ontoshelf.papers.header.names import name_features
from ontoshelf.papers.header.word_features import word_features
from ontoshelf.papers.header.words import Word, split_words
from ontoshelf.papers.layout import Line

Sequence = tuple[Features, list[str]]

_VENUES = ("reference", "journal", "meeting")
_PARTS = {"institution": "institution", "department": "department", "laboratory": "department", "marker": "other"}


def fit(sequences: Iterable[Sequence], path: Path, l1: float, l2: float, rounds: int) -> Path:
    trainer = pycrfsuite.Trainer(verbose=False)
    for features, labels in sequences:
        trainer.append(features, labels)
    trainer.set_params({"c1": l1, "c2": l2, "max_iterations": rounds, "feature.possible_transitions": True})
    trainer.train(str(path))
    path.write_bytes(lzma.compress(path.read_bytes()))
    return path


def fit_words(headers: list[Row], path: Path) -> Path:
    return fit(map(_word_sequence, [*headers, *_rearranged(headers)]), path, 0.08, 0.3, 70)


def fit_names(names: list[str], path: Path) -> Path:
    """Lines of one to four names, run together."""
    draw = random.Random(0)
    lines = [[name.split() for name in draw.sample(names, draw.choice((1, 2, 2, 3, 4)))] for _ in range(3000)]
    sequences = (
        (
            name_features([word for name in line for word in name]),
            [label for name in line for label in ("first", *["middle"] * (len(name) - 2), "last")],
        )
        for line in lines
    )
    return fit(sequences, path, 0.2, 3.0, 60)


def fit_affiliations(affiliations: Iterable[Row], path: Path) -> Path:
    return fit(map(_part_sequence, affiliations), path, 0.1, 0.2, 60)


def labelled_words(header: Row) -> tuple[list[Word], list[str]]:
    texts = header["text"].split("\n")
    starts = [0, *(match.end() for match in re.finditer("\n", header["text"]))]
    classes = ["other"] * len(header["text"])
    for number, (start, end, label) in enumerate(header["spans"]):
        fine = header["fine"][number] if "fine" in header else label
        classes[start:end] = ["venue" if fine in _VENUES else label] * (end - start)
    words = split_words([Line(text) for text in texts])
    return words, [classes[starts[word.row] + word.start + (len(word.text) - 1) // 2] for word in words]


def printed_names(headers: Iterable[Row]) -> Iterator[str]:
    """The names that separators or markers set off beyond doubt."""
    for header in headers:
        text = header["text"]
        spans = header.get("names") or [span[:2] for span in header["spans"] if span[2] == "author"]
        for start, end in spans:
            pieces = [piece.split() for piece in re.split(r"[^\w\s.'’-]|\d|\band\b| [a-z]\b|\n", text[start:end])]
            longest = 4 if len(pieces) > 2 or "names" in header else 3
            yield from (
                " ".join(piece) for piece in pieces if 1 < len(piece) <= longest and len(piece[-1].strip(".")) > 1
            )


def _rearranged(headers: list[Row]) -> Iterator[Row]:
    """New headers from the parts of others, in the proceedings' manner: each author above an affiliation."""
    draw, names = random.Random(0), list(printed_names(headers))
    parts: defaultdict[str, list[str]] = defaultdict(list)
    for header in headers:
        for start, end, label in header["spans"]:
            parts[label].append(header["text"][start:end])

    def some(label: str) -> tuple[str, str]:
        text = draw.choice(parts[label])
        if label in ("affiliation", "address"):
            text = re.sub(r"^\W*\w\b\W*", "", " ".join(text.split())) or text
            text = text.replace(", ", "\n") if label == "affiliation" and draw.random() < 0.6 else text
        return (text.upper() if label == "title" and draw.random() < 0.2 else text[:250]), label

    for _ in range(len(headers) // 2):
        pieces = [some("title")]
        for _ in range(draw.randint(1, 4)):
            pieces += [(" ".join(draw.sample(names, draw.choice((1, 1, 1, 2, 3)))), "author"), some("affiliation")]
            pieces += [some(label) for label in ("address", "email") if draw.random() < 0.5]
        heading = "other" if "fine" in headers[0] else "abstract"  # the two sets of headers differ in this
        pieces += [("Abstract", heading)] * (draw.random() < 0.6) + [some("abstract")]
        ends = accumulate(len(text) + 1 for text, _ in pieces)
        spans = [(end - len(text) - 1, end - 1, label) for (text, label), end in zip(pieces, ends, strict=True)]
        yield {"text": "\n".join(text for text, _ in pieces), "spans": spans}


def _word_sequence(header: Row) -> Sequence:
    """The middle of a long abstract teaches little and would take most of the time."""
    words, labels = labelled_words(header)
    kept: list[int] = []
    for label, run in groupby(range(len(words)), labels.__getitem__):
        places = list(run)
        kept += places[:45] + places[-35:] if label in ("abstract", "intro") and len(places) > 80 else places
    features = word_features(words)
    return [features[place] for place in kept], [labels[place] for place in kept]


def _part_sequence(affiliation: Row) -> Sequence:
    words, labels = [], []
    for word in re.finditer(r"\S+", affiliation["text"]):
        label = next(
            (label for start, end, label in affiliation["spans"] if start < word.end() and word.start() < end), ""
        )
        if label != "marker":
            words.append(word[0])
            labels.append(_PARTS.get(label, "address") if label else "other")
    return part_features(words), labels
