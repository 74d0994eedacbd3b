"""The concepts and styles in mappings/styles/, read and checked."""

import re
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache
from graphlib import CycleError, TopologicalSorter
from typing import Any

import msgspec

from ontoshelf.model.errors import BadInput
from ontoshelf.model.mappings import Mappings
from ontoshelf.references.methods import LABELS
from ontoshelf.references.templates.matching import WordRule
from ontoshelf.references.templates.notation import End, Sequence, Template, concepts_in, read
from ontoshelf.references.templates.words import Classifier

KINDS = ("article", "book", "conference", "thesis", "web")
# Fields that look different but share a label.
ALIASES = {"quoted_title": "title", "edited_title": "title", "journal": "container", "booktitle": "container"}
ALIASES |= {"series": "other", "number": "other"}
_COMMON = ("words", "concepts", "general")


class _File(msgspec.Struct, forbid_unknown_fields=True):
    name: str = ""
    names: str = ""
    names_example: str = ""
    patterns: dict[str, str] = {}
    contexts: dict[str, str] = {}
    words: dict[str, dict[str, float]] = {}
    concepts: dict[str, str] = {}
    templates: dict[str, list[str]] = {}


@dataclass(frozen=True)
class Style:
    name: str
    names: Template  # how it writes a list of authors
    names_example: str
    templates: list[tuple[Template, ...]]  # each finishes with an End


class Grammar:
    def __init__(self, mappings: Mappings) -> None:
        self.concepts: dict[str, Template] = {}
        self.rules: dict[str, WordRule] = {}
        self.contexts: dict[str, str] = {}
        self._patterns: dict[str, re.Pattern[str]] = {}
        common = [self._load(f"styles/common/{name}.toml", "", mappings) for name in _COMMON]
        self.general = common[-1].templates
        self.styles = {
            found[1].lower(): self._load(name, found[1].lower(), mappings)
            for name in mappings.names("styles")
            if (found := re.fullmatch(r"styles/([^/]+)\.toml", name))
        }
        self.classifier = Classifier(self._patterns, mappings)

    def _load(self, path: str, key: str, mappings: Mappings) -> Style:
        """A user's file of the same name as a shipped one adds to it."""
        templates: list[tuple[Template, ...]] = []
        settings: dict[str, Any] = {"name": key, "names": "<People>" if key else "", "names_example": ""}
        with _blaming(path):
            for text in mappings.texts(path):
                given = tomllib.loads(text)
                file = msgspec.convert(given, _File)
                settings |= {name: given[name] for name in settings.keys() & given.keys()}
                self._define(file)
                templates += [_template(t, End(key, kind)) for kind, texts in file.templates.items() for t in texts]
            style = Style(settings["name"], read(settings["names"]), settings["names_example"], templates)
            self._check(style)
            if key and not templates:
                raise ValueError("it has no [templates]")
        return style

    def _define(self, file: _File) -> None:
        self._patterns |= {name: re.compile(pattern) for name, pattern in file.patterns.items()}
        self.contexts |= file.contexts
        self.concepts |= {name: read(text) for name, text in file.concepts.items()}
        for name, costs in file.words.items():
            self.rules[name] = tuple((frozenset(classes.split()), cost) for classes, cost in costs.items())
        if fields := [name for name in file.concepts if name.islower() and ALIASES.get(name, name) not in LABELS]:
            raise ValueError(f"<{fields[0]}> is not a field; begin the name of any other concept with a capital")

    def _check(self, style: Style) -> None:
        uses = {name: concepts_in(template) for name, template in self.concepts.items()}
        used = concepts_in(style.names).union(*uses.values(), *(concepts_in(Sequence(t)) for t in style.templates))
        if unknown := used - self.concepts.keys() - self.rules.keys():
            raise ValueError(f"there is no concept <{min(unknown)}>")
        try:
            TopologicalSorter(uses).prepare()
        except CycleError as error:
            raise ValueError(f"the concept <{error.args[1][0]}> contains itself") from None


@lru_cache(maxsize=4)
def grammar(mappings: Mappings) -> Grammar:
    return Grammar(mappings)


def _template(text: str, end: End) -> tuple[Template, ...]:
    if end.kind not in KINDS:
        raise ValueError(f"{end.kind!r} is not a kind of work; the kinds are {', '.join(KINDS)}")
    try:
        template = read(text)
    except ValueError as error:
        raise ValueError(f"{error} in {text!r}") from None
    return (*template.parts, end) if isinstance(template, Sequence) else (template, end)


@contextmanager
def _blaming(path: str) -> Iterator[None]:
    try:
        yield
    except (ValueError, re.error, msgspec.ValidationError) as error:
        raise BadInput(f"mappings/{path}: {error}") from error
