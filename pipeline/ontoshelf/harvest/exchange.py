"""One GET to a host that a record names, within limits of address, size and time."""

import os
import socket
import threading
from collections.abc import Mapping
from contextlib import closing, suppress
from http.client import HTTPException
from importlib.metadata import version
from typing import NamedTuple

from requests.utils import DEFAULT_CA_BUNDLE_PATH
from urllib3.connection import HTTPConnection, HTTPSConnection
from urllib3.exceptions import HTTPError
from urllib3.response import BaseHTTPResponse

from ontoshelf.harvest.addresses import Target, may_connect
from ontoshelf.harvest.errors import HarvestError
from ontoshelf.harvest.settings import HarvestSettings

AGENT = "ontoshelf"
LARGEST_PAGE = 2**21  # what is read of anything but a PDF
_TIMEOUTS_PER_FILE = 10


class Unavailable(HarvestError):
    """Asking again tomorrow would give the same."""


class Postponed(HarvestError):
    """A failure that may pass."""


class Answer(NamedTuple):
    status: int
    headers: Mapping[str, str]
    body: bytes

    @property
    def is_pdf(self) -> bool:
        return _is_pdf(self.body)


def permitted_addresses(where: Target, own_host: str) -> list[str]:
    try:
        found = [str(entry[4][0]) for entry in socket.getaddrinfo(where.host, where.port, type=socket.SOCK_STREAM)]
    except UnicodeError as error:
        raise Unavailable(f"{where.host} is not a host's name") from error
    except OSError as error:
        raise Postponed(f"{where.host} was not found") from error
    if not all(may_connect(where.host, address, own_host) for address in found):
        raise Unavailable(f"{where.host} is a private address, and not the repository's own host")
    return found


def get(where: Target, addresses: list[str], settings: HarvestSettings) -> Answer:
    """Connects to the very addresses that were checked: a second look-up, or a proxy's, might give others."""
    headers = {
        "Host": where.authority,
        "User-Agent": f"{AGENT}/{version('ontoshelf')}",
        "Accept": "application/pdf, text/html;q=0.9, */*;q=0.5",
    } | ({"From": settings.contact} if settings.contact else {})
    try:
        with closing(_connect(where, addresses, settings.timeout)) as connection:
            longest = settings.timeout * _TIMEOUTS_PER_FILE
            watch = threading.Timer(longest, _hang_up, [connection.sock, late := threading.Event()])
            watch.start()
            try:
                connection.request("GET", where.path, headers=headers, preload_content=False)
                with closing(connection.getresponse()) as response:
                    body = _read(response, settings.max_page_mb) if response.status == 200 else b""
                    return Answer(response.status, response.headers, body)
            finally:
                watch.cancel()
                if late.is_set():
                    raise Postponed(f"timeout: the answer took more than {longest:g} s")
    except (OSError, HTTPError, HTTPException, ValueError) as error:
        raise Postponed(f"the connection to {where.authority} failed: {error.__cause__ or error}") from error


def _connect(where: Target, addresses: list[str], timeout: float) -> HTTPConnection:
    first, *others = addresses
    connection = HTTPConnection(first, where.port, timeout=timeout)
    if where.scheme == "https":
        trusted = os.environ.get("REQUESTS_CA_BUNDLE") or DEFAULT_CA_BUNDLE_PATH
        connection = HTTPSConnection(first, where.port, timeout=timeout, server_hostname=where.host, ca_certs=trusted)
    try:
        connection.connect()
    except (OSError, HTTPError):
        connection.close()
        if not others:
            raise
        return _connect(where, others[:3], timeout)
    return connection


def _hang_up(line: socket.socket, late: threading.Event) -> None:
    late.set()
    with suppress(OSError):
        line.shutdown(socket.SHUT_RDWR)


def _read(response: BaseHTTPResponse, megabytes: float) -> bytes:
    chunks = [response.read(1024)]
    if not _is_pdf(chunks[0]):
        return chunks[0] + response.read(LARGEST_PAGE)
    size, cap = len(chunks[0]), megabytes * 2**20
    announced = size + (response.length_remaining or 0)
    while max(size, announced) <= cap:
        if not (chunk := response.read(1 << 18)):
            return b"".join(chunks)
        chunks.append(chunk)
        size += len(chunk)
    raise Unavailable(f"the PDF is larger than {megabytes:g} MB (the setting max_page_mb)")


def _is_pdf(body: bytes) -> bool:
    return b"%PDF-" in body[:1024] and not body.lstrip().startswith(b"<")
