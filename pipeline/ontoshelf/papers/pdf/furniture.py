"""What is printed on a page but is no part of the text: line numbers, running heads, watermarks, cover sheets."""

import re
from collections import defaultdict
from itertools import pairwise

from ontoshelf.model.text import fold
from ontoshelf.papers.pdf.rows import Row

Page = list[Row]

_FOLIO = re.compile(r"(?:page ?)?[-–(\[| ]*(?:\d{1,5}|[ivx]{1,5})(?: ?(?:of|/) ?\d{1,4})?[-–)\]| ]*", re.I)
_NUMBERED = re.compile(r"(?:fig|tab|abb|chart|gr[aá](?:ph|f)|scheme|map|plate|[cq]uadro)\w*\.? ?\d", re.I)
_VARYING = re.compile(r"[\d\s]+")
_COVER = re.compile(
    r"citation for (?:the )?(?:published|original)|(?:recommended|suggested|repository) citation|to cite this version"
    r"|general rights|take ?down|terms (?:and conditions )?of use|downloaded from|download date|document version"
    r"|(?:accepted|submitted|published|author s|reviewed|final) (?:version|manuscript)|brought to you|follow this and"
    r"|(?:institutional|research|digital|open access) (?:repository|archive|portal)|(?:stable|permanent) (?:url|link)"
    r"|permalink|link to (?:this |the )?publi|see discussions|(?:was|been) (?:uploaded|deposited|downloaded)"
    r"|please (?:cite|consult|check|refer to) the|your use of|accepted for inclusion|submitted on|for the deposit"
    r"|full terms|submit your article|view related articles|you may also (?:like|be interested)"
)


def line_numbers(pages: list[Page]) -> set[Row]:
    """Numbers that count up a margin, one to each line or to every fifth."""
    numbers = [[row for row in page if row.length < 6 and row.runs[0].text.isdecimal()] for page in pages]
    margins: set[int] = set()
    for page, candidates in zip(pages, numbers, strict=True):
        stacks = defaultdict(list)
        for row in candidates:
            stacks[round(row.right / 12)].append(row)
        margins |= {place for place, stack in stacks.items() if len(stack) > 4 and _counts_lines(stack, page)}
    return {
        row
        for page, candidates in zip(pages, numbers, strict=True)
        for row in candidates
        if not margins.isdisjoint(round(row.right / 12) + shift for shift in (-1, 0, 1)) and _in_margin(row, page)
    }


def _counts_lines(stack: list[Row], page: Page) -> bool:
    stack = sorted(stack, key=lambda row: row.baseline)
    steps = [int(below.runs[0].text) - int(above.runs[0].text) for above, below in pairwise(stack)]
    if not _in_margin(stack[len(stack) // 2], page):
        return False
    if steps.count(5) >= 0.8 * len(steps):
        return True
    # A list's numbers skip the lines that its entries run on to, and a table's rows are no prose.
    prose = {round(row.baseline) for row in page if row.length > 35}
    return steps.count(1) >= max(0.8 * len(steps), 9) and len(stack) >= 0.85 * len(prose) > 0.3 * len(stack)


def _in_margin(number: Row, page: Page) -> bool:
    prose = [row for row in page if row.length > 20]
    return sum(row.left < number.right and number.left < row.right for row in prose) <= 0.1 * len(prose) + 1


def running(pages: list[Page], heights: list[float]) -> set[Row]:
    """Page numbers, and whatever comes back at the same height on other pages."""
    seen: defaultdict[tuple[str, int], list[tuple[int, Row]]] = defaultdict(list)
    found: set[Row] = set()
    for number, (page, height) in enumerate(zip(pages, heights, strict=True)):
        for row in page:
            if (row.size > 24 or not 0.14 * height < row.baseline < 0.84 * height) and not _NUMBERED.match(row.text):
                seen[_VARYING.sub("", row.text), round(row.size)].append((number, row))
    for (text, size), places in seen.items():
        needed = max(len(pages) // 2, 2) if size > 24 else 2 if len(text) > 12 or len(pages) < 6 else 3
        for _, row in places:
            if len({page for page, other in places if abs(other.baseline - row.baseline) < 2.5}) >= needed:
                found.add(row)
    return {row for page, height in zip(pages, heights, strict=True) for row in _outermost(page, found, height)}


def _outermost(page: Page, repeated: set[Row], height: float) -> list[Row]:
    """Text can repeat by chance, but furniture has no text between it and the page's edge."""
    text = [row for row in page if row not in repeated and row.length > 12]
    top = min((row.baseline for row in text), default=height)
    bottom = max((row.baseline for row in text), default=0)
    found = []
    for row in page:
        if row in repeated:
            edge = not 0.08 * height < row.baseline < 0.92 * height
            if row.size > 24 or not top - 3 < row.baseline < bottom + 3 or (edge and row.length > 12):
                found.append(row)
        elif row.length < 16 and not top - row.size < row.baseline < bottom + row.size:
            outer = not 0.1 * height < row.baseline < 0.86 * height
            found += [row] if outer and _FOLIO.fullmatch(row.text) else []
    return found


def is_cover_sheet(first: Page, second: Page) -> bool:
    """A repository's page about the paper: its notices, and a title that the next page prints again."""
    text = fold(" ".join(row.text for row in first))
    notices = len(set(_COVER.findall(text)))
    largest = max((row for row in second if row.length > 15), key=lambda row: row.size, default=None)
    if largest and len(text) < 1500 and len({row.size for row in first}) == 1 and largest.size > first[0].size:
        return bool(re.search("permission|licen[cs]e|rights", text))  # a bare notice, with no title of its own
    if notices < 2 or len(text) > 3500:
        return False
    sizes = sorted(row.size for row in second if row.length > 15)
    if largest and largest.size > 1.1 * sizes[len(sizes) // 2]:
        return fold(largest.text).replace(" ", "") in text.replace(" ", "")
    opening = [fold(row.text) for row in sorted(second, key=lambda row: row.baseline)[:6] if row.length > 25]
    return notices > 2 and any(line in text for line in opening)
