"""Bring the store up to date with the files and folders among the sources."""

import hashlib
import sqlite3
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from ontoshelf.build import folders
from ontoshelf.build.fingerprint import reader_version
from ontoshelf.build.progress import Progress
from ontoshelf.build.settings import is_url
from ontoshelf.build.workers import Workers
from ontoshelf.model.errors import BadInput
from ontoshelf.model.ids import short_hash
from ontoshelf.model.item import Item, Notice, SetAside
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Record
from ontoshelf.papers.paper import LARGEST_FILE, is_paper
from ontoshelf.records.extracted import paper_item
from ontoshelf.records.files import split_file
from ontoshelf.records.readers.text import UnknownFormat
from ontoshelf.store.database import transaction
from ontoshelf.store.feeds import Feed

KEPT_BYTES = 50_000_000  # of a file that is set aside whole; a larger one is only where the user left it
_WORTH_WORKERS = 2_000_000  # bytes of new files


@dataclass
class Intake:
    """A feed's state is its file's digest and the reader's version. A file that breaks keeps the records it gave."""

    db: sqlite3.Connection
    mappings: Mappings
    workers: Workers
    progress: Progress
    full: bool = False

    def take_in(self, sources: Sequence[str], workspace: Path) -> list[str]:
        """Read new and changed files, and withdraw those that have left their folder. Returns the missing sources.

        A source that is missing as a whole keeps its records: its disk may only be unmounted.
        """
        missing = [source for source in sources if not Path(source).exists()]
        paths = ((path, source) for source in sorted(sources) for path in folders.files(Path(source), workspace))
        found = {_location(path): (path, source) for path, source in paths}
        feeds = {feed.location: feed for feed in Feed.all(self.db) if not is_url(feed.location)}
        gone = [feed for location, feed in feeds.items() if location not in found and not Path(location).exists()]
        names = folders.names(list(map(Path, found.keys() - feeds)), {feed.name for feed in feeds.values()})
        if sum(map(_size, found.keys() - feeds)) > _WORTH_WORKERS:
            self.workers.prepare("ontoshelf.build.publishing")
        papers = []
        for done, (location, (path, source)) in enumerate(sorted(found.items())):
            self.progress("Reading files", done, len(found))
            state = f"{_sha256(path)} {reader_version(self.mappings).hex()}"
            with transaction(self.db):
                feed = feeds.get(location) or self._moved(path, state, gone)
                feed = feed or Feed.open(self.db, source, location, names[Path(location)])
                feed.source, feed.location = source, location
                if (self.full or state != feed.state) and not self._split(feed, path):
                    papers.append((feed, path, state))
                    state = ""
                feed.save(state)
        self._extract(papers)
        with transaction(self.db):
            for feed in gone:
                if feed.source in sources and feed.source not in missing:
                    feed.remove()
        return missing

    def _moved(self, path: Path, state: str, gone: list[Feed]) -> Feed | None:
        """The vanished file that this one is: the same bytes, or at least half of the same records."""
        feed = next((feed for feed in gone if feed.state[:64] == state[:64]), None)
        if gone and not feed:
            try:
                with path.open("rb") as stream:
                    parts = split_file(path.name, stream, self.mappings)
                    ours = {part.digest for part in parts if isinstance(part, Item)}
            except (BadInput, OSError):
                return None
            feed = next((feed for feed in gone if (held := feed.digests()) and 2 * len(held & ours) >= len(held)), None)
        if feed:
            gone.remove(feed)
        return feed

    def _split(self, feed: Feed, path: Path) -> bool:
        """False for a paper, which is left to the workers."""
        self.db.execute("SAVEPOINT file")
        try:
            with path.open("rb") as stream:
                feed.clear()
                _store(feed, split_file(path.name, stream, self.mappings))
        except (BadInput, OSError) as error:
            self.db.execute("ROLLBACK TO file")
            if isinstance(error, UnknownFormat) and is_paper(path.name, _start(path, 8192)):
                return False
            if isinstance(error, UnknownFormat) and feed.location != feed.source and not feed.digests():
                feed.clear_problems()
                feed.report([Notice("", f"skipped: {error}")])
            else:
                _set_aside(feed, path, str(error))
        return True

    def _extract(self, papers: list[tuple[Feed, Path, str]]) -> None:
        """Each is stored as it is finished, so that an interrupted build does not read it again."""
        tasks = ((path.name, _start(path, LARGEST_FILE + 1)) for _, path, _ in papers)
        outcomes = self.workers.map(partial(_extracted, self.mappings), tasks)
        for done, ((feed, path, state), outcome) in enumerate(zip(papers, outcomes, strict=True), 1):
            with transaction(self.db):
                if isinstance(outcome, str):
                    _set_aside(feed, path, outcome)
                else:
                    feed.clear()
                    feed.put(paper_item(feed.name, outcome))
                feed.save(state)
            self.progress("Reading papers", done, len(papers))


def _extracted(mappings: Mappings, file: tuple[str, bytes]) -> Record | str:
    from ontoshelf.build.extraction import extract

    return extract(*file, mappings)


def _location(path: Path) -> str:
    """A name from an old disk may not be Unicode."""
    return str(path).encode("utf-8", "backslashreplace").decode()


def _size(location: str) -> int:
    try:
        return Path(location).stat().st_size
    except OSError:
        return 0


def _sha256(path: Path) -> str:
    try:
        with path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except OSError:  # reading it will name the cause
        return "unreadable"


def _start(path: Path, size: int) -> bytes:
    try:
        with path.open("rb") as stream:
            return stream.read(min(size, path.stat().st_size))
    except OSError:
        return b""


def _set_aside(feed: Feed, path: Path, cause: str) -> None:
    raw = _start(path, KEPT_BYTES + 1)
    feed.clear_problems()
    feed.report([SetAside("", cause, raw if len(raw) <= KEPT_BYTES else b"")])


def _store(feed: Feed, parts: Iterable[Item | SetAside | Notice]) -> None:
    """A file's ids are the user's own and may be missing or repeated, so content then tells its rows apart."""
    seen: dict[str, bytes] = {}
    repeated, unnamed, twins = set(), set(), 0
    for part in parts:
        if not isinstance(part, Item):
            feed.report([part])
            continue
        key = feed.key(part)
        if part.id and (part.repository or key not in seen):
            seen[key] = part.digest
            feed.put(part)
            continue
        if part.id and key not in repeated:
            repeated.add(key)
            feed.rekey(key, short_hash(key, seen[key].hex()))
            feed.report([Notice(part.id, "repeated id: rows that differ are all kept")])
        if not part.id:
            twins += part.digest in unnamed
            unnamed.add(part.digest)
        feed.put(part, key=short_hash(key, part.digest.hex()))
    if twins:
        feed.report([Notice("", f"records that repeat an earlier one exactly, and count once: {twins:,}")])
