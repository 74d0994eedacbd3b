"""The whole method: classify the lines, chunk those of several classes, and part the names."""

from collections.abc import Sequence
from functools import partial
from itertools import groupby

from ontoshelf.model.mappings import Mappings
from ontoshelf.papers.header import cues
from ontoshelf.papers.header.words import Word, by_row
from ontoshelf.papers.svm.chunks import Scores, label_chunks
from ontoshelf.papers.svm.features import Vectoriser
from ontoshelf.papers.svm.lines import MOST_ROUNDS, classify_lines
from ontoshelf.papers.svm.machine import Model, load
from ontoshelf.papers.svm.names import name_starts


def label(words: Sequence[Word], mappings: Mappings) -> list[str]:
    """Each word's class, with "author+" for the first of a name. The header ends where the introduction begins."""
    rows = by_row(words)
    headings = (place for place, row in enumerate(rows) if place > 1 and cues.cue(row[0].line.text) == "introduction")
    end = next((place for place in headings if not cues.ABSTRACT.fullmatch(rows[place - 1][0].line.text)), len(rows))
    labels = label_lines([[word.text for word in row] for row in rows[:end]], load())
    return labels + ["intro"] * (len(words) - len(labels))


def label_lines(lines: Sequence[Sequence[str]], model: Model, rounds: int = MOST_ROUNDS) -> list[str]:
    if not lines:
        return []
    vectoriser = Vectoriser(model.word_lists, model.maxima)
    vectors = vectoriser.matrix([vectoriser.features(words, position) for position, words in enumerate(lines)])

    def score(position: int, chunks: list[Sequence[str]]) -> list[Scores]:
        scores = model.chunks.scores(vectoriser.matrix([vectoriser.features(chunk, position) for chunk in chunks]))
        return [dict(zip(model.classes, row, strict=True)) for row in scores.tolist()]

    labels: list[str] = []
    for position, (words, row) in enumerate(zip(lines, classify_lines(vectors, model, rounds), strict=True)):
        classes = [name for name, holds in zip(model.classes, row, strict=True) if holds]
        found = label_chunks(words, classes, partial(score, position)) if len(classes) > 1 else classes * len(words)
        labels += _mark_names(words, found, model)
    return labels


def _mark_names(words: Sequence[str], labels: list[str], model: Model) -> list[str]:
    marked = list(labels)
    for name, run in groupby(range(len(words)), labels.__getitem__):
        if name == "author":
            places = list(run)
            for start in name_starts([words[place] for place in places], model.names):
                marked[places[start]] = "author+"
    return marked
