"""One request at a time to one repository, repeated until a whole response arrives."""

import re
import time
from collections.abc import Mapping
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from importlib.metadata import version
from urllib.parse import quote, urlencode

import requests
import urllib3

from ontoshelf.harvest.errors import Busy, HarvestError
from ontoshelf.harvest.settings import HarvestSettings
from ontoshelf.model.errors import BadInput
from ontoshelf.records.oai import Response, TooLarge, read_response

_BUSY = (429, 503)
_WANTS_POST = (405, 414)
_REDIRECTS = 10
_TIMEOUTS_PER_PAGE = 10


class _Transient(Exception):
    """A failure that may pass."""


class Transport:
    def __init__(self, url: str, settings: HarvestSettings) -> None:
        self.url = url
        self.settings = settings
        self._max_bytes = int(settings.max_page_mb * 2**20)
        self._not_before = 0.0  # a Retry-After holds for whichever request comes next
        self._session = requests.Session()
        self._session.max_redirects = _REDIRECTS
        self._session.hooks["response"].append(_drop_redirect_body)
        self._session.headers["User-Agent"] = f"ontoshelf/{version('ontoshelf')}"
        self._session.headers["Accept-Encoding"] = "gzip, identity"
        if settings.contact:
            self._session.headers["From"] = settings.contact

    def close(self) -> None:
        self._session.close()

    def request(self, verb: str, arguments: Mapping[str, str], retries: int | None = None) -> Response:
        """The answer to `verb`, or a response with the protocol's errors."""
        query = urlencode({"verb": verb, **arguments}, quote_via=quote)
        tries = 1 + (self.settings.retries if retries is None else retries)
        pause, cause = self.settings.pause, ""
        for attempt in range(tries):
            self._wait(min(pause, self.settings.longest_wait) if attempt else 0)
            pause *= 2 if attempt else 1
            try:
                return self._attempt(verb, query)
            except _Transient as error:
                cause = str(error)
        raise HarvestError(f"{cause} (tried {tries} times)" if tries > 1 else cause)

    def _wait(self, pause: float) -> None:
        asked = self._not_before - time.monotonic()
        if asked > self.settings.longest_wait:
            raise Busy(
                f"the repository is busy and asks for a wait of {asked:.0f} s (Retry-After), "
                f"more than the longest_wait of {self.settings.longest_wait:g} s"
            )
        if max(asked, pause) > 0:
            time.sleep(max(asked, pause))

    def _attempt(self, verb: str, query: str) -> Response:
        answer, body = self._exchange(query)
        status = answer.status_code
        http = f"HTTP {status} {answer.reason or ''}".strip()
        if status in _BUSY:
            self._not_before = time.monotonic() + retry_after(answer.headers)
            raise _Transient(http)
        try:
            response = read_response(body, self.url, self._max_bytes)
        except TooLarge as error:
            raise HarvestError(f"{error} (the setting max_page_mb)") from error
        except BadInput as error:
            if status < 300:
                raise _Transient(str(error)) from error
        else:
            if status < 300 and response.verb not in (verb, ""):
                raise _Transient(f"the answer to {verb} is one to {response.verb}")
            codes = {error.code for error in response.errors}
            # A failing server's "no records" is not to be believed, but starting again is always safe.
            if status < 300 or (codes and status < 500) or "badResumptionToken" in codes:
                return response
        raise _Transient(http) if status >= 500 or status == 408 else HarvestError(http)

    def _exchange(self, query: str) -> tuple[requests.Response, bytes]:
        try:
            with self._send(query) as answer:
                return answer, b"" if answer.status_code in _BUSY else self._read(answer)
        except requests.TooManyRedirects as error:
            raise HarvestError(f"more than {_REDIRECTS} redirects") from error
        except requests.exceptions.InvalidSchema as error:
            raise HarvestError(f"will not follow a redirect that leaves http(s): {error}") from error
        except (requests.Timeout, urllib3.exceptions.ReadTimeoutError) as error:
            raise _Transient(f"timeout: no answer for {self.settings.timeout:g} s") from error
        except ValueError as error:
            raise HarvestError(f"unusable address: {error}") from error
        except (OSError, urllib3.exceptions.HTTPError) as error:
            raise _Transient(f"the connection failed: {_root_cause(error)}") from error

    def _send(self, query: str) -> requests.Response:
        timeout = self.settings.timeout
        answer = self._session.get(self.url, params=query, timeout=timeout, stream=True)
        if answer.status_code not in _WANTS_POST:
            return answer
        answer.close()
        form = {"Content-Type": "application/x-www-form-urlencoded"}
        return self._session.post(self.url, data=query, headers=form, timeout=timeout, stream=True)

    def _read(self, answer: requests.Response) -> bytes:
        """The body as sent. The reader undoes gzip, under its cap and whatever the headers claim."""
        longest = self.settings.timeout * _TIMEOUTS_PER_PAGE
        deadline = time.monotonic() + longest
        chunks, size = [], 0
        while size <= self._max_bytes and (chunk := answer.raw.read1(1 << 18, decode_content=False)):
            chunks.append(chunk)
            size += len(chunk)
            if time.monotonic() > deadline:
                raise _Transient(f"timeout: the page took more than {longest:g} s")
        return b"".join(chunks)


def _drop_redirect_body(answer: requests.Response, **_: object) -> None:
    # Otherwise requests reads it whole, past any cap.
    if answer.is_redirect:
        answer.close()


def retry_after(headers: Mapping[str, str]) -> float:
    """Seconds to wait. A date is measured on the server's clock, if it tells its time."""
    value = headers.get("Retry-After", "").strip()
    if re.fullmatch(r"[0-9]+(\.[0-9]+)?", value):
        return float(value)
    then = _http_date(value)
    return (then - (_http_date(headers.get("Date", "")) or datetime.now(UTC))).total_seconds() if then else 0


def _http_date(text: str) -> datetime | None:
    try:
        moment = parsedate_to_datetime(text)
    except (ValueError, OverflowError):
        return None
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)


def _root_cause(error: BaseException) -> str:
    while deeper := error.__cause__ or error.__context__:
        error = deeper
    return str(error) or type(error).__name__
