"""The store that answers SPARQL: made once for each edition, then only read."""

import shutil
from collections.abc import Callable, Collection, Iterable
from pathlib import Path
from traceback import clear_frames

from pyoxigraph import NamedNode, RdfFormat, Store, parse

from ontoshelf.model.errors import ShelfError
from ontoshelf.model.files import link_or_copy


def load(ntriples: Path, folder: Path) -> None:
    """Add a file to the store in `folder`, which is made if need be."""
    # Lenient skips the check of each IRI and language tag, which the build wrote itself.
    _write(folder, lambda store: store.bulk_load(path=ntriples, format=RdfFormat.N_TRIPLES, lenient=True))


def compact(folder: Path) -> None:
    """Loading leaves a set of files for each million triples, and a query would search them all."""
    _write(folder, Store.optimize)


def _write(folder: Path, change: Callable[[Store], object]) -> None:
    store = Store(folder)
    try:
        change(store)
        store.flush()
    except (OSError, SyntaxError, RuntimeError) as error:
        clear_frames(error.__traceback__)
        raise ShelfError(f"cannot write the graph to {folder}: {error}") from error
    finally:
        del store  # the only way to close it; a traceback would keep it locked


def open_store(folder: Path) -> Store:
    try:
        return Store.read_only(str(folder))
    except (OSError, RuntimeError) as error:
        raise ShelfError(f"cannot open the graph in {folder}: {error}") from error


def revise(old: Path, folder: Path, removed: Iterable[bytes], added: Iterable[bytes]) -> None:
    """Make a store in `folder` from an older one, which stays as it is. The changes are lines of N-Triples."""

    def change(store: Store) -> None:
        for quad in parse(b"\n".join(removed), RdfFormat.N_TRIPLES, lenient=True):
            store.remove(quad)
        store.extend(parse(b"\n".join(added), RdfFormat.N_TRIPLES, lenient=True))

    shutil.copytree(old, folder, copy_function=_copy)
    _write(folder, change)


def pointing_to(folder: Path, iris: Collection[str]) -> set[str]:
    if not iris:
        return set()
    store = open_store(folder)
    subjects = (quad.subject for iri in iris for quad in store.quads_for_pattern(None, None, NamedNode(iri)))
    return {subject.value for subject in subjects if isinstance(subject, NamedNode)}


def _copy(source: str, target: str) -> None:
    # The data files never change once written, so the two stores can share them.
    (link_or_copy if source.endswith(".sst") else shutil.copyfile)(source, target)
