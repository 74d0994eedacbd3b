"""Which id stands for what, from one build to the next."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Protocol


class Anchors(Protocol):
    """From an anchor to the id that it was given, perhaps since retired. There may be too many for memory."""

    def get(self, anchor: str, default: str, /) -> str: ...

    def update(self, given: Iterable[tuple[str, str]], /) -> None: ...


@dataclass
class Ledger:
    """An anchor is something that a source gave and that outlives rebuilds: a record, a mention, a name."""

    anchors: Anchors = field(default_factory=dict[str, str])
    successors: dict[str, str] = field(default_factory=dict)  # every id ever published -> itself, its survivor or ""

    def given(self, kind: str, anchor: str) -> str:
        return self.anchors.get(f"{kind[0]}:{anchor}", "")

    def give(self, kind: str, ids: Iterable[tuple[str, str]]) -> None:
        self.anchors.update((f"{kind[0]}:{anchor}", id) for anchor, id in ids)

    def current(self, id: str) -> str:
        """The survivor of a merged id; any other is itself."""
        return self.successors.get(id) or id

    def bearer(self, kind: str, anchor: str) -> str:
        """The live id of an anchor, if it has one."""
        return self.successors.get(self.given(kind, anchor), "")
