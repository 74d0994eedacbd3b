"""Print invented papers as PDFs.

press = Press()
press.write("A Title", size=18, bold=True, centre=True)
press.write("Ana Roe^{1,2*}")  # ^{...} is raised, and a tab leaves a wide gap
press.paragraph(prose(5))
data = press.finish()
"""

import io
import random
import re

from reportlab.lib.utils import simpleSplit
from reportlab.pdfgen.canvas import Canvas

WIDTH, HEIGHT, MARGIN = 595, 842, 72

_SUBJECTS = ("The survey", "Our second model", "Each sample", "This estimate", "The earlier work", "A simple rule")
_VERBS = ("explains", "depends on", "was compared with", "does not change", "slowly reduces", "is limited by")
_OBJECTS = ("the growth of moss", "the depth of the water", "a third of the variation", "the cost of each visit")
_ENDS = ("in most years", "at the northern sites", "when the tide is low", "over the whole period", "as we expected")


def prose(sentences, seed=0):
    draw = random.Random(seed)
    return " ".join(" ".join(map(draw.choice, (_SUBJECTS, _VERBS, _OBJECTS, _ENDS))) + "." for _ in range(sentences))


class Press:
    """Writes down the page from `y`, between `left` and `right`, and starts a new page when one is full."""

    def __init__(self, running_head="", page_numbers=False, line_numbers=False, watermark="", password=None):
        self._file = io.BytesIO()
        self.canvas = Canvas(self._file, (WIDTH, HEIGHT), encrypt=password, invariant=True)
        self.running_head, self.page_numbers, self.watermark = running_head, page_numbers, watermark
        self.line_number = 1 if line_numbers else 0
        self.left, self.right, self.y = MARGIN, WIDTH - MARGIN, 100

    def write(self, text, size=10, bold=False, italic=False, centre=False, indent=0, leading=1.2):
        if self.y > HEIGHT - 90:
            self.new_page()
        font = _font(bold, italic)
        pieces = [
            (piece[2:-1], 0.65 * size, 0.35 * size) if piece.startswith("^{") else (piece, size, 0)
            for piece in re.split(r"(\^\{.*?\}|\t)", text)
        ]
        widths = [4 * size if piece == "\t" else self.canvas.stringWidth(piece, font, at) for piece, at, _ in pieces]
        x = (self.left + self.right - sum(widths)) / 2 if centre else self.left + indent
        self.y += leading * size
        if self.line_number:
            self.canvas.setFont("Helvetica", 7)
            self.canvas.drawRightString(MARGIN - 14, HEIGHT - self.y, str(self.line_number))
            self.line_number += 1
        for (piece, at, rise), width in zip(pieces, widths, strict=True):
            if piece.strip():
                self.put(piece, x, self.y - rise, at, font)
            x += width

    def paragraph(self, text, size=10, hanging=0, **style):
        font = _font(style.get("bold"), style.get("italic"))
        for number, line in enumerate(simpleSplit(text, font, size, self.right - self.left - hanging)):
            self.write(line, size, indent=hanging if number else 0, **style)
        self.skip(0.6 * size)

    def heading(self, text, size=12):
        self.skip(8)
        self.write(text, size, bold=True)
        self.skip(4)

    def put(self, text, x, y, size=10, font="Times-Roman"):
        self.canvas.setFont(font, size)
        self.canvas.drawString(x, HEIGHT - y, text)

    def skip(self, points=12):
        self.y += points

    def column(self, number, of=2, y=None):
        width = (WIDTH - 2 * MARGIN + 20) / of
        self.left = MARGIN + number * width
        self.right, self.y = self.left + width - 20, y or self.y

    def new_page(self):
        if self.running_head:
            self.put(self.running_head, MARGIN, 50, 8)
        if self.page_numbers:
            self.put(str(self.canvas.getPageNumber()), WIDTH / 2, HEIGHT - 40, 9)
        if self.watermark:
            self.canvas.rotate(45)
            self.canvas.setFont("Helvetica", 60)
            self.canvas.drawString(300, 60, self.watermark)
        self.canvas.showPage()
        self.y = 100

    def finish(self):
        self.new_page()
        self.canvas.save()
        return self._file.getvalue()


def _font(bold, italic):
    return "Times-" + ("Bold" * bool(bold) + "Italic" * bool(italic) or "Roman")


TITLE = "Moss Growth on Tidal Walls in a Warming Estuary"
ABSTRACT = "We measured how moss spreads on harbour walls. " + prose(6, seed=1)
LISBON = "Department of Botany, University of Lisbon, Lisbon, Portugal"
BERGEN = "Institute of Marine Research, Bergen, Norway"


def front(press, title=TITLE, authors=("Ana Roe^{1} and Peter Lindqvist^{2}",), places=None):
    press.paragraph(title, 17, bold=True)
    for line in authors:
        press.write(line, 11.5)
    press.skip(6)
    for line in (f"^{{1}}{LISBON}", f"^{{2}}{BERGEN}") if places is None else places:
        press.write(line, 8.5, italic=True)
    press.skip()


def abstract(press, text=ABSTRACT):
    press.heading("Abstract")
    press.paragraph(text, 9)


def body(press, paragraphs=6):
    press.heading("1 Introduction")
    for seed in range(paragraphs):
        press.paragraph(prose(8, seed + 10))
    return press.finish()


def article(**options):
    """A plain paper of two pages, with the options of Press."""
    press = Press(**options)
    front(press)
    abstract(press)
    return body(press, 12)
