"""What curators have decided, and what they might be asked."""

from typing import Literal

from ontoshelf.model.value import Value

Verdict = Literal["same", "different"]
Subject = Literal["document", "person"]


class Judgement(Value, frozen=True):
    """Each side is the anchors of what it held when judged: records, references, or names in records."""

    verdict: Verdict
    kind: Subject
    left: tuple[str, ...]
    right: tuple[str, ...]
    author: str = ""
    time: str = ""  # UTC
    note: str = ""
    labels: tuple[str, str] = ("", "")  # the two sides, in words
    move: bool = False  # the left side leaves its cluster, rather than bring it along
    number: int = 0

    def __str__(self) -> str:
        claim = (" is " if self.verdict == "same" else " is not ").join(self.labels)
        note = f" ({self.note})" if self.note else ""
        return f"judgement {self.number} by {self.author} at {self.time}: {claim}{note}"


class CloseCall(Value, frozen=True):
    kind: Subject
    a: str  # as `decide` and `explain` take them: two entities or, if joined, two parts of one
    b: str
    joined: bool
    probability: float  # that they are one
    usefulness: float  # doubt, weighted by how much of the graph hangs on it
