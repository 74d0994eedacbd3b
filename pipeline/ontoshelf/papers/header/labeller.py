"""The default method. One model labels words by their text; on a page, a second corrects it line by line."""

import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from ontoshelf.papers.header import cues
from ontoshelf.papers.header.decisions import decide
from ontoshelf.papers.header.forest import forest
from ontoshelf.papers.header.lexicon import kinds
from ontoshelf.papers.header.line_features import GUESSED, Array, line_features, wording
from ontoshelf.papers.header.models import SHIPPED, Models, tag, tagger
from ontoshelf.papers.header.word_features import word_features
from ontoshelf.papers.header.words import Word, by_row
from ontoshelf.papers.layout import Layout

_PLACED = ("title", "author", "affiliation", "address", "abstract", "keyword")


def label(words: Sequence[Word], layout: Layout, models: Models = SHIPPED) -> list[str]:
    """Each word's class: one of the thesis's, "venue" for a note that names the venue, or "other"."""
    if not layout.pages or not words[0].line.size:
        return tag(models.words, word_features(words))
    rows = by_row(words)
    lines = [row[0].line for row in rows]
    labels, worded = guess(rows, models.words)
    classes = decide(lines, forest(models.lines).probabilities(line_features(lines, worded, layout)), layout)
    return [final for parts in zip(rows, labels, classes, strict=True) for final in _correct(*parts)]


def guess(rows: Sequence[Sequence[Word]], model: Path) -> tuple[list[list[str]], Array]:
    """From the text alone: the labels of each line's words, and what they say about the line."""
    kept = [_without_address(row) for row in rows]
    flat = tag(model, word_features([word for row in kept for word in row]))
    belief, known = tagger(model).marginal, set(tagger(model).labels())
    labels, guesses, start = [], [], 0
    for row, part in zip(rows, kept, strict=True):
        labels.append(flat[start : start + len(part)] + ["email"] * (len(row) - len(part)))
        sample = {start, start + len(part) // 2, start + len(part) - 1}
        guesses.append(
            [sum(belief(kind, at) for at in sample) / len(sample) if kind in known else 0 for kind in GUESSED]
        )
        start += len(part)
    return labels, wording(rows, np.array(guesses))


def _without_address(row: Sequence[Word]) -> Sequence[Word]:
    """An e-mail address set off at the end of a line says nothing about the line."""
    line = row[0].line
    if line.gaps and "@" in line.text[line.gaps[-1] :] and "@" not in line.text[: line.gaps[-1]]:
        return [word for word in row if word.start < line.gaps[-1]] or row
    return row


def _correct(row: Sequence[Word], labels: list[str], kind: str) -> list[str]:
    """The labels of a line's words, given what the line as a whole is."""
    if kind in ("title", "abstract", "keyword", "intro"):
        return [kind] * len(labels)
    if kind == "affiliation" and (apart := _date_or_number(row)):
        return [apart] * len(labels)
    if kind == "other":
        return ["note" if label in _PLACED else label for label in labels]
    if kind == "author" and set(labels) == {"address"} and not any(word.raised for word in row) and len(row) > 4:
        return labels
    if kind == "author":
        start = _affiliation_start(row, labels)
        labels = ["author"] * start + ["address" if label == "address" else "affiliation" for label in labels[start:]]
    else:
        labels = [label if label in ("address", "email") else kind for label in labels]
    contact = "@" in row[0].line.text
    return [
        "email"
        if "@" in word.text or (word.cell and "@" in word.line.text[slice(*word.cell_span)] and kind == "author")
        else kind
        if label == "email" and not contact
        else label
        for word, label in zip(row, labels, strict=True)
    ]


def _date_or_number(row: Sequence[Word]) -> str:
    """A report's cover sets these among the lines of the address."""
    text = row[0].line.text
    if cues.REPORT.fullmatch(text):
        return "pubnum"
    dated = len(row) < 4 and re.search(r" (?:19|20)\d\d$", text) and any("m" in kinds(word.text) for word in row)
    return "date" if dated else ""


def _affiliation_start(row: Sequence[Word], labels: list[str]) -> int:
    """Where a byline goes on to an organization, as in "Ana Roe, University of Lisbon"; else its end."""
    named = next((place for place, word in enumerate(row) if "o" in kinds(word.text)), 0)
    starts = [
        place
        for place in range(1, named + 1)
        if labels[place] == "affiliation" and (row[place - 1].text[-1] in ",;" or row[place].cell > row[place - 1].cell)
    ]
    return starts[0] if starts and labels[0] == "author" else len(row)
