"""The store that answers SPARQL: loaded once from a built graph, then only read."""

from pathlib import Path

from pyoxigraph import RdfFormat, Store

from ontoshelf.model.errors import ShelfError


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
