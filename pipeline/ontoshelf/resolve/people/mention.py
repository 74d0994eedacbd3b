from typing import NamedTuple

from ontoshelf.model.record import Contributor, Record


class Mention(NamedTuple):
    """One person's name on one work."""

    work: str  # an id that depends on history: good for equality, never for order
    record: Record  # the work's canonical values
    place: int  # in record.credited
    forms: tuple[Contributor, ...]  # as each copy prints it
    cites: tuple[str, ...] = ()  # the works that this one cites

    @property
    def contributor(self) -> Contributor:
        return self.record.credited[self.place]
