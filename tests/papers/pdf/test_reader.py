import pypdfium2
import pytest
from PIL import Image
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from ontoshelf.model.errors import BadInput
from ontoshelf.papers.layout import join_lines
from ontoshelf.papers.pdf import reader
from ontoshelf.papers.pdf.reader import read_pdf
from tests.papers.printing import HEIGHT, TITLE, Press, article, prose


def texts(data):
    return [line.text for line in read_pdf(data).lines]


def test_a_line_has_its_type_place_and_superscripts():
    press = Press()
    press.write("Ana Roe^{1,2*}, Li Wei\tLisbon", 14, bold=True)
    (line,) = read_pdf(press.finish()).lines
    assert (line.text, line.size, line.bold, line.italic, line.left) == (
        "Ana Roe1,2*, Li Wei Lisbon",
        14,
        True,
        False,
        72,
    )
    assert [line.text[start:end] for start, end in line.superscripts] == ["1,2*"]
    assert [line.text[gap:] for gap in line.gaps] == [" Lisbon"]


@pytest.mark.parametrize("order", [(0, 1), (1, 0), (2, 0, 1)])
def test_columns_are_read_in_turn_however_they_are_drawn(order):
    press = Press()
    press.write(TITLE, 18, centre=True)
    for number in order:
        press.column(number, len(order), y=150)
        press.paragraph(prose(9, number))
    assert " ".join(texts(press.finish())) == " ".join([TITLE, *(prose(9, number) for number in sorted(order))])


def test_columns_drawn_line_by_line_across_the_page():
    press = Press()
    sides = [
        [f"Line {number} of the {side} column is long enough" for number in range(12)] for side in ("left", "right")
    ]
    for number, (left, right) in enumerate(zip(*sides, strict=True)):
        press.put(left, 72, 200 + 12 * number)
        press.put(right, 310, 200 + 12 * number)
    assert texts(press.finish()) == sides[0] + sides[1]


@pytest.mark.parametrize(
    "option", [{"running_head": "Roe et al."}, {"page_numbers": True}, {"line_numbers": True}, {"watermark": "DRAFT"}]
)
def test_furniture_leaves_no_trace_in_the_text(option):
    assert texts(article(**option)) == texts(article())


def test_the_numbers_of_a_list_are_not_line_numbers():
    press = Press()
    for number in range(1, 16):
        press.put(str(number), 55, press.y + 12)
        press.paragraph(prose(2, number))
    assert sum(text[0].isdigit() for text in texts(press.finish())) == 15


def test_accents_drawn_apart_and_ligatures_are_mended():
    press = Press()
    pdfmetrics.registerFont(TTFont("Vera", "Vera.ttf"))
    press.put("Muller ﬁnds a well-known hy-", 72, 200, font="Vera")
    press.put("¨", 72 + press.canvas.stringWidth("M", "Vera", 10) + 0.8, 200, font="Vera")
    press.put("phen", 72, 212)
    assert join_lines(read_pdf(press.finish()).lines).text == "Müller finds a well-known hyphen"


def test_a_page_set_sideways_is_read():
    press = Press()
    press.canvas.rotate(90)
    press.put("The first line of a wide table", 100, HEIGHT + 100)
    press.put("and then the second", 100, HEIGHT + 112)
    assert texts(press.finish()) == ["The first line of a wide table", "and then the second"]


def scan():
    press = Press()
    press.canvas.drawInlineImage(Image.new("L", (60, 80), 200), 0, 0, 595, 842)
    return press.finish()


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: article(password="secret"), "encrypted"),
        (lambda: article()[:2000], "truncated"),
        (lambda: b"<!doctype html><html>Please log in</html>", "not a PDF but a web page"),
        (lambda: b"%PDF-1.4\nnothing\n%%EOF", "damaged"),
        (lambda: Press().finish(), "no text"),
        (scan, "scan.*OCR"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(make, cause):
    with pytest.raises(BadInput, match=cause):
        read_pdf(make())


def test_too_many_pages_are_refused(tmp_path):
    document = pypdfium2.PdfDocument.new()
    for _ in range(reader.MOST_PAGES + 1):
        document.new_page(10, 10).close()
    document.save(tmp_path / "long.pdf")
    with pytest.raises(BadInput, match="3,001 pages, more than the limit of 3,000"):
        read_pdf((tmp_path / "long.pdf").read_bytes())
