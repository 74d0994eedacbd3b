"""Which reader a file goes to. Its content decides before its name, since downloads are often misnamed."""

import re
from pathlib import PurePath

from ontoshelf.model.encoding import decode
from ontoshelf.model.errors import BadInput
from ontoshelf.model.mappings import Mappings
from ontoshelf.papers.layout import Layout

LARGEST_TEXT = 50_000_000

_HTML = (".html", ".htm", ".xhtml")
_XML = (".xml", ".nxml", ".jats")
_MARKDOWN = (".md", ".markdown", ".rmd", ".qmd")
_TEXT = (".txt", ".text")
_WORD = (".docx", ".doc")
_POSTSCRIPT = (".ps", ".ps.gz")

_ZIP, _GZIP, _COMPOUND_FILE, _RTF = b"PK\x03\x04", b"\x1f\x8b", b"\xd0\xcf\x11\xe0", b"{\\rtf"
_POSTSCRIPT_MARK = re.compile(rb"\x04?\s*%!|\x1b%-12345X")
_FIRST_TAG = re.compile(r"\s*(?:(?:<\?[^>]*>|<!--.*?-->)\s*)*+<(?:!DOCTYPE\s+)?([\w:-]+)", re.S | re.I)
_NOT_TEXT = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f\ufffd]")


def recognises(name: str, head: bytes) -> bool:
    if name.lower().endswith(_XML):
        return _is_jats(decode(head))
    return name.lower().endswith(_HTML + _MARKDOWN + _TEXT + _WORD + _POSTSCRIPT)


def read_layout(name: str, data: bytes, mappings: Mappings) -> Layout:
    layout = _read(name.lower(), data, mappings)
    if not layout.lines and not layout.stated.title:
        raise BadInput("the file holds no text; if its pages are pictures, run OCR on it first")
    return layout


def _read(name: str, data: bytes, mappings: Mappings) -> Layout:
    from ontoshelf.papers.readers import converters, docx

    if data.startswith(_ZIP):
        return docx.read_docx(data)
    if data.startswith((_COMPOUND_FILE, _RTF)):
        return docx.read_docx(converters.doc_to_docx(data))
    if _POSTSCRIPT_MARK.match(data) or (data.startswith(_GZIP) and name.endswith(_POSTSCRIPT)):
        from ontoshelf.papers.pdf.reader import read_pdf

        return read_pdf(converters.postscript_to_pdf(converters.gunzip(data) if data.startswith(_GZIP) else data))
    return _read_text(name, data, mappings)


def _read_text(name: str, data: bytes, mappings: Mappings) -> Layout:
    from ontoshelf.papers.readers import html, markdown, text
    from ontoshelf.papers.readers.jats.article import read_jats

    head = decode(data[:8192])
    is_page = _first_tag(head) == "html"
    if name.endswith(_WORD + _POSTSCRIPT) and not is_page:
        kind = "a Word document" if name.endswith(_WORD) else "PostScript"
        raise BadInput(f"the file is not {kind}, though its name says so")
    if len(_NOT_TEXT.findall(head)) > len(head) / 20:
        raise BadInput("the file is binary, and in no format of paper that can be read")
    if len(data) > LARGEST_TEXT:
        raise BadInput(f"the file is larger than the limit of {LARGEST_TEXT // 1_000_000} MB for text and markup")
    if is_page or name.endswith(_HTML):
        return html.read_html(data, mappings)
    if name.endswith(_XML) or _is_jats(head):
        return read_jats(data, mappings)
    if name.endswith(_MARKDOWN):
        return markdown.read_markdown(decode(data), mappings)
    if name.endswith(_TEXT) or not PurePath(name).suffix[1:].isalpha():
        return text.read_text(decode(data))
    raise BadInput(
        f"{PurePath(name).suffix} is no format of paper: give PDF, Word, HTML, JATS, Markdown, PostScript or text"
    )


def _is_jats(head: str) -> bool:
    return _first_tag(head) in ("article", "pmc-articleset")


def _first_tag(head: str) -> str:
    return match[1].lower() if (match := _FIRST_TAG.match(head)) else ""
