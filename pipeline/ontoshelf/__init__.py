"""From OAI-PMH repositories and papers to one clean, validated knowledge graph.

The names below are the public API. The modules are private, and may change in any release.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ontoshelf.model.errors import BadInput, ShelfError, WrongCall
    from ontoshelf.references.parser import parse_references
    from ontoshelf.shelf import Shelf

__all__ = ["BadInput", "Shelf", "ShelfError", "WrongCall", "parse_references"]

# Imported on first use, so that the command and each worker load only what they need.
_HOMES = {
    "BadInput": "model.errors",
    "Shelf": "shelf",
    "ShelfError": "model.errors",
    "WrongCall": "model.errors",
    "parse_references": "references.parser",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
