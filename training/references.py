"""Train the default reference parser: python -m training.references"""

import random
import zlib
from collections import Counter
from collections.abc import Iterator
from itertools import islice

import numpy as np
from sklearn.linear_model import LogisticRegression

from benchmarks.shared import DATA, Row, rows, scorer
from ontoshelf.references.crf.chain import MOVES, STATES
from ontoshelf.references.crf.decoding import decode
from ontoshelf.references.crf.examples import Example, may_state_edition, with_marker
from ontoshelf.references.crf.features import clues, features
from ontoshelf.references.crf.learning import Learner
from ontoshelf.references.crf.model import REACHES, SHIPPED, Model
from ontoshelf.references.crf.spans import to_spans
from ontoshelf.references.tokens import words
from training.references_lexicon import make_lexicon
from training.references_noise import Noise
from training.references_patterns import patterned
from training.references_rehearsal import save_rehearsal
from training.references_rendered import rendered_rows, varied_bodies
from training.rendering import records

SHIPPABLE = ("anystyle_core", "anystyle_gold", "anystyle_good", "grobid", "grobid_kisti")
PASSES = 24
RENDERED_PER_PASS = 5500
PATTERNED_PER_PASS = 3000
RATE = 0.003
VECTOR, HIDDEN = 64, 96
SIGNS = 7


def real_rows() -> tuple[list[Row], list[Row]]:
    """The rows to learn from, and one in sixteen kept back to calibrate the confidence."""
    paths = [next((DATA / "references/strings").glob(f"{source}.train.*")) for source in SHIPPABLE]
    parts: tuple[list[Row], list[Row]] = [], []
    for row in (row for path in paths for row in rows(path)):
        parts[row["source"] != "anystyle_good" and zlib.crc32(row["text"].encode()) % 16 == 0].append(row)
    return parts


def to_example(row: Row) -> Example:
    unsure: list[tuple[str, str]] = []
    if row["source"].startswith("anystyle"):
        unsure = [("volume", "issue"), ("publisher", "institution")]
    elif "style" in row:
        unsure = [("", "note"), ("", "other"), ("", "genre")]
    if not row["source"].startswith("anystyle") and may_state_edition(row["text"]):
        unsure += [("", "edition"), ("note", "edition")]
    example = Example(row["text"], tuple(map(tuple, row["spans"])), row.get("container_kind", ""), tuple(unsure))
    return with_marker(example) if "marker" in row.get("unscored", ()) else example


def untrained(examples: list[Example], lexicon: dict[str, str]) -> Model:
    counts: Counter[str] = Counter()
    for clue, count in Counter(c for each in examples for c in set(clues(each.text, words(each.text)))).items():
        counts.update(dict.fromkeys(features(clue, lexicon), count))
    names = sorted(name for name, count in counts.items() if count >= 3)
    draw = np.random.default_rng(0)

    def noise(size: float, *shape: int) -> "np.typing.NDArray[np.float32]":
        return draw.normal(0, size, shape).astype(np.float32)

    layers = {"in": noise(VECTOR**-0.5, VECTOR, HIDDEN), "out": noise(0.05, HIDDEN, len(MOVES) * len(STATES))}
    layers |= {"transitions": noise(0, len(STATES), len(STATES)), "calibration": noise(0, SIGNS)}
    for depth in range(len(REACHES)):
        layers[f"near{depth}"] = noise(0.04, 3, HIDDEN, HIDDEN)
        layers[f"whole{depth}"], layers[f"bias{depth}"] = noise(0.02, HIDDEN, HIDDEN), noise(0, HIDDEN)
    return Model({name: row for row, name in enumerate(names)}, noise(0.02, len(names), VECTOR), layers, lexicon)


def passes(model: Model, real: list[Example], rendered: list[Example], count: int) -> Iterator[int]:
    """Each pass sees every real string and a share of the rendered ones, all varied anew."""
    draw = random.Random(0)
    bodies = varied_bodies(draw)
    noise, learner = Noise(real + rendered, bodies, draw), Learner(model)
    invented = patterned(records("train"), bodies, count * PATTERNED_PER_PASS)
    for done in range(count):
        examples = [noise(example, 0.2) if draw.random() < 0.7 else example for example in real]
        examples += [noise(example, 0.1) for example in draw.sample(rendered, min(RENDERED_PER_PASS, len(rendered)))]
        examples += [noise(example, 0.4) for example in islice(invented, PATTERNED_PER_PASS)]
        lessons = [learner.lesson(example) for example in examples if example.spans]
        learner.study(lessons, RATE * (1 - done / count), RATE * (1 - (done + 1) / count))
        yield done + 1


def calibrate(model: Model, unseen: list[Row]) -> None:
    """Fit confidence to the chance that all six core fields are right."""
    score, texts = scorer("references").score, [row["text"] for row in unseen]
    found = decode(model, texts)
    right = [
        score([row], [{"spans": to_spans(row["text"], each.words, each.states)}])[2]["whole_reference"]
        for row, each in zip(unseen, found, strict=True)
    ]
    # Titles alone stand for prose that is no reference.
    prose = [row["text"][start:end] for row in unseen[::8] for start, end, label in row["spans"] if label == "title"]
    signs = [each.signs for each in found + decode(model, prose)]
    fitted = LogisticRegression(C=3, fit_intercept=False).fit(signs, right + [0] * len(prose))
    model.layers["calibration"] = fitted.coef_[0].astype(np.float32)


def main() -> None:
    seen, unseen = real_rows()
    real, rendered = list(map(to_example, seen)), list(map(to_example, rendered_rows()))
    model = untrained(real + rendered, make_lexicon())
    for done in passes(model, real, rendered, PASSES):
        print(f"pass {done} of {PASSES}")
    calibrate(model, unseen)
    model.save(SHIPPED)
    save_rehearsal(real + rendered[::3])
    print(f"{SHIPPED.name}: {SHIPPED.stat().st_size:,} bytes")


if __name__ == "__main__":
    main()
