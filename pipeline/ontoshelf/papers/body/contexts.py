"""Tie the sentences that cite to their references."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from msgspec.structs import replace

from ontoshelf.model.reference import Reference
from ontoshelf.papers.body import markers
from ontoshelf.papers.body.prose import sentence_at, sentence_starts
from ontoshelf.papers.layout import Passage

Style = Callable[[Passage], Iterator[markers.Citation]]

LONGEST_SENTENCE = 2_000
_LOWER_WORD = re.compile(r"(?<![\w@.])(?!and\b)[^\W\d_A-ZÀ-ÞА-Я]{2,}\b")


def with_contexts(references: Sequence[Reference], passages: Sequence[Passage]) -> list[Reference]:
    """A paper cites in one style: the one that reaches most of its list. Other numbers are notes or equations."""
    cited = max((_cite(style, passages) for style in _styles(references)), key=_reach)
    contexts: list[dict[str, None]] = [{} for _ in references]
    for place, sentence in cited:
        contexts[place][sentence] = None
    return [replace(each, contexts=each.contexts or tuple(own)) for each, own in zip(references, contexts, strict=True)]


def _styles(references: Sequence[Reference]) -> Iterator[Style]:
    keys = [reference.marker.strip("[]().").replace(" ", "") for reference in references]
    # Word processors and browsers number a list themselves, and leave no number in its text.
    places: dict[str, list[int]] = {}
    for place, key in enumerate(keys if any(keys) else map(str, range(1, len(keys) + 1))):
        for name in {key, re.sub(r"^(\d+)[a-z]$", r"\1", key)}:
            places.setdefault(name, []).append(place)
    yield markers.AuthorYear(references).citations
    yield partial(markers.in_square_brackets, places=places)
    yield partial(markers.raised, places=places)
    if any(keys):
        yield partial(markers.by_key, places=places)
        yield partial(markers.in_round_brackets, places=places)


def _cite(style: Style, passages: Sequence[Passage]) -> list[tuple[int, str]]:
    found = []
    for passage in passages:
        if citations := list(style(passage)):
            starts = sentence_starts(passage.text)
            found += [(place, sentence_at(passage, starts, offset)) for offset, place in citations]
    return [(place, sentence) for place, sentence in found if _is_sentence(sentence)]


def _is_sentence(text: str) -> bool:
    """As against a line of authors with the marks of their affiliations."""
    return len(text) <= LONGEST_SENTENCE and len(_LOWER_WORD.findall(text)) >= max(1, len(text) // 60)


def _reach(cited: Sequence[tuple[int, str]]) -> int:
    return len({place for place, _ in cited})
