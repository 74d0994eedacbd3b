"""Send batches to staging graphs, and change the published graph in one update at the end."""

import re
from collections.abc import Iterable, Iterator
from contextlib import closing
from pathlib import Path

from ontoshelf.build.progress import Progress
from ontoshelf.mirror.remote import Remote
from ontoshelf.model.errors import ShelfError, WrongCall
from ontoshelf.model.files import link_or_copy
from ontoshelf.model.ids import short_hash
from ontoshelf.model.value import Value
from ontoshelf.store.catalog import Catalog
from ontoshelf.store.workspace import Workspace, locked

BATCH_BYTES = 4_000_000


class Mirrored(Value, frozen=True):
    graph: str
    added: int
    removed: int
    whole: bool  # the graph was replaced, not changed


def mirror(workspace: Workspace, remote: Remote, graph: str, full: bool, progress: Progress) -> Mirrored:
    edition, summary = workspace.published()
    graph = graph or f"{summary.base}graph"
    if not re.fullmatch(r'[a-zA-Z][\w+.-]*:[^\s<>"{}|\\^`]+', graph):
        raise WrongCall(f"a graph's name must be an IRI, not {graph!r}")
    # The catalog that was last sent tells what the store holds.
    sent = workspace.folder / "mirrors" / f"{short_hash(remote.where.graphs, graph)}.sqlite"
    sending = sent.with_suffix(".next")
    with locked(sent.with_suffix(".lock")):
        sending.unlink(missing_ok=True)
        link_or_copy(edition.catalog, sending)
        plus, minus = f"{graph}-adding", f"{graph}-removing"
        clean_up = f"DROP SILENT GRAPH <{plus}>", f"DROP SILENT GRAPH <{minus}>"
        with closing(Catalog(sending)) as new:
            remote.update(*clean_up)
            if whole := full or not _in_step(sent, remote, graph):
                added, removed = _send(remote, plus, new.all_triples(), progress), 0
            else:
                with closing(Catalog(sent)) as old:
                    added = _send(remote, plus, _beyond(new, old), progress)
                    removed = _send(remote, minus, _beyond(old, new), progress)
        sent.unlink(missing_ok=True)  # should the answer be lost, the next run sends everything
        if whole:
            remote.update(f"COPY <{plus}> TO <{graph}>" if added else f"CLEAR SILENT GRAPH <{graph}>")
        elif added or removed:
            deleting = f"DELETE {{ GRAPH <{graph}> {{ ?s ?p ?o }} }} WHERE {{ GRAPH <{minus}> {{ ?s ?p ?o }} }}"
            remote.update(
                deleting, f"INSERT {{ GRAPH <{graph}> {{ ?s ?p ?o }} }} WHERE {{ GRAPH <{plus}> {{ ?s ?p ?o }} }}"
            )
        remote.update(*clean_up)
        if (held := remote.count(graph)) != summary.counts["triples"]:
            raise ShelfError(f"the store holds {held:,} triples in {graph}, not {summary.counts['triples']:,}")
        sending.replace(sent)
    return Mirrored(graph, added, removed, whole)


def _in_step(sent: Path, remote: Remote, graph: str) -> bool:
    if not sent.is_file():
        return False
    with closing(Catalog(sent)) as catalog:
        return catalog.size() == remote.count(graph)


def _beyond(ours: Catalog, theirs: Catalog) -> Iterator[bytes]:
    """The triples that only the first has. Those of a copy that changed works count on both sides: remove first."""
    for id in ours.described_otherwise(theirs):
        shared = set(theirs.triples(id).splitlines(keepends=True))
        yield b"".join(line for line in ours.triples(id).splitlines(keepends=True) if line not in shared)


def _send(remote: Remote, graph: str, pieces: Iterable[bytes], progress: Progress) -> int:
    batch, count = bytearray(), 0
    for piece in pieces:
        batch += piece
        count += piece.count(b"\n")
        if len(batch) >= BATCH_BYTES:
            remote.add(graph, bytes(batch))
            batch.clear()
            progress("Sending triples", count, None)
    if batch:
        remote.add(graph, bytes(batch))
    return count
