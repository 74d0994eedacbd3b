"""Records and references as BibTeX, RIS and CSL-JSON. All three are written from CSL."""

import json
from collections.abc import Iterable, Iterator

from ontoshelf.model.errors import WrongCall
from ontoshelf.model.record import Record
from ontoshelf.model.reference import Reference
from ontoshelf.records.writers.bibtex import to_bibtex
from ontoshelf.records.writers.csl import Csl, to_csl, with_unique_ids
from ontoshelf.records.writers.ris import to_ris

__all__ = ["FORMATS", "to_csl", "write"]

FORMATS = ("bibtex", "ris", "csl-json")


def write(items: Iterable[Record | Reference], format: str) -> Iterator[str]:
    """Pieces of text that, joined, are the file. Blank references are left out."""
    if format not in FORMATS:
        raise WrongCall(f"no format is called {format!r}: choose from {', '.join(FORMATS)}")
    entries = with_unique_ids(filter(None, map(to_csl, items)))
    return _json_array(entries) if format == "csl-json" else map(to_bibtex if format == "bibtex" else to_ris, entries)


def _json_array(entries: Iterable[Csl]) -> Iterator[str]:
    yield "["
    for place, entry in enumerate(entries):
        yield (",\n" if place else "\n") + json.dumps(entry, ensure_ascii=False)
    yield "\n]\n"
