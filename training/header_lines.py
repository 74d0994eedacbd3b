"""Train the forest that labels lines. Few publishers allow training, so each paper is also reset in other styles."""

import random
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np
from msgspec.structs import replace
from sklearn.ensemble import ExtraTreesClassifier

from benchmarks.shared import Row
from ontoshelf.papers.header import cues
from ontoshelf.papers.header.decisions import LINE_CLASSES
from ontoshelf.papers.header.labeller import guess
from ontoshelf.papers.header.line_features import Array, line_features
from ontoshelf.papers.header.words import by_row, header_lines, split_words
from ontoshelf.papers.layout import Layout, Line
from training.header_pages import line_classes

Example = tuple[Array, list[int]]
Page = list[tuple[Line, str]]


def examples(layout: Layout, truth: Row, word_model: Path) -> Iterator[Example]:
    rows = by_row(split_words(header_lines(layout)))
    labels, worded = guess(rows, word_model)
    classes = line_classes(rows, [max(row, key=row.count) for row in labels], truth)
    page = [(row[0].line, kind) for row, kind in zip(rows, classes, strict=True)]
    draw = random.Random(truth["file"])
    for number, variant in enumerate((page, _bare(page, draw), _bare(page, draw))):
        if number:
            worded = guess(by_row(split_words([line for line, _ in variant])), word_model)[1]
        for styled in (variant, _restyled(variant, draw)):
            yield (
                line_features([line for line, _ in styled], worded, layout),
                [LINE_CLASSES.index(k) for _, k in styled],
            )


def _bare(page: Page, draw: random.Random) -> Page:
    """Without some of the headings, markers and parts that make a header easy."""
    headings = {cue for cue in ("abstract", "introduction") if draw.random() < 0.55}
    parts = {kind for kind in ("keyword", "affiliation", "other") if draw.random() < 0.25}
    capitals = {kind for kind in ("title", "author") if draw.random() < 0.25}
    unmarked, bare = draw.random() < 0.5, []
    for line, kind in page:
        text = line.text.upper() if kind in capitals else line.text
        if cues.cue(text) in headings:
            text = text[heading.end() :] if (heading := cues.ABSTRACT.match(text)) else ""
        if (unmarked or kind in capitals) and kind in ("author", "affiliation"):
            for start, end in reversed(line.superscripts):
                text = text[:start] + text[end:]
            text = re.sub(r"[*∗†]", "", text)
        if text.strip() and kind not in parts:
            bare.append(
                (line if text == line.text else replace(line, text=text.strip(), superscripts=(), gaps=()), kind)
            )
    return bare


def _restyled(page: Page, draw: random.Random) -> Page:
    scales = {kind: draw.choice((0.85, 1, 1, 1.15)) for kind in LINE_CLASSES} | {
        "intro": 1,
        "title": draw.uniform(0.8, 1.2),
    }
    flipped = {kind for kind in ("title", "author") if draw.random() < 0.5}
    shift = draw.uniform(-40, 60)
    return [
        (
            replace(
                line,
                size=line.size * scales[kind],
                bold=line.bold != (kind in flipped),
                top=line.top + shift,
                bottom=line.bottom + shift,
            ),
            kind,
        )
        for line, kind in page
    ]


def fit_lines(papers: Iterable[tuple[str, list[Example]]], path: Path) -> Path:
    """`papers` come with their publishers, so that none outweighs the others."""
    papers = list(papers)
    publishers = [publisher for publisher, _ in papers]
    rows = [(x, y, publishers.count(publisher) ** -0.5) for publisher, found in papers for x, y in found]
    features, classes = np.vstack([x for x, _, _ in rows]), np.concatenate([y for _, y, _ in rows])
    weights = np.concatenate([[weight] * len(y) for _, y, weight in rows]) * np.where(classes < 3, 2, 1)
    kept = (classes < 3) | (np.random.default_rng(0).random(len(classes)) < 0.5)
    trees = ExtraTreesClassifier(80, min_samples_leaf=3, max_features=0.15, random_state=0)
    _save(trees.fit(features[kept], classes[kept], weights[kept] * np.where(classes[kept] < 3, 1, 2)), path)
    return path


def _save(trees: ExtraTreesClassifier, path: Path) -> None:
    parts = [estimator.tree_ for estimator in trees.estimators_]
    leaves = np.concatenate([tree.children_left < 0 for tree in parts])
    steps = np.vstack([np.c_[t.children_left, t.children_right] - np.arange(t.node_count)[:, None] for t in parts])
    np.savez_compressed(
        path,
        roots=np.cumsum([0, *(tree.node_count for tree in parts[:-1])]),
        feature=np.concatenate([tree.feature.clip(0) for tree in parts]).astype(np.uint8),
        threshold=np.concatenate([tree.threshold for tree in parts]).astype(np.float16),
        steps=(steps * ~leaves[:, None]).astype(np.uint16),
        votes=(np.vstack([tree.value[:, 0] for tree in parts]) * leaves[:, None] * 255).round().astype(np.uint8),
    )
