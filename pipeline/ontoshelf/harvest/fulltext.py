"""Fetch the PDF that a record or its landing page names, as a polite robot."""

import time
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from urllib.parse import urljoin

from protego import Protego

from ontoshelf.harvest.addresses import Target, host_of, target
from ontoshelf.harvest.exchange import AGENT, Answer, Postponed, Unavailable, get, permitted_addresses
from ontoshelf.harvest.landing import named_pdfs
from ontoshelf.harvest.settings import HarvestSettings
from ontoshelf.harvest.transport import retry_after

_REDIRECTS = 10
_FILES_PER_PAGE = 3
_FAILURES_PER_HOST = 5  # in a row; then the host is left alone until the next run
_ROBOTS = "/robots.txt"


@dataclass
class _Host:
    last_asked: float = float("-inf")
    not_before: float = float("-inf")
    delay: float = 0.0
    failures: int = 0
    last_failure: str = ""


class Fetcher:
    """One request at a time. It remembers each host's rules and requests for as long as it lives."""

    def __init__(self, settings: HarvestSettings) -> None:
        self._settings = settings
        self._hosts: defaultdict[str, _Host] = defaultdict(_Host)
        self._robots: dict[str, Protego | str] = {}  # by origin: the rules, or why they could not be had

    def pdf(self, urls: Sequence[str], repository: str = "") -> bytes:
        """The first PDF that the URLs lead to. `repository` is the base URL whose host may be a private one."""
        own_host = host_of(repository)
        waiting = [(url, True) for url in urls if url]
        failures: dict[str, Unavailable | Postponed] = {}
        while waiting:
            url, may_be_page = waiting.pop(0)
            if url in failures:
                continue
            try:
                final, answer = self._follow(url, own_host)
                if answer.status != 200:
                    raise Unavailable(f"HTTP {answer.status}")
                if answer.is_pdf:
                    return answer.body
                named = named_pdfs(answer.body, final, answer.headers.get("Link", "")) if may_be_page else []
                if not set(named) - {url}:
                    raise Unavailable("it is no PDF, and names none" if may_be_page else "it is no PDF")
                waiting[:0] = [(each, False) for each in named[:_FILES_PER_PAGE]]
            except (Unavailable, Postponed) as failure:
                failures[url] = failure
        kind = Postponed if any(isinstance(failure, Postponed) for failure in failures.values()) else Unavailable
        raise kind("; ".join(f"{ascii(url[:300])[1:-1]}: {failure}" for url, failure in failures.items()))

    def _follow(self, url: str, own_host: str, *, obey: bool = True) -> tuple[str, Answer]:
        """Each step of a redirect is held to the address rule and to its own host's robots.txt."""
        location = ""
        for _ in range(_REDIRECTS + 1):
            try:
                where = target(url := urljoin(url, location))
            except ValueError as error:
                raise Unavailable(f"{'the redirect' if location else 'the address'} is unusable: {error}") from error
            addresses = permitted_addresses(where, own_host)
            if obey and not self._rules(where, own_host).can_fetch(where.origin + where.path, AGENT):
                raise Unavailable(f"the robots.txt of {where.authority} forbids it")
            answer = self._ask(where, addresses)
            location = answer.headers.get("Location", "").encode("latin-1", "replace").decode(errors="replace")
            if not (300 <= answer.status < 400 and location):
                return url, answer
        raise Unavailable(f"more than {_REDIRECTS} redirects")

    def _rules(self, where: Target, own_host: str) -> Protego:
        """As in RFC 9309: a missing file allows everything, and one that fails allows nothing."""
        if where.origin not in self._robots:
            try:
                body = self._follow(where.origin + _ROBOTS, own_host, obey=False)[1].body
                self._robots[where.origin] = found = Protego.parse(body[: 2**19].decode("utf-8-sig", "replace"))
                self._hosts[where.host].delay = found.crawl_delay(AGENT) or 0.0
            except (Unavailable, Postponed) as failure:
                self._robots[where.origin] = f"robots.txt could not be read: {failure}"
        if isinstance(rules := self._robots[where.origin], str):
            raise Postponed(rules)
        return rules

    def _ask(self, where: Target, addresses: list[str]) -> Answer:
        host = self._hosts[where.host]
        if host.failures >= _FAILURES_PER_HOST:
            raise Postponed(f"{where.host} keeps failing ({host.last_failure}), and is left for the next build")
        for attempt in range(1 + min(self._settings.retries, 2)):
            self._wait(host, self._settings.pause * 2**attempt)
            try:
                answer = get(where, addresses, self._settings)
                if answer.status < 500 and answer.status not in (408, 429):
                    host.failures = 0
                    return answer
                host.not_before = time.monotonic() + retry_after(answer.headers)
                host.last_failure = f"HTTP {answer.status}"
            except Postponed as failure:
                host.last_failure = str(failure)
            finally:
                host.last_asked = time.monotonic()
        host.failures += 1
        raise Postponed(host.last_failure)

    def _wait(self, host: _Host, pause: float) -> None:
        now = time.monotonic()
        asked = max(host.not_before, host.last_asked + host.delay) - now
        if asked > self._settings.longest_wait:
            raise Postponed(f"the host asks for a wait of {asked:.0f} s, more than the setting longest_wait")
        time.sleep(max(asked, host.last_asked + pause - now, 0))
