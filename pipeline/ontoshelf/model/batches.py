from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TypeVar

A = TypeVar("A")


def batched(values: Iterable[A], size: int) -> Iterator[list[A]]:
    rest = iter(values)
    while batch := list(islice(rest, size)):
        yield batch
