"""The parts of a DOCX file: its zipped XML, its styles and its automatic numbers."""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator

from lxml.etree import _Element as Element

from ontoshelf.model.errors import BadInput
from ontoshelf.model.xml import parse_xml

LARGEST_UNZIPPED = 100_000_000  # of the XML that is read; pictures are never unzipped


def attribute(element: Element | None, name: str = "val") -> str:
    """By local name, since strict and transitional files differ in their namespaces."""
    items = element.items() if element is not None else []
    return next((str(value) for key, value in items if str(key).rpartition("}")[2] == name), "")


def number(element: Element | None, default: int = 0) -> int:
    return int(value) if re.fullmatch(r"[0-9]{1,6}", value := attribute(element)) else default


class Package:
    def __init__(self, data: bytes) -> None:
        try:
            self._archive = zipfile.ZipFile(io.BytesIO(data))
        except (zipfile.BadZipFile, NotImplementedError, ValueError) as error:
            raise BadInput("the DOCX file is cut off or damaged") from error
        self._allowance = LARGEST_UNZIPPED

    def parts(self, pattern: str) -> Iterator[Element]:
        """The roots of the parts in word/ whose names match."""
        for entry in self._archive.infolist():
            if re.fullmatch(posixpath.join("word", pattern + r"\.xml"), entry.filename.replace("\\", "/")):
                yield parse_xml(self._unzip(entry))

    def _unzip(self, entry: zipfile.ZipInfo) -> bytes:
        if entry.flag_bits & 1:
            raise BadInput("the DOCX file is encrypted: save a copy without its password")
        self._allowance -= entry.file_size
        if self._allowance < 0:
            raise BadInput(f"the DOCX file's text unzips to more than the limit of {LARGEST_UNZIPPED // 1_000_000} MB")
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise BadInput("the DOCX file is compressed in a way that Word does not use")
        try:
            with self._archive.open(entry) as part:
                return part.read(entry.file_size)  # no more than it declares, whatever it holds
        except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError) as error:
            raise BadInput("the DOCX file is cut off or damaged") from error


class Styles:
    def __init__(self, package: Package) -> None:
        roots = list(package.parts("styles"))
        self._styles = {attribute(style, "styleId"): style for root in roots for style in root.iterfind("{*}style")}
        self.defaults = [default for root in roots for default in root.iterfind("{*}docDefaults/{*}rPrDefault")]
        self._normal = next(
            (
                key
                for key, style in self._styles.items()
                if attribute(style, "type") == "paragraph" and attribute(style, "default") in ("1", "true")
            ),
            "",
        )

    def of_paragraph(self, paragraph: Element) -> list[Element]:
        return self.lineage(attribute(paragraph.find("{*}pPr/{*}pStyle")) or self._normal)

    def lineage(self, key: str) -> list[Element]:
        """A style, then those that it is based on."""
        found: list[Element] = []
        while (style := self._styles.get(key)) is not None and style not in found:
            found.append(style)
            key = attribute(style.find("{*}basedOn"))
        return found


class Numbering:
    """Word stores no number of a list item, yet citations point at those of a bibliography."""

    def __init__(self, package: Package) -> None:
        self._levels: dict[str, list[Element]] = {}
        self._counts: dict[str, list[int]] = {}
        for root in package.parts("numbering"):
            kinds = {attribute(kind, "abstractNumId"): kind for kind in root.iterfind("{*}abstractNum")}
            for listing in root.iterfind("{*}num"):
                if (kind := kinds.get(attribute(listing.find("{*}abstractNumId")))) is not None:
                    self._levels[attribute(listing, "numId")] = kind.findall("{*}lvl")

    def next_label(self, properties: Element) -> str | None:
        """Empty for a bullet, and None outside a list."""
        key, depth = attribute(properties.find("{*}numId")), number(properties.find("{*}ilvl"))
        levels = self._levels.get(key, [])
        if depth >= len(levels):
            return None
        counts = self._counts.setdefault(key, [0] * len(levels))
        counts[depth:] = [counts[depth] + 1] + [0] * (len(levels) - depth - 1)
        if attribute(levels[depth].find("{*}numFmt")) in ("bullet", "none"):
            return ""
        label = attribute(levels[depth].find("{*}lvlText"))
        for place, level in enumerate(levels[: depth + 1]):
            count = max(counts[place], 1) + number(level.find("{*}start"), 1) - 1
            label = label.replace(f"%{place + 1}", _numeral(count, attribute(level.find("{*}numFmt"))))
        return label


def _numeral(count: int, form: str) -> str:
    if form.endswith("Letter"):
        numeral = chr(ord("a") + (count - 1) % 26)
    elif form.endswith("Roman") and count < 40:
        numeral = "x" * (count // 10) + ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")[count % 10]
    else:
        return str(count)
    return numeral.upper() if form.startswith("upper") else numeral
