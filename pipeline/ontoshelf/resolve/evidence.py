"""What a matcher is given, and what it answers."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import NamedTuple, Protocol, TypeVar

from ontoshelf.model.value import Value

A = TypeVar("A")
R = TypeVar("R")

# How common each feature is in the collection, coarsely, so that a few new records change few answers.
Frequencies = Mapping[str, int]


class Runner(Protocol):
    """Runs tasks, perhaps on other machines: the function must be importable, and each task whole in itself."""

    def map(self, function: Callable[[A], R], tasks: Iterable[A]) -> Iterator[R]: ...


class Inline:
    def map(self, function: Callable[[A], R], tasks: Iterable[A]) -> Iterator[R]:
        return map(function, tasks)


class Comparison(Value, frozen=True):
    probability: float  # that the two are one
    reasons: tuple[str, ...]  # for and against, in a librarian's words


class Clustering(NamedTuple):
    clusters: list[list[int]]  # of places in the input; each place is in just one
    close_calls: list[tuple[int, int, float]]  # two places and their probability, whether joined or not
    frequencies: Frequencies  # what `compare` needs to explain a pair later
