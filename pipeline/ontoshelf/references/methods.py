"""The ways of finding a reference's fields, behind one interface."""

from collections.abc import Callable
from functools import cache
from importlib import import_module

from ontoshelf.model.errors import WrongCall
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.reference import Span
from ontoshelf.model.value import Value

METHODS = {"default": "crf", "templates": "templates", "layers": "layers", "hmm": "hmm"}  # name: folder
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
    label: Method = import_module(f"ontoshelf.references.{METHODS[name]}.labeller").label
    return label
