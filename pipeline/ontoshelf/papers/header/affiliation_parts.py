"""An affiliation's institution, department and address."""

from collections.abc import Sequence
from itertools import groupby

from ontoshelf.model.value import Value
from ontoshelf.papers.header.lexicon import kinds, shape
from ontoshelf.papers.header.models import SHIPPED, Features, Models, step, tag


class Parts(Value, frozen=True):
    institution: str = ""
    department: str = ""
    address: str = ""


def split_affiliation(text: str, models: Models = SHIPPED) -> Parts:
    words = text.split()
    labelled = zip(tag(models.affiliations, part_features(words)), words, strict=True)
    parts: dict[str, list[str]] = {}
    for label, run in groupby(labelled, lambda pair: pair[0]):
        parts.setdefault(label, []).append(" ".join(word for _, word in run).strip(" ,;"))
    return Parts(*(", ".join(parts.get(field, ())) for field in Parts.__struct_fields__))


def part_features(words: Sequence[str]) -> Features:
    keys = ["^", *(word.lower().strip(".,;()") for word in words), "$"]
    clauses: list[list[int]] = [[]]
    for place, word in enumerate(words):
        clauses[-1].append(place)
        if word.endswith((",", ";")):
            clauses.append([])
    clauses = [clause for clause in clauses if clause]
    return [
        [
            f"w={keys[place + 1]}", f"p={keys[place + 1][:5]}", f"-1={keys[place]}", f"+1={keys[place + 2]}",
            f"s={shape(words[place])}", f"k={kinds(words[place])}", f"opens={place == clause[0]}",
            f"clause={step(number, 1, 2, 3)}", f"left={step(len(clauses) - number, 2, 3, 4)}",
            f"length={step(len(clause), 2, 3, 5)}",
            *(f"with={keys[mate + 1][:6]}" for mate in clause[:12] if "o" in kinds(words[mate])),
        ]
        for number, clause in enumerate(clauses)
        for place in clause
    ]  # fmt: skip
