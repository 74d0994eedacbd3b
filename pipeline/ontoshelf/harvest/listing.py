"""Following resumption tokens to the true end of a list."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from ontoshelf.harvest.errors import EndlessList, OaiFailure
from ontoshelf.harvest.settings import HarvestSettings
from ontoshelf.records.oai import Response

# A repository that names the fault otherwise has not refused the time of day.
_NOT_ABOUT_DATES = {"cannotDisseminateFormat", "noSetHierarchy"}


class Page(NamedTuple):
    response: Response
    first: bool  # the list begins here, or begins again


@dataclass
class Listing:
    """The pages of one list. Iteration ends only where the list does; otherwise it raises HarvestError.

    After each page the reader sets `distinct` to the number of different entries since the latest first page.
    """

    ask: Callable[[Mapping[str, str]], Response]
    arguments: Mapping[str, str]
    settings: HarvestSettings
    token: str = ""  # to resume from
    distinct: int = 0
    size: int | None = None
    looped: bool = False

    def __iter__(self) -> Iterator[Page]:
        followed: set[int] = set()
        restarts = stale = 0
        resuming = bool(self.token)
        while True:
            first = not self.token
            if first:
                followed, stale, self.distinct, self.size = set(), 0, 0, None
            followed.add(hash(self.token))
            try:
                response = self._first() if first else self._next(resuming)
            except OaiFailure as failure:
                # A token from an earlier run may be refused under any code.
                expired = "badResumptionToken" in failure.codes and restarts < self.settings.restarts
                if first or not (expired or resuming):
                    raise
                restarts += not resuming
                self.token, resuming = "", False
                continue
            before, resuming = self.distinct, False
            self.token = response.token
            self.size = response.size or self.size
            yield Page(response, first)
            if not self.token:
                return
            if hash(self.token) in followed:
                return self._end_loop()
            stale = 0 if self.distinct > before else stale + 1
            if stale >= self.settings.stale_pages:
                raise EndlessList(f"{stale} pages in a row brought new resumption tokens but no new record")

    @property
    def shortfall(self) -> int:
        return max((self.size or 0) - self.distinct, 0)

    def _first(self) -> Response:
        try:
            return self.ask(self.arguments)
        except OaiFailure as failure:
            days = {name: value[:10] if name in ("from", "until") else value for name, value in self.arguments.items()}
            if days == self.arguments or failure.codes & _NOT_ABOUT_DATES:
                raise
            self.arguments = days
            return self.ask(days)

    def _next(self, resuming: bool) -> Response:
        response = self.ask({"resumptionToken": self.token})
        if resuming and not response.verb and (self.size is None or self.shortfall):
            raise OaiFailure("the saved token yields no records, and may have expired")
        return response

    def _end_loop(self) -> None:
        self.looped = True
        if self.size is None or self.shortfall:
            count = f"{self.distinct} of {self.size}" if self.size else str(self.distinct)
            raise EndlessList(f"the resumption tokens run in a loop, after {count} records")
