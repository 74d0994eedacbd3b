import textwrap

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ontoshelf.model.mappings import Mappings
from ontoshelf.papers.body.reader import read_body
from ontoshelf.papers.layout import Layout, Line
from tests.papers.body.reading import WORKS, begun, body_of, contexts, listed, texts
from tests.papers.printing import Press, prose

WEB = [
    "Tide tables. https://tides.example/lisbon",
    "Moss atlas. www.atlas.example",
    "Harbour Trust. 2020. https://trust.example/walls",
    "Open Shore Map. https://shore.example",
]


@pytest.mark.parametrize("heading", ["References", "7. LITERATURE CITED", "R E F E R E N C E S", "Bibliografía", ""])
@pytest.mark.parametrize("marker", ["", "[{}] ", "{}. ", "({}) ", "{} "])
def test_a_list_is_found_and_split(heading, marker):
    assert texts(body_of(listed(begun(), marker=marker, heading=heading))) == WORKS


def test_references_are_parsed_and_keep_their_numbers():
    first = body_of(listed(begun(), marker="[{}] ")).references[0]
    assert (first.marker, first.year, first.volume, first.container) == ("1", 2011, "14", "Journal of Coastal Botany")
    assert [name.family for name in first.authors] == ["Abara", "Holm"]


def test_a_dash_stands_for_the_authors_above():
    works = [*WORKS[:2], WORKS[2].replace("Brandt, K.", "———.")]
    assert [name.family for name in body_of(listed(begun(), works)).references[2].authors] == ["Brandt"]


@pytest.mark.parametrize("gap", [0, -5.4], ids=["spaced", "solid"])
def test_a_list_without_indents(gap):
    press = listed(begun(), [])
    for work in WORKS:
        press.paragraph(work, 9)
        press.skip(gap)
    assert texts(body_of(press)) == WORKS


@pytest.mark.parametrize(("marker", "hanging"), [("", 14), ("", 0), ("{}. ", 14)])
@pytest.mark.parametrize("works", [[WORKS[0], *WEB, WORKS[3]], [*WORKS, *WEB], WEB], ids=["amid", "last", "only"])
def test_short_web_references_stay_apart(works, marker, hanging):
    assert texts(body_of(listed(begun(), works, marker, hanging=hanging))) == works


@pytest.mark.parametrize("cut", ["10.5555/", "10.", "10.5555/coast.", "10.5555/coast.2011-"])
def test_a_doi_cut_at_the_end_of_a_line_is_made_whole(cut):
    doi = "10.5555/coast.2011-0042"
    press = listed(begun(), WORKS[:2])
    press.write(f"{WORKS[4]} https://doi.org/{cut}", 9)
    press.write(doi.removeprefix(cut), 9, indent=14)
    assert [reference.doi for reference in body_of(press).references] == ["", "", doi]


@pytest.mark.parametrize("marker", ["", "{}. "])
def test_a_manuscript_with_numbered_lines_and_double_spacing(marker):
    press = listed(begun(prose(20), line_numbers=True, page_numbers=True), [])
    for number, work in enumerate(WORKS, 1):
        press.paragraph(marker.format(number) + work, hanging=30, leading=2.3)
        press.skip(-6)
    assert texts(body_of(press)) == WORKS


@pytest.mark.parametrize("marker", ["", "{}. "])
@pytest.mark.parametrize("heading", ["Appendix A: Sites", "B Further results", "About the authors"])
def test_what_follows_the_list_is_no_part_of_it(heading, marker):
    press = listed(begun(), marker=marker)
    press.heading(heading)
    press.paragraph("Ana Roe received her degree in 2004, and she has been at Lisbon since 2010. " + prose(4), 9)
    press.paragraph("6. " + prose(2), 9)
    assert texts(body_of(press)) == WORKS


def test_a_line_that_begins_with_a_number_opens_no_entry():
    press = listed(begun(), [])
    press.write("1. Abara N. Salt spray. J Coast Bot. 2011;14:1-", 9)
    press.write("2. doi:10.5555/salt", 9, indent=14)
    press.write("2. Brandt K. Walls as habitats. Lund: Tide Press; 2015.", 9)
    press.write("3. Dumas E. Les mousses. Rev Litt. 1998;9:1-30.", 9)
    assert [text[:6] for text in texts(body_of(press))] == ["Abara ", "Brandt", "Dumas "]


@pytest.mark.parametrize("marker", ["", "[3] "])
def test_an_entry_goes_on_past_a_figure_on_the_next_page(marker):
    press = listed(begun(running_head="Roe and Lindqvist", page_numbers=True), WORKS[:2], marker.replace("3", "{}"))
    start, rest = WORKS[2].split(" that ")
    press.write(f"{marker}{start} that", 9)
    press.new_page()
    press.paragraph("Figure 1. The wall in 2019.", 8)
    press.skip(20)
    press.paragraph(rest, 9, hanging=0) if marker else press.write(rest, 9, indent=14)
    press.paragraph(marker.replace("3", "4") + WORKS[3], 9, hanging=14)
    assert texts(body_of(press)) == WORKS[:4]


def test_a_title_may_end_in_the_word_of_a_heading():
    press = listed(begun(), WORKS[:2])
    press.write("Costa, M. (2019). Mosses on walls: A Review of the", 9)
    press.write("Literature.", 9, indent=14)
    listed(press, WORKS[4:], heading="")
    assert texts(body_of(press))[2:] == ["Costa, M. (2019). Mosses on walls: A Review of the Literature.", WORKS[4]]


def test_works_that_share_a_number_are_parted():
    works = ["a) N. Abara, Coast. Chem. 2011, 14, 101; b) K. Brandt, Wall Lett. 2015, 3, 7.", WORKS[4]]
    body = body_of(listed(begun("Both are known [1]. One is newer [1b]."), works, "[{}] "))
    assert [reference.marker for reference in body.references] == ["1a", "1b", "2"]
    assert [len(each) for each in contexts(body)] == [1, 2, 0]


def test_a_thesis_with_front_matter_and_a_list_for_each_chapter():
    press = Press(page_numbers=True)
    press.write("Mosses of the Quays", 20, centre=True)
    press.write("A thesis submitted for the degree of Doctor of Philosophy, 2021", centre=True)
    press.new_page()
    press.heading("Contents")
    for entry in ("Acknowledgements\t3", "1 Walls\t4", "References\t4", "2 Steps\t5", "References\t5"):
        press.write(entry)
    press.heading("List of Figures")
    press.write("Figure 1.1: A wall . . . . . . . . . . 4")
    press.new_page()
    press.heading("Acknowledgements")
    press.paragraph("I thank my supervisor, Professor Ingrid Sand, for her patience.")
    for chapter, works in (("Walls", WORKS[:3]), ("Steps", WORKS[3:])):
        press.new_page()
        press.heading(chapter, 16)
        press.paragraph(f"{prose(5)} {chapter} are well studied [1].")
        press.paragraph("Figure 1.1: A wall at low tide." if chapter == "Walls" else prose(2))
        listed(press, works, "[{}] ")
    body = body_of(press)
    assert texts(body) == WORKS
    assert contexts(body) == [["Walls are well studied [1]."], [], [], ["Steps are well studied [1]."], []]
    assert [figure.caption for figure in body.figures] == ["A wall at low tide."]
    assert [[name.family for name in each.people] for each in body.acknowledgments] == [["Sand"]]


@pytest.mark.parametrize("headings", [("References", "References"), ("", "References"), ("References", "")])
def test_a_list_in_two_parts_is_one(headings):
    press = listed(begun("Moss is slow [1, 5]."), WORKS[:3], "{}. ", headings[0])
    press.heading("Methods")
    for seed in range(40):
        press.paragraph(prose(9, seed), 9)
    listed(press, [f"4. {WORKS[3]}", f"5. {WORKS[4]}"], heading=headings[1])
    body = body_of(press)
    assert texts(body) == WORKS
    assert [len(each) for each in contexts(body)] == [1, 0, 0, 0, 1]


def test_a_paper_without_references_has_none():
    steps = [f"{number}. In {2000 + number} we visited the wall, which was wet." for number in range(1, 6)]
    assert body_of(begun(*steps)).references == ()


@pytest.mark.parametrize(
    ("name", "document"),
    [
        ("a.md", "# Moss\n\nText.\n\n## References\n\n" + "\n\n".join(WORKS)),
        ("a.md", "# Moss\n\nText.\n\n## References\n\n" + "\n".join(f"1. {work}" for work in WORKS)),
        ("a.html", "<html><h1>Moss</h1><p>Text.<h2>Works cited</h2><p>" + "<br>".join(WORKS)),
        ("a.html", "<html><h1>Moss</h1><p>Text.<p>" + "<p>".join(WORKS)),
        ("a.txt", "Moss\n\nText.\n\nReferences\n\n" + "\n\n".join(textwrap.fill(work) for work in WORKS)),
        ("a.txt", "Moss\n\nText.\n\nREFERENCES\n" + "\n".join(textwrap.fill(work) for work in WORKS)),
        ("a.txt", "Moss\n\nReferences\n" + "\n".join(textwrap.fill(work, subsequent_indent="   ") for work in WORKS)),
        ("a.txt", "Moss\n\nReferences\n" + "\n".join(textwrap.fill(work, initial_indent="   ") for work in WORKS)),
        ("a.txt", "Moss\n\nReferences\n" + "\n".join(WORKS)),
    ],
    ids=["paragraphs", "items", "breaks", "no heading", "blank lines", "solid", "hanging", "indented", "unwrapped"],
)
def test_formats_without_a_page(name, document):
    assert texts(body_of(document, name)) == WORKS


TEXTS = ["References", "References: 1. A", "[1]", "1.", "2. B", "Table 1", "Fig. 2:", "x = 1 (1)", "(2)", "Funding:"]
LINES = st.builds(
    Line,
    st.sampled_from([*TEXTS, *WORKS, "Acknowledgments", "Appendix", "•", "a b"]),
    page=st.integers(0, 1),
    left=st.sampled_from([0, 20]),
    right=st.sampled_from([0, 300]),
    bottom=st.sampled_from([0, 10, 20]),
    size=st.sampled_from([0, 9, 12]),
    block=st.integers(0, 2),
    role=st.sampled_from(["", "", "", "heading", "reference", "row", "caption"]),
)


@settings(max_examples=200)
@given(st.lists(LINES, max_size=8))
def test_any_lines_give_a_body(lines):
    assert all(texts(read_body(Layout(tuple(lines)), Mappings())))
