"""What lasts from one request to the next."""

import threading
from collections.abc import Callable
from contextlib import closing
from pathlib import Path
from typing import Any, TypeVar

from ontoshelf.build.settings import load_mappings, load_settings
from ontoshelf.shelf import Shelf
from ontoshelf.store.catalog import Catalog
from ontoshelf.store.finding import Facets, count_flaws
from ontoshelf.store.workspace import Workspace
from ontoshelf.web.children import Children
from ontoshelf.web.curators import Curators
from ontoshelf.web.options import Options
from ontoshelf.web.rebuilding import Rebuilder
from ontoshelf.web.recent import Recent

T = TypeVar("T")


class Published:
    """An edition, with what is worked out once for it."""

    def __init__(self, workspace: Workspace) -> None:
        self.edition, self.summary = workspace.published()
        self.base, self.contacts = self.summary.base, self.summary.contacts
        self.settings, self.mappings = load_settings(workspace), load_mappings(workspace)
        self.written = self.edition.catalog.stat().st_mtime_ns
        with closing(Catalog(self.edition.catalog)) as catalog:
            self.facets, self.flaws = Facets(catalog.db), count_flaws(catalog.db)
        self._kept: dict[str, Any] = {}
        self._locks: dict[str, threading.RLock] = {}

    def lock(self, name: str) -> threading.RLock:
        return self._locks.setdefault(name, threading.RLock())

    def once(self, name: str, make: Callable[[], T]) -> T:
        with self.lock(name):
            if name not in self._kept:
                self._kept[name] = make()
            kept: T = self._kept[name]
        return kept


class Site:
    def __init__(self, folder: Path, options: Options) -> None:
        self.workspace, self.shelf, self.options = Workspace(folder), Shelf(folder), options
        self.latest = Published(self.workspace)
        self.curators = Curators(options.token)
        self.rebuilder = Rebuilder(folder)
        self.queriers, self.readers = Children(options.queries), Children(2)
        self.parsed = Recent()
        self._changing = threading.Lock()

    def published(self) -> Published:
        """The current edition. While one request takes up a new one, others still get the one before."""
        with self.workspace.reading() as db:
            edition = self.workspace.editions(db).published()
        if edition and self._changing.acquire(blocking=not self.latest.edition.catalog.is_file()):
            try:
                if (edition, edition.catalog.stat().st_mtime_ns) != (self.latest.edition, self.latest.written):
                    self.latest = Published(self.workspace)
            finally:
                self._changing.release()
        return self.latest
