"""arXiv's formats: arXiv, with names in parts, and arXivRaw and arXivOld, with the line that the submitter typed."""

import re
from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

from ontoshelf.model.identifiers import find_arxiv, find_doi
from ontoshelf.model.mappings import Mappings
from ontoshelf.records.draft import Draft
from ontoshelf.records.dublin_core import Fields
from ontoshelf.records.xml_formats.agents import credit
from ontoshelf.records.xml_formats.elements import Element, below, children, content, first, local_name, texts

_SEPARATOR = re.compile(r"[,;:]| (?:and|&|for the|on behalf of the)(?= )")
_SUFFIX = re.compile(r"(?:Jr|Sr|II|III|IV)\.?")
_MARKS = re.compile(r"\d{1,3}(?:(?:[, &]|and){1,6}\d{1,3}){0,30}")
_NUMBERED = re.compile(r"\((\d{1,3})\)")
_ON_BEHALF = re.compile(r"^(?:for|on behalf of) the ", re.I)
_DAY = re.compile(r"\d\d? [A-Za-z]{3} \d{4}")
_NICKNAME = re.compile(r"[\"']?[A-Z][a-z]+[\"']?")


class _Author(NamedTuple):
    name: str  # the family name, if there are given names
    places: list[str]
    given: str = ""
    suffix: str = ""

    @property
    def is_one_word(self) -> bool:
        return not self.given and " " not in self.name


def read(root: Element, fields: Fields, draft: Draft) -> None:
    stated = defaultdict(str, {local_name(child): content(child) for child in children(root)})
    fields["title"].append(stated["title"])
    fields["abstract"].append(stated["abstract"])
    fields["rights"].append(stated["license"])
    submitted = _DAY.search(first(root, "version/date") or stated["date"])
    fields["issued"].append(stated["created"] or (submitted[0] if submitted else stated["date"]))
    if number := find_arxiv(stated["id"]) or find_arxiv(f"arXiv:{stated['id']}"):
        fields["identifier"].append(f"https://arxiv.org/abs/{number}")
    fields["identifier"] += filter(None, map(find_doi, stated["doi"].split()))
    fields["bibliographicCitation"].append(stated["journal-ref"])
    names = _categories(draft.mappings)
    fields["subject"] += [names.get(code, code) for code in stated["categories"].split()]
    fields["subject"] += [stated["msc-class"], stated["acm-class"]]
    draft.offer(number=draft.text(stated["report-no"]))
    if comments := draft.text(stated["comments"]):
        draft.add("notes", f"Comment: {comments}")
    for author in _rejoined(_listed(root) or _author_line(draft.text(stated["authors"], "name"))):
        if author.given:
            given, family, suffix = author.given, author.name, author.suffix
            credit(draft, "author", given=given, family=family, suffix=suffix, affiliations=author.places)
        else:
            credit(draft, "author", f"{author.name} {author.suffix}", affiliations=author.places)


def _listed(root: Element) -> list[_Author]:
    authors = []
    for author in below(root, "authors/author"):
        parts = defaultdict(str, {local_name(part): content(part) for part in children(author)})
        places = texts(author, "affiliation") if "affiliation" in parts else []
        authors.append(_Author(parts["keyname"], places, parts["forenames"], parts["suffix"]))
    return authors


def _rejoined(authors: list[_Author]) -> list[_Author]:
    """arXiv takes "Wei (Ann) Roe" for two people, the first of whom works at Ann."""
    joined: list[_Author] = []
    for author in authors:
        last = joined[-1] if joined else None
        if last and last.is_one_word and author.is_one_word and _NICKNAME.fullmatch(",".join(last.places)):
            joined[-1] = author._replace(given=last.name)
        else:
            joined.append(author)
    return joined


def _author_line(line: str) -> list[_Author]:
    """Names with their affiliations, from "A, B (Place), C (1 and 2) ((1) One, (2) Two)"."""
    authors: list[_Author] = []
    numbered: dict[str, str] = {}
    for piece, is_aside in _bracketed(line):
        if not is_aside:
            for name in map(str.strip, _SEPARATOR.split(f" {piece} ")):
                if authors and _SUFFIX.fullmatch(name):
                    authors[-1] = authors[-1]._replace(suffix=name)
                elif name:
                    authors.append(_Author(name, []))
        elif _NUMBERED.match(piece):
            _, *parts = _NUMBERED.split(piece)
            places = (place.strip(" ,;").removesuffix(" and").strip(" ,") for place in parts[1::2])
            numbered |= zip(parts[::2], places, strict=True)
        elif authors:
            authors[-1].places.extend(
                re.findall(r"\d+", piece) if _MARKS.fullmatch(piece) else [_ON_BEHALF.sub("", piece)]
            )
    return [each._replace(places=[numbered.get(place, place) for place in each.places]) for each in authors]


def _bracketed(line: str) -> list[tuple[str, bool]]:
    """The line cut at its outermost brackets. True marks what stood inside them."""
    pieces, depth, start = [], 0, 0
    for bracket in re.finditer("[()]", line):
        opens = bracket[0] == "("
        if depth == (0 if opens else 1):
            pieces.append((line[start : bracket.start()].strip(), not opens))
            start = bracket.end()
        depth = max(depth + (1 if opens else -1), 0)
    return [*pieces, (line[start:], depth > 0)]


@lru_cache(maxsize=8)
def _categories(mappings: Mappings) -> dict[str, str]:
    return {row.get("code", ""): row.get("subject", "") for row in mappings.rows("arxiv_categories.tsv")}
