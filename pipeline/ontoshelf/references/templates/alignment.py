"""Day's alignment agent: match a reference against every template, and keep the reading that wins the conflicts."""

from functools import lru_cache
from itertools import groupby

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.reference import Span
from ontoshelf.references.templates.grammar import ALIASES, grammar
from ontoshelf.references.templates.matching import Match, Matcher
from ontoshelf.references.templates.notation import Choice, Cost, Sequence, merge, read
from ontoshelf.references.templates.words import Word

_NO_STYLE = Cost(1.5)  # a style's own template is preferred to a general one


def align(text: str, mappings: Mappings) -> tuple[list[Span], Match]:
    known = grammar(mappings)
    words = known.classifier.words(text)
    classes = set[str]().union(*(word.classes for word in words))
    barred = frozenset(concept for concept, needed in known.contexts.items() if needed not in classes)
    match = _matcher(mappings, barred).best(words)
    spans = []
    for name, run in groupby(zip(words, match.labels, strict=False), key=lambda pair: pair[1]):
        if name:
            spans.append(_span(text, [word for word, _ in run], ALIASES.get(name, name)))
    return _apart(spans), match


@lru_cache(maxsize=8)
def _matcher(mappings: Mappings, barred: frozenset[str]) -> Matcher:
    known = grammar(mappings)
    styled = merge([template for style in known.styles.values() for template in style.templates])
    either = Choice((Sequence((read("[<Marker>]"), styled)), Sequence((_NO_STYLE, merge(known.general)))))
    return Matcher(either, known.concepts | dict.fromkeys(barred, Choice(())), known.rules)


def _span(text: str, words: list[Word], label: str) -> Span:
    """A field keeps a question mark, or the full stop of an initial, that the template took for its end."""
    start, end = words[0].start, words[-1].end
    after = text[end : end + 1]
    if label == "title":
        return start, end + (after in ("?", "!")), label
    is_initial = label in ("author", "editor") and "letter" in words[-1].classes
    return start, end + (is_initial and after == "."), label


def _apart(spans: list[Span]) -> list[Span]:
    limits = [start for start, _, _ in spans[1:]] + [end for _, end, _ in spans[-1:]]
    return [(start, min(end, limit), label) for (start, end, label), limit in zip(spans, limits, strict=True)]
