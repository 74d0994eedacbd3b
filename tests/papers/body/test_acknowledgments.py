import pytest

from ontoshelf.model.mappings import Mappings
from ontoshelf.papers.body.thanks import read_thanks
from tests.papers.body.reading import begun, body_of, listed
from tests.papers.printing import prose

THANKS = "We thank Ingrid Sand for the boat. This work was funded by the Shore Research Council (grant SR-20417)."


@pytest.mark.parametrize(
    ("text", "people", "others", "funders", "projects"),
    [
        (THANKS, ["Ingrid Sand"], [], ["Shore Research Council"], ["SR-20417"]),
        (
            "We are grateful to Dr. A. B. Okoro, Jan van Dijk and Mei Lin of the Harbour Museum.",
            ["A. B. Okoro", "Jan van Dijk", "Mei Lin"], ["Harbour Museum"], [], [],
        ),
        (
            "PL is supported by the Ministry of Science and Technology (MOST) and the Tern Foundation, "
            "under grants 2019/04411-2 and No. 771203 to Ana Roe, in 2019-2021.",
            [], [], ["Ministry of Science and Technology", "Tern Foundation"], ["2019/04411-2", "771203"],
        ),
        ("Funded by QRC award N0412-19 and a gift from Seawall.", [], [], ["QRC", "Seawall"], ["N0412-19"]),
        ("The views do not necessarily reflect those of the Tern Foundation.", [], [], [], []),
    ],
)  # fmt: skip
def test_whom_a_text_names(text, people, others, funders, projects):
    found, paying = read_thanks(text, Mappings())
    assert [name.printed for name in found.people] == people
    assert (list(paying), list(found.organizations), list(found.projects)) == (funders, others + funders, projects)


@pytest.mark.parametrize("after", ["Competing interests", "A Proofs", "References"])
def test_a_section_ends_at_the_next_heading(after):
    press = begun()
    press.heading("Acknowledgements")
    press.paragraph(THANKS)
    body = body_of(listed(press, heading=after))
    assert [each.text for each in body.acknowledgments] == [THANKS]
    assert body.funders == ("Shore Research Council",)


def test_headings_that_run_into_their_text():
    body = body_of(begun("Funding: Tern Foundation.", "Acknowledgments: Not applicable.", prose(3)))
    assert [each.text for each in body.acknowledgments] == ["Tern Foundation."]
    assert body.funders == ("Tern Foundation",)


def test_a_footnote_serves_where_there_is_no_section():
    press = begun("This study is supported by much evidence.")
    press.paragraph("*This research was supported by the Tern Foundation.", 8)
    assert [each.text for each in body_of(press).acknowledgments] == [
        "This research was supported by the Tern Foundation."
    ]


def test_a_run_in_heading_may_lend_its_line_another_size():
    press = begun()
    press.write("Funding. This work was funded by the Shore", 10)
    press.write("Research Council.", 9)
    assert body_of(press).funders == ("Shore Research Council",)
