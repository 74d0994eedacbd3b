"""A paper's own DOI, arXiv number and date."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import takewhile

from ontoshelf.model.dates import parse_date
from ontoshelf.model.identifiers import find_arxiv, find_doi
from ontoshelf.model.mappings import Mappings
from ontoshelf.papers.layout import Layout, Line, join_lines

_DOI_START = re.compile(r"(?<![\d.])10\.\d{4,9}/")
_ANOTHERS = re.compile(
    r"\bdata\b|data ?set|dryad|zenodo|figshare|\bosf\b|dataverse|pangaea|supplement|supporting|\bcode\b|software"
    r"|deposited|archived?\b|refers? to|original article|erratum to|correction to|preprint|comment on",
    re.I,
)
_REFERENCES = re.compile(r"(?:\d+\.? )?(?:references?|bibliography|literature cited|works cited)", re.I)
_NUMBERED = re.compile(r"(?:^|\. )\[?\d{1,3}[.\]] [A-Z][a-z]+,? [A-Z]{1,3}[,.]")
_ITS_OWN = re.compile(r"\bcit(?:e|ation)\b|©|copyright|published|received|accepted|version of record", re.I)
YEAR = r"(?<![\d./-])(?:19|20)\d\d(?![\d/]|-\d|\.\d)"
_DAY = rf"(?:\d\d? )?(?:[A-Z][a-z]{{2,8}}\.? )?(?:\d\d?, )?{YEAR}"
_PUBLISHED = re.compile(rf"(?i:published|available online|publication date)(?: online| on)?:? ({_DAY})")
_COPYRIGHT = re.compile(rf"(?:©|(?i:copyright))\D{{0,30}}({YEAR})")
HISTORY = re.compile(r"(?i:received|revised|accepted|submitted|downloaded).*")


def own_doi(layout: Layout, header: Sequence[Line], prose: set[Line]) -> str:
    """The DOI that stands apart on the first page or recurs in the margins, not one that the text mentions."""
    first = header[0].page
    header = list(takewhile(lambda line: not _REFERENCES.fullmatch(line.text), header))
    votes: Counter[str] = Counter()
    margins = [line for line in layout.furniture if line.page <= first + 2]
    for lines, weight in ((margins, 3), (header, 2)):
        for doi, line, before in _dois(lines):
            if before.count("et al") > 1 or _NUMBERED.search(before):  # the end of an earlier paper's references
                continue
            if line in prose and not re.search(r"(?:^|[.)] )(?:DOI|doi):? ?$", before):
                continue
            another = _ANOTHERS.search(before[-70:] + doi) and not _ITS_OWN.search(before)
            votes[doi] += -1 if another else weight + bool(_ITS_OWN.search(before)) - (line.page > first)
    if not +votes:  # some journals print it only in a closing "How to cite"
        votes.update(
            doi for doi, _, before in _dois(layout.lines[-25:]) if re.search("(?i)cite this|how to cite", before)
        )
    # A figure's DOI is the paper's with a suffix, and one cut short is a part of the whole.
    best = max(+votes, key=votes.__getitem__, default="")
    return next((doi for doi in votes if best and doi.startswith(best) and best[-1] in "-._"), best)


def _dois(lines: Sequence[Line]) -> Iterator[tuple[str, Line, str]]:
    """Each DOI, mended across lines, with the line where it starts and the text of its block before it."""
    for place, line in enumerate(lines):
        if "10." not in line.text:
            continue
        near = [n for n in range(max(place - 4, 0), min(place + 3, len(lines))) if _together(lines[n], line)]
        passage = join_lines(lines[n] for n in near)
        start = passage.starts[near.index(place)]
        text = passage.text[:start] + re.sub(r"\b(10\.) ?(\d{4,5}) ?/ ?", r"\1\2/", passage.text[start:])
        for match in _DOI_START.finditer(text, start):
            if match.start() < start + len(line.text) and (doi := find_doi(text[match.start() :].split()[0])):
                yield doi, line, text[: match.start()]


def _together(one: Line, other: Line) -> bool:
    return (one.page, one.block) == (other.page, other.block) and abs(one.top - other.top) < 5 * one.size + 1 + 1e3 * (
        not one.size
    )


def arxiv_number(layout: Layout, header: Sequence[Line]) -> str:
    stamps = (line.text for line in (*layout.furniture[:20], *header[:3]) if line.text.startswith("arXiv:"))
    return find_arxiv(next(stamps, ""))


def publication_date(notes: Sequence[str], dates: Sequence[str], everything: str, mappings: Mappings) -> str:
    """The year of the volume comes first, since a paper may be online long before; a full date refines it."""
    published = parse_date(match[1], mappings) if (match := _PUBLISHED.search(everything)) else ""
    years = Counter(year for note in notes for year in re.findall(YEAR, HISTORY.sub("", note)))
    are_folios = len(years) > 1 and max(years.values()) == 1 and int(max(years)) - int(min(years)) < len(years)
    if years and not are_folios:  # such as pages 1937 and 1938
        return published if published[:4] in years else years.most_common(1)[0][0]
    copyrights = _COPYRIGHT.findall(everything)
    return published or next((date for text in (*dates, *copyrights) if (date := parse_date(text, mappings))), "")
