"""Figures, tables and equations."""

import pytest

from ontoshelf.model.record import Equation, Figure
from tests.papers.body.reading import begun, body_of
from tests.papers.printing import prose

ROWS = [("Site", "Depth (m)", "n"), ("North quay", "2.5", "14"), ("South quay", "3.1", "9")]


def tabulate(press):
    for row in ROWS:
        press.skip(13)
        for column, cell in enumerate(row):
            press.put(cell, 100 + 130 * column, press.y, 9)
    press.skip()


@pytest.mark.parametrize(
    ("opening", "label"),
    [
        ("Figure 1.", "Figure 1"),
        ("Fig. 2", "Figure 2"),
        ("FIGURE 3.1 |", "Figure 3.1"),
        ("Abbildung 4:", "Abbildung 4"),
    ],
)
def test_a_caption_is_read_to_its_end(opening, label):
    caption = f"Cover of moss for k = 2. {prose(2)}"
    assert body_of(begun(f"{opening} {caption}", prose(4))).figures == (Figure("figure", label, caption, (), ("k",)),)


def test_a_mention_is_no_caption():
    press = begun("Figure 1 shows the wall. " + prose(2), "Table 2 and Table 3 list the sites.")
    press.write("The oldest wall that we could reach on foot is drawn in")
    press.write("Figure 4. The others are not.")
    assert body_of(press).figures == ()


@pytest.mark.parametrize("below", [False, True])
def test_a_table_has_its_headers_wherever_its_caption_stands(below):
    press = begun()
    if below:
        tabulate(press)
    press.paragraph("Table II: The sites.")
    if not below:
        tabulate(press)
    press.paragraph(prose(4))
    assert body_of(press).figures == (Figure("table", "Table II", "The sites.", ROWS[0], ("n",)),)


def test_a_continued_table_counts_once():
    body = body_of(begun("Table 1. The sites.", prose(3), "Table 1. (continued)"))
    assert [figure.caption for figure in body.figures] == ["The sites."]


def test_a_table_and_an_equation_in_markdown():
    table = "\n".join("|".join(row) for row in (ROWS[0], ["---"] * 3, *ROWS[1:]))
    body = body_of(f"# Moss\n\nTable 1: The sites.\n\n{table}\n\n$$g = \\alpha \\frac{{t}}{{d}} \\tag{{2}}$$", "a.md")
    assert [figure.headers for figure in body.figures] == [ROWS[0]]
    assert [(equation.label, equation.variables) for equation in body.equations] == [("2", ("g", "α", "t", "d"))]


def test_only_numbered_formulas_are_equations():
    press = begun("Growth is given by")
    press.write("g = a log(t) + b,\t(1)", centre=True)
    press.skip(6)
    press.paragraph("where t = 0 at the start, as was found in earlier work (2)")
    press.write("c = 2d", centre=True)
    press.skip(12)
    press.write("North quay\t14\t(3)")
    assert body_of(press).equations == (Equation("1", "g = a log(t) + b", ("g", "a", "t", "b")),)


def test_captions_that_head_page_after_page_are_no_running_head():
    press = begun()
    for number in (1, 2, 3):
        press.new_page()
        press.put(f"Graph {number}", 280, 90, 9)
        press.put(f"Cover of moss at the {('north', 'south', 'east')[number - 1]} quay", 230, 101, 9)
        press.y = 400
        press.paragraph(prose(6, number))
    assert [figure.label for figure in body_of(press).figures] == ["Graph 1", "Graph 2", "Graph 3"]
