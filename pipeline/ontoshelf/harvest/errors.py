"""The ways in which a repository fails a harvester."""

from ontoshelf.model.errors import ShelfError


class HarvestError(ShelfError):
    """The repository did not give what was asked."""


class Busy(HarvestError):
    """The repository asks for a longer wait than is allowed."""


class OaiFailure(HarvestError):
    """The repository answered with errors of the protocol."""

    def __init__(self, message: str, codes: frozenset[str] = frozenset()) -> None:
        super().__init__(message)
        self.codes = codes


class EndlessList(HarvestError):
    """The tokens lead nowhere, so resuming from the last would not help."""
