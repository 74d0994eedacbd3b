"""One page of a long list."""

from typing import NamedTuple

from ontoshelf.web.visit import Visit


class Paging(NamedTuple):
    number: int
    size: int
    total: int
    argument: str

    @classmethod
    def of(cls, visit: Visit, total: int, size: int = 20, argument: str = "page") -> "Paging":
        """A page past the end is the last one, since a build may have shortened the list."""
        asked = cls(visit.number(argument, 1), size, total, argument)
        return asked._replace(number=max(1, min(asked.number, asked.last)))

    @property
    def last(self) -> int:
        return -(-self.total // self.size)

    @property
    def start(self) -> int:
        return (self.number - 1) * self.size

    @property
    def slice(self) -> slice:
        return slice(self.start, self.start + self.size)
