"""Train the thesis's header method on GROBID's headers: python -m training.header_svm"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby

import numpy as np
from sklearn.svm import SVC

from benchmarks.shared import DATA, Row, rows
from ontoshelf.papers.header.words import by_row
from ontoshelf.papers.svm import names
from ontoshelf.papers.svm.features import LISTS, Vectoriser
from ontoshelf.papers.svm.lines import Classes, classify, context
from ontoshelf.papers.svm.machine import WEIGHTS, Machine, Matrix, Model, kernel
from ontoshelf.references.word_clusters import domain_words
from training.header_text import labelled_words

LabelledLine = tuple[list[str], list[str]]

COST = 10.0
LEAST_LINES = 3  # that a feature must occur in
LEAST_CHUNKS = 5  # that a word of a class's list must occur in


def train(headers: Sequence[Row]) -> Model:
    papers = [labelled_lines(header) for header in headers]
    lines = [line for paper in papers for line in paper]
    classes = sorted({label for _, labels in lines for label in labels})
    lists = word_lists(lines)
    vectoriser = Vectoriser(lists, {})
    features = [vectoriser.features(words, place) for paper in papers for place, (words, _) in enumerate(paper)]
    weights = defaultdict(list)
    for name, weight in (item for line in features for item in line.items()):
        weights[name].append(weight)
    maxima = {name: max(found) for name, found in sorted(weights.items()) if len(found) >= LEAST_LINES}
    vectors = Vectoriser(lists, maxima).matrix(features)
    truth = np.array([[name in labels for name in classes] for _, labels in lines])
    single = truth.sum(axis=1) == 1
    ends = list(accumulate(map(len, papers)))[:-1]
    neighbours = np.vstack([context(paper) for paper in np.split(_as_predicted(vectors, truth), ends)])
    return Model(
        classes,
        lists,
        maxima,
        independent=fit(vectors, truth),
        contextual=fit(np.hstack([vectors, neighbours]), truth),
        chunks=fit(vectors[single], truth[single]),
        names=fit_names(lines),
    )


def _as_predicted(vectors: Matrix, truth: Classes) -> Classes:
    """Each half's classes by the other half's machine. Shown true neighbours, a classifier trusts them too far."""
    half = len(vectors) // 2
    first, second = fit(vectors[:half], truth[:half]), fit(vectors[half:], truth[half:])
    return np.vstack([classify(vectors[:half], second), classify(vectors[half:], first)])


def labelled_lines(header: Row) -> list[LabelledLine]:
    words, labels = labelled_words(header)
    rest = ("note" if label == "venue" else label.removesuffix("+") for label in labels)
    return [([word.text for word in row], [next(rest) for _ in row]) for row in by_row(words)]


def word_lists(lines: Sequence[LabelledLine]) -> dict[str, list[str]]:
    texts = defaultdict(list)
    for label, words in _chunks(lines):
        texts[label].append(" ".join(words))
    typical = domain_words(texts, LEAST_CHUNKS, share=0.35)
    return {name: typical.get(label, []) for label, name in LISTS.items()}


def _chunks(lines: Sequence[LabelledLine]) -> Iterator[tuple[str, list[str]]]:
    for words, labels in lines:
        for label, run in groupby(zip(words, labels, strict=True), lambda pair: pair[1]):
            yield label, [word for word, _ in run]


def fit(vectors: Matrix, truth: Classes) -> Machine:
    gram = kernel(vectors, vectors)
    columns, biases = zip(*(_fit_one(gram, column) for column in truth.T), strict=True)
    weights, offsets = np.column_stack(columns), np.array(biases, np.float32)
    scores = gram @ weights + offsets
    negatives = np.array([column[column < 0].mean() for column in scores.T], np.float32)
    support = weights.any(axis=1)
    return Machine(vectors[support], weights[support], offsets, negatives)


def _fit_one(gram: Matrix, positive: Classes) -> tuple[Matrix, float]:
    """On a working set that grows by what falls inside the margin: the same optimum, much sooner."""
    weights = np.zeros(len(gram), np.float32)
    if not positive.any():
        return weights, -1.0
    working = np.union1d(np.flatnonzero(positive)[:300], np.flatnonzero(~positive)[:300])
    while True:
        svm = SVC(C=COST, kernel="precomputed").fit(gram[np.ix_(working, working)], positive[working])
        support, bias = working[svm.support_], float(svm.intercept_[0])
        weights[:] = 0
        weights[support] = svm.dual_coef_[0]
        margins = np.where(positive, 1, -1) * (weights[support] @ gram[support] + bias)
        inside = np.setdiff1d(np.flatnonzero(margins < 0.99), working)
        if not len(inside):
            return weights, bias
        working = np.union1d(working, inside[np.argsort(margins[inside], kind="stable")[:500]])


def fit_names(lines: Sequence[LabelledLine]) -> Machine:
    """On printed names that are run together, two to five at a time, so that the right separation is known."""
    printed = list(_printed_names(lines))
    samples, truth = [], []
    for size in (2, 3, 4, 5):
        for start in range(0, min(len(printed), 1200) - size, size):
            group = printed[start : start + size]
            words, right = [word for name in group for word in name], (0, *accumulate(map(len, group[:-1])))
            if len(found := names.candidates(words)) > 1:
                samples.append(names.vectors(words, found))
                truth += [[separation == right] for separation in found]
    return fit(np.vstack(samples), np.array(truth))


def _printed_names(lines: Sequence[LabelledLine]) -> Iterator[list[str]]:
    for label, words in _chunks(lines):
        for places in names.unpunctuated_runs(words) if label == "author" else []:
            name = [words[place].rstrip(",;") for place in places]
            if names.candidates(name) == [(0,)]:
                yield name


if __name__ == "__main__":
    train(rows(DATA / "headers" / "grobid.jsonl.gz")).save(WEIGHTS)
    print(f"{WEIGHTS.name}: {WEIGHTS.stat().st_size:,} bytes")
