"""Entries that lean on the one before: a dash or "idem" for the same authors, "ibid." for the same source."""

import re

from msgspec.structs import replace

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.pages import parse_pages
from ontoshelf.model.reference import Reference, Span
from ontoshelf.references.methods import Labelling, Method

_MARKER = r"\s{0,9}(?P<marker>\[\w{1,12}\]|\(?\d{1,4}[.)]?)?\s{0,9}"
_IBID = r"(?:ib[ií]d(?:em)?|ebd|ebenda)\b\.?"
_DASH = r"[-_–—―−]{2,40}(?: [-_–—―−]{1,9}){0,5}|[⸺⸻]|[—―](?= ?[.,:(]| \d{4})"
_SAME_AUTHORS = re.compile(rf"{_MARKER}(?P<same>{_DASH}|(?:[Ii]dem|IDEM|[Ee]adem)\b|(?:Id|Ead|[Dd]ers|Dies)\.)")
_AS_EDITOR = re.compile(r"[., (]{1,4}(?:[Ee]ds?|éds?|Hrsg|Hgg?|dir|coord|org)[.)]")
_SAME_WORK = re.compile(
    rf"{_MARKER}(?P<same>{_IBID}|(?:id|idem)\b\.?)[ ,:]{{0,3}}(?:(?:pp?|S)\.? ?|at )?"
    r"(?P<pages>\d{1,6}(?: ?[-–]{1,2} ?\d{1,6})?)?(?: ?ff?)?[\s.]{0,9}",
    re.I,
)
_SAME_SOURCE = re.compile(rf"(?<!\w){_IBID}(?=[ ,:]{{0,3}}(?:[\d(]|vol|pp?\.|no\b|S\.))", re.I)
_ONLY_IBID = re.compile(_IBID, re.I)
_MAY_BE_IBID = re.compile("ib[ií]d|ebd|ebenda")  # much quicker to look for
_STAND_IN_AUTHOR, _STAND_IN_JOURNAL = "Smith, J.", "Nature"


def label_repeat(text: str, label: Method, mappings: Mappings) -> Labelling | None:
    """Methods know ordinary references, so they are shown one with a stand-in for what is left out."""
    if match := _SAME_WORK.fullmatch(text):
        groups = {"marker": "marker", "same": "note", "pages": "pages"}
        return Labelling(tuple((*match.span(group), name) for group, name in groups.items() if match[group]), "", 0.9)
    if match := _SAME_AUTHORS.match(text):
        (start, end), stand_in, name = match.span("same"), _STAND_IN_AUTHOR, "author"
        name = "editor" if _repeats_as_editor(text) else name
        stand_in = stand_in.rstrip(".") if text[end : end + 1] == "." else stand_in
    elif _MAY_BE_IBID.search(text.lower()) and (match := _SAME_SOURCE.search(text)):
        (start, end), stand_in, name = match.span(), _STAND_IN_JOURNAL, "container"
    else:
        return None
    found = label(text[:start] + stand_in + text[end:], mappings)
    edge, shift = start + len(stand_in), end - start - len(stand_in)
    before = [(first, min(last, start), field) for first, last, field in found.spans if first < start]
    after = [(max(first, edge) + shift, last + shift, field) for first, last, field in found.spans if last > edge]
    spans: list[Span] = [*before, (start, end, name), *after]
    return replace(found, spans=tuple(s for s in spans if s[0] == start or any(map(str.isalnum, text[s[0] : s[1]]))))


def is_stand_in(field: str) -> bool:
    return len(field) < 60 and bool(_SAME_AUTHORS.fullmatch(field) or _ONLY_IBID.fullmatch(field))


def repeats_whole_entry(text: str) -> bool:
    return bool(_SAME_WORK.fullmatch(text))


def _repeats_as_editor(text: str) -> bool:
    return bool((match := _SAME_AUTHORS.match(text)) and _AS_EDITOR.match(text, match.end()))


def completed(reference: Reference, before: Reference) -> Reference:
    text = reference.text
    if not before.spans:
        return reference
    if match := _SAME_WORK.fullmatch(text):
        own = {key: getattr(reference, key) for key in ("text", "spans", "marker", "contexts")}
        return replace(before, **own, pages=parse_pages(match["pages"] or "") or before.pages)
    if _SAME_AUTHORS.match(text):
        same = before.authors or before.editors
        if _repeats_as_editor(text):
            reference = replace(reference, editors=same)
        elif before.authors or reference.authors or _repeats_as_editor(before.text):
            reference = replace(reference, authors=same + reference.authors)
        else:
            reference = replace(reference, editors=reference.editors or before.editors)
    if not reference.container and _SAME_SOURCE.search(text):
        same_volume = reference.volume in ("", before.volume)
        reference = replace(
            reference,
            container=before.container or before.title,
            type="BookArticle" if before.type == "Book" else before.type,
            volume=reference.volume or before.volume,
            date=reference.date or (before.date if same_volume else ""),
            authors=reference.authors or (() if reference.title else before.authors),
        )
    return reference
