"""Duplicates and citations, through a whole build and export: python -m benchmarks.linking [SET...]

The weights were fitted on the sets marked "trained on". Take their figures from benchmarks.linking_left_out.
"""

import io
import json
import sys
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory

from benchmarks.linking_sets import REVIEWS, SETS, gold_rows, unlabelled
from benchmarks.shared import Row, scorer
from ontoshelf import Shelf
from training.linking import TRAINING


def built(gold: list[Row]) -> dict[str, str | None]:
    """The document of each row."""
    with TemporaryDirectory() as folder:
        source, exported = Path(folder, "rows.jsonl"), io.BytesIO()
        source.write_text("".join(json.dumps(unlabelled(row)) + "\n" for row in gold), encoding="utf-8")
        shelf = Shelf(Path(folder, "shelf"))
        shelf.build(source, jobs=1)
        shelf.export(exported, "jsonl")
    lines = map(json.loads, exported.getvalue().splitlines())
    return {line["id"]: (line.get("references") or [line])[0]["document"] for line in lines}


def main(names: list[str]) -> None:
    print("| set | precision | recall | F1 |\n| --- | --- | --- | --- |")
    scores = {}
    for name in names:
        gold = gold_rows(name)
        scores[name] = score = scorer("linking").score(gold, built(gold))
        label = f"{name} (trained on)" if name in TRAINING else name
        print(f"| {label} | {score['precision']:.3f} | {score['recall']:.3f} | {score['f1']:.3f} |", flush=True)
    if scores.keys() >= set(REVIEWS):
        print(f"\nmean F1 of the review sets: {mean(scores[name]['f1'] for name in REVIEWS):.3f}")
    print(f"mean precision: {mean(score['precision'] for score in scores.values()):.3f}")


if __name__ == "__main__":
    main(sys.argv[1:] or list(SETS))
