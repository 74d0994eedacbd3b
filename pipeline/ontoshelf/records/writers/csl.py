"""A record or a reference as a CSL-JSON item."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from ontoshelf.model.name import Name
from ontoshelf.model.record import Record
from ontoshelf.model.reference import Reference
from ontoshelf.model.text import fold

Csl = dict[str, Any]

_TYPES = {
    **{"JournalArticle": "article-journal", "NewspaperArticle": "article-newspaper", "Preprint": "article"},
    **dict.fromkeys(("ConferencePaper", "WorkshopPaper"), "paper-conference"),
    **dict.fromkeys(("Thesis", "DoctoralThesis", "MastersThesis", "BachelorsThesis"), "thesis"),
    **dict.fromkeys(("TechnicalReport", "WorkingPaper"), "report"),
    **dict.fromkeys(("Presentation", "Poster"), "speech"),
    **{"BookArticle": "chapter", "Image": "graphic", "Audio": "song", "Video": "motion_picture"},
    **{kind: kind.lower() for kind in ("Book", "Dataset", "Manuscript", "Map", "Patent", "Periodical")},
    **{kind: kind.lower() for kind in ("Review", "Software", "WebPage")},
}
_DEGREES = {"DoctoralThesis": "PhD thesis", "MastersThesis": "Master's thesis", "BachelorsThesis": "Bachelor's thesis"}
_IN_EVERY_FORMAT = ("JournalArticle", "ConferencePaper", "BookArticle", "Book", "TechnicalReport")


def to_csl(item: Record | Reference) -> Csl:
    """Only what is known. A blank reference gives an empty item."""
    if isinstance(item, Reference) and not item.text.strip():
        return {}
    found = _of_record(item) if isinstance(item, Record) else _of_reference(item)
    identifiers = dict(reversed(item.identifiers))
    found |= {
        "issued": item.date and {"date-parts": [[int(part) for part in item.date.split("-")]]},
        "volume": item.volume,
        "issue": item.issue,
        "page": item.pages,
        "DOI": item.doi,
        "URL": item.url,
        **{scheme.upper(): identifiers.get(scheme) for scheme in ("isbn", "issn", "pmid", "pmcid")},
    }
    if "arxiv" in identifiers:
        found |= {"archive": "arXiv", "archive_location": identifiers["arxiv"]}
    head = {"id": _key(found, item), "type": _TYPES.get(item.type, "document"), "title": item.title}
    return {key: value for key, value in (head | found).items() if value}


def date_parts(entry: Csl) -> list[int]:
    return list(entry["issued"]["date-parts"][0]) if "issued" in entry else []


def with_unique_ids(entries: Iterable[Csl]) -> Iterator[Csl]:
    seen: Counter[str] = Counter()
    for entry in entries:
        seen[key := entry["id"]] += 1
        yield entry if seen[key] == 1 else entry | {"id": f"{key}-{seen[key]}"}


def _of_record(record: Record) -> Csl:
    return {
        "author": [_name(each.name) for each in record.authors],
        "editor": [_name(each.name) for each in record.contributors if each.role == "editor"],
        "container-title": record.venue,
        "collection-title": record.series,
        "number": record.number,
        "genre": _DEGREES.get(record.type) or record.degree or _genre(record.type),
        "publisher": record.publisher,
        "language": record.language,
        "abstract": record.abstract,
        "keyword": _keywords(record.keywords),
    }


def _keywords(keywords: tuple[str, ...]) -> str:
    """Readers split at commas where they see no semicolon."""
    return "; ".join(keywords) + (";" if len(keywords) == 1 and "," in keywords[0] else "")


def _genre(kind: str) -> str:
    """A category in words, where some format has no type for it."""
    return "" if kind in (*_IN_EVERY_FORMAT, "Document") else re.sub("(?<=.)(?=[A-Z])", " ", kind).capitalize()


def _of_reference(reference: Reference) -> Csl:
    edition = re.match(r"\d{1,2}(?!\d)", reference.edition)
    is_unparsed = not (reference.title or reference.container)
    return {
        "author": list(map(_name, reference.authors)),
        "editor": list(map(_name, reference.editors)),
        "container-title": reference.container,
        "genre": reference.genre,
        "edition": edition[0] if edition else reference.edition,
        "publisher": ", ".join(filter(None, (reference.institution, reference.publisher))),
        "publisher-place": reference.place,
        "citation-label": reference.marker,
        "note": reference.text.strip() if is_unparsed else reference.note,
    }


def _name(name: Name) -> dict[str, str]:
    if name.kind == "organization" or not name.family:
        return {"literal": name.printed}
    parts = {"family": name.family, "given": name.given, "non-dropping-particle": name.particle, "suffix": name.suffix}
    return {part: text for part, text in parts.items() if text}


def _key(found: Csl, item: Record | Reference) -> str:
    """As in okafor2014sleep."""
    first = (found["author"] or found["editor"] or [{}])[0]
    name = fold(first.get("family") or first.get("literal", "")).split()
    word = next((word for word in fold(item.title[:200]).split() if len(word) > 3), "")
    return "".join([*name[:1], item.date[:4], word])[:60] or "item"
