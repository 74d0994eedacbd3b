"""The text of an article: the sentences that cite, the figures, tables and equations."""

import re
from collections import defaultdict

from lxml.etree import _Element as Element

from ontoshelf.model.record import Equation, Figure
from ontoshelf.papers.body.prose import sentence_at, sentence_starts
from ontoshelf.papers.body.symbols import formula_variables, named_variables
from ontoshelf.papers.layout import Line, Passage, Role
from ontoshelf.papers.readers.galley import PLAIN, Galley, Style
from ontoshelf.papers.readers.jats.markup import find_text, formula, shown, text_of
from ontoshelf.papers.readers.stated import unique

_ROLES: dict[str, Role] = {"p": "paragraph", "title": "heading", "tr": "row", "caption": "caption", "fn": "footnote"}
_FLOATS = ("fig", "table-wrap", "fig-group", "boxed-text", "supplementary-material", "fn")
_SKIPPED = ("ref-list", "label", "object-id", "alt-text", "annotation", "annotation-xml", "institution-id")
_DASH = re.compile(r"[\])]? ?[-‐‑–—−]{1,2} ?[\[(]?")


class Prose:
    def __init__(self, article: Element, keys: list[str]) -> None:
        self._galley = Galley()
        self._keys = keys
        self._places = {key: place for place, key in enumerate(keys)}
        self._cited: defaultdict[str, list[tuple[int, int]]] = defaultdict(list)  # line and offset
        self._last = (-1, 0, 0)  # the line, end and reference of the latest citation
        self._galley.write(text_of(article.find("front//article-title"), ("xref",)))
        self._galley.end_block("title")
        self._waiting = list(article.iterchildren("body", "back", "floats-group", "floats-wrap"))
        while self._waiting:
            self._read(self._waiting.pop(0), PLAIN, "")
            self._galley.end_block()

    @property
    def lines(self) -> tuple[Line, ...]:
        return tuple(self._galley.lines)

    def contexts(self, key: str) -> tuple[str, ...]:
        lines = self._galley.lines
        return unique(_sentence(lines[line], offset) for line, offset in self._cited[key] if line < len(lines))

    def _read(self, element: Element, style: Style, role: Role) -> None:
        """A float is read later, so that it cuts no sentence in two."""
        galley, is_block = self._galley, element.tag in _ROLES and role in ("", "paragraph")
        if element.tag == "ack" and element.find(".//title") is None:
            galley.write("Acknowledgments")
            galley.end_block("heading", 1)
        if is_block:
            galley.end_block(role)
            role = _ROLES[element.tag]
        start, style = galley.length, style._replace(raised=style.raised or element.tag == "sup")
        galley.write(formula(element) if element.tag == "tex-math" else element.text, style)
        for child in shown(element):
            if child.tag in _FLOATS:
                self._waiting.append(child)
            elif child.tag not in _SKIPPED:
                self._read(child, style, role)
            galley.write(child.tail, style)
        if element.tag == "xref":
            self._cite(element, start)
        elif is_block:
            galley.end_block(role, max(1, sum(1 for _ in element.iterancestors("sec"))) if role == "heading" else 0)
        elif element.tag in ("td", "th"):
            galley.gap()
        elif element.tag in (*_ROLES, "break", "disp-formula"):
            galley.write(" ")

    def _cite(self, xref: Element, start: int) -> None:
        """Of a range, only the ends are tagged; or only the first, with the range as its text."""
        places = [self._places[key] for key in xref.get("rid", "").split() if key in self._places]
        if not places:
            return
        line, (last_line, last_end, last_place) = len(self._galley.lines), self._last
        self._last = line, self._galley.length, places[-1]
        if line == last_line and _DASH.fullmatch(self._galley.text[last_end:start].strip()):
            places += range(last_place + 1, places[0])
        elif len(places) == 1 and (ends := re.fullmatch(r"\W*(\d{1,3}) ?[-–] ?(\d{1,3})\W*", text_of(xref))):
            places += range(places[0], min(places[0] + int(ends[2]) - int(ends[1]) + 1, len(self._keys)))
        for place in places:
            self._cited[self._keys[place]].append((line, start))


def _sentence(line: Line, offset: int) -> str:
    return sentence_at(Passage(line.text), sentence_starts(line.text), offset)


def figures(article: Element) -> tuple[Figure, ...]:
    found: list[Figure] = []
    for item in article.iter("fig", "table-wrap"):
        label, caption = find_text(item, "label").rstrip(".: "), find_text(item, "caption")
        if (label or caption) and next(item.iterancestors("front"), None) is None:
            is_table = item.tag == "table-wrap"
            count = 1 + sum((other.kind == "table") == is_table for other in found)
            label = f"{'Table' if is_table else 'Figure'} {label or count}" if not label or label.isdecimal() else label
            cells = item.findall(".//thead/tr/*") or item.findall(".//tr[1]/th")
            headers = unique(map(text_of, cells))
            variables = named_variables(caption, headers)
            found.append(Figure("table" if is_table else "figure", label, caption, headers, variables))
    return tuple(found)


def equations(article: Element) -> tuple[Equation, ...]:
    """Those with a number."""
    return tuple(
        Equation(label, text := text_of(item, ("label",)), _variables(item, text))
        for item in article.iter("disp-formula")
        if (label := find_text(item, "label").strip("(). "))
    )


def _variables(item: Element, text: str) -> tuple[str, ...]:
    symbols = unique(symbol for symbol in map(text_of, item.iter("mi")) if len(symbol) == 1 and symbol.isalpha())
    return symbols or formula_variables(text)
