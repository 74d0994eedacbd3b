"""A record while it is being read, with the steps that all formats share."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Record
from ontoshelf.model.text import clean
from ontoshelf.model.vocabulary import Vocabulary, vocabulary


class Draft:
    def __init__(self, mappings: Mappings) -> None:
        self.mappings = mappings
        self.words = vocabulary(mappings)
        self.repairs: set[str] = set()
        self._single: dict[str, str] = {}
        self._many: dict[str, list[Any]] = {}

    def __getitem__(self, field: str) -> str:
        return self._single.get(field, "")

    def offer(self, **values: str) -> None:
        """Fill those of these fields that are still empty."""
        for field, value in values.items():
            if value:
                self._single.setdefault(field, value)

    def add(self, field: str, *values: object) -> None:
        if values:
            self._many.setdefault(field, []).extend(values)

    def has_identifier(self, scheme: str) -> bool:
        return any(known == scheme for known, _ in self._many.get("identifiers", ()))

    def text(self, raw: str, field: str = "detail") -> str:
        """Clean text, or nothing for a placeholder."""
        text, repairs = (_read_short if len(raw) < 200 else _read)(raw, field, self.words)
        self.repairs.update(repairs)
        return text

    def texts(self, raws: Iterable[str], field: str = "detail") -> list[str]:
        return list({text: None for raw in raws if (text := self.text(raw, field))}) if raws else []

    def finish(self) -> Record:
        fields: dict[str, Any] = dict(self._single)
        for field, values in self._many.items():
            # Authors and references are known by their places, so equal ones stay.
            fields[field] = tuple(values if field in ("authors", "references") else dict.fromkeys(values))
        return Record(repairs=tuple(sorted(self.repairs)), **fields)


def _read(raw: str, field: str, words: Vocabulary) -> tuple[str, tuple[str, ...]]:
    repairs: set[str] = set()
    text = clean(raw, repairs)
    if text and words.is_placeholder(text, field):
        return "", ("placeholder dropped",)
    return text, tuple(repairs)


_read_short = lru_cache(maxsize=20_000)(_read)
