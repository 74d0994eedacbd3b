"""Whose e-mail address and whose ORCID."""

import re
from collections.abc import Sequence

from ontoshelf.model.identifiers import EMAIL, find_orcid, parse_url
from ontoshelf.model.name import Name
from ontoshelf.model.text import fold
from ontoshelf.papers.header.byline import Author
from ontoshelf.papers.header.labelled import Header
from ontoshelf.papers.layout import Layout, Link

_GROUPED = re.compile(r"[{\[(]([\w.,;| -]{3,200})[}\])] ?@ ?([\w.-]+\w)")
_PHONE = re.compile(r"[+(]{0,2}\d[\d ()./-]{5,20}\d")
_ORCID = re.compile(r"000\d-\d{4}-\d{4}-\d{3}[\dX]")


def emails(authors: Sequence[Author], text: str) -> list[str]:
    """An address goes to the author whose name it spells best."""
    text = _GROUPED.sub(lambda m: " ".join(f"{user}@{m[2]}" for user in re.split(r"[,;| ]+", m[1]) if user), text)
    addresses = list(dict.fromkeys(EMAIL.findall(text))) if "@" in text else []
    owned = [""] * len(authors)
    for address in addresses:
        fits = [_spells(fold(address.partition("@")[0]).replace(" ", ""), author.name) for author in authors]
        if fits and fits.count(max(fits)) == 1 and (max(fits) or len(addresses) == 1):
            owned[fits.index(max(fits))] = owned[fits.index(max(fits))] or address
    return owned


def _spells(user: str, name: Name) -> float:
    parts = fold(f"{name.given} {name.family}").split()
    spelled = sum(
        len(part[:6]) for part in parts if len(part) > 1 and part[:6] in user and (len(part) > 2 or len(parts) < 3)
    )
    if spelled <= 2:
        return 0.5 * (len(parts) > 1 and user.rstrip("0123456789") == "".join(part[0] for part in parts))
    return spelled + 0.5 * (user[:1] == parts[0][0])


def phone_and_homepage(header: Header) -> tuple[str, str]:
    phones = (match[0] for text in header.texts("phone") if (match := _PHONE.search(text)))
    pages = (parse_url(word.text.rstrip(".,")) for word in header.words("web") if "/~" in word.text)
    return next(phones, ""), next(pages, "")


def orcids(authors: Sequence[Author], layout: Layout) -> list[str]:
    """From the link on the icon after a name, or printed after the name."""
    owned = [""] * len(authors)
    for link in layout.links:
        if "orcid.org" in link.url and (place := _owner(link, authors)) is not None:
            owned[place] = owned[place] or find_orcid(link.url)
    families = [f" {fold(author.name.family)} " for author in authors]
    for line in (line for line in layout.lines if "000" in line.text):
        start = 0
        for match in _ORCID.finditer(line.text):
            before = " ".join(["", *re.sub(r"\d", " ", fold(line.text[start : match.start()])).split(), ""])
            named = [place for place, family in enumerate(families) if family in before or len(authors) == 1]
            named = [place for place in named if before.endswith(families[place])] or named
            if len(named) == 1:
                owned[named[0]] = owned[named[0]] or find_orcid(match[0])
            start = match.end()
    return [orcid if owned.count(orcid) == 1 else "" for orcid in owned]


def _owner(link: Link, authors: Sequence[Author]) -> int | None:
    middle = (link.top + link.bottom) / 2
    distances = [
        (abs(link.right - _right(author) - 8), place)
        for place, author in enumerate(authors)
        if (line := author.words[-1].line).page == link.page and line.top - 4 < middle < line.bottom + 2
    ]
    return min(distances)[1] if distances and min(distances)[0] < 40 else None


def _right(author: Author) -> float:
    """About where the name ends, taking the characters of its cell as equally wide."""
    word = author.words[-1]
    (left, right), (first, last) = word.extent, word.cell_span
    return left + (right - left) * (word.end - first) / max(last - first, 1)
