"""The states of each string's words, and the signs of whether they are right."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby, pairwise
from typing import NamedTuple

from threadpoolctl import ThreadpoolController

from ontoshelf.references.crf.chain import STATES, Floats, best_paths, log_partitions
from ontoshelf.references.crf.features import clues
from ontoshelf.references.crf.model import Model
from ontoshelf.references.tokens import Token, without_markup, words

BATCH_WORDS = 600
REPEAT_COST = 4.0
UNTITLED_COST = 5.0
_TITLE = STATES.index("title")
_JOINING_WORDS = frozenset(("and", "et", "al", "und", "of", "van", "von", "der", "de"))
_ONCE = {"author": "author", "title": "title", "journal": "container", "book": "container", "pages": "pages"}


class Decoded(NamedTuple):
    words: list[Token]
    states: list[str]
    signs: list[float]


def decode(model: Model, texts: Sequence[str]) -> list[Decoded]:
    texts = list(map(without_markup, texts))
    tokens, transitions = list(map(words, texts)), model.layers["transitions"]
    found = [Decoded([], [], [])] * len(texts)
    with _blas().limit(limits=1):  # on such small products, threads only spin
        for batch in _batches(list(map(len, tokens))):
            lengths = [len(tokens[place]) for place in batch]
            scores = model.scores([clues(texts[place], tokens[place]) for place in batch])
            paths, totals = best_paths(scores, transitions, lengths), log_partitions(scores, transitions, lengths)
            for string, (place, (path, score), total) in enumerate(zip(batch, paths, totals, strict=True)):
                own = scores[: len(path), string, None]
                path, score = _with_fewer_repeats(own, transitions, path, score)
                path, score = _with_title(own, transitions, path, score, tokens[place])
                found[place] = Decoded(tokens[place], [STATES[state] for state in path], _signs(path, score - total))
    return found


def _batches(lengths: list[int]) -> Iterator[list[int]]:
    batch: list[int] = []
    for place in sorted(filter(lengths.__getitem__, range(len(lengths))), key=lengths.__getitem__):
        if batch and len(batch) * lengths[place] > BATCH_WORDS:
            yield batch
            batch = []
        batch.append(place)
    if batch:
        yield batch


def _with_fewer_repeats(scores: Floats, transitions: Floats, path: list[int], score: float) -> tuple[list[int], float]:
    """A reference seldom has two titles, which a chain cannot know. So try it with each repeated run ruled out."""
    for _ in range(2):
        if not 0 < len(runs := _repeated(path)) <= 6:
            break
        trials = scores.repeat(len(runs), axis=1)
        for trial, (field, start, end) in enumerate(runs):
            trials[start:end, trial, :, [STATES.index(state) for state in _ONCE if _ONCE[state] == field]] -= 1000
        options = [(path, score), *best_paths(trials, transitions, [len(path)] * len(runs))]
        merits = [each[1] - REPEAT_COST * _repeats(each[0]) for each in options]
        if not (chosen := merits.index(max(merits))):
            break
        (path, score), scores = options[chosen], trials[:, chosen - 1, None]
    return path, score


def _with_title(
    scores: Floats, transitions: Floats, path: list[int], score: float, tokens: list[Token]
) -> tuple[list[int], float]:
    """Some styles have no titles, but a word in lower case in a name or a journal hints at one that was missed."""
    if _TITLE in path:
        return path, score
    places = [
        place
        for place, (before, word) in enumerate(pairwise(tokens), 1)
        if STATES[path[place]] in ("author", "journal") and word.text.islower() and len(word.text) > 1
        if word.text not in _JOINING_WORDS and word.start == before.end + 1  # "Z. angew." is an abbreviation
    ][:3]
    if not places:
        return path, score
    trials = scores.repeat(len(places), axis=1)
    for trial, place in enumerate(places):
        trials[place, trial, :, :_TITLE] = trials[place, trial, :, _TITLE + 1 :] = -1000
    options = [each for each in best_paths(trials, transitions, [len(path)] * len(places)) if {*path} < {*each[0]}]
    return max([(path, score), *options], key=lambda each: each[1] + UNTITLED_COST * (_TITLE in each[0]))


def _repeated(path: list[int]) -> list[tuple[str, int, int]]:
    fields = [field for state, _ in groupby(path) if (field := _ONCE.get(STATES[state]))]
    if len(fields) == len(set(fields)):
        return []
    runs, end = [], 0
    for state, run in groupby(path):
        start, end = end, end + len(list(run))
        if field := _ONCE.get(STATES[state]):
            runs.append((field, start, end))
    counts = Counter(fields)
    return [run for run in runs if counts[run[0]] > 1]


def _repeats(path: list[int]) -> int:
    runs = _repeated(path)
    return len(runs) - len({field for field, _, _ in runs})


def _signs(path: list[int], likelihood: float) -> list[float]:
    has = {STATES[state] for state in set(path)} - {""}
    doubt = math.log(1e-3 - min(likelihood, 0))
    return [1, doubt, min(_repeats(path), 2), "date" not in has, "author" not in has, "other" in has, len(has) < 2]


@cache
def _blas() -> ThreadpoolController:
    return ThreadpoolController().select(user_api="blas")
