"""Lines joined into paragraphs, across columns, pages and floats; and paragraphs cut into sentences."""

import re
from bisect import bisect_right
from collections.abc import Container, Iterator, Sequence

from ontoshelf.papers.body.spacing import is_paragraph, is_size, step
from ontoshelf.papers.layout import Line, Passage

_FINISHED = re.compile(r"(?<!\bet al)[.?!][\"”’)]?(?: ?\[[\d, –-]+\]|(?<=[^\d][.?!])[\d,–-]+)?$")
_END = re.compile(
    r"[.?!][\"”’)]?(?:(?<=[^\d].)\d+(?:[,–-] ?\d+)*| ?\[[\d, –-]+\](?= [A-Z]))? (?=[\"“‘(\[]?[^\W_a-zß-ÿ]|[a-z][A-Z])"
)
_ABBREVIATION = re.compile(
    r"(?:(?<![\w°/-])[A-Z]|\b(?:al|e\.g|i\.e|[Cc]f|vs|viz|ca|approx|[Ff]igs?|[Ee]qs?|[Rr]efs?|Tab|Sec|Ch|[Nn]os?|[Vv]ol|pp?|spp?"
    r"|var|Drs?|Dra|Profs?|Mrs?|Ms|St|Jr|Inc|Ltd|Co|Dept|Univ|Assoc|Asst|Ph\.D|U\.S))$"
)
_OPEN_PARAGRAPHS = 60  # how far back, in paragraphs, a float may have cut one


def paragraphs(lines: Sequence[Line], skipped: Container[int], apart: Container[int]) -> list[list[int]]:
    """The places of each paragraph's lines. Those in `apart` open a caption or a section, and continue nothing."""
    found: list[list[int]] = []
    for block in _blocks(lines, skipped, apart):
        first = lines[block[0]]
        host = None if block[0] in apart or not _is_text(lines, block) else _host(lines, found, first, apart)
        if host:
            host += block
        else:
            found.append(block)
    return found


def sentence_starts(text: str) -> list[int]:
    ends = (end for end in _END.finditer(text) if not _ABBREVIATION.search(text, max(end.start() - 8, 0), end.start()))
    return [0, *(end.end() for end in ends)]


def sentences(text: str) -> list[str]:
    starts = sentence_starts(text)
    return [text[start:end].strip() for start, end in zip(starts, [*starts[1:], len(text)], strict=True)]


def sentence_at(passage: Passage, starts: Sequence[int], offset: int) -> str:
    place = bisect_right(starts, offset)
    return passage.text[starts[place - 1] : starts[place] if place < len(starts) else None].strip()


def _blocks(lines: Sequence[Line], skipped: Container[int], apart: Container[int]) -> Iterator[list[int]]:
    block: list[int] = []
    for place, line in enumerate(lines):
        if place in skipped:
            continue
        if block and (place in apart or _breaks(lines[block[-1]], line, len(block))):
            yield block
            block = []
        block.append(place)
    if block:
        yield block


def _breaks(above: Line, line: Line, count: int) -> bool:
    if above.block != line.block or is_paragraph(line):
        return True
    restyled = (above.bold, above.italic, above.font) != (line.bold, line.italic, line.font)
    short = above.right - above.left < 0.8 * (line.right - line.left)
    return count < 3 and short and (restyled or not above.font) and not line.text[:1].islower()


def _is_text(lines: Sequence[Line], block: Sequence[int]) -> bool:
    first = lines[block[0]]
    if is_paragraph(first) or len(first.gaps) > 3 or (first.bold and not first.text[:1].islower()):
        return False
    return len(first.text) > 30 or first.text.endswith(".")


def _host(lines: Sequence[Line], found: Sequence[list[int]], first: Line, apart: Container[int]) -> list[int] | None:
    """The unfinished paragraph that a block goes on with."""
    for paragraph in reversed(found[-_OPEN_PARAGRAPHS:]):
        last = lines[paragraph[-1]]
        adjacent = paragraph is found[-1]
        if not is_size(last, first.size) or (
            not adjacent and (len(paragraph) < 2 or not _is_text(lines, paragraph[-1:]))
        ):
            continue
        if _FINISHED.search(last.text[-40:]):
            if paragraph[0] in apart and not adjacent:
                continue
            return None
        full = len(last.text) > 30 and last.right - last.left > 0.85 * (first.right - first.left)
        turned = step(last, first) is None
        return (
            paragraph
            if first.text[:1].islower() or (full and last.font == first.font and (turned or len(paragraph) > 1))
            else None
        )
    return None
