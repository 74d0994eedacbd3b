"""A reference as a description of the work that it cites."""

import re
from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from ontoshelf.model.identifiers import find_arxiv, find_doi
from ontoshelf.model.record import Contributor, Record
from ontoshelf.model.reference import Reference
from ontoshelf.model.text import fold
from ontoshelf.resolve.canonical import best_values, spelling
from ontoshelf.resolve.documents.profile import Profile, profile
from ontoshelf.resolve.documents.words import Words

MAX_TEXT = 1_500

_MARKER = re.compile(r"\s*(?:\[[^\]\s]{1,12}\]|\(\d{1,3}\)|\d{1,3}[.)]?(?=\s|[A-Z][.a-z]))\s*")
_POINTER = re.compile(r"(?:ibid|ibidem|idem|id|op cit|loc cit|ebd|ebenda)\b[\dp ]*")
_REPEAT = re.compile(r"[-–—―⸺⸻_]|(?:ibid|ibidem|idem|id|ebd|ebenda)\b", re.I)
_LINK = re.compile(r"(?:https?://|doi: ?|\b10\.\d{4,9}/)\S+", re.I)
_TOKEN = re.compile(r"[a-z]+|\d+")


class Citation(Struct, frozen=True, array_like=True, gc=False):
    parsed: Profile
    words: str  # of the whole text, folded, without fillers, links or digits
    numbers: str  # in the text's order


def unmarked(text: str) -> str:
    return text[match.end() :] if (match := _MARKER.match(text)) else text


def spelt_out(reference: Reference) -> str:
    """The text, with what a dash or an "ibid." stands for if the parser filled that in from the entry before."""
    text = unmarked(reference.text)
    if not _REPEAT.match(text):
        return text
    names = ", ".join(name.printed for name in reference.authors)
    if reference.title in text:
        return f"{names} {text}".strip()
    fields = (reference.title, reference.container, reference.volume, reference.date)
    return ". ".join(filter(None, (names, *fields)))


def wording(reference: Reference) -> str:
    """What references that read the same have in common. Empty for one that names no work, such as "Ibid."."""
    text = fold(spelt_out(reference))
    return "" if _POINTER.fullmatch(text) or not re.search("[a-z]{2}|^10 ", text) else text


def citation(reference: Reference, words: Words) -> Citation:
    text = spelt_out(reference)
    tokens = _TOKEN.findall(fold(_LINK.sub(" ", text[:MAX_TEXT])))
    # A parser's guess at the kind of work counts only where the reference names it, as theses and reports do.
    record = replace(
        described(reference),
        type=reference.type if reference.genre else "",
        url="" if reference.title else reference.url,
    )
    return Citation(
        profile(record, words, text),
        " ".join(token for token in tokens if token.isalpha() and token not in words.fillers),
        " ".join(token.lstrip("0") for token in tokens if token.isdigit()),
    )


def described(reference: Reference) -> Record:
    arxiv = find_arxiv(reference.text)
    return Record(
        title=reference.title,
        authors=tuple(map(Contributor, reference.authors)),
        contributors=tuple(Contributor(name, "editor") for name in reference.editors),
        type=reference.type,
        date=reference.date,
        venue=reference.container,
        volume=reference.volume,
        issue=reference.issue,
        pages=reference.pages,
        publisher=reference.publisher or reference.institution,
        doi=reference.doi or find_doi(reference.text),
        url=reference.url,
        identifiers=reference.identifiers or ((("arxiv", arxiv),) if arxiv else ()),
    )


def cited_work(references: Sequence[Reference]) -> Record:
    """The best values of the references to one work, with the string and the names of the most typical."""
    records = [described(reference) for reference in references]
    best = replace(records[0], **best_values(records)) if len(records) > 1 else records[0]

    def typical(place: int) -> tuple[object, ...]:
        record = records[place]
        fields = ("title", "date", "venue", "volume", "pages")
        agreed = sum(getattr(record, field) == getattr(best, field) for field in fields)
        return bool(record.authors), agreed, len(record.authors), spelling(references[place].text)

    place = max(range(len(records)), key=typical)
    chosen = records[place]
    return replace(
        best, authors=chosen.authors, contributors=chosen.contributors, citation=spelt_out(references[place])
    )
