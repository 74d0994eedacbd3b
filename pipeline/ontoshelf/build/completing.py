"""A repository's record, with what its paper adds."""

from typing import TypeVar

from msgspec.structs import asdict, replace

from ontoshelf.model.name import Name
from ontoshelf.model.record import Contributor, Record
from ontoshelf.model.text import fold

Filled = TypeVar("Filled", Record, Contributor)

# Provenance and links describe the repository's copy, whatever the paper says.
_NEVER_ADDED = {"key", "id", "source", "format", "datestamp", "sets", "repairs", "url", "fulltext_url"}


def is_other_work(record: Record, paper: Record) -> bool:
    """Another title alone proves little: repositories translate titles, and a title page can be misread."""
    if not (record.title and paper.title) or _titles_agree(record, paper):
        return False
    if record.doi and paper.doi:
        return record.doi != paper.doi
    if _share(record.title, " ".join((paper.title, paper.abstract, *paper.notes))) >= 0.8:
        return False
    return not (record.authors and all(_match(author.name, paper) for author in record.authors[:3]))


def completed(record: Record, paper: Record) -> Record:
    # A wrong DOI would merge two works, so it takes more than the benefit of the doubt.
    if paper.doi in record.related_dois or (record.title and not _titles_agree(record, paper)):
        paper = replace(paper, doi="", identifiers=())
    authors = tuple(
        _filled(author, match) if (match := _match(author.name, paper)) and _match(match.name, record) else author
        for author in record.authors
    )
    return _filled(replace(record, authors=authors), paper)


def _filled(ours: Filled, theirs: Filled) -> Filled:
    lacking = [field for field, value in asdict(ours).items() if not value and field not in _NEVER_ADDED]
    return replace(ours, **{field: getattr(theirs, field) for field in lacking})


def _titles_agree(record: Record, paper: Record) -> bool:
    """Either may lack a subtitle, or have a stray line."""
    return any(
        max(_share(ours, theirs), _share(theirs, ours)) >= 0.75
        and min(_share(ours, theirs), _share(theirs, ours)) > 0.2
        for ours in (record.title, *record.other_titles)
        for theirs in (paper.title, *paper.other_titles)
    )


def _share(text: str, other: str) -> float:
    """How much of the text, by letters, is words that the other has too."""
    words, known = fold(text).split(), set(fold(other).split())
    return sum(len(word) for word in words if word in known) / max(sum(map(len, words)), 1)


def _match(name: Name, record: Record) -> Contributor | None:
    """The one author whom the name can mean."""
    alike = [author for author in record.authors if _are_compatible(name, author.name)]
    if len(alike) > 1:
        alike = [author for author in alike if fold(author.name.display) == fold(name.display)]
    return alike[0] if len(alike) == 1 else None


def _are_compatible(one: Name, other: Name) -> bool:
    if sorted(fold(one.display).split()) == sorted(fold(other.display).split()):
        return True
    firsts = zip(fold(one.given).split()[:1], fold(other.given).split()[:1], strict=False)
    same_family = bool(one.family) and fold(one.family) == fold(other.family)
    return same_family and all(a.startswith(b) or b.startswith(a) for a, b in firsts)
