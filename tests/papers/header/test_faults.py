"""Faults that users of other extractors report, each on a generated paper."""

import pytest

from ontoshelf.model.mappings import Mappings
from ontoshelf.papers.paper import read_paper
from tests.papers.printing import ABSTRACT, BERGEN, HEIGHT, LISBON, TITLE, Press, abstract, article, body, front, prose

OSAKA = "Graduate School of Science, Osaka University, Osaka, Japan"
BOTH = {"Ana Roe": (LISBON,), "Peter Lindqvist": (BERGEN,)}


def read(data, name="paper.pdf"):
    return read_paper(name, data, Mappings())


def links(paper):
    return {author.name.display: author.affiliations for author in paper.authors}


def finished(press):
    abstract(press)
    return read(body(press))


def test_markers_on_a_long_author_list():
    press = Press()
    authors = (
        "Ana Roe^{1,2*}, Peter Lindqvist^{2}, Yuki Tanaka^{3†}, Maria del Carmen Ruiz^{1-3}, Li Wei^{1}, John",
        "K. Okafor^{2,3}, Sofia van der Berg,^{1} Omar Haddad^{3}, Claire Dubois-Martin^{2}, Ivan Petrov^{1,3*}",
        "and Grace O'Neill^{2}",
    )
    front(press, authors=authors, places=(f"^{{1}}{LISBON}. ^{{2}}{BERGEN}.", f"^{{3}}{OSAKA}"))
    assert list(links(finished(press)).items()) == [
        ("Ana Roe", (LISBON, BERGEN)),
        ("Peter Lindqvist", (BERGEN,)),
        ("Yuki Tanaka", (OSAKA,)),
        ("Maria del Carmen Ruiz", (LISBON, BERGEN, OSAKA)),
        ("Li Wei", (LISBON,)),
        ("John K. Okafor", (BERGEN, OSAKA)),
        ("Sofia van der Berg", (LISBON,)),
        ("Omar Haddad", (OSAKA,)),
        ("Claire Dubois-Martin", (BERGEN,)),
        ("Ivan Petrov", (LISBON, OSAKA)),
        ("Grace O'Neill", (BERGEN,)),
    ]


def test_markers_in_plain_text():
    text = f"{TITLE}\n\nAna Roe1,2*, Peter Lindqvist2\n\n1{LISBON}\n2{BERGEN}\n\n"
    text += f"Abstract\n{ABSTRACT}\n\n1 Introduction\n{prose(9)}"
    paper = read(text.encode(), "paper.txt")
    assert (paper.title, paper.abstract) == (TITLE, ABSTRACT)
    assert links(paper) == {"Ana Roe": (LISBON, BERGEN), "Peter Lindqvist": (BERGEN,)}


def test_authors_without_separators():
    press = Press()
    front(press, authors=("Ana Roe Peter J. Lindqvist Yuki Tanaka",), places=(LISBON,))
    assert links(finished(press)) == dict.fromkeys(("Ana Roe", "Peter J. Lindqvist", "Yuki Tanaka"), (LISBON,))


def test_authors_side_by_side_are_linked_by_position():
    press = Press()
    press.write(TITLE, 17, bold=True, centre=True)
    for number, (name, place) in enumerate(
        [("Ana Roe", "University of Lisbon"), ("Peter Lindqvist", "Bergen Institute")]
    ):
        press.column(number, y=140)
        press.write(name, 11.5, centre=True)
        press.write(place, centre=True)
        press.write(f"{name.split()[1].lower()}@example.org", centre=True)
    press.column(0, 1)
    paper = finished(press)
    assert links(paper) == {"Ana Roe": ("University of Lisbon",), "Peter Lindqvist": ("Bergen Institute",)}
    assert [author.email for author in paper.authors] == ["roe@example.org", "lindqvist@example.org"]


def test_a_line_numbered_manuscript():
    paper = read(article(line_numbers=True, page_numbers=True))
    assert (paper.title, paper.abstract, links(paper)) == (TITLE, ABSTRACT, BOTH)


def test_a_double_spaced_manuscript_in_one_size_with_a_title_page():
    press = Press(line_numbers=True)
    title = TITLE + ": Evidence from Twelve Years of Surveys along the Atlantic Coast"
    press.paragraph(title, 12, bold=True, leading=2)
    for line in (
        "Ana Roe^{1} and Peter Lindqvist^{2}",
        f"^{{1}}{LISBON}",
        f"^{{2}}{BERGEN}",
        "Running title: Moss on walls",
    ):
        press.write(line, 12, leading=2)
    press.new_page()
    for heading, text in (("Abstract", ABSTRACT), ("Introduction", prose(40))):
        press.write(heading, 12, bold=True, leading=2)
        press.paragraph(text, 12, leading=2)
    paper = read(press.finish())
    assert (paper.title, paper.abstract, links(paper)) == (title, ABSTRACT, BOTH)


@pytest.mark.parametrize(
    "cut", ["10.", "10.5555/", "10.5555/j.moss.", "10.5555/j.moss.2021-", "10.5555/j.moss.2021-00"]
)
def test_a_doi_cut_at_a_line_end(cut):
    press, doi = Press(), "10.5555/j.moss.2021-0042"
    front(press)
    press.write(f"Cite this article: Roe A, Lindqvist P (2021) Journal of Moss 12:34. https://doi.org/{cut}", 8)
    press.write(doi.removeprefix(cut), 8)
    assert finished(press).doi == doi


@pytest.mark.parametrize("own", ["", "10.5555/moss.42"])
def test_the_doi_of_a_data_set_or_reference_is_not_the_papers(own):
    press = Press()
    front(press)
    press.paragraph("Data availability: all counts are deposited at https://doi.org/10.5555/counts.9", 8)
    press.paragraph(f"DOI: {own}" if own else "", 8)
    abstract(press, ABSTRACT + " We extend an earlier study (doi:10.5555/earlier.1).")
    press.heading("1 Introduction")
    press.paragraph(prose(8))
    press.heading("References")
    press.paragraph("1. Poe R (2001) Walls. Journal of Stone 3:1-9. doi:10.5555/stone.3", 9)
    assert read(press.finish()).doi == own


@pytest.mark.parametrize("size", [12, 17, 22])
def test_the_journals_name_is_not_joined_to_the_title(size):
    press = Press()
    press.write("Journal of Coastal Botany 12 (2021) 34–56", 8)
    press.write("Journal of Coastal Botany", size, bold=True)
    front(press)
    paper = finished(press)
    assert (paper.title, paper.venue, paper.year) == (TITLE, "Journal of Coastal Botany", 2021)


@pytest.mark.parametrize("headed", [True, False])
def test_highlights_are_not_the_abstract(headed):
    press = Press()
    front(press)
    press.heading("Highlights")
    for seed in range(4):
        press.write("• " + prose(1, seed + 30), 9)
    press.heading("Abstract") if headed else press.skip(20)
    press.paragraph(ABSTRACT, 9)
    assert read(body(press)).abstract == ABSTRACT


@pytest.mark.parametrize("form", ["run in", "headings", "over the page"])
def test_a_structured_abstract_is_whole(form):
    press = Press()
    front(press)
    press.skip(400 * (form == "over the page"))
    press.heading("Abstract")
    parts = [(name, prose(4, seed)) for seed, name in enumerate(("Introduction", "Methods", "Results", "Conclusions"))]
    for name, text in parts:
        if form == "headings":
            press.write(name, 10, bold=True)
        press.paragraph(text if form == "headings" else f"{name}: {text}", 9)
    press.paragraph("Keywords: moss; sea walls; climate", 9)
    paper = read(body(press))
    assert paper.abstract.replace(":", "") == " ".join(f"{name} {text}" for name, text in parts)
    assert paper.keywords == ("moss", "sea walls", "climate")


@pytest.mark.parametrize("marker", ["†", "3"])
def test_contributed_equally_is_no_affiliation(marker):
    press = Press()
    note = f"^{{{marker}}}These authors contributed equally to this work."
    front(
        press,
        authors=(f"Ana Roe^{{1,{marker}}} and Peter Lindqvist^{{2,{marker}}}",),
        places=(f"^{{1}}{LISBON}", f"^{{2}}{BERGEN}. {note}"),
    )
    paper = finished(press)
    assert (links(paper), paper.affiliations) == (BOTH, ())


def test_affiliations_listed_at_the_end():
    press = Press()
    front(press, places=())
    abstract(press)
    press.heading("1 Introduction")
    press.paragraph(prose(90))
    press.heading("Author details")
    press.paragraph(f"^{{1}}{LISBON}. ^{{2}}{BERGEN}.", 8)
    assert links(read(press.finish())) == BOTH


def test_a_repositorys_cover_sheet_is_skipped():
    press = Press()
    press.write("Harbour University Research Repository", 22, bold=True)
    press.paragraph(f"Citation for published version: Roe, A. (2021). {TITLE}. https://doi.org/10.5555/moss.42")
    press.paragraph("General rights: copyright is retained by the authors. Take down policy: write to the library.")
    press.new_page()
    front(press)
    paper = finished(press)
    assert (paper.title, links(paper), paper.doi) == (TITLE, BOTH, "10.5555/moss.42")


def test_an_orcid_icon_belongs_to_the_name_before_it():
    press = Press()
    front(press, authors=("Ana Roe^{1}, Peter Lindqvist^{2}",))
    x = 72 + press.canvas.stringWidth("Ana Roe1, Peter Lindqvist2", "Times-Roman", 11.5)
    press.canvas.linkURL("https://orcid.org/0000-0002-1825-0097", (x, HEIGHT - 145, x + 8, HEIGHT - 137))
    assert [author.orcid for author in finished(press).authors] == ["", "0000-0002-1825-0097"]


def test_a_report_number_sets_the_category():
    press = Press()
    front(press)
    press.write("Technical Report MB-TR-21-04")
    paper = finished(press)
    assert (paper.type, paper.number) == ("TechnicalReport", "MB-TR-21-04")


STATEMENT = "A thesis submitted in partial fulfilment of the requirements"


@pytest.mark.parametrize(
    ("page", "category"),
    [
        (
            [(TITLE, 18), ("by", 12), ("Ana Roe", 14), (STATEMENT, 12), ("for the degree of Doctor of Philosophy", 12),
             ("Department of Botany", 12), ("University of Lisbon", 12), ("Supervisor: Peter Lindqvist", 12),
             ("June 2021", 12)],
            "DoctoralThesis",
        ),
        (
            [("University of Lisbon", 22), ("Department of Botany", 16), ("Master's Thesis", 16), (TITLE, 16),
             ("Ana Roe", 14), ("Supervised by", 11), ("Prof. Peter Lindqvist", 11), ("Lisbon, June 2021", 11)],
            "MastersThesis",
        ),
    ],
)  # fmt: skip
def test_a_thesis_with_a_title_page_and_front_matter(page, category):
    press = Press(page_numbers=True)
    for text, size in page:
        press.write(text, size, centre=True, leading=3)
    for heading, text in (
        ("Declaration", "I declare that this thesis is my own work. " + prose(3)),
        ("Acknowledgements", "I thank my family. " + prose(4, 2)),
        ("Contents", "Abstract . . . . . . . . . . . . 5"),
        ("Abstract", ABSTRACT),
        ("Chapter 1 Introduction", prose(60)),
    ):
        press.new_page()
        press.heading(heading, 16)
        press.paragraph(text, 11, leading=1.6)
    paper = read(press.finish())
    assert (paper.title, paper.type, paper.date, paper.abstract) == (TITLE, category, "2021-06", ABSTRACT)
    assert [(one.name.display, one.role) for one in paper.credited] == [
        ("Ana Roe", "author"),
        ("Peter Lindqvist", "advisor"),
    ]
    assert "University of Lisbon" in " ".join(paper.authors[0].affiliations)
