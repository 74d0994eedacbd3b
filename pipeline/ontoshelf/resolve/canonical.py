"""The best value of each field among the copies of one work."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any

from ontoshelf.model.record import Record
from ontoshelf.model.text import fold

PROVENANCE = ("key", "id", "source", "format", "datestamp", "sets", "repairs")
_POOLED = ("other_titles", "keywords", "notes", "rights", "identifiers", "related_dois", "affiliations", "funders")
_FULLEST = ("abstract", "references", "figures", "equations", "acknowledgments")
_SEATED = ("authors", "contributors")  # seating.py lines these up across copies
_VOTED = [field for field in Record.__struct_fields__ if field not in (*PROVENANCE, *_SEATED)]


def best_values(copies: Sequence[Record]) -> dict[str, Any]:
    """Ties go to the first copy, so pass them in a fixed order."""
    if len(copies) == 1:
        return {field: value for field in _VOTED if (value := getattr(copies[0], field))}
    values: dict[str, Any] = {}
    for field in _VOTED:
        if offered := [value for copy in copies if (value := getattr(copy, field))]:
            values[field] = offered[0] if len(offered) == 1 else _best(field, offered)
    return values


def _best(field: str, offered: list[Any]) -> Any:
    if field in _POOLED:
        return tuple(dict.fromkeys(value for values in offered for value in values))
    if field in _FULLEST:
        return max(offered, key=len)
    # Copies vote on the value, and the winner is shown in its best spelling.
    essence: Callable[[str], str] = (lambda date: date[:4]) if field == "date" else fold
    votes = Counter(map(essence, offered))
    return max(offered, key=lambda value: (votes[essence(value)], *spelling(value)))


def spelling(text: str) -> tuple[bool, bool, int, int]:
    """Higher is better: undamaged, in mixed case, with its accents, and complete."""
    accents = 0 if text.isascii() else sum(not c.isascii() and c.isalpha() for c in text)
    return "\ufffd" not in text, not (text.isupper() or text.islower()), accents, len(text.rstrip("."))


def commonest(spellings: Counter[str]) -> str:
    return max(spellings, key=lambda name: (spelling(name)[:2], spellings[name], name))
