"""Open a PDF and lay out its pages."""

import ctypes
from collections.abc import Iterator
from contextlib import closing
from itertools import pairwise
from math import inf

import pypdfium2
import pypdfium2.raw as pdfium

from ontoshelf.model.errors import BadInput
from ontoshelf.papers.layout import Layout, Line, Link, mark_compounds
from ontoshelf.papers.pdf import furniture
from ontoshelf.papers.pdf.furniture import Page
from ontoshelf.papers.pdf.glyphs import read_runs
from ontoshelf.papers.pdf.order import columns
from ontoshelf.papers.pdf.rows import Row, fragments, join_drawn_together, join_level, spell

MOST_PAGES = 3_000
LINKED_PAGES = 2  # only the header's links are of use


def read_pdf(data: bytes) -> Layout:
    pages: list[Page] = []
    sizes: list[tuple[float, float]] = []
    links: list[Link] = []
    pictured = False
    with closing(_open(data)) as document:
        if len(document) > MOST_PAGES:
            raise BadInput(f"the PDF has {len(document):,} pages, more than the limit of {MOST_PAGES:,}")
        for number in range(len(document)):
            try:
                with closing(document[number]) as page, closing(page.get_textpage()) as text:
                    runs, size = read_runs(text.raw, page.get_bbox())
                    links += _links(document, page, number) if number < LINKED_PAGES else ()
                    pictured = pictured or (len(runs) < 20 and _has_image(page))
            except pypdfium2.PdfiumError as error:
                raise BadInput(f"the PDF is damaged: page {number + 1} cannot be read") from error
            pages.append(fragments(run for run in runs if -5 < run.left < size[0] and 0 < run.baseline < size[1] + 5))
            sizes.append(size)
    lines, removed = _lay_out(pages, [height for _, height in sizes])
    _require_text(lines, len(pages), pictured)
    return Layout(mark_compounds(lines), tuple(sizes), tuple(removed), tuple(links))


def _open(data: bytes) -> pypdfium2.PdfDocument:
    if b"%PDF-" not in data[:1024]:
        kind = "a web page" if b"<html" in data[:2048].lower() else "something else"
        raise BadInput(f"the file is not a PDF but {kind}")
    try:
        return pypdfium2.PdfDocument(data)
    except pypdfium2.PdfiumError as error:
        if error.err_code in (pdfium.FPDF_ERR_PASSWORD, pdfium.FPDF_ERR_SECURITY):
            raise BadInput("the PDF is encrypted: save a copy without its password") from error
        if b"%%EOF" not in data[-2048:]:
            raise BadInput("the PDF is truncated: its end is missing, so fetch it again") from error
        raise BadInput("the PDF is damaged, or has no pages") from error


def _has_image(page: pypdfium2.PdfPage) -> bool:
    return any(True for _ in page.get_objects([pdfium.FPDF_PAGEOBJ_IMAGE]))


def _require_text(lines: list[Line], pages: int, pictured: bool) -> None:
    text = "".join(line.text for line in lines[:2000])
    if pictured and len(text) < 40 * min(pages, 50):
        raise BadInput("the PDF is a scan, with no text: run OCR on it first, for example with OCRmyPDF")
    if not text:
        raise BadInput("the PDF has no text: its pages are blank or drawn as shapes, which OCR may read")
    if sum(map(str.isalpha, text[:20_000])) < 0.2 * len(text[:20_000]):
        raise BadInput("the PDF's fonts do not say which letters they draw: run OCR on it first")


def _links(document: pypdfium2.PdfDocument, page: pypdfium2.PdfPage, number: int) -> Iterator[Link]:
    place, link, area = ctypes.c_int(0), pdfium.FPDF_LINK(), pdfium.FS_RECTF()
    left, _, _, top = page.get_bbox()
    while pdfium.FPDFLink_Enumerate(page, place, ctypes.byref(link)):
        address = ctypes.create_string_buffer(1024)
        if action := pdfium.FPDFLink_GetAction(link):
            pdfium.FPDFAction_GetURIPath(document, action, address, len(address))
        if address.value and pdfium.FPDFLink_GetAnnotRect(link, area):
            upper, lower = sorted((top - area.top, top - area.bottom))
            yield Link(
                address.value.decode(errors="replace"), number, area.left - left, upper, area.right - left, lower
            )


def _lay_out(pages: list[Page], heights: list[float]) -> tuple[list[Line], list[Line]]:
    """The lines of the text in reading order, and those of the furniture."""
    strays = [[row for row in page if row.runs[0].stray] for page in pages]
    numbers = furniture.line_numbers(pages)
    pages = [join_drawn_together([r for r in page if r not in numbers and not r.runs[0].stray]) for page in pages]
    apart = furniture.running(pages, heights)
    if len(pages) > 1 and furniture.is_cover_sheet(pages[0], pages[1]):
        apart |= set(pages[0])
    lines: list[Line] = []
    removed: list[Line] = []
    column = block = 0
    for number, page in enumerate(pages):
        removed += [spell(row, number) for row in [row for row in page if row in apart] + strays[number]]
        for rows in columns([row for row in page if row not in apart]):
            rows = join_level(rows)
            for row, opens in zip(rows, _block_openings(rows), strict=True):
                block += opens
                lines.append(spell(row, number, column, block))
            column += 1
    return lines, removed


def _block_openings(rows: list[Row]) -> list[bool]:
    """Whether each row begins a block: it changes size, or stands further off than its neighbours do."""
    steps = [
        below.baseline - above.baseline if abs(below.size - above.size) <= 0.06 * below.size else inf
        for above, below in pairwise(rows)
    ]
    steps = [inf, inf, *steps, inf]
    openings = []
    for row, before, step, after in zip(rows, steps, steps[1:], steps[2:], strict=False):
        usual = max(min(before, after), row.size) if min(before, after) < inf else 1.25 * row.size
        openings.append(step > min(usual + 0.25 * row.size, 2.6 * row.size))
    return openings
