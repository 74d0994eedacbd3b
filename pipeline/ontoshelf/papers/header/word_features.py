"""What the text alone says about each word."""

import re
from collections.abc import Sequence
from functools import lru_cache

from ontoshelf.papers.header import cues
from ontoshelf.papers.header.lexicon import kinds, shape
from ontoshelf.papers.header.models import Features, step
from ontoshelf.papers.header.words import Word, by_row

_DIGIT = re.compile(r"\d")
_SIGNALS = {
    "email": re.compile("@"),
    "web": re.compile(r"https?:|www\."),
    "year": re.compile(r"\b(?:19|20)\d\d\b"),
    "pages": re.compile(r"\d ?[-–] ?\d"),
    "initial": re.compile(r"\b[A-Z]\."),
}


def word_features(words: Sequence[Word]) -> Features:
    rows = by_row(words)
    profiles = ["start", *map(profile, rows), "end"]
    texts = ["", "", *(word.text for word in words), "", ""]
    features: Features = []
    heading, since = "", 0
    for number, row in enumerate(rows):
        line = row[0].line.text
        cue = cues.cue(line)
        heading, since = (cue, 0) if cue and cue not in ("section", "notice") else (heading, since + 1)
        shared = [
            f"line={profiles[number + 1]}",
            f"above={profiles[number]}",
            f"below={profiles[number + 2]}",
            f"opens={_key(row[0].text)}",
            f"row={step(number, 1, 2, 3, 5, 8, 13, 25)}",
            f"under={heading}{step(since, 1, 2, 4)}",
            f"cue={cue}",
            f"length={step(len(row), 2, 3, 5, 8, 12, 20)}",
            *(name for name, pattern in _SIGNALS.items() if pattern.search(line)),
        ]
        for place in range(len(row)):
            at = len(features) + 2
            edge = "first" if place == 0 else "last" if place == len(row) - 1 else "inner"
            own = [*_own(texts[at]), *_near(texts[at - 1], "-1"), *_near(texts[at + 1], "+1")]
            own += (_near(texts[at - 2], "-2")[0], _near(texts[at + 2], "+2")[0], edge, *shared)
            if place == 0:
                own += (f"after={texts[at - 1][-1:]}{shape(texts[at])[:2]}", f"begins={profiles[number + 1]}")
                own.append(f"begins={_key(texts[at])}")
            features.append(own)
    return features


def profile(row: Sequence[Word]) -> str:
    """A line in a few signs: how many of its words have capitals, are in the dictionary, or are names."""
    lettered = [word.text for word in row if len(word.text) > 2 and word.text[0].isalpha() and "@" not in word.text]
    if not lettered:
        return "none"
    found = [kinds(text) for text in lettered]
    capitals = sum(text[0].isupper() for text in lettered) / len(lettered)
    common = sum("d" in kind and "g" not in kind for kind in found) / len(lettered)
    names = sum(("g" in kind or "f" in kind) and text[0].isupper() for kind, text in zip(found, lettered, strict=True))
    organization = "o" * any("o" in kind for kind in found)
    return f"{step(capitals, 0.3, 0.7)}{step(common, 0.35, 0.7)}{step(names / len(lettered), 0.4)}{organization}"


def _key(text: str) -> str:
    return _DIGIT.sub("9", text.lower().strip(".,;:()[]"))[:20]


@lru_cache(maxsize=50_000)
def _own(text: str) -> tuple[str, ...]:
    key, form = _key(text), shape(text)
    return f"w={key}", f"s={form}", f"k={kinds(text)}{form[:2]}", f"p={key[:4]}", f"x={key[-3:]}", f"e={form[-1:]}"


@lru_cache(maxsize=100_000)
def _near(text: str, side: str) -> tuple[str, ...]:
    form = shape(text)
    return f"{side}k={kinds(text)}{form[:1]}", f"{side}w={_key(text)}", f"{side}s={form}"
