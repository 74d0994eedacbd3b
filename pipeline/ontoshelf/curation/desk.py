"""All that a curator does, on one edition of the graph."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path

from msgspec.structs import replace

from ontoshelf.build.settings import load_mappings
from ontoshelf.curation import deciding, exchange
from ontoshelf.curation.explaining import Explainer, Explanation
from ontoshelf.curation.targets import Finder
from ontoshelf.model.encoding import decode_surely
from ontoshelf.model.judgement import CloseCall, Judgement
from ontoshelf.model.value import Value
from ontoshelf.resolve.judgements import contradicted
from ontoshelf.store import judgements
from ontoshelf.store.catalog import Catalog
from ontoshelf.store.workspace import Workspace


class Question(Value, frozen=True):
    """A close call. `decide` and `explain` take `a` and `b` as they are."""

    kind: str
    a: str
    b: str
    labels: tuple[str, str]
    joined: bool
    probability: float
    reasons: tuple[str, ...]


class Desk:
    def __init__(self, db: sqlite3.Connection, finder: Finder, explainer: Explainer) -> None:
        self.db, self.finder, self.explainer = db, finder, explainer

    @classmethod
    @contextmanager
    def open(cls, workspace: Workspace) -> Iterator["Desk"]:
        edition, summary = workspace.published()
        with workspace.reading() as db, closing(Catalog(edition.catalog)) as catalog:
            finder = Finder(db, catalog, summary.base)
            yield cls(db, finder, Explainer(finder, judgements.standing(db), load_mappings(workspace)))

    def explain(self, a: str, b: str | None) -> Explanation:
        return self.explainer.one(self.finder.find(a)) if b is None else self.explainer.two(*self.finder.pair(a, b))

    def decide(self, verdict: str, a: str, b: str, author: str, note: str) -> Judgement:
        judgement = replace(deciding.phrase(self.finder, verdict, a, b), author=author, note=note)
        return deciding.record(self.db, [judgement])[0]

    def load(self, file: Path) -> list[Judgement]:
        rows = exchange.from_tsv(str(file), decode_surely(file.read_bytes()), partial(deciding.phrase, self.finder))
        return deciding.record(self.db, list(rows))

    def questions(self) -> Iterator[Question]:
        """The most useful first, less those that judgements have settled."""
        return filter(None, map(self._question, self.finder.catalog.close_calls()))

    def _question(self, call: CloseCall) -> Question | None:
        ours, theirs = self.finder.pair(call.a, call.b)
        asked = Judgement("same", call.kind, ours.anchors, theirs.anchors)
        if any(contradicted(each, self.explainer.judgements) for each in (asked, replace(asked, verdict="different"))):
            return None
        a, b = self.finder.base + call.a, self.finder.base + call.b
        reasons = self.explainer.compare(ours, theirs).reasons
        return Question(call.kind, a, b, (ours.label, theirs.label), call.joined, call.probability, reasons)
