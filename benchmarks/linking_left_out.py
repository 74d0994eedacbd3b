"""The sets that the weights were trained on, scored without their own help: python -m benchmarks.linking_left_out"""

from collections import Counter
from functools import partial
from zlib import crc32

from benchmarks.linking_sets import load, predict
from benchmarks.shared import Row, scorer
from training.linking import TRAINING, Example, train


def fold(row: Row) -> int:
    return crc32((row["cluster"] or row["id"]).encode()) % 2


def outside(tested: int, example: Example) -> int:
    """Halving the works halves the true pairs and quarters the false ones, so those count twice."""
    return 0 if tested in map(fold, example.rows) else 1 if example.same else 2


def cross_validated(name: str) -> tuple[float, float]:
    """Precision and F1. Each row's pairs are counted under weights that were trained without its work."""
    gold, right, claimed, wanted = load(name).gold, 0, 0, 0
    for tested in (0, 1):
        found = predict(load(name), train(TRAINING, partial(outside, tested)))
        labels = [(row["cluster"], row["id"] if found[row["id"]] is None else found[row["id"]]) for row in gold]
        both, truths, guesses = Counter(labels), Counter(x for x, _ in labels), Counter(y for _, y in labels)
        for row, (truth, guess) in zip(gold, labels, strict=True):
            if fold(row) == tested:
                claimed += guesses[guess] - (1 if truth else both[None, guess])
                right += both[truth, guess] - 1 if truth else 0
                wanted += truths[truth] - 1 if truth else 0
    return right / claimed, 2 * right / (claimed + wanted)


def main() -> None:
    print("| set | cross-validated: precision | F1 | whole set left out: precision | F1 |\n" + "| --- " * 5 + "|")
    for name in TRAINING:
        model = train(other for other in TRAINING if other != name)
        score = scorer("linking").score(load(name).gold, predict(load(name), model))
        figures = (*cross_validated(name), score["precision"], score["f1"])
        print(f"| {name} | " + " | ".join(f"{figure:.3f}" for figure in figures) + " |", flush=True)


if __name__ == "__main__":
    main()
