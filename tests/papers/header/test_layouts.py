"""Ways of setting a header that the labelled papers show seldom or never."""

import numpy as np
import pytest

from ontoshelf.papers.header.decisions import LINE_CLASSES, decide
from ontoshelf.papers.header.lexicon import looks_like_names
from ontoshelf.papers.pdf.reader import read_pdf
from tests.papers.header.test_faults import finished, links, read
from tests.papers.printing import ABSTRACT, BERGEN, LISBON, TITLE, Press, abstract, body, front, prose

BYLINE = ("Ana Roe, Wei Chen, and Peter Lindqvist",)
THREE = {"Ana Roe": (LISBON,), "Wei Chen": (LISBON,), "Peter Lindqvist": (BERGEN,)}


def in_two_columns(press, footnotes=(), heading="1 Introduction"):
    top = press.y
    press.column(0)
    press.write(heading, bold=True)
    while press.y < 520:
        press.paragraph(prose(4, int(press.y)))
    press.skip(8)
    for note in footnotes:
        press.paragraph(note, 7.5)
        press.skip(-4)
    press.column(1, y=top)
    while press.y < 660:
        press.paragraph(prose(4, int(press.y)))
    return read(press.finish())


@pytest.mark.parametrize(
    "footnotes",
    [
        [
            "Manuscript received May 3, 2020. This work was supported by the National Science Foundation.",
            f"A. Roe and W. Chen are with the {LISBON} (e-mail: roe@example.org).",
            f"Peter Lindqvist is with the {BERGEN}.",
        ],
        ["A. Roe · W. Chen", LISBON, "e-mail: roe@example.org", "P. Lindqvist", BERGEN],
        [f"From the {LISBON} (A.R., W.C.); and the {BERGEN} (P.L.). Address reprint requests to Dr. Roe."],
        [f"{LISBON} (A Roe MD, Prof W Chen PhD); {BERGEN} (P Lindqvist MD)."],
    ],
)
def test_a_footnote_names_the_authors_of_each_affiliation(footnotes):
    press = Press()
    front(press, authors=BYLINE, places=())
    abstract(press)
    assert links(in_two_columns(press, footnotes)) == THREE


@pytest.mark.parametrize(
    "closing",
    [
        lambda name, place: [f"{name} – {place}; Email: someone@example.org"],
        lambda name, place: [place, "Email address: someone@example.org"],
    ],
)
def test_an_address_for_each_author_closes_the_paper(closing):
    press = Press()
    front(press, authors=BYLINE, places=())
    abstract(press)
    press.heading("1 Introduction")
    press.paragraph(prose(120))
    for name, (place,) in THREE.items():
        for line in closing(name, place):
            press.write(line, 8)
        press.skip(8)
    assert links(read(press.finish())) == THREE


def test_an_address_for_letters_does_not_replace_the_affiliation():
    press = Press()
    front(press, authors=BYLINE, places=(LISBON,))
    abstract(press)
    assert links(in_two_columns(press, ["Ana Roe", BERGEN]))["Ana Roe"] == (LISBON,)


def test_ranked_authors_in_a_grid_with_a_line_for_each_part_of_the_address():
    press = Press()
    press.write(TITLE, 18, bold=True, centre=True)
    for number, (rank, (name, (place,))) in enumerate(zip(("1^{st}", "2^{nd}", "3^{rd}"), THREE.items(), strict=True)):
        press.column(number, of=3, y=140)
        for line in (
            f"{rank} {name}",
            *place.split(", ", place.count(",") - 1),
            f"{name[0]}{name.split()[1][0]}@example.org",
        ):
            press.write(line, 9, centre=True)
    press.column(0, of=1, y=220)
    paper = finished(press)
    assert links(paper) == THREE
    assert [author.email.lower() for author in paper.authors] == ["ar@example.org", "wc@example.org", "pl@example.org"]


def test_a_banner_larger_than_the_title():
    press = Press(running_head="Coastal Botany and Tidal Ecology 2019, 6:3")
    press.paragraph("Coastal Botany and Tidal Ecology", 20, bold=True)
    press.skip(20)
    front(press)
    abstract(press)
    assert read(body(press, 14)).title == TITLE


def test_an_abstract_without_headings_ends_where_the_columns_begin():
    press = Press()
    front(press)
    press.paragraph(ABSTRACT, 10.5)
    press.skip(20)
    assert in_two_columns(press, heading="").abstract == ABSTRACT


def test_keywords_that_touch_their_heading():
    press = Press()
    front(press)
    abstract(press)
    press.paragraph("Index Terms—Moss, tides, remote sensing.", 9)
    assert read(body(press)).keywords == ("Moss", "tides", "remote sensing")


def test_an_orcid_printed_after_a_name():
    press = Press()
    front(press, authors=("Ana Roe^{1}, Peter Lindqvist^{2[0000-0002-1825-0097]}",))
    assert [author.orcid for author in finished(press).authors] == ["", "0000-0002-1825-0097"]


def test_a_working_papers_number_and_date_are_no_affiliation():
    press = Press()
    front(press, authors=("Ana Roe",), places=("Working Paper 12345", BERGEN, "March 2019"))
    paper = finished(press)
    assert (paper.type, paper.number, paper.date) == ("TechnicalReport", "12345", "2019-03")
    assert links(paper) == {"Ana Roe": (BERGEN,)}


def test_a_title_page_whose_lines_look_like_other_things():
    title = "BY THE SEA: MOSS IN THE UNIVERSITY TOWNS", "OF A WARMING ESTUARY"
    press = Press()
    for line in title:
        press.write(line, 14, bold=True, centre=True)
    for line in (
        *("by", "Dipl.-Biol. Ana Roe", "B.Sc., University of Bergen (2014)", "Presented to the Graduate School"),
        *("of Osaka University", "for the degree of Master of Science", "Supervisors:", "Prof. Dr. Peter Lindqvist"),
        *("Dr. Wei Chen", "May 2019"),
    ):
        press.write(line, 12, centre=True, leading=3)
    press.new_page()
    paper = finished(press)
    assert paper.title == " ".join(title)
    assert links(paper) == {"Ana Roe": ("Osaka University",)}
    assert [advisor.name.display for advisor in paper.contributors] == ["Peter Lindqvist", "Wei Chen"]


def test_an_address_for_letters_that_opens_with_its_authors_name():
    press = Press()
    front(press, authors=("Ana Roe",), places=(LISBON,))
    abstract(press)
    letters = ["Address for correspondence:", "Prof. Ana Roe, Department of Botany, University of Lisbon, PO Box 71"]
    assert links(in_two_columns(press, letters)) == {"Ana Roe": (LISBON,)}


@pytest.mark.parametrize(
    ("head", "footnote", "venue", "kind"),
    [
        ("COASTAL ECOLOGY | www.example.org 1 May 2018 | Volume 9", "", "COASTAL ECOLOGY", "JournalArticle"),
        (f"Roe et al. (2018). {TITLE}. Tidal Botany, 7(82), 223.", "", "Tidal Botany", "JournalArticle"),
        ("Published as a conference paper at the Moss Workshop 2018", "", "Moss Workshop", "WorkshopPaper"),
        (
            "",
            "Appearing in Proceedings of the 13th International Conference on Mosses and Tidal Walls (MOSS) 2018.",
            "Proceedings of the 13th International Conference on Mosses and Tidal Walls (MOSS)",
            "ConferencePaper",
        ),
        ("Roe and Lindqvist, May 2018", "", "", ""),
    ],
)
def test_the_venue_and_its_year(head, footnote, venue, kind):
    press = Press(running_head=head)
    press.put(footnote, 72, 760, 7.5)
    front(press)
    abstract(press)
    paper = read(body(press, 14))
    assert (paper.venue, paper.type, paper.year) == (venue, kind, 2018)


def test_white_notes_under_the_title_are_left_out_but_a_white_title_is_read():
    press = Press()
    press.canvas.setFillGray(1)
    press.put("JCB 0912-0009", 80, 118, 10)
    press.canvas.setFillGray(0)
    front(press)
    assert finished(press).title == TITLE

    press = Press()
    press.canvas.rect(60, 700, 480, 60, fill=1)
    press.canvas.setFillGray(1)
    press.paragraph(TITLE, 17, bold=True)
    press.canvas.setFillGray(0)
    press.skip(20)
    press.write("Ana Roe", 11.5)
    assert finished(press).title == TITLE


def test_a_byline_may_end_in_a_family_name_that_is_a_country():
    assert looks_like_names("Ana Roe1, Deborah Malta2")
    assert not looks_like_names("Saint Julian, Malta")


def test_a_letter_signed_at_its_end():
    press = Press()
    press.paragraph(TITLE, 17, bold=True)
    for seed in range(4):
        press.paragraph(prose(8, seed))
    for line in ("Ana Roe^{1}", "Wei Chen^{1}", "Peter Lindqvist^{2}"):
        press.write(line)
    press.skip()
    for line in (f"^{{1}}{LISBON}", f"^{{2}}{BERGEN}"):
        press.write(line, 8, italic=True)
    data = press.finish()
    assert links(read(data)) == THREE

    layout = read_pdf(data)  # and even if the forest takes every line but the first for text
    beliefs = np.eye(len(LINE_CLASSES))[[0] + [LINE_CLASSES.index("intro")] * (len(layout.lines) - 1)]
    assert decide(list(layout.lines), beliefs, layout)[-6:-1] == ["intro", "author", "author", "author", "intro"]


def test_towns_that_follow_the_byline_are_no_authors():
    press = Press()
    press.paragraph(TITLE, 17, bold=True)
    press.write("Ana Roe^{1}, Wei Chen^{1}, and Peter Lindqvist^{2}", 11.5)
    press.write("Santa Barbara, CA", 11.5, italic=True)
    assert [author.name.display for author in finished(press).authors] == list(THREE)
