"""The ways of finding a reference's fields, behind one interface."""

from collections.abc import Callable
from functools import cache
from importlib import import_module

from ontoshelf.model.errors import WrongCall
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.reference import Span
from ontoshelf.model.value import Value

METHODS = {  # the folder, and the function in its labeller.py
    "default": ("crf", "label"),
    "templates": ("templates", "label"),
    "layers": ("layers", "label"),
    "hmm": ("hmm", "label"),
    "hmm-words": ("hmm", "label_by_words"),
}
LABELS = (
    *("author", "editor", "title", "container", "date", "volume", "issue", "pages", "publisher", "place"),
    *("institution", "genre", "edition", "doi", "url", "note", "marker", "other"),
)


class Labelling(Value, frozen=True):
    spans: tuple[Span, ...] = ()  # in order, and not overlapping
    container_kind: str = ""  # "journal", or "book" for books and proceedings
    confidence: float = 0.0


Method = Callable[[str, Mappings], Labelling]


@cache
def find_method(name: str) -> Method:
    if name not in METHODS:
        raise WrongCall(f"no method of parsing is called {name!r}: choose from {', '.join(METHODS)}")
    folder, function = METHODS[name]
    label: Method = getattr(import_module(f"ontoshelf.references.{folder}.labeller"), function)
    return label


def label_all(texts: list[str], method: str, mappings: Mappings) -> list[Labelling]:
    if method == "default":
        from ontoshelf.references.crf import labeller

        return labeller.label_all(texts, mappings)
    return [find_method(method)(text, mappings) for text in texts]
