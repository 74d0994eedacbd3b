import pytest

from ontoshelf.model.reference import Reference
from ontoshelf.references.parser import parse_reference
from ontoshelf.resolve.citations.linking import link_references
from ontoshelf.resolve.options import Options
from tests.resolve.documents.records import TITLE, record, unplaced

APA = f"Okafor, N., & Lindqvist, P. (2019). {TITLE}. Journal of Coastal Botany, 12(3), 118-126."
VANCOUVER = f"7. Okafor N, Lindqvist P. {TITLE}. J Coast Bot. 2019;12:118-26."
UNTITLED = "[3] N. Okafor and P. Lindqvist, J. Coast. Bot. 12, 118 (2019)."
BALLADS = "Joensen, M. (1998). A grammar of Faroese ballads. Bergen: Fjord Press."
CITING = unplaced(title="Meadows under the sea", authors=["Abara, Chidi"])


def link(texts, *works, parse=parse_reference):
    """The last work cites."""
    held = [[work] for work in works or (CITING,)]
    return link_references(held, [(len(held) - 1, parse(text)) for text in texts], Options())


@pytest.mark.parametrize("parse", [parse_reference, Reference])
@pytest.mark.parametrize(
    "text",
    [APA, VANCOUVER, UNTITLED, APA.replace("dispersal", "dis- persal").replace("shallow", "shalow"), "doi:10.5555/a"],
)
def test_a_held_work_is_found_with_or_without_a_parse(text, parse):
    sibling = record(title="Wave action and the burial of eelgrass seeds", pages="127-140")
    assert link([text], sibling, record(doi="10.5555/a"), CITING, parse=parse)[:2] == ([1], [])


@pytest.mark.parametrize(
    "text",
    [
        UNTITLED.replace("118", "301"),
        f"Okafor, N., & Lindqvist, P. (2017). {TITLE}. In Proceedings of the Estuary Science Conference (pp. 5-9).",
        f"Okafor, N., & Lindqvist, P. (2020). Erratum: {TITLE}. Journal of Coastal Botany, 13(1), 7.",
        "Okafor, N., & Lindqvist, P. (2019). Wave action and the burial of eelgrass seeds. Journal of Coastal Botany.",
    ],
)
def test_a_like_work_is_not_taken_for_the_held_one(text):
    targets, (cited,), _ = link([text], record(), CITING)
    assert targets == [2]
    assert text.endswith(cited.citation)


def test_the_digits_of_the_year_are_not_taken_for_a_page():
    text = "(1) Okafor, N.; Lindqvist, P. Journal of Coastal Botany 2019, 12, 286-291."
    assert link([text], record(pages="191-198"), CITING).targets == [2]


def test_numbers_alone_do_not_make_a_match():
    assert link(["Kelp 118 (2019)."], record(), CITING, parse=Reference).targets == [2]


def test_references_to_one_unheld_work_make_one_cited_work():
    targets, cited, _ = link([APA, BALLADS, VANCOUVER, UNTITLED, APA])
    assert len(cited) == 2
    assert targets[0] == targets[2] == targets[3] == targets[4] != targets[1]
    work = cited[targets[0] - 1]
    assert (work.title, work.year, work.volume, work.pages) == (TITLE, 2019, "12", "118-126")
    assert [author.name.family for author in work.authors] == ["Okafor", "Lindqvist"]


def test_the_order_of_references_does_not_matter():
    texts = [APA, BALLADS, VANCOUVER, UNTITLED]
    forwards, backwards = link(texts), link(texts[::-1])
    assert (forwards.targets[::-1], forwards.cited) == backwards[:2]


def test_no_work_cites_itself():
    assert link([APA], record()).targets == [1]
    preprint = f"Okafor, N., & Lindqvist, P. (2019). {TITLE}."
    assert link([preprint], unplaced(type="preprint"), record()).targets == [0]


def test_the_venue_chooses_between_preprint_and_article():
    texts = [APA, f"Okafor, N., & Lindqvist, P. (2019). {TITLE}. arXiv preprint arXiv:1901.00001."]
    preprint = unplaced(type="preprint", url="https://arxiv.org/abs/1901.00001")
    assert link(texts, record(), preprint, CITING).targets == [0, 1]


def test_a_bad_doi_does_not_decide():
    held = record(doi="10.5555/a"), unplaced(title="A grammar of Faroese ballads", doi="10.5555/a"), CITING
    assert link([f"{APA} doi:10.5555/a"], *held).targets == [0]


def test_what_names_no_work_has_no_target():
    assert link(["Ibid., p. 12.", "[4]", "---"])[:2] == ([None] * 3, [])


def test_what_cannot_be_parsed_still_has_one():
    targets, cited, _ = link(["[1] personal notes on kelp", "[9] Personal notes on kelp."], parse=Reference)
    assert targets == [1, 1]
    assert cited[0].citation.lower().startswith("personal notes on kelp")
