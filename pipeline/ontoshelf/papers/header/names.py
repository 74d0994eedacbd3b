"""Where one name ends and the next begins, when nothing parts them."""

from collections.abc import Sequence

from ontoshelf.papers.header.lexicon import kinds, shape
from ontoshelf.papers.header.models import SHIPPED, Features, Models, tag


def separate(words: Sequence[str], models: Models = SHIPPED) -> list[int]:
    """The place of each name's first word."""
    if len(words) < 4:
        return [0]
    starts = [0]
    for place, label in enumerate(tag(models.names, name_features(words))):
        if label == "first" and starts[-1] + 1 < place < len(words) - 1 and len(words[place - 1].strip(".")) > 1:
            starts.append(place)
    return starts


def name_features(words: Sequence[str]) -> Features:
    forms = ["^", "^", *(shape(word.title() if len(word) > 3 else word) for word in words), "$", "$"]
    lists = ["^", *("".join(kind for kind in kinds(word) if kind in "gfv") for word in words), "$"]
    return [
        [
            "bias",
            *(f"s{shift}={forms[place + 2 + shift]}" for shift in (-2, -1, 0, 1, 2)),
            *(f"k{shift}={lists[place + 1 + shift]}" for shift in (-1, 0, 1)),
            f"ss={forms[place + 1]} {forms[place + 2]}",
            f"kk={lists[place]} {lists[place + 1]}",
            f"x={word[-2:].lower()}",
            f"xx={word[-3:].lower()}",
        ]
        for place, word in enumerate(words)
    ]
