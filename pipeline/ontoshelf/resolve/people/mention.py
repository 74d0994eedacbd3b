from typing import NamedTuple

from ontoshelf.model.record import Contributor, Record


class Mention(NamedTuple):
    """One person's name on one work."""

    work: str  # an id that depends on history: good for equality, never for order
    record: Record  # the work's canonical values
    place: int  # in record.credited
    forms: tuple[Contributor, ...]  # as each copy prints it
    cites: tuple[str, ...] = ()  # the works that this one cites
    anchors: tuple[str, ...] = ()  # what ids and judgements attach to

    @property
    def contributor(self) -> Contributor:
        authors = self.record.authors
        return authors[self.place] if self.place < len(authors) else self.record.contributors[self.place - len(authors)]
