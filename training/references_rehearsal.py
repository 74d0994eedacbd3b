"""The strings that `ontoshelf train` rehearses. Their rarer words are shuffled among them: the form is what matters."""

import gzip
import random
from collections import Counter, defaultdict

import msgspec

from ontoshelf.references.crf.adapting import REHEARSAL
from ontoshelf.references.crf.examples import Example
from ontoshelf.references.tokens import WORD
from training.references_noise import joined, pieces_of

COUNT = 2500
COMMON = 60  # words met more often, such as "Press" and "of", keep their places


def save_rehearsal(examples: list[Example]) -> None:
    draw = random.Random(0)
    chosen = draw.sample([example for example in examples if len(example.text) < 400], COUNT)
    counts = Counter(word for example in examples for word in WORD.findall(example.text))
    pools: defaultdict[tuple[object, ...], list[str]] = defaultdict(list)
    for text, label in (piece for example in chosen for piece in pieces_of(example)):
        for word in WORD.findall(text):
            if counts[word] < COMMON:
                pools[_kind(word, label)].append(word)

    def shuffled(text: str, label: str) -> str:
        if label in ("", "pages", "date"):
            return text
        return WORD.sub(
            lambda word: word[0] if counts[word[0]] >= COMMON else draw.choice(pools[_kind(word[0], label)]), text
        )

    made = [joined([(shuffled(*piece), piece[1]) for piece in pieces_of(example)], example) for example in chosen]
    REHEARSAL.write_bytes(gzip.compress(msgspec.json.encode(made), mtime=0))


def _kind(word: str, label: str) -> tuple[object, ...]:
    return label, word.isdigit(), word.isupper(), word.islower(), word.isascii(), min(len(word), 6)
