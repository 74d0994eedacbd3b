"""Word documents, as they read with their tracked changes accepted.

The file's own properties are not used: their title and author are too often those of a template or a typist.
"""

import re
from collections.abc import Iterator, Sequence

from lxml.etree import _Element as Element
from msgspec.structs import replace

from ontoshelf.model.errors import BadInput
from ontoshelf.papers.layout import Layout, Line, Role
from ontoshelf.papers.readers.galley import Galley, Style
from ontoshelf.papers.readers.word_package import Numbering, Package, Styles, attribute, number

_UNSEEN = {"del", "moveFrom", "Fallback", "pPr", "rPr", "sdtPr", "tblPr", "sectPr", "txbxContent"}
# By the style's name, without spaces and in lower case. The first match wins.
_ROLES: tuple[tuple[str, Role], ...] = (
    (r"caption|legend|(?:table|figure)(?:title|head$)", "caption"),
    (r"heading|(?:abstract|references?|bibliography)(?:title|head)", "heading"),
    (r"(?:^|[\d_]|paper|article|document|main)title$", "title"),
    (r"affiliation|institut|address", "affiliation"),
    (r"author(?:s|names?|list)?$", "author"),
    (r"abstract", "abstract"),
    (r"bibliograph|references?(?:item|list)?$", "reference"),
    (r"equation|formula", "equation"),
    (r"(?:foot|end)note", "footnote"),
    (r"bodytext|firstparagraph", "paragraph"),
)
_CONTENTS = re.compile(r"toc\d|tableoffigures")
_WITH_AFFILIATION = re.compile(r"([^(),]+) \(([^()@]{15,})\)")
_WHOLE = ("title", "heading", "caption", "abstract", "row")  # a line break inside these means nothing


def read_docx(data: bytes) -> Layout:
    package = Package(data)
    document = next(package.parts(r"document\d*"), None)
    if document is None:
        raise BadInput("the file is a zip archive, but not a Word document")
    styles, numbering = Styles(package), Numbering(package)
    text, margins = _Reader(styles, numbering), _Reader(styles, numbering)
    text.read(document)
    for notes in package.parts("(?:foot|end)notes"):
        text.read_notes(notes)
    for margin in package.parts(r"(?:header|footer)\d*"):
        margins.read(margin)
    return Layout(tuple(part for line in text.lines for part in _parted(line)), furniture=margins.lines)


def _parted(line: Line) -> tuple[Line, ...]:
    """Templates with no style for affiliations lead to "Ada Quill (Harbour College, Malta)" in that of authors."""
    if line.role != "author" or line.superscripts or not (match := _WITH_AFFILIATION.fullmatch(line.text)):
        return (line,)
    return replace(line, text=match[1], gaps=(), lead=0), replace(
        line, text=match[2], role="affiliation", gaps=(), lead=0
    )


class _Reader:
    def __init__(self, styles: Styles, numbering: Numbering) -> None:
        self._styles, self._numbering = styles, numbering
        self._galley = Galley()
        self._marks: dict[tuple[str, str], str] = {}

    @property
    def lines(self) -> tuple[Line, ...]:
        return tuple(self._galley.lines)

    def read(self, parent: Element, role: Role = "") -> None:
        for element in _outermost(parent, "p", "tbl"):
            if _name(element) == "tbl":
                self._table(element)
            else:
                self._paragraph(element, role)

    def read_notes(self, notes: Element) -> None:
        for note in notes.iterchildren("{*}footnote", "{*}endnote"):
            if (mark := self._marks.get((_name(note), attribute(note, "id")))) is not None:
                self._galley.write(mark, Style(raised=True))
                self.read(note, "footnote")

    def _table(self, table: Element) -> None:
        rows = list(_outermost(table, "tr"))
        if len(rows) == 1:  # a frame for authors or a numbered equation, not data
            if table.find(".//{*}oMath") is None:
                return self.read(rows[0])
            self._row(rows[0], "equation")
        else:
            for row in rows:
                self._row(row, "row")
        return self._galley.end_block()

    def _row(self, row: Element, role: Role) -> None:
        for cell in _outermost(row, "tc"):
            for paragraph in _outermost(cell, "p"):
                self._runs(paragraph, self._styles.of_paragraph(paragraph), "row")
                self._galley.write(" ")
            self._galley.gap()
        self._galley.end_line(role)

    def _paragraph(self, paragraph: Element, role: Role) -> None:
        styles = self._styles.of_paragraph(paragraph)
        name = attribute(_first(styles, "{*}name")) or attribute(paragraph.find("{*}pPr/{*}pStyle"))
        name = re.sub(r"[\s-]", "", name).lower()
        if _CONTENTS.fullmatch(name):
            return
        level = (number(_first([paragraph, *styles], "{*}pPr/{*}outlineLvl"), 9) + 1) % 10
        role = role or next((role for pattern, role in _ROLES if re.search(pattern, name)), "")
        if level and role in ("", "paragraph"):
            role = "heading"
        elif paragraph.find("{*}oMathPara") is not None:
            role = "equation"
        listing = _first([paragraph, *styles], "{*}pPr/{*}numPr")
        if listing is not None and (label := self._numbering.next_label(listing)) is not None:
            self._galley.write(f"{label} ", _style([*styles, *self._styles.defaults]))
            role = role or "item"
        self._runs(paragraph, styles, role)
        self._galley.end_block(role, (level or int(re.sub(r"\D", "", name)[-1:] or 1)) if role == "heading" else 0)
        for box in _outermost(paragraph, "txbxContent"):
            self.read(box)

    def _runs(self, paragraph: Element, styles: list[Element], role: Role) -> None:
        for run in _outermost(paragraph, "r"):
            own = self._styles.lineage(attribute(run.find("{*}rPr/{*}rStyle")))
            sources = [run, *own, *styles, *self._styles.defaults]
            if _is_on(sources, "vanish"):
                continue
            style = _style(sources)
            for part in run:
                match _name(part):
                    case "t":
                        self._galley.write(part.text, style._replace(raised=True) if _is_exponent(run) else style)
                    case "noBreakHyphen":
                        self._galley.write("-", style)
                    case "tab":
                        self._galley.gap()
                    case "br" | "cr" if role in _WHOLE:
                        self._galley.write(" ")
                    case "br" | "cr":
                        self._galley.end_line(role)
                    case "footnoteReference" | "endnoteReference":
                        self._galley.write(self._mark(part), style._replace(raised=True))

    def _mark(self, reference: Element) -> str:
        kind = _name(reference).removesuffix("Reference")
        count = str(1 + sum(other == kind for other, _ in self._marks))
        mark = "" if attribute(reference, "customMarkFollows") in ("1", "true") else count
        return self._marks.setdefault((kind, attribute(reference, "id")), mark)


def _name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def _outermost(parent: Element, *names: str) -> Iterator[Element]:
    """Those with one of the names, through any wrapping: links, content controls, insertions."""
    for child in parent:
        if (name := _name(child)) in names:
            yield child
        elif name not in _UNSEEN:
            yield from _outermost(child, *names)


def _first(sources: Sequence[Element], path: str) -> Element | None:
    return next((found for source in sources if (found := source.find(path)) is not None), None)


def _is_on(sources: Sequence[Element], switch: str) -> bool:
    found = _first(sources, f"{{*}}rPr/{{*}}{switch}")
    return found is not None and attribute(found) not in ("0", "false", "off")


def _is_exponent(run: Element) -> bool:
    return (parent := run.getparent()) is not None and _name(parent) == "sup"


def _style(sources: Sequence[Element]) -> Style:
    size = number(_first(sources, "{*}rPr/{*}sz"), 20) / 2
    raised = attribute(_first(sources, "{*}rPr/{*}vertAlign")) == "superscript"
    return Style(size, _is_on(sources, "b"), _is_on(sources, "i"), raised)
