"""Store and withdraw judgements."""

import getpass
import sqlite3
from collections.abc import Iterable

from msgspec.structs import replace

from ontoshelf.curation.targets import Finder, Target
from ontoshelf.model.clock import now
from ontoshelf.model.errors import ShelfError, WrongCall
from ontoshelf.model.judgement import Judgement, Subject, Verdict
from ontoshelf.resolve.judgements import contradicted
from ontoshelf.store import judgements
from ontoshelf.store.database import transaction


def phrase(finder: Finder, verdict: str, a: str, b: str) -> Judgement:
    """The judgement that a curator's words amount to, as yet unsigned."""
    if verdict not in ("same", "different"):
        raise WrongCall(f"a verdict is `same` or `different`, not {verdict!r}")
    ours, theirs = finder.pair(a, b)
    if ours.kind not in ("document", "person") or not (ours.anchors and theirs.anchors):
        raise WrongCall(f"only documents and people that are in the graph can be judged, not {ours.entity.id}")
    if ours.whole > theirs.whole:
        ours, theirs = theirs, ours
    # Beside its own whole, a part is set against the rest.
    rest = tuple(anchor for anchor in theirs.anchors if anchor not in ours.anchors)
    if not rest:
        _refuse_itself(finder, ours, verdict)
    kind: Subject = "person" if ours.kind == "person" else "document"
    move = verdict == "same" and kind == "person" and theirs.whole > ours.whole and ours.entity != theirs.entity
    said: Verdict = "same" if verdict == "same" else "different"
    return Judgement(said, kind, ours.anchors, rest, labels=(ours.label, theirs.label), move=move)


def _refuse_itself(finder: Finder, target: Target, verdict: str) -> None:
    held = set(target.anchors)
    joining = (j for j in judgements.standing(finder.db) if j.verdict == "same" and held.intersection(j.left + j.right))
    if verdict == "different" and (conflicts := list(joining)):
        raise _contradiction(conflicts)
    raise WrongCall(f"both are {target.label}; to split it, name one of its records or mentions (`explain` lists them)")


def record(db: sqlite3.Connection, new: Iterable[Judgement]) -> list[Judgement]:
    """Store all of them or, if one contradicts another, none. One that stands already is not stored twice."""
    stored = []
    with transaction(db):
        standing = judgements.standing(db)
        known = {_content(judgement): judgement for judgement in standing}
        for judgement in new:
            if _content(judgement) not in known:
                if conflicts := contradicted(judgement, standing):
                    raise _contradiction(conflicts, judgement)
                signed = replace(judgement, author=judgement.author or _user(), time=judgement.time or now())
                standing.append(judgements.add(db, signed))
                known[_content(judgement)] = standing[-1]
            stored.append(known[_content(judgement)])
    return stored


def withdraw(db: sqlite3.Connection, number: int) -> Judgement:
    with transaction(db):
        for judgement in judgements.standing(db):
            if judgement.number == number:
                judgements.withdraw(db, number, now())
                return judgement
    raise WrongCall(f"there is no judgement {number}; `ontoshelf decide list` shows those that stand")


def _content(judgement: Judgement) -> tuple[object, ...]:
    return judgement.verdict, judgement.move, frozenset((judgement.left, judgement.right))


def _contradiction(conflicts: list[Judgement], new: Judgement | None = None) -> ShelfError:
    subject = f"“{new.verdict}” for {new.labels[0]} and {new.labels[1]}" if new else "that"
    listed = "".join(f"\n  {judgement}" for judgement in conflicts)
    return ShelfError(f"{subject} contradicts:{listed}\nWithdraw one first, with `ontoshelf decide withdraw NUMBER`.")


def _user() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):  # a container's user may have no name
        return "unknown"
