"""Tie each reference to a held work, or to a work known only from references."""

from collections.abc import Sequence
from typing import NamedTuple

from ontoshelf.model.record import Record
from ontoshelf.model.reference import Reference
from ontoshelf.resolve.options import Options


class Linking(NamedTuple):
    targets: list[int | None]  # for each citation, a place in the held works followed by `cited`
    cited: list[Record]


def link_references(
    held: Sequence[Sequence[Record]], citations: Sequence[tuple[int, Reference]], options: Options
) -> Linking:
    """`held` has the copies of each work. A citation is the citing work's place there, and the reference."""
    dois = {copy.doi: place for place, copies in enumerate(held) for copy in copies if copy.doi}
    targets = [dois.get(reference.doi) for _, reference in citations]
    return Linking([None if to == by else to for to, (by, _) in zip(targets, citations, strict=True)], [])
