"""A BibTeX file to entries that stand on their own: macros expanded, and cross-references followed."""

import logging
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ontoshelf.model.errors import BadInput
from ontoshelf.model.item import Notice, SetAside
from ontoshelf.records.readers.text import MAX_LINE, MAX_WHOLE

START = re.compile(r"^[ \t]*@[ \t]*[A-Za-z]+\s*[{(]", re.M)
MAX_GROWTH = 20

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_FIELD = re.compile(r"""^[ \t,]*[\w-]+[ \t]*=[ \t]*[{"\w]""", re.M)
_MARK = re.compile(r'\\.|[{}"#%\n]', re.S)
_NOT_INHERITED = ("crossref", "xdata", "ids", "doi", "url", "abstract", "keywords", "pages", "subtitle", "title")


@dataclass
class Entry:
    line: int
    type: str
    key: str
    fields: dict[str, str]


def entries(lines: Iterable[str]) -> Iterator[Entry | SetAside | Notice]:
    """Those with a parent come last, since it may stand anywhere in the file."""
    file = _File()
    children = []
    for number, text in _stretches(lines):
        for part in file.read(number, text):
            if isinstance(part, Entry) and part.fields.keys() & {"crossref", "xdata"}:
                children.append(part)
            elif not (isinstance(part, Entry) and part.type == "xdata"):
                yield part
    for child in children:
        yield from file.inherit(child)
    if file.undefined:
        yield Notice("", f"undefined macros, kept as their names: {', '.join(sorted(file.undefined))[:500]}")


def _stretches(lines: Iterable[str]) -> Iterator[tuple[int, str]]:
    """From each line that opens an entry to the next, so that a lost brace costs one entry."""
    held: list[str] = []
    first, size, comment = 1, 0, 0
    for number, line in enumerate(lines, 1):
        if not comment and (start := START.match(line)):
            yield first, "".join(held)
            held, first, size = [], number, 0
            line = "".join(start[0].split()) + line[start.end() :]
        if (size := size + len(line)) > MAX_LINE:
            raise BadInput(f"line {first}: the entry is longer than {MAX_LINE >> 20} MB")
        held.append(line)
        if comment or line[:9].lower() == "@comment{":
            comment = max(comment + line.count("{") - line.count("}"), 0)
            if not comment:
                held, first = [], number + 1
    yield first, "".join(held)


class _File:
    def __init__(self) -> None:
        logging.getLogger("bibtexparser").setLevel(logging.CRITICAL)
        self.undefined: set[str] = set()
        self._macros = {month: month for month in _MONTHS}
        self._entries: dict[str, Entry] = {}
        self._read = self._made = 0

    def read(self, number: int, text: str) -> Iterator[Entry | SetAside]:
        from bibtexparser import model
        from bibtexparser.splitter import Splitter

        self._read += len(text)
        if self._read > MAX_WHOLE:
            raise BadInput(f"the file is larger than {MAX_WHOLE >> 20} MB: split it")
        blocks = Splitter(_without_comments(text)).split().blocks
        blocks = [getattr(block, "ignore_error_block", None) or block for block in blocks]
        try:
            if any(isinstance(block, model.ParsingFailedBlock) for block in blocks):
                raise _Broken("a brace, quote, comma or = is missing or misplaced")
            if any(isinstance(block, model.ImplicitComment) and _FIELD.search(block.comment) for block in blocks):
                raise _Broken("fields stand outside an entry: an @ is missing, or a brace closes too early")
            found = []
            for block in blocks:
                if isinstance(block, model.String):
                    self._macros[block.key.lower()] = self._expanded(block.value)
                elif isinstance(block, model.Entry):
                    fields = self._fields((field.key.lower(), field.value) for field in block.fields)
                    found.append(Entry(number, block.entry_type.lower(), block.key, fields))
                    self._entries.setdefault(block.key.lower(), found[-1])
            yield from found
        except _Broken as error:
            yield SetAside(f"line {number}", f"not valid BibTeX: {error}", text.encode())

    def inherit(self, child: Entry) -> Iterator[Entry | Notice]:
        keys = [key for name in ("crossref", "xdata") for key in child.fields.get(name, "").split(",") if key.strip()]
        for key in keys[:20]:
            if not (parent := self._entries.get(key.strip().lower())):
                yield Notice(child.key, f"its cross-reference {key.strip()[:100]} is not in the file")
                continue
            given = {name: value for name, value in parent.fields.items() if name not in _NOT_INHERITED}
            if "title" in parent.fields:
                given.setdefault("booktitle", parent.fields["title"])
            self._grow(sum(len(name) + len(value) for name, value in given.items()))
            child.fields = given | child.fields
        yield child

    def _fields(self, pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
        """BibTeX keeps the first of a repeated field; exporters repeat those that are lists."""
        values: dict[str, list[str]] = {}
        for name, value in pairs:
            if text := self._expanded(value).strip():
                values.setdefault(name, []).append(text)
        joints = {"author": " and ", "editor": " and ", "keywords": "; ", "keyword": "; ", "note": "; "}
        fields = {name: joints[name].join(texts) if name in joints else texts[0] for name, texts in values.items()}
        return fields | {
            f"repeated {name}": "; ".join(texts[1:])
            for name, texts in values.items()
            if name not in joints and len(set(texts)) > 1
        }

    def _expanded(self, value: str) -> str:
        texts = []
        for piece in _pieces(value):
            if piece[:1] + piece[-1:] in ("{}", '""'):
                texts.append(piece[1:-1])
            elif re.search(r'[{}"=]', piece):
                raise _Broken(f"a comma or a quote is missing near {piece[:40]!r}")
            else:
                if piece[:1].isalpha() and piece.lower() not in self._macros and len(self.undefined) < 50:
                    self.undefined.add(piece)
                texts.append(self._macros.get(piece.lower(), piece))
            self._grow(len(texts[-1]))
        return "".join(texts)

    def _grow(self, size: int) -> None:
        self._made += size
        if self._made > MAX_LINE + min(MAX_GROWTH * self._read, 2 * MAX_WHOLE):
            raise BadInput(f"macros and cross-references expand the file to over {MAX_GROWTH} times its size")


class _Broken(Exception):
    """One entry cannot be read."""


def _pieces(value: str) -> Iterator[str]:
    """The operands of #."""
    start = depth = groups = 0
    quoted = False
    for mark in _MARK.finditer(value):
        if mark[0] == "#" and not depth and not quoted:
            yield value[start : mark.start()].strip()
            start, groups = mark.end(), 0
        elif mark[0] in "{}" or (mark[0] == '"' and not depth):
            groups += not depth and not quoted
            depth += (mark[0] == "{") - (mark[0] == "}")
            quoted ^= mark[0] == '"'
            if groups > 1:
                raise _Broken(f"a comma is missing near {' '.join(value[: mark.start()][-40:].split())!r}")
    yield value[start:].strip()


def _without_comments(text: str) -> str:
    """As in biber, % opens a comment anywhere but inside a value."""
    if "%" not in text:
        return text
    kept, start, depth, quoted, in_comment = [], 0, 0, False, False
    outside = 0 if re.match(r"@\w+\(", text) else 1
    for mark in _MARK.finditer(text):
        if in_comment:
            if mark[0].endswith("\n"):
                start, in_comment = mark.end() - 1, False
        elif mark[0] == "%" and depth <= outside and not quoted and (not depth or text[mark.start() - 1] in ' \t\n,}"'):
            kept.append(text[start : mark.start()])
            in_comment = True
        else:
            depth += (mark[0] == "{") - (mark[0] == "}")
            quoted ^= mark[0] == '"' and depth == outside
    return "".join(kept) + ("" if in_comment else text[start:])
