"""From beliefs about single lines to classes that make sense together."""

from collections import Counter

import numpy as np

from ontoshelf.papers.header import cues
from ontoshelf.papers.header.lexicon import looks_like_names
from ontoshelf.papers.header.line_features import Array, body_type, paragraphs
from ontoshelf.papers.layout import Layout, Line

LINE_CLASSES = ("title", "author", "affiliation", "abstract", "keyword", "intro", "other")

_FIRST_SECTIONS = ("introduction", "background")


def decide(lines: list[Line], beliefs: Array, layout: Layout) -> list[str]:
    groups = np.array(paragraphs(lines))
    means = {group: beliefs[groups == group].mean(axis=0) for group in dict.fromkeys(groups.tolist())}
    leaning = beliefs + 0.5 * np.array([means[group] for group in groups])
    classes = [LINE_CLASSES[best + 1] for best in leaning[:, 1:].argmax(axis=1)]
    for place, line in enumerate(lines):
        if cues.cue(line.text) == "keywords":
            classes[place] = "keyword"
    _mark_title(lines, classes, leaning, groups)
    _mend_authors(lines, classes, leaning[:, 1])
    if "affiliation" not in classes:
        for place in np.flatnonzero(leaning[:, 2] > 0.3):
            classes[place] = "affiliation" if classes[place] == "other" else classes[place]
    _mend_abstract(lines, classes, body_type(layout))
    return classes


def _mark_title(lines: list[Line], classes: list[str], beliefs: Array, groups: Array) -> None:
    """Exactly one paragraph is the title. Of a title and its translation, the first."""
    merits = {group: beliefs[groups == group, 0].max() * lines[group].size for group in dict.fromkeys(groups.tolist())}
    best = max(merits, key=merits.__getitem__)
    first = next(group for group in merits if _alike(lines[group], lines[best]) and merits[group] >= 0.5 * merits[best])
    least = 0.25 * beliefs[groups == first, 0].max()
    for place, line in enumerate(lines):
        if groups[place] == first and (
            beliefs[place, 0] >= least or ("title" in classes and classes[place] == "other")
        ):
            classes[place] = "title"
        elif place and classes[place - 1] == "title" and beliefs[place].argmax() == 0:
            # A double-spaced title goes on, and so does one with a subtitle.
            above = lines[place - 1]
            if above.text.endswith(":") or (
                _alike(above, line) and (above.block == line.block or groups[place - 1] == place - 1)
            ):
                classes[place] = "title"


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
        return
    model = lines[max(candidates, key=lambda place: beliefs[place])]
    end = next((place for place in range(start, len(lines)) if classes[place] in ("abstract", "intro")), len(lines))
    sizes = {line.size for line, kind in zip(lines, classes, strict=True) if kind == "affiliation"}
    for place, line in enumerate(lines):
        same = abs(line.size - model.size) < 0.05 * model.size
        if classes[place] == "author" and not same and beliefs[place] < 0.9:
            classes[place] = "affiliation" if line.size in sizes else "other"
        elif same and start < place < end and classes[place] in ("other", "affiliation"):
            distinct = (
                "@" in line.text or sum(other.size == line.size for other in lines[start:end]) < (end - start) / 2
            )
            if (line is model or distinct or line.bold == model.bold is True) and looks_like_names(line.text):
                classes[place] = (
                    "author" if classes[place] == "other" or line is model or "@" in line.text else classes[place]
                )


def _mend_abstract(lines: list[Line], classes: list[str], body: tuple[float, str]) -> None:
    """An abstract goes on while its type does, past inner headings and footnotes, and ends where the text widens."""
    if "abstract" not in classes:
        _mark_opening_paragraph(lines, classes)
        return
    own = [line for line, kind in zip(lines, classes, strict=True) if kind == "abstract"]
    style = Counter((line.size, line.font) for line in own).most_common(1)[0][0]
    start = classes.index("abstract")
    last, count = lines[start], 0
    for place in range(start + 1, len(lines)):
        line, cue = lines[place], cues.cue(lines[place].text)
        inner = cue in ("section", "introduction") and len(line.text) < 40
        if count > 2 and (cue in ("keywords", "digest") or (inner and line.text.lower().endswith(_FIRST_SECTIONS))):
            return
        if count > 2 and _widens(last, line, max(other.right for other in own[:count])):
            classes[place:] = ["intro" if kind == "abstract" else kind for kind in classes[place:]]
            return
        unfinished = count > 2 and last.text[-1] not in ".)" and (line.block == last.block or line.text[0].islower())
        if (
            (line.size, line.font) == style
            and classes[place] in ("intro", "other")
            and not cues.NOTICE.search(line.text)
        ):
            if unfinished or (style != body and classes[place] == "intro"):
                classes[place] = "abstract"
        elif inner and place + 1 < len(lines) and "abstract" in (classes[place + 1], classes[place - 1]):
            classes[place] = "abstract"
        if classes[place] == "abstract":
            last, count = line, count + 1


def _widens(last: Line, line: Line, right: float) -> bool:
    new = line.column == last.column and line.block != last.block and last.text.endswith(".")
    return new and line.left < last.left - 12 and line.right > right + 12


def _mark_opening_paragraph(lines: list[Line], classes: list[str]) -> None:
    """Prose between the authors and the heading of the introduction is an abstract, however it is set."""
    end = next((place for place, line in enumerate(lines) if cues.cue(line.text) == "introduction"), 0)
    prose = [place for place in range(classes.index("title"), end) if classes[place] == "intro"]
    if 2 < len(prose) < 40:
        for place in prose:
            classes[place] = "abstract" if lines[place].size == lines[prose[0]].size else classes[place]
