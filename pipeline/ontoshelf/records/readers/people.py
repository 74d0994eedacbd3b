"""Tie to each author the affiliations and ORCIDs that an export lists apart."""

import re
from collections import defaultdict
from typing import Any

from ontoshelf.model.identifiers import find_orcid, without_orcid
from ontoshelf.model.text import fold
from ontoshelf.records.rows import OneName

_SCOPUS_ID = re.compile(r" ?\(\d{6,12}\)$")
_INITIALS = re.compile(r"(?:[^\W\d_]{1,2}\.[ -]{0,2}){1,6}|[A-Z]{1,3}")
_BRACKETED = re.compile(r"\[([^\[\]]+)\] ?(.+)")

Lists = defaultdict[str, list[Any]]


def listed_name(text: str) -> str | dict[str, Any]:
    """One entry of a list of names. "Roe, Jane" is one person whatever its words; others may be several."""
    text = _SCOPUS_ID.sub("", text.strip())
    if orcid := find_orcid(text):
        return {"name": re.sub(r"[(\[<] ?[)\]>]", "", without_orcid(text)).strip(" /,"), "orcid": orcid}
    family, comma, given = text.partition(",")
    has_initials = any(map(_INITIALS.fullmatch, family.split()))
    return OneName(text) if comma and not has_initials and not re.search(r"[,;&]| and ", given) else text


def with_affiliations(fields: Lists) -> None:
    """Scopus writes "Roe J., Place, Other place" for each author in turn; Web of Science, "[Roe, J; Poe, A] Place"."""
    authors, entries, places = fields["authors"], fields["authors_with_affiliations"], fields["affiliations"]
    tied: list[tuple[int, str]] = []
    if len(entries) == len(authors) and not any(map(_BRACKETED.fullmatch, entries)):
        known = sorted(set(places), key=len, reverse=True)[:2_000]
        tied = [(place, each) for place, entry in enumerate(entries) for each in _places(entry, authors[place], known)]
    else:
        index = _index(authors)
        for entry in entries:
            if match := _BRACKETED.fullmatch(entry):
                tied += [(found[0], match[2]) for name in match[1].split(";") if len(found := index[_key(name)]) == 1]
            elif len(found := index[_key(entry)]) == 1:
                tied += [(found[0], each) for each in _places(entry, authors[found[0]], places[:2_000])]
            else:
                fields["notes"].append(f"affiliation: {entry}")
    if len(authors) == 1 and not tied:
        tied = [(0, each) for each in places]
    for place, affiliation in tied:
        _details(authors, place).setdefault("affiliations", []).append(affiliation)
    used = {affiliation for _, affiliation in tied}
    fields["affiliations"] = [each for each in places if each not in used]


def with_orcids(fields: Lists) -> None:
    """By the name beside it, or by its place in a list as long as the byline. Any other is kept as a note."""
    authors, entries = fields["authors"], fields["orcids"]
    index = _index(authors) if entries else {}
    is_aligned = len(entries) >= len(authors) and not any(entries[len(authors) :])
    for place, entry in enumerate(entries):
        name = without_orcid(entry).strip(" /:()[]")
        found = index.get(_key(name), []) if name else [place] if is_aligned else []
        if (orcid := find_orcid(entry)) and len(found) == 1:
            _details(authors, found[0])["orcid"] = orcid
        elif entry:
            fields["notes"].append(f"ORCID: {entry}")


def _places(entry: str, author: Any, known: list[str]) -> list[str]:
    """Commas part both the places and their lines, so the list of all the record's places tells them apart."""
    found = []
    for place in known:
        if (start := entry.find(f", {place}")) >= 0 and entry[start + len(place) + 2 :][:1] in ("", ","):
            found.append((start, place))
            entry = entry.replace(f", {place}", "," + " " * (len(place) + 1), 1)
    if found:
        return [place for _, place in sorted(found)]
    _, *rest = map(str.strip, entry.split(","))
    given = fold(_printed(author).partition(",")[2])
    if rest and (_INITIALS.fullmatch(rest[0]) or fold(rest[0]) == given):
        rest.pop(0)
    return [", ".join(rest)] if any(rest) else []


def _printed(author: Any) -> str:
    return str(author.get("name", "") if isinstance(author, dict) else author)


def _details(authors: list[Any], place: int) -> dict[str, Any]:
    if not isinstance(authors[place], dict):
        authors[place] = {"name": authors[place]}
    details: dict[str, Any] = authors[place]
    return details


def _index(authors: list[Any]) -> defaultdict[str, list[int]]:
    index = defaultdict(list)
    for place, author in enumerate(authors):
        index[_key(_printed(author))].append(place)
    return index


def _key(name: str) -> str:
    """The family name and first initial of "Roe, Jane", "Roe J." and "Jane Roe"."""
    family, _, given = name.strip().partition(",")
    words = family.split()
    if len(words) > 1 and _INITIALS.fullmatch(words[-1]):
        family, given = " ".join(words[:-1]), words[-1]
    elif words and not given:
        family, given = words[-1], words[0]
    return f"{fold(family).rpartition(' ')[2]} {fold(given)[:1]}"
