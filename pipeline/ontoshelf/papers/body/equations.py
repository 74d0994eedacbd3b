"""Numbered equations: a formula with a number in brackets at its right."""

import re
from collections.abc import Container, Sequence

from ontoshelf.model.record import Equation
from ontoshelf.papers.body.spacing import is_paragraph
from ontoshelf.papers.body.symbols import formula_variables
from ontoshelf.papers.layout import Line

_LABEL = re.compile(r"(?:^| )\((?:Eq\.? ?)?((?:[A-Z]\.?)?\d{1,3}(?:[.-]\d{1,3})?[a-z]?)\)$")
_RELATION = re.compile(r"[=<>≤≥≈≡∝∼≃∈⊂⊆→←↔⇒⇔≜⩽⩾¼]|\\(?:[lg]eq?|approx|sim|propto|in)\b|\b(?:arg ?)?(?:min|max)")
_LETTER = re.compile(r"[^\W\d_]")
_WORD = re.compile(r"(?<!\\)\b[a-z]{4,}\b")
_PROSE = re.compile(r"^(?:with|and|for)\b|\b(?:where|[Tt]hen|Thus|Hence|[Ww]e|[Tt]he|that|as|by|is|Let)\b")
_MOST_LINES = 5  # on either side of the number


def equations(lines: Sequence[Line], skipped: Container[int]) -> tuple[Equation, ...]:
    found: dict[str, Equation] = {}
    for place, line in enumerate(lines):
        label = line.text.endswith(")") and place not in skipped and _LABEL.search(line.text)
        if not label or label[1] in found or not _is_set_off(line, label.start()):
            continue
        above, below = _display(lines, place, -1), _display(lines, place, 1)
        text = " ".join([*reversed(above), line.text[: label.start()], *below]).strip(" ,.;")
        if line.role == "equation" or (_RELATION.search(text) and _LETTER.search(text) and len(line.gaps) < 6):
            found[label[1]] = Equation(label[1], " ".join(text.split()), formula_variables(text))
    return tuple(found.values())


def _is_set_off(line: Line, start: int) -> bool:
    if not start or start in line.gaps or line.role == "equation":
        return True
    return (
        bool(_RELATION.search(line.text))
        and not _WORD.search(line.text)
        and not re.search(r"\b[a-z]{2,3}\.?$", line.text[:start])
    )


def _display(lines: Sequence[Line], place: int, direction: int) -> list[str]:
    """The further lines of the formula: numerators, limits, the rows of an array."""
    numbered = last = lines[place]
    if is_paragraph(numbered):
        alone = direction < 0 and place and _LABEL.fullmatch(numbered.text)
        return [lines[place - 1].text] if alone else []
    found = []
    for other in range(place + direction, place + direction * (_MOST_LINES + 1), direction):
        if not 0 <= other < len(lines):
            break
        line = lines[other]
        reach = (1.9 if direction < 0 else 1.15) * max(numbered.size, last.size)
        near = (
            line.page == last.page
            and abs(line.bottom - last.bottom) <= reach
            and (line.size or line.block == last.block)
        )
        words = len(_WORD.findall(line.text))
        if (
            not near
            or _LABEL.search(line.text)
            or words > 2
            or (words and not _RELATION.search(line.text) and line.text[-1] in ":,.")
        ):
            break
        if _PROSE.search(line.text):
            break
        found.append(line.text)
        last = line
    return found
