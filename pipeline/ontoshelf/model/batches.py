"""Values in batches, as tasks for workers."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any, TypeVar

from msgspec import msgpack

A = TypeVar("A")


class Parcel(list[A]):
    """A batch that travels as MessagePack, which is up to ten times as fast as pickling its values."""

    def __init__(self, kind: object, values: Iterable[A]) -> None:
        super().__init__(values)
        self.kind = kind

    def __reduce__(self) -> tuple[Any, ...]:
        return _opened, (self.kind, msgpack.encode(self))


def batched(values: Iterable[A], size: int) -> Iterator[list[A]]:
    rest = iter(values)
    while batch := list(islice(rest, size)):
        yield batch


def parcels(kind: type[A], values: Iterable[A], size: int) -> Iterator[list[A]]:
    return (Parcel(kind, batch) for batch in batched(values, size))


def _opened(kind: Any, data: bytes) -> Any:
    return msgpack.decode(data, type=list[kind])
