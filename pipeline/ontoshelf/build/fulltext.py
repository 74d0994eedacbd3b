"""Complete harvested records from their PDFs. A folder keeps what was fetched and read, so nothing is done twice."""

import time
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import partial
from itertools import chain, zip_longest
from pathlib import Path
from typing import NamedTuple

from msgspec import DecodeError, msgpack

from ontoshelf.build.completing import completed, is_other_work
from ontoshelf.build.extraction import extract
from ontoshelf.build.fingerprint import digest, reader_version
from ontoshelf.build.progress import Progress
from ontoshelf.build.workers import Workers
from ontoshelf.harvest.addresses import host_of
from ontoshelf.harvest.exchange import Postponed, Unavailable
from ontoshelf.harvest.fulltext import Fetcher
from ontoshelf.harvest.settings import HarvestSettings
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Record

RETRY_DAYS = 30  # embargoes end, and links are mended

_NOTE: msgpack.Decoder[tuple[bytes, Record | str]] = msgpack.Decoder(tuple[bytes, Record | str])


class _Wanted(NamedTuple):
    urls: tuple[str, str]
    repository: str
    stem: Path

    @property
    def pdf(self) -> Path:
        return self.stem.with_suffix(".pdf")

    @property
    def failure(self) -> Path:
        return self.stem.with_suffix(".failure")

    @property
    def paper(self) -> Path:
        return self.stem.with_suffix(".paper")


def with_fulltext(
    records: list[Record],
    own_hosts: Mapping[str, str],
    folder: Path,
    settings: HarvestSettings,
    mappings: Mappings,
    workers: Workers,
    progress: Progress,
    *,
    download: bool,
) -> tuple[list[Record], list[tuple[str, str]]]:
    """The records in their order, and the key and cause of each whose full text could not be used."""
    wanted = {r.key: _wanted(r, own_hosts.get(r.key, ""), folder) for r in records if r.fulltext_url or r.url}
    datestamps: defaultdict[_Wanted, set[str]] = defaultdict(set)
    for record in records:
        if record.key in wanted:
            datestamps[wanted[record.key]].add(record.datestamp)
    postponed = _download(datestamps, settings, progress) if download else {}
    papers = _read([each for each in datestamps if each.pdf.is_file()], mappings, workers, progress)

    results, failures = [], []
    for record in records:
        outcome = None
        if each := wanted.get(record.key):
            outcome = papers.get(each) or postponed.get(each) or _recall(each.failure)
        if isinstance(outcome, Record) and is_other_work(record, outcome):
            outcome = f"the PDF is of another work: {outcome.title[:150]!r}"
        if isinstance(outcome, str):
            failures.append((record.key, f"no full text: {outcome}"))
        results.append(completed(record, outcome) if isinstance(outcome, Record) else record)
    return results, failures


def _wanted(record: Record, repository: str, folder: Path) -> _Wanted:
    # With the host in the name, no record gets from the cache what only another repository's may fetch.
    name = digest(record.fulltext_url, record.url, host_of(repository)).hex()
    return _Wanted((record.fulltext_url, record.url), repository, folder / name[:2] / name)


def _download(
    datestamps: Mapping[_Wanted, set[str]], settings: HarvestSettings, progress: Progress
) -> dict[_Wanted, str]:
    """The failures that may pass are returned, and not kept."""
    stamps = {each: digest(sorted(dates), settings.max_page_mb) for each, dates in datestamps.items()}
    due = _in_turns([each for each, stamp in stamps.items() if _is_due(each, stamp)])
    fetcher, postponed = Fetcher(settings), {}
    for done, each in enumerate(due, 1):
        try:
            _write(each.pdf, fetcher.pdf(each.urls, each.repository))
            each.failure.unlink(missing_ok=True)
        except Unavailable as failure:
            _write(each.failure, msgpack.encode((stamps[each], str(failure))))
        except Postponed as failure:
            postponed[each] = str(failure)
        progress("Fetching full text", done, len(due))
    return postponed


def _is_due(each: _Wanted, stamp: bytes) -> bool:
    if each.pdf.is_file():
        return False
    return not _recall(each.failure, stamp) or time.time() - each.failure.stat().st_mtime > RETRY_DAYS * 86_400


def _in_turns(due: Sequence[_Wanted]) -> list[_Wanted]:
    """Host after host, so that one's pause is spent on the others."""
    queues = defaultdict(list)
    for each in due:
        queues[host_of(each.urls[0] or each.urls[1])].append(each)
    return [each for each in chain.from_iterable(zip_longest(*queues.values())) if each]


def _read(
    held: Sequence[_Wanted], mappings: Mappings, workers: Workers, progress: Progress
) -> dict[_Wanted, Record | str]:
    stamps = {each: digest(reader_version(mappings), each.pdf.stat().st_size) for each in held}
    papers = {each: paper for each in held if (paper := _recall(each.paper, stamps[each]))}
    unread = [each for each in held if each not in papers]
    outcomes = workers.map(partial(_extract, mappings), (each.pdf.read_bytes() for each in unread))
    for done, (each, outcome) in enumerate(zip(unread, outcomes, strict=True), 1):
        _write(each.paper, msgpack.encode((stamps[each], outcome)))
        papers[each] = outcome
        progress("Reading full text", done, len(unread))
    return papers


def _extract(mappings: Mappings, data: bytes) -> Record | str:
    return extract("fulltext.pdf", data, mappings)


def _recall(path: Path, stamp: bytes | None = None) -> Record | str | None:
    """What the note says, if it is whole and was made under the same conditions."""
    try:
        made_under, outcome = _NOTE.decode(path.read_bytes())
    except (FileNotFoundError, DecodeError):
        return None
    return outcome if stamp in (None, made_under) else None


def _write(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    part = path.with_suffix(".part")
    part.write_bytes(data)
    part.replace(path)
