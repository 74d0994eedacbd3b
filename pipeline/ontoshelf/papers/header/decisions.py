"""From beliefs about single lines to classes that make sense together."""

import re
from collections import Counter
from itertools import groupby

import numpy as np

from ontoshelf.model.text import fold
from ontoshelf.papers.header import cues
from ontoshelf.papers.header.lexicon import kinds, looks_like_names
from ontoshelf.papers.header.line_features import Array, body_type, paragraphs
from ontoshelf.papers.layout import Layout, Line

LINE_CLASSES = ("title", "author", "affiliation", "abstract", "keyword", "intro", "other")

_CAPTION = re.compile(r"(?:Fig|FIG|Table|TABLE)\w*\.? ?\d")
_FIRST_SECTIONS = ("introduction", "background")


def decide(lines: list[Line], beliefs: Array, layout: Layout) -> list[str]:
    groups = np.array(paragraphs(lines))
    means = {group: beliefs[groups == group].mean(axis=0) for group in dict.fromkeys(groups.tolist())}
    leaning = beliefs + 0.5 * np.array([means[group] for group in groups])
    classes = [LINE_CLASSES[best + 1] for best in leaning[:, 1:].argmax(axis=1)]
    barred = np.array([_is_aside(lines, group) for group in groups])
    for place, line in enumerate(lines):
        if cues.cue(line.text) == "keywords" or (
            place and classes[place - 1] == "keyword" and _lists_keywords(lines[place - 1], line)
        ):
            classes[place] = "keyword"
        elif cues.cue(line.text) == "introduction" and classes[place] != "abstract":
            classes[place] = "intro"
        elif barred[place] and classes[place] in ("abstract", "intro"):
            classes[place] = "other"
    _mark_title(lines, classes, leaning, groups, _journal_lines(lines, groups, layout))
    _mend_authors(lines, classes, leaning[:, 1])
    _mend_affiliations(lines, classes, leaning[:, 2])
    if "abstract" not in classes:
        _mark_likeliest_abstract(lines, classes, groups, beliefs[:, 3] * ~barred)
    if "abstract" in classes:
        _mend_abstract(lines, classes, body_type(layout))
    return classes


def _lists_keywords(above: Line, line: Line) -> bool:
    if cues.cue(line.text) or line.column != above.column:
        return False
    short = len(line.text) < 45 and len(above.text) < 45 and ":" not in line.text and line.block == above.block
    return short or bool(cues.KEYWORDS.fullmatch(above.text)) or above.text.endswith((",", ";", "-"))


def _is_aside(lines: list[Line], first: int) -> bool:
    """Whether the paragraph that begins here is a notice, a caption or one of the highlights."""
    text, above = lines[first].text, lines[max(first - 1, 0)].text
    under_digest = cues.DIGEST.fullmatch(above) and "graphical" not in above.lower().replace(" ", "")
    return (
        cues.cue(text) == "notice" or bool(_CAPTION.match(text)) or bool(under_digest and cues.cue(text) != "abstract")
    )


def _journal_lines(lines: list[Line], groups: Array, layout: Layout) -> set[int]:
    """The opening paragraphs that the running heads repeat before a year or volume: a journal's banner."""
    heads = [fold(line.text) for line in layout.furniture[:30]]
    texts = {
        group: fold(" ".join(lines[n].text for n in np.flatnonzero(groups == group))) for group in groups[:4].tolist()
    }
    return {
        group
        for group, text in texts.items()
        if text
        and any(re.match(rf"{re.escape(text)} (?:vol|(?:19|20)\d\d \d|\d+ (?:19|20)\d\d)", head) for head in heads)
    }


def _mark_title(lines: list[Line], classes: list[str], beliefs: Array, groups: Array, banners: set[int]) -> None:
    """Exactly one paragraph is the title. Of a title and its translation, the first."""
    merits = {
        group: (beliefs[groups == group, 0].max() + 0.02)
        * min(lines[group].size, 20) ** 3
        * (0.01 if group in banners else 1)
        for group in dict.fromkeys(groups.tolist())
    }
    best = max(merits, key=merits.__getitem__)
    rivals = (group for group in merits if _alike(lines[group], lines[best]))
    first = next(
        group for group in rivals if merits[group] >= (0.2 if sum(groups == group) > 1 else 0.6) * merits[best]
    )
    least = 0.25 * beliefs[groups == first, 0].max()
    for place, line in enumerate(lines):
        if (
            groups[place] == first
            and (beliefs[place, 0] >= least or ("title" in classes and classes[place] == "other"))
        ) or (place and classes[place - 1] == "title" and _extends_title(lines[place - 1], line, beliefs[place])):
            classes[place] = "title"


def _extends_title(above: Line, line: Line, beliefs: Array) -> bool:
    """A title goes on in a subtitle or when it is double-spaced, but not in its translation."""
    spaced = _alike(above, line) and line.top - above.bottom < 1.3 * line.size
    return bool(beliefs.argmax() == 0 and (above.text.endswith(":") or spaced))


def _alike(one: Line, other: Line) -> bool:
    return (one.page, one.size, one.bold) == (other.page, other.size, other.bold)


def _mend_authors(lines: list[Line], classes: list[str], beliefs: Array) -> None:
    """A paper's authors are set in one size, and every name in that size before the abstract is an author's."""
    start = classes.index("title")
    candidates = [place for place, kind in enumerate(classes) if kind == "author"] or [
        place
        for place in range(start + 1, min(start + 8, len(lines)))
        if classes[place] != "title" and looks_like_names(lines[place].text)
    ][:1]
    if not candidates:
        for place in _signatures(lines):
            classes[place] = "author"
        return
    model = lines[max(candidates, key=lambda place: beliefs[place])]
    end = next((place for place in range(start, len(lines)) if classes[place] in ("abstract", "intro")), len(lines))
    sizes = {line.size for line, kind in zip(lines, classes, strict=True) if kind == "affiliation"}
    for place, line in enumerate(lines):
        same = abs(line.size - model.size) < 0.05 * model.size
        if classes[place] == "author" and not same and (beliefs[place] < 0.9 or line.size in sizes):
            classes[place] = "affiliation" if line.size in sizes else "other"
        elif same and (
            _is_level(model, line) or (place and classes[place - 1] == "author" and _runs_on(lines[place - 1], line))
        ):
            classes[place] = "author" if classes[place] in ("other", "affiliation") else classes[place]
        elif same and start < place < end and classes[place] in ("other", "affiliation"):
            distinct = (
                "@" in line.text or sum(other.size == line.size for other in lines[start:end]) < (end - start) / 2
            )
            if (line is model or distinct or line.bold == model.bold is True) and looks_like_names(line.text):
                classes[place] = (
                    "author" if classes[place] == "other" or line is model or "@" in line.text else classes[place]
                )
    for place in range(1, len(lines) - 1):
        among = classes[place - 1] == classes[place + 1] == "author" and classes[place] in (
            "other",
            "intro",
            "abstract",
        )
        if among and len({(line.block, line.font, line.size) for line in lines[place - 1 : place + 2]}) == 1:
            classes[place] = "author"


def _signatures(lines: list[Line]) -> list[int]:
    """A letter closes with its authors, one to a line and each with a marker."""
    signed = [
        place
        for place, line in enumerate(lines)
        if len(line.text) < 45 and any(start and end == len(line.text) for start, end in line.superscripts)
    ]
    for _, group in groupby(signed, lambda place: lines[place].block):
        block = list(group)
        if 2 * sum(looks_like_names(lines[place].text) for place in block) > max(len(block), 2):
            return block
    return []


def _is_level(author: Line, line: Line) -> bool:
    return line.page == author.page and abs(line.top - author.top) < 1 and looks_like_names(line.text)


def _runs_on(byline: Line, line: Line) -> bool:
    alike = (byline.block, byline.font) == (line.block, line.font)
    return alike and byline.text.endswith((",", " and", " &")) and looks_like_names(line.text.partition(",")[0])


def _mend_affiliations(lines: list[Line], classes: list[str], beliefs: Array) -> None:
    """A doubtful line is taken if there is no better, or if it names an organization in an affiliation's type."""
    styles = {(line.size, line.font) for line, kind in zip(lines, classes, strict=True) if kind == "affiliation"}
    for place, line in enumerate(lines):
        if place and classes[place - 1 : place + 1] == ["affiliation", "other"] and _is_town(lines[place - 1], line):
            classes[place] = "affiliation"
        elif classes[place] in ("other", "author") and beliefs[place] > 0.2 and not cues.NOTICE.search(line.text):
            alike = (line.size, line.font) in styles and any("o" in kinds(word) for word in line.text.split())
            if (alike and (classes[place] == "other" or "," not in line.text)) or (
                not styles and classes[place] == "other" and beliefs[place] > 0.3
            ):
                classes[place] = "affiliation"


def _is_town(above: Line, line: Line) -> bool:
    """Such as "Bergen, Norway", closing the address above."""
    words = line.text.split()
    plain = len(words) < 6 and "p" in kinds(words[-1]) and ":" not in line.text and "@" not in above.text
    return plain and above.block == line.block and _alike(above, line)


def _mend_abstract(lines: list[Line], classes: list[str], body: tuple[float, str]) -> None:
    """An abstract goes on while its type does, past inner headings and footnotes, and ends where the text widens."""
    own = [line for line, kind in zip(lines, classes, strict=True) if kind == "abstract"]
    style = Counter((line.size, line.font) for line in own).most_common(1)[0][0]
    start = classes.index("abstract")
    last, count = lines[start], 0
    closed = _is_closed_overleaf(lines[start:], own)
    for place in range(start + 1, len(lines)):
        line, cue = lines[place], cues.cue(lines[place].text)
        inner = cue in ("section", "introduction") and len(line.text) < 40
        if count > 2 and (cue in ("keywords", "digest") or (inner and line.text.lower().endswith(_FIRST_SECTIONS))):
            return
        if count > 2 and _widens(last, line, max(other.right for other in own[:count])):
            classes[place:] = ["intro" if kind == "abstract" else kind for kind in classes[place:]]
            return
        if count > 2 and classes[place] == "abstract" and not cue and _gives_way(last, line, body):
            classes[place:] = ["intro" if kind == "abstract" else kind for kind in classes[place:]]
            return
        begun = count > 0 or len(last.text) > 40  # more than its heading
        unfinished = begun and last.text[-1] not in ".)" and (line.block == last.block or line.text[0].islower())
        if (
            (line.size, line.font) == style
            and classes[place] in ("intro", "other")
            and not cues.NOTICE.search(line.text)
        ):
            if unfinished or ((style != body or closed) and classes[place] == "intro"):
                classes[place] = "abstract"
        elif inner and place + 1 < len(lines) and "abstract" in (classes[place + 1], classes[place - 1]):
            classes[place] = "abstract"
        if classes[place] == "abstract":
            last, count = line, count + 1


def _is_closed_overleaf(lines: list[Line], own: list[Line]) -> bool:
    """Whether a structured abstract's keywords come on the next page, before any introduction."""
    ends = (line for line in lines[3:] if cues.cue(line.text) == "keywords" or cues.INTRODUCTION.match(line.text))
    end, structured = next(ends, lines[0]), sum(cues.cue(line.text) == "section" for line in own) > 1
    return structured and end.page > lines[0].page and cues.cue(end.text) == "keywords"


def _gives_way(last: Line, line: Line, body: tuple[float, str]) -> bool:
    """Whether the columns of the text begin below, with no heading but in their own size."""
    below = line.page == last.page and line.column != last.column and line.top > last.bottom
    return below and last.text.endswith(".") and line.size == body[0] and abs(line.size - last.size) > 0.3


def _widens(last: Line, line: Line, right: float) -> bool:
    new = line.column == last.column and line.block != last.block and last.text.endswith(".")
    return new and line.left < last.left - 12 and line.right > right + 12


def _mark_likeliest_abstract(lines: list[Line], classes: list[str], groups: Array, beliefs: Array) -> None:
    """A doubtful paragraph will do, and the more so if the introduction's heading comes after it."""
    end = next((place for place, line in enumerate(lines) if cues.cue(line.text) == "introduction"), 0)
    for group, count in Counter(groups.tolist()).items():
        prose = count > 2 and classes[group] in ("intro", "other") and not cues.NOTICE.search(lines[group].text)
        if prose and beliefs[groups == group].mean() > (0.2 if group < end else 0.35):
            for place in np.flatnonzero(groups == group):
                classes[place] = "abstract"
            return
