"""Web pages: the paper's own paragraphs, with the roles that tags and class names give them."""

import codecs
import re

from lxml import etree
from lxml.html import HtmlElement, HTMLParser, document_fromstring
from msgspec.structs import replace

from ontoshelf.model.encoding import decode
from ontoshelf.model.errors import BadInput
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.text import fold
from ontoshelf.papers.layout import Layout, Line, Role
from ontoshelf.papers.readers.chrome import names, remove_chrome, tidy
from ontoshelf.papers.readers.galley import Galley, Style, legible
from ontoshelf.papers.readers.meta_tags import read_meta_tags, whole_description

_SIZES = {"h1": 24.0, "h2": 18.0, "h3": 14.0, "h4": 12.0, "h5": 12.0, "h6": 12.0}
_BODY = Style(size=12.0)
_TAG_ROLES: dict[str, Role] = {"figcaption": "caption", "caption": "caption", "li": "item", "p": "paragraph"}
_BLOCKS = {
    *_SIZES, *_TAG_ROLES, "div", "section", "article", "main", "header", "footer", "aside", "blockquote", "pre", "ul",
    "ol", "dl", "dt", "dd", "table", "tr", "td", "th", "figure", "address", "center", "hr", "form", "details",
}  # fmt: skip
_NAMED_ROLES: tuple[tuple[re.Pattern[str], Role], ...] = (
    (re.compile(r"\b(?:references|ref list|reflist|bibliography|biblioentry|bibitem|csl entry)\b"), "reference"),
    (re.compile(r"\bcaption\b"), "caption"),
    (re.compile(r"\b(?:disp formula|equation|math display|display math)\b"), "equation"),
    (re.compile(r"\bfootnotes?\b"), "footnote"),
    (re.compile(r"(?<!graphical )\babstract\b"), "abstract"),
    (re.compile(r"\b(?:affiliations?|aff)\b"), "affiliation"),
    (re.compile(r"\b(?:authors?|byline)$"), "author"),
)
_WEAK = ("", "paragraph", "item")
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_CHARSET = re.compile(rb"""<(?:meta[^<>]{0,200}charset|\?xml[^<>]{0,80}encoding)\s*=\s*["']?([\w-]+)""", re.I)


def read_html(data: bytes, mappings: Mappings) -> Layout:
    page = parse_page(_decode(data))
    stated = read_meta_tags(page, mappings)
    description = whole_description(page)
    remove_chrome(page)
    lines = tidy(page_lines(page, stated.title))
    if stated.title and not stated.abstract and not any(_marks_abstract(line) for line in lines):
        stated = replace(stated, abstract=description)
    return Layout(lines, stated=stated)


def parse_page(text: str) -> HtmlElement:
    parser = HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True, no_network=True)
    try:
        page: HtmlElement = document_fromstring(text.encode(errors="replace"), parser)
    except etree.ParserError as error:
        raise BadInput("the file holds no text") from error
    for element in page.iter():  # lxml parses these characters, but refuses to move text that holds them
        for side in ("text", "tail"):
            if (run := getattr(element, side)) and _FORBIDDEN.search(run):
                setattr(element, side, _FORBIDDEN.sub(" ", legible(run)))
    if any(entry.level_name == "FATAL" for entry in parser.error_log):
        raise BadInput("the page is nested too deeply, or has too long a passage, to be read whole")
    return page


def page_lines(page: HtmlElement, title: str = "") -> tuple[Line, ...]:
    """From the title on: what stands above it is the site's."""
    reader = _Reader(len(page.text_content()))
    reader.read(page, _BODY, "")
    reader.galley.end_block()
    lines, key = reader.galley.lines, fold(title)
    tops = [place for place, line in enumerate(lines) if line.level == 1]
    named = [place for place, line in enumerate(lines) if key and _is_title(line.text, key)]
    if named:
        place = next((place for place in named if place in tops), named[0])
        lines = lines[place:] if place < len(lines) / 2 else [lines[place], *lines]
        lines[0] = replace(lines[0], role="title", level=0)
    elif not key and tops and (len(tops) == 1 or tops[0] == 0) and not _is_section(lines[tops[0]].text):
        lines[tops[0]] = replace(lines[tops[0]], role="title", level=0)
    return tuple(lines)


def _is_title(text: str, key: str) -> bool:
    return len(text) < 600 and key in (fold(text), fold(text.rpartition("[")[0]))


def _marks_abstract(line: Line) -> bool:
    return line.role == "abstract" or line.text.lower().startswith("abstract")


def _is_section(heading: str) -> bool:
    return bool(re.fullmatch(r"(?:[\di]+ )?(?:abstract|summary|introduction|background|references)", fold(heading)))


def _decode(data: bytes) -> str:
    """A saved page is often UTF-8 whatever it declares; and browsers read Latin-1 as Windows-1252."""
    try:
        data.decode()
    except UnicodeError:
        try:
            codec = codecs.lookup(declared[1].decode()).name if (declared := _CHARSET.search(data[:4096])) else "ascii"
            if not codec.startswith(("utf", "ascii", "iso8859-1")) or codec in ("iso8859-13", "iso8859-15"):
                return data.decode(codec, "replace")
        except (LookupError, UnicodeError):
            pass
    return decode(data)


class _Reader:
    def __init__(self, length: int) -> None:
        self.galley = Galley()
        self._length = length

    def read(self, element: HtmlElement, style: Style, role: Role, *, inline: bool = False) -> None:
        """With `inline`, as inside a table's row or a reference, blocks only part words."""
        tag, style = element.tag, _styled(element, style)
        if tag == "br" and not inline and role in (*_WEAK, "author", "affiliation", "reference"):
            self.galley.end_line(role)
        elif tag not in _BLOCKS and not _is_formula(element):
            self.galley.write(" " if tag == "br" else "")
            self._content(element, style, role, inline)
        elif inline:
            self.galley.write(" ")
            self._content(element, style, role, inline)
            self.galley.gap() if tag in ("td", "th") else self.galley.write(" ")
        elif tag == "tr" and _is_data(element):
            self._content(element, style, role, True)
            self.galley.end_line(role if role in ("equation", "reference") else "row")
        else:
            self.galley.end_block(role)
            self._block(element, style, self._role(element, role))

    def _block(self, element: HtmlElement, style: Style, role: Role) -> None:
        if element.tag == "li" and role in ("item", "reference") and (label := _number(element)):
            self.galley.write(f"{label}. ", style)
        is_entry = role == "reference" and (element.tag == "li" or re.search(r"entry\b|\bbibitem\b", names(element)))
        self._content(element, style, role, bool(is_entry) or role == "heading" or _is_whole(element, role))
        self.galley.end_block(role, int(element.tag[1]) if element.tag in _SIZES else 0)

    def _content(self, element: HtmlElement, style: Style, role: Role, inline: bool) -> None:
        self.galley.write(element.text, style)
        for child in element:
            self.read(child, style, role, inline=inline)
            self.galley.write(child.tail, style)

    def _role(self, element: HtmlElement, outer: Role) -> Role:
        if element.tag in _SIZES:
            return "heading"
        if outer in ("reference", "footnote"):
            return outer
        named, words = "equation" if _is_formula(element) else "", names(element)
        for pattern, role in _NAMED_ROLES:
            if (named == role or pattern.search(words)) and not (role == "abstract" and self._has_abstract()):
                # A page's wrapper may be called "abstract", after the view that it shows.
                longest = self._length * 0.9 if role in ("reference", "footnote") else 6000
                if len(element.text_content()) < longest and element.find(".//h1") is None:
                    return role
        if outer == "item" and element.tag == "p":
            return outer
        return _TAG_ROLES.get(element.tag, "") if outer in _WEAK else outer

    def _has_abstract(self) -> bool:
        """A second one, under a heading of its own, is a digest or a translation."""
        lines = self.galley.lines
        return any(line.role == "abstract" and len(line.text) > 300 for line in lines) and lines[-1].role != "abstract"


def _is_formula(element: HtmlElement) -> bool:
    if element.tag == "math":
        return bool(element.get("display") == "block")
    return element.tag == "span" and {"math", "display"} <= set(element.get("class", "").split())


def _is_whole(element: HtmlElement, role: Role) -> bool:
    """Whether its blocks make one line: a caption's label and text, a formula and its number, an item's paragraph."""
    if role in ("item", "footnote"):
        return element.tag == "li" and next(element.iterdescendants("li", "table", *_SIZES), None) is None
    return role in ("caption", "equation") and (role == "equation" or element.find(".//table") is None)


def _is_data(row: HtmlElement) -> bool:
    """Old pages use tables to place whole sections."""
    return next(row.iterdescendants("table", *_SIZES), None) is None and len(row.text_content()) < 3000


def _number(item: HtmlElement) -> int:
    """The number that a browser would print, unless the item prints its own."""
    listing = item.getparent()
    if listing is None or listing.tag != "ol" or re.match(r"\W*\d+\b", item.text_content()):
        return 0
    start = listing.get("start", "")
    return (int(start) if re.fullmatch("[0-9]{1,6}", start) else 1) + int(listing.index(item))


def _styled(element: HtmlElement, style: Style) -> Style:
    tag, look = element.tag, f"{element.get('class', '')} {element.get('style', '')}"
    if tag in _SIZES:
        return Style(_SIZES[tag], bold=True)
    if tag == "span" and (size := re.search(r"font-size: ?(\d{1,2}(?:\.\d+)?)pt", look)):
        style = style._replace(size=float(size[1]))
    return style._replace(
        bold=style.bold or tag in ("b", "strong", "th") or (tag == "span" and "bold" in look),
        italic=style.italic or tag in ("i", "em", "cite", "var", "mi") or (tag == "span" and "italic" in look),
        raised=style.raised or tag == "sup",
    )
