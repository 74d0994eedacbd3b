"""From labelled spans to clean fields."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from functools import lru_cache

from ontoshelf.model.dates import parse_date
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name import Name
from ontoshelf.model.pages import parse_pages
from ontoshelf.model.reference import Reference, Span
from ontoshelf.model.text import clean, fold
from ontoshelf.model.vocabulary import vocabulary
from ontoshelf.references.kinds import kind_of_work
from ontoshelf.references.links import find_links
from ontoshelf.references.methods import Labelling
from ontoshelf.references.people import people
from ontoshelf.references.repeats import is_stand_in

_QUOTES = tuple(zip("\"“„‘'«([", "\"”“’'»)]", strict=True))
_MARKS = dict(zip("´`¨ˆ˜ˇ¸˚˘˝~", "\u0301\u0300\u0308\u0302\u0303\u030c\u0327\u030a\u0306\u030b\u0303", strict=True))
_SPLIT_ACCENT = re.compile(r"(?: (?=[´¨ˆ˜ˇ] ))?([´¨ˆ˜ˇ¸˚˘˝]|(?<=[^\W\d_])(?:`(?=[aeiou])|~(?=[nao]))) ?([A-Za-zı])")
_BROKEN_WORD = re.compile(r"(?<=[a-zà-ÿ]{2})- (?!(?:and|or|und|oder|to|et|ou)\b)(?=[a-zà-ÿ]{2})")
_LIGATURES = str.maketrans({"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl"})
_NUMBER_CUE = re.compile(
    r"\b(?:vol(?:ume)?s?|v|n[or°º]?s?|num(?:ber)?|issue|bd|band|jg|h(?:eft)?|t(?:ome)?)\b\.? ?", re.I
)
_VOLUME_AND_ISSUE = re.compile(r"(\w{1,6}) ?[(:,.] ?([\w/–-]{1,12})\)?")
_IN = re.compile(r"^(?:In|in|Dans)(?:: ?| (?=[A-Z])(?![Vv]i(?:vo|tro)))")
_TIDY = re.compile(r"[A-Za-z0-9 .,:;()/?'–’-]*")
_LETTERS = re.compile(r"[^\W\d_]{3,}")
_SHORT_YEAR = re.compile(r"(?<!\d)['’]?(3[2-9]|[4-9]\d)(?!\d)")
_CONSULTED = re.compile(
    r"\b(?:retrieved|accessed|viewed|visited|cited|consult[éa]\w*|acess\w+|abgerufen|zugriff)"
    r"(?: (?:on|am|le|el|em))?\W{1,3}$",
    re.I,
)
_ARXIV_ID = re.compile(r"(?i)arxiv\b.*\d{4}")


def normalised(text: str, labelling: Labelling, mappings: Mappings) -> Reference:
    parts = _parts(text, labelling.spans)

    def first(label: str) -> str:
        return _trimmed(parts[label][0]) if label in parts else ""

    def every(label: str, joint: str) -> str:
        return joint.join(filter(None, map(_trimmed, parts[label]))) if label in parts else ""

    authors, editors = (people(parts[label], mappings) if label in parts else () for label in ("author", "editor"))
    if not (authors or editors) and "title" in parts and (body := _opening(parts)) in ("institution", "publisher"):
        authors = (Name(first(body), kind="organization"),)
    volume, issue = _numbers(first("volume"), first("issue"))
    doi, url, identifiers = find_links(text, labelling.spans)
    return Reference(
        text=text,
        spans=labelling.spans,
        type=kind_of_work(parts, labelling.container_kind, bool(url), "arxiv" in dict(identifiers)),
        authors=authors,
        editors=editors,
        title=every("title", ". "),
        container=_container(first("container")),
        date=_date(tuple(parts.get("date", ())), mappings),
        volume=volume,
        issue=issue,
        pages=_pages(first("pages")),
        publisher=every("publisher", ", "),
        place=first("place"),
        institution=every("institution", ", "),
        genre=every("genre", " "),
        edition=first("edition"),
        note=every("note", "; "),
        marker=first("marker").strip("[]()."),
        doi=doi,
        url=url,
        identifiers=identifiers,
        confidence=labelling.confidence,
    )


def _parts(text: str, spans: Sequence[Span]) -> dict[str, list[str]]:
    """Each label's texts, without the dashes that stand for a field or the day on which a page was read."""
    parts: dict[str, list[str]] = {}
    for start, end, label in spans:
        if label in ("author", "editor", "container") and is_stand_in(text[start:end]):
            continue
        if not (label == "date" and _CONSULTED.search(text, max(start - 20, 0), start)):
            parts.setdefault(label, []).append(repaired(text[start:end]))
    return parts


def _opening(parts: Mapping[str, list[str]]) -> str:
    return next(label for label in parts if label != "marker")


def _container(text: str) -> str:
    return "arXiv" if _ARXIV_ID.match(text) else _IN.sub("", text)


def repaired(text: str) -> str:
    """Undo what copying from a PDF does to accents, ligatures and words at a line's end."""
    if _TIDY.fullmatch(text) and "- " not in text:  # most fields
        return " ".join(text.split())
    if not text.isascii() or "~" in text or "`" in text:
        text = _SPLIT_ACCENT.sub(lambda match: match[2].replace("ı", "i") + _MARKS[match[1]], text)
        text = unicodedata.normalize("NFC", text.translate(_LIGATURES))
    return clean(_BROKEN_WORD.sub("", text) if "- " in text else text)


def _trimmed(text: str) -> str:
    if text[:1].isalnum() and text[-1].isalnum():
        return text
    text = text.strip(" ,;:").lstrip(". ")
    for opening, closing in _QUOTES:
        if text.startswith(opening) and text.find(closing, 1) == len(text.rstrip(".")) - 1:
            text = text.rstrip(".")[1:-1].strip(" ,;:")
    return text.removesuffix(".") if text.count(".") == 1 else text


def _pages(text: str) -> str:
    return text and (parse_pages(text.removeprefix("S. ").partition(". ")[0]) or parse_pages(text))


@lru_cache(maxsize=5000)
def _numbers(volume: str, issue: str) -> tuple[str, str]:
    volume, issue = (each if each.isdigit() else _NUMBER_CUE.sub("", each) or each for each in (volume, issue))
    if not issue and (both := _VOLUME_AND_ISSUE.fullmatch(volume)):
        volume, issue = both[1], both[2]
    return volume, re.sub("[-–]+", "-", issue)


@lru_cache(maxsize=5000)
def _date(parts: tuple[str, ...], mappings: Mappings) -> str:
    """The first year, as exactly as any part gives it: "2014 ... (March 2014)" is 2014-03."""
    months = vocabulary(mappings).months
    parts = tuple(_LETTERS.sub(lambda word: _month_in_full(word[0], months), part) for part in parts)
    dates = [date for part in parts if (date := parse_date(part, mappings))]
    if not dates:  # "December 98" can only be a year
        short = (_SHORT_YEAR.search(part) for part in parts if not months.keys().isdisjoint(fold(part).split()))
        year = next(filter(None, short), None)
        return parse_date(f"{year.string[: year.start()]} 19{year[1]}", mappings) if year else ""
    if len(dates) == 1 and len(parts) > 1:  # the month stands apart from the year
        dates.append(parse_date(" ".join(sorted(parts, key=str.isdigit)), mappings))
    return max((date for date in dates if date[:4] == dates[0][:4]), key=len)


def _month_in_full(word: str, months: Mapping[str, int]) -> str:
    """Months are cut short in many ways: "fév", "févr"."""
    key = fold(word)
    named = {} if key in months else {number: name for name, number in months.items() if name.startswith(key)}
    return named.popitem()[1] if len(named) == 1 else word
