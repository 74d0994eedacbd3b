"""Which style a parsed reference is in, and where it departs from a given one. Any method's spans will do."""

from collections.abc import Sequence
from functools import lru_cache
from math import inf

from ontoshelf.model.errors import WrongCall
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.reference import Reference, Span
from ontoshelf.model.vocabulary import vocabulary
from ontoshelf.references.repeats import repeats_whole_entry
from ontoshelf.references.templates import outline
from ontoshelf.references.templates.departures import Departure, departures
from ontoshelf.references.templates.grammar import grammar
from ontoshelf.references.templates.matching import Match, Matcher
from ontoshelf.references.templates.notation import Concept, End, Template, merge
from ontoshelf.references.templates.words import WORD

__all__ = ["Departure", "check_style", "detect_style", "style_names"]

_KINDS = {"JournalArticle": "article", "Book": "book", "BookArticle": "conference", "ConferencePaper": "conference"}
_KINDS |= {"WorkshopPaper": "conference", "Thesis": "thesis", "DoctoralThesis": "thesis", "MastersThesis": "thesis"}
_LONGEST_OUTLINE = 150
_TELLING_WORDS = 5  # so many words and marks show how the names are written
_TELLING_FIELDS = 5
_STRAINED = 1.6  # names fit a style unless its reading of them is this much dearer than the best


def style_names(mappings: Mappings) -> list[str]:
    return list(grammar(mappings).styles)


def detect_style(text: str, spans: Sequence[Span], mappings: Mappings) -> str:
    """The style whose order, punctuation and form of names the reference has; empty if there is none.

    Where many fields agree with a style, names in another form do not rule it out.
    """
    styles = _styles(mappings)
    fields = outline.fields(text, spans)
    shape = outline.pieces(text, fields)
    if sum(len(piece.gap) + 1 for piece in shape) > 2 * _LONGEST_OUTLINE or not (fitting := styles.fitting(shape)):
        return ""
    start, end, label = fields[1]
    if label == "author":
        strains = styles.strains(_stand_in(text[start : min(end, start + 100)]))
        named = {style: cost + strains[style] for style, cost in fitting.items() if strains[style] < _STRAINED}
        if named or not (len(shape) > _TELLING_FIELDS or _is_nameless(text[start:end], mappings)):
            fitting = named
    return min(fitting, key=fitting.__getitem__, default="")


def check_style(reference: Reference, style: str, mappings: Mappings) -> list[Departure]:
    styles, text, key = _styles(mappings), reference.text, style.lower()
    if key not in styles.grammar.styles:
        raise WrongCall(f"There is no style {style!r}. The styles are {', '.join(style_names(mappings))}.")
    if not text.strip():
        return []
    name = styles.grammar.styles[key].name
    fields = outline.fields(text, reference.spans)
    shape = outline.pieces(text, fields)
    words = outline.words(shape, styles.grammar, fields)
    if repeats_whole_entry(text):
        return [Departure(0, len(text), f"{name} wants each entry of a bibliography in full")]
    if len(fields) == 2 or len(words) > _LONGEST_OUTLINE:
        return [Departure(0, len(text), f"{name} wants one reference here, and this does not read as one")]
    found = []
    if departures(text, words, styles.outlines(key, ""), name):  # the kind of work may be mistaken, so try all first
        found = departures(text, words, styles.outlines(key, _KINDS.get(reference.type, "")), name)
    for start, end, label in fields:
        authors = text[start:end]
        if label == "author" and not _is_nameless(authors, mappings) and not styles.has_names(key, authors):
            example = styles.grammar.styles[key].names_example or "its template has them"
            found.append(Departure(start, end, f"{name} writes authors as {example}"))
    return sorted(found, key=lambda departure: (departure.start, departure.end))


class _Styles:
    def __init__(self, mappings: Mappings) -> None:
        self.grammar = grammar(mappings)
        styles = self.grammar.styles
        self._all = outline.matcher([t for style in styles.values() for t in style.templates], self.grammar)
        self._people = self._names_matcher(Concept("People"))
        self._names = {key: self._names_matcher(style.names) for key, style in styles.items()}
        self.outlines = lru_cache(maxsize=None)(self._outlines)
        self.fitting = lru_cache(maxsize=10_000)(self._fitting)
        self.strains = lru_cache(maxsize=10_000)(self._strains)

    def has_names(self, style: str, authors: str) -> bool:
        words = self.grammar.classifier.shapes(authors, 0, len(authors))
        ours, best = self._names[style].best(words), self._people.best(words)
        if best.end is None:  # too damaged to be read whole, so judge by the opening
            return self.strains(_stand_in(authors))[style] < _STRAINED
        return ours.end is not None and ours.cost - best.cost < _STRAINED + len(words) / 5

    def _outlines(self, style: str, kind: str) -> Matcher:
        templates = self.grammar.styles[style].templates
        return outline.matcher([t for t in templates if t[-1] == End(style, kind)] or templates, self.grammar)

    def _fitting(self, shape: tuple[outline.Piece, ...]) -> dict[str, float]:
        costs: dict[str, float] = {}
        for match in self._all.all(outline.words(shape, self.grammar)):
            if match.end:
                costs.setdefault(match.end.style, match.cost)
        return dict(sorted(costs.items()))

    def _strains(self, opening: str) -> dict[str, float]:
        words = self.grammar.classifier.shapes(opening, 0, len(opening))

        def cost(match: Match) -> float:
            return match.cost if len(match.labels) == len(words) else inf

        costs = {style: cost(matcher.best(words)) for style, matcher in self._names.items()}
        least = min(costs.values())
        return {style: value - least if value < inf else inf for style, value in costs.items()}

    def _names_matcher(self, names: Template) -> Matcher:
        return Matcher(merge([(names, End())]), self.grammar.concepts, self.grammar.rules)


@lru_cache(maxsize=4)
def _styles(mappings: Mappings) -> _Styles:
    return _Styles(mappings)


def _stand_in(authors: str) -> str:
    """The opening of a list of names with every name the same, so that few openings need matching."""
    words = WORD.findall(authors)[:_TELLING_WORDS]
    return " ".join(
        word if not word[0].isupper() else "A" if word.isupper() and len(word) < 4 else "Lind" for word in words
    )


def _is_nameless(authors: str, mappings: Mappings) -> bool:
    """A corporate author, a lone name, and the dashes that repeat the last author have no form to check."""
    return (
        authors.isalpha()
        or not any(map(str.isalpha, authors))
        or bool(vocabulary(mappings).organization_kinds(authors, weak=False))
    )
