"""The six verbs of OAI-PMH. Each raises HarvestError rather than give part of an answer as the whole."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import cached_property, partial
from typing import Self, TypeVar

from ontoshelf.harvest.dates import date_arguments
from ontoshelf.harvest.errors import HarvestError, OaiFailure
from ontoshelf.harvest.listing import Listing
from ontoshelf.harvest.settings import HarvestSettings, base_url
from ontoshelf.harvest.transport import Transport
from ontoshelf.model.item import Item, SetAside
from ontoshelf.records.oai import Header, Identity, MetadataFormat, Response, Set

Entry = TypeVar("Entry")

# The errors that only say that a list is empty.
_EMPTY = {
    "ListRecords": {"noRecordsMatch"},
    "ListIdentifiers": {"noRecordsMatch"},
    "ListSets": {"noRecordsMatch", "noSetHierarchy"},
}


class Client:
    def __init__(self, url: str, settings: HarvestSettings | None = None) -> None:
        self.url = base_url(url)
        self.settings = settings or HarvestSettings()
        self._transport = Transport(self.url, self.settings)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._transport.close()

    def identify(self) -> Identity:
        return self._ask("Identify", {}).identity or Identity()

    def list_metadata_formats(self, identifier: str = "") -> Iterator[MetadataFormat]:
        yield from self._ask("ListMetadataFormats", {"identifier": identifier} if identifier else {}).formats

    def list_sets(self) -> Iterator[Set]:
        return _entries(Listing(partial(self._ask, "ListSets"), {}, self.settings), lambda page: page.sets)

    def get_record(self, identifier: str, prefix: str = "oai_dc") -> Item:
        response = self._ask("GetRecord", {"identifier": identifier, "metadataPrefix": prefix})
        if not response.items:
            causes = "; ".join(problem.cause for problem in response.problems)
            raise HarvestError(f"{identifier}: {causes or 'the answer holds no record'}")
        return response.items[0]

    def list_identifiers(
        self, prefix: str = "oai_dc", set_spec: str = "", since: str = "", until: str = ""
    ) -> Iterator[Header]:
        yield from _entries(self.listing("ListIdentifiers", prefix, set_spec, since, until), lambda page: page.headers)

    def list_records(
        self, prefix: str = "oai_dc", set_spec: str = "", since: str = "", until: str = ""
    ) -> Iterator[Item | SetAside]:
        """Records and deletions, and what had to be set aside. A record comes again only if it has changed."""
        yield from _entries(self.listing("ListRecords", prefix, set_spec, since, until), _records)

    def listing(self, verb: str, prefix: str, set_spec: str, since: str, until: str) -> Listing:
        arguments = {"metadataPrefix": prefix} | ({"set": set_spec} if set_spec else {})
        if since or until:
            arguments |= date_arguments(since, until, self.knows_seconds)
        return Listing(partial(self._ask, verb), arguments, self.settings)

    @cached_property
    def identity(self) -> Identity | None:
        """The answer to Identify, if one comes readily: a harvest can do without."""
        with suppress(HarvestError):
            return self._transport.request("Identify", {}, min(self.settings.retries, 2)).identity
        return None

    @property
    def knows_seconds(self) -> bool:
        return self.identity is not None and "hh:mm:ss" in self.identity.granularity

    def _ask(self, verb: str, arguments: Mapping[str, str]) -> Response:
        response = self._transport.request(verb, arguments)
        codes = frozenset(error.code for error in response.errors)
        if codes <= _EMPTY.get(verb, set()):
            return response
        message = "; ".join(dict.fromkeys(f"{e.code}: {e.message}".strip(": ") for e in response.errors))
        if "cannotDisseminateFormat" in codes and verb != "ListMetadataFormats":
            with suppress(HarvestError):
                formats = self.list_metadata_formats(arguments.get("identifier", ""))
                message += f" (formats on offer: {', '.join(offered.prefix for offered in formats)})"
        subject = f" for {arguments['identifier']}" if "identifier" in arguments else ""
        raise OaiFailure(f"the repository answered {verb}{subject} with {message}", codes)


def _records(page: Response) -> tuple[Item | SetAside, ...]:
    return (*page.items, *(problem for problem in page.problems if isinstance(problem, SetAside)))


def _entries(listing: Listing, entries_of: Callable[[Response], tuple[Entry, ...]]) -> Iterator[Entry]:
    """Each entry once, even if the list has to begin again. Only hashes are kept."""
    given: set[int] = set()
    names: set[int] = set()
    for response, first in listing:
        if first:
            names.clear()
        for entry in entries_of(response):
            names.add(hash(entry.id if isinstance(entry, Item | Header) else entry))
            if hash(entry) not in given:
                given.add(hash(entry))
                yield entry
        listing.distinct = len(names)
