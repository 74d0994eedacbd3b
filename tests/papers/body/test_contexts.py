import pytest

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Record
from ontoshelf.model.reference import Reference
from ontoshelf.papers.body.prose import sentences
from ontoshelf.papers.body.reader import read_body
from ontoshelf.papers.layout import Layout, Line
from tests.papers.body.reading import WORKS, begun, body_of, contexts, listed
from tests.papers.printing import prose


def cited(sentence, marker):
    """The numbers of the references that have the sentence, and no more, as their context."""
    press = begun("It was cold.")
    press.write(f"It rained. {sentence} It cleared.")
    found = contexts(body_of(listed(press, marker=marker)))
    assert {context for each in found for context in each} <= {sentence.replace("^{", "").replace("}", "")}
    return [number for number, each in enumerate(found, 1) if each]


@pytest.mark.parametrize(
    ("sentence", "numbers"),
    [
        ("Moss is slow [2].", [2]),
        ("Moss is slow [1, 3–5].", [1, 3, 4, 5]),
        ("Moss is slow [1]–[3], [5].", [1, 2, 3, 5]),
        ("As Ito et al. [4, p. 2] say, it is slow [1; 5].", [1, 4, 5]),
        ("Moss is slow (2, 4-5).", [2, 4, 5]),
        ("Moss is slow.^{1,3–4}", [1, 3, 4]),
        ("Moss^{4} covers 3 m^{2} of each wall^{5}.", [4, 5]),
        ("Cover lies in [0, 1] and x^{2} is small.", []),
        ("Moss is slow [3, 99].", []),
        ("By Eq. (2) and rule (1), it is slow [3, 4].", [3, 4]),
    ],
)
def test_numbers(sentence, numbers):
    assert cited(sentence, "{}. ") == numbers


@pytest.mark.parametrize(
    ("sentence", "numbers"),
    [
        ("Moss is slow (Abara & Holm, 2011; Dumas 1998).", [1, 5]),
        ("Costa et al. (2019) saw it too.", [4]),
        ("Costa, van der Veen, and Ito (2019, p. 3) saw it.", [4]),
        ("It likes lime (Brandt, 2015b).", [3]),
        ("It likes walls (e.g. Brandt 2015a, b).", [2, 3]),
        ("In Dumas’s (1998) view it is old.", [5]),
        ("We met Dumas on a wall in 1998.", []),
        ("Moss is slow (Dumas, 2011).", []),
    ],
)
def test_names_and_years(sentence, numbers):
    assert cited(sentence, "") == numbers


def test_the_number_of_authors_tells_works_of_one_year_apart():
    works = [WORKS[0].replace(", & Holm, P.", ""), WORKS[0], WORKS[3].replace("Costa", "Abara").replace("2019", "2011")]
    said = ["Two agree (Abara and Holm 2011).", "Many do (Abara et al. 2011).", "One does not (Abara 2011)."]
    assert contexts(body_of(listed(begun(" ".join(said)), works))) == [[said[2]], [said[0]], [said[1]]]


def test_keys():
    works = [f"[AH11] {WORKS[0]}", f"[Bra15] {WORKS[1]}"]
    assert contexts(body_of(listed(begun("Moss is slow [Bra15]."), works))) == [[], ["Moss is slow [Bra15]."]]


def test_a_sentence_runs_on_past_a_footnote_and_a_caption():
    press = begun(prose(3) + " The oldest of all the walls that we could reach on foot bears")
    press.paragraph("A note at the foot of the page, in small type.", 7)
    press.new_page()
    press.paragraph("Figure 1. The oldest wall.", 8)
    press.paragraph("three kinds of moss [2]. " + prose(3))
    expected = "The oldest of all the walls that we could reach on foot bears three kinds of moss [2]."
    assert contexts(body_of(listed(press, marker="[{}] ")))[1] == [expected]


def test_sentences_survive_abbreviations():
    parts = [
        "See Fig. 2 of J. Holm et al. (2011), e.g. Table 1.",
        "It is 2.5 m.3,4",
        "Is it “old?”",
        "pH fell. [7]",
        "So",
    ]
    assert sentences(" ".join(parts)) == parts


def test_stated_references_are_kept_and_bare_ones_parsed():
    tagged = Reference("Walls", title="As the file states", confidence=1.0)
    lines = (Line("Moss is slow (Dumas, 1998)."), Line("References", role="heading"), Line(WORKS[0]))
    stated = Record(references=(tagged, Reference(WORKS[4], doi="10.5555/quais")))
    first, second = read_body(Layout(lines, stated=stated), Mappings()).references
    assert first == tagged
    assert (second.year, second.doi, second.contexts) == (1998, "10.5555/quais", (lines[0].text,))
