import pytest

from benchmarks import header_text, paper_formats
from benchmarks.header_svm import accuracy
from benchmarks.shared import rows
from ontoshelf.model.errors import BadInput
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name import Name
from ontoshelf.model.record import Contributor, Record
from ontoshelf.papers.header.models import SHIPPED
from ontoshelf.papers.layout import Layout
from ontoshelf.papers.paper import describe, is_paper, read_layout, read_paper
from tests.papers.printing import ABSTRACT, BERGEN, article


@pytest.mark.parametrize(
    ("name", "head", "expected"),
    [
        ("moss.PDF", b"", True),
        ("download", b"%PDF-1.7", True),
        ("moss.md", b"# Moss", True),
        ("README.md", b"# Moss", False),
        ("LICENSE.txt", b"MIT", False),
        ("~$moss.docx", b"", False),
        ("._moss.pdf", b"\x00\x05\x16\x07", False),
        ("counts.csv", b"a,b", False),
    ],
)
def test_what_is_a_paper(name, head, expected):
    assert is_paper(name, head) is expected


def test_an_empty_file_says_so():
    with pytest.raises(BadInput, match="empty"):
        read_paper("moss.pdf", b"", Mappings())


def test_stated_metadata_wins_and_the_page_adds_what_it_lacks():
    printed = read_layout("moss.pdf", article(), Mappings())
    stated = Record(title="As Stated", authors=(Contributor(Name("P. Lindqvist", "P.", "Lindqvist")),))
    paper = describe(Layout(printed.lines, printed.pages, stated=stated), Mappings())
    assert (paper.title, paper.abstract) == ("As Stated", ABSTRACT)
    assert [(author.name.given, author.affiliations) for author in paper.authors] == [("P.", (BERGEN,))]


def test_accuracy_on_papers_that_no_shipped_model_trained_on(shared):
    """A guard against regressions: the rules, unlike the models, have seen these papers."""
    truths = [row for row in rows(shared / "data/papers/truth.jsonl.gz") if row["license"] != "CC-BY"]
    journals = [row for row in truths if "doi" in row]
    sample = journals + [row for row in truths if "doi" not in row][::3]
    found = paper_formats.scores([(truth, paper_formats.extract(truth)) for truth in sample])
    floors = {"title": 0.95, "authors": 0.85, "affiliation": 0.7, "abstract": 0.86, "doi": 0.9}
    assert {key: found[key] for key, floor in floors.items() if found[key] < floor} == {}


def test_accuracy_on_text_alone(shared):
    headers = rows(shared / "data/headers/seymore-test.jsonl")
    right, lines = header_text.separation(headers, SHIPPED)
    assert accuracy(header_text.word_pairs(headers, SHIPPED)) > 0.929
    assert right / lines > 0.909
