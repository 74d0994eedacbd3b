"""Train the hidden Markov models that ship, with and without word clusters: python -m training.hmm"""

import gzip
import re
from collections import defaultdict

import msgspec

from benchmarks.shared import Row
from ontoshelf.model.mappings import Mappings
from ontoshelf.references.hmm.labeller import PATH, Trained
from ontoshelf.references.hmm.tagger import Example, train
from ontoshelf.references.word_clusters import WordClusters, domain_words
from training.lexicons import SHIPPABLE, load

_EDITORS = r"ed(?:itor)?s?|hrsg"
# Sources differ on whether these words are inside a field. For the model they never are.
_CUES = {
    label: re.compile(rf"(?is)\W*(?:(?:{before})\b\W+)*(.*?)(?:\W+(?:{after}))?\W*")
    for label, before, after in (
        ("container", "in", "$^"),
        ("editor", f"in|edited by|{_EDITORS}", _EDITORS),
        ("volume", "vol|volume", "$^"),
        ("pages", "pp?|pages?", "$^"),
    )
}
_UNLISTED = ("author", "editor", "title")  # open classes, whose words say nothing of a domain


def example(row: Row) -> Example:
    text, spans = row["text"], []
    numbered = any(label == "volume" for _, _, label in row["spans"])
    kind = row.get("container_kind", "journal" if numbered else "book")
    for start, end, label in row["spans"]:
        if label in _CUES and (value := _CUES[label].fullmatch(text, start, end)):
            start, end = value.span(1)
        spans.append((start, end, label if label != "container" else "journal" if kind == "journal" else "booktitle"))
    return text, spans


def fit(rows: list[Row], least: int) -> Trained:
    """A word enters its class's list if `least` of the class's fields have it."""
    examples = [example(row) for row in rows]
    texts = defaultdict(list)
    for text, spans in examples:
        position = 0
        for start, end, label in spans:
            texts[f"before {label}"].append(text[position:start])
            texts[label].append(text[start:end])
            position = end
    domains = {name: words for name, words in domain_words(texts, least).items() if words and name not in _UNLISTED}
    return Trained(train(examples, None), train(examples, WordClusters(Mappings(), domains)), domains)


if __name__ == "__main__":
    trained = fit(load("strings", SHIPPABLE, "train"), least=5)
    PATH.write_bytes(gzip.compress(msgspec.json.encode(trained, order="deterministic"), mtime=0))
    print(f"{PATH.name}: {PATH.stat().st_size:,} bytes")
