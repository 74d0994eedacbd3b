"""The store that answers SPARQL: made once for each edition, then only read."""

import shutil
from collections.abc import Iterable
from pathlib import Path

from pyoxigraph import Quad, RdfFormat, Store

from ontoshelf.model.errors import ShelfError
from ontoshelf.model.files import link_or_copy


def load(ntriples: Path, folder: Path) -> None:
    """Make a store in `folder`. It is closed on return."""
    folder.mkdir(parents=True, exist_ok=True)
    store = Store(folder)
    try:
        # Lenient skips the check of each IRI and language tag, which the build wrote itself.
        store.bulk_load(path=ntriples, format=RdfFormat.N_TRIPLES, lenient=True)
        store.flush()
    except (OSError, SyntaxError) as error:
        raise ShelfError(f"cannot load {ntriples}: {error}") from error
    finally:
        del store  # the only way to close it; a traceback would keep it locked


def open_store(folder: Path) -> Store:
    try:
        return Store.read_only(str(folder))
    except (OSError, RuntimeError) as error:
        raise ShelfError(f"cannot open the graph in {folder}: {error}") from error


def revise(old: Path, folder: Path, removed: Iterable[Quad], added: Iterable[Quad]) -> None:
    """Make a store in `folder` from an older one, which stays as it is."""
    shutil.copytree(old, folder, copy_function=_copy)
    store = Store(folder)
    try:
        for quad in removed:
            store.remove(quad)
        store.extend(added)
        store.flush()
    finally:
        del store


def _copy(source: str, target: str) -> None:
    # The data files never change once written, so the two stores can share them.
    (link_or_copy if source.endswith(".sst") else shutil.copyfile)(source, target)
