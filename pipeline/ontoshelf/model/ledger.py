"""Which id stands for what, from one build to the next."""

from dataclasses import dataclass, field


@dataclass
class Ledger:
    """An anchor is something that a source gave and that outlives rebuilds: a record, a mention, a name."""

    anchors: dict[str, str] = field(default_factory=dict)  # anchor -> the id it was given, perhaps since retired
    successors: dict[str, str] = field(default_factory=dict)  # every id ever published -> itself, its survivor or ""

    def copy(self) -> "Ledger":
        return Ledger(dict(self.anchors), dict(self.successors))
