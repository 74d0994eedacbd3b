"""Bring the store up to date with the files and folders among the sources."""

import hashlib
import sqlite3
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from ontoshelf.build.fingerprint import reader_version
from ontoshelf.build.progress import Progress
from ontoshelf.build.settings import is_url
from ontoshelf.model.errors import BadInput
from ontoshelf.model.ids import short_hash
from ontoshelf.model.item import Item, Notice, SetAside
from ontoshelf.model.mappings import Mappings
from ontoshelf.records.files import UnknownFormat, split_file
from ontoshelf.store.database import transaction
from ontoshelf.store.feeds import Feed
from ontoshelf.store.workspace import Workspace

KEPT_BYTES = 50_000_000  # of a file that is set aside whole; a larger one is only where the user left it


def take_in(
    db: sqlite3.Connection, workspace: Workspace, sources: Sequence[str], mappings: Mappings, progress: Progress
) -> list[str]:
    """Read new and changed files, and withdraw those that have left their folder. Returns the missing sources.

    A source that is missing as a whole keeps its records: its disk may only be unmounted.
    """
    missing = [source for source in sources if not Path(source).exists()]
    files = {str(path): source for source in sorted(sources) for path in _files(Path(source), workspace)}
    feeds = {feed.location: feed for feed in Feed.all(db) if not is_url(feed.location)}
    gone = [feed for location, feed in feeds.items() if location not in files and not Path(location).exists()]
    names = _names([Path(location) for location in files.keys() - feeds], {feed.name for feed in feeds.values()})
    for done, (location, source) in enumerate(sorted(files.items())):
        progress("Reading files", done, len(files))
        with transaction(db):
            feed = feeds.get(location) or _moved(Path(location), gone, mappings)
            feed = feed or Feed.open(db, source, location, names[Path(location)])
            feed.source, feed.location = source, location
            _refresh(feed, mappings)
    with transaction(db):
        for feed in gone:
            if feed.source in sources and feed.source not in missing:
                feed.remove()
    return missing


def _files(source: Path, workspace: Workspace) -> Iterator[Path]:
    if source.is_file():
        yield source
    elif source.is_dir():
        for path in source.iterdir():
            inside_workspace = path == workspace.folder.resolve()
            if not (path.name.startswith((".", "~$")) or inside_workspace or (path.is_dir() and _loops(path))):
                yield from _files(path, workspace)


def _loops(folder: Path) -> bool:
    return folder.is_symlink() and any(above.resolve().is_relative_to(folder.resolve()) for above in folder.parents)


def _names(paths: list[Path], taken: set[str]) -> dict[Path, str]:
    """The shortest tail of each path that is its alone. The graph shows it, so it should not reveal the disk."""
    names: dict[Path, str] = {}
    for length in range(1, max((len(path.parts) for path in paths), default=0) + 1):
        tails = {path: _printable(Path(*path.parts[-length:]).as_posix()) for path in paths if path not in names}
        uses = Counter(tails.values())
        names |= {path: tail for path, tail in tails.items() if uses[tail] == 1 and tail not in taken}
    return {path: names.get(path) or f"{_printable(path.name)} ({len(taken)})" for path in paths}


def _printable(name: str) -> str:
    return name.encode("utf-8", "replace").decode()


def _moved(path: Path, gone: list[Feed], mappings: Mappings) -> Feed | None:
    """The vanished file that this one is, if it holds at least half of the same records."""
    if not gone:
        return None
    try:
        with path.open("rb") as stream:
            items = (part for part in split_file(path.name, stream, mappings) if isinstance(part, Item))
            digests = {item.digest for item in items}
    except (BadInput, OSError):
        return None
    for feed in gone:
        held = feed.digests()
        if held and 2 * len(held & digests) >= len(held):
            gone.remove(feed)
            return feed
    return None


def _refresh(feed: Feed, mappings: Mappings) -> None:
    """A file that can no longer be read keeps the records that it gave before."""
    path = Path(feed.location)
    signature = ""
    feed.db.execute("SAVEPOINT file")
    try:
        with path.open("rb") as stream:
            signature = f"{hashlib.file_digest(stream, 'sha256').hexdigest()} {reader_version(mappings).hex()}"
            if signature != feed.state:
                stream.seek(0)
                feed.clear()
                _store(feed, split_file(path.name, stream, mappings))
    except (BadInput, OSError) as error:
        feed.db.execute("ROLLBACK TO file")
        feed.clear_problems()
        if isinstance(error, UnknownFormat) and feed.location != feed.source and not feed.digests():
            feed.report([Notice("", f"skipped: {error}")])
        else:
            keep = isinstance(error, BadInput) and path.stat().st_size <= KEPT_BYTES
            feed.report([SetAside("", str(error), path.read_bytes() if keep else b"")])
    feed.save(signature)


def _store(feed: Feed, parts: Iterable[Item | SetAside | Notice]) -> None:
    """A file's ids are the user's own and may be missing or repeated, so content then tells its rows apart."""
    seen: dict[str, bytes] = {}
    repeated = set()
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
        feed.put(part, key=short_hash(key, part.digest.hex()))
