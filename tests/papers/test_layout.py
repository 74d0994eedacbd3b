import pytest

from ontoshelf.papers.layout import Line, join_lines, mark_compounds


@pytest.mark.parametrize(
    ("first", "second", "joined"),
    [
        ("a hy-", "phen", "a hyphen"),
        ("non-", "European", "non-European"),
        ("COVID-", "19", "COVID-19"),
        ("pages 12–", "19", "pages 12–19"),
        ("a dash -", "then more", "a dash - then more"),
        ("doi:10.5555/moss-", "walls.7", "doi:10.5555/moss-walls.7"),
        ("https://doi.org/10.", "5555/moss", "https://doi.org/10.5555/moss"),
        ("https://doi.org/10.5555/j.moss.", "2020.01.004", "https://doi.org/10.5555/j.moss.2020.01.004"),
        ("see https://example.org/moss.", "The walls", "see https://example.org/moss. The walls"),
        ("doi:10.5555/moss", "https://example.org/a", "doi:10.5555/moss https://example.org/a"),
    ],
)
def test_lines_join(first, second, joined):
    assert join_lines([Line(first), Line(second)]).text == joined


def test_superscripts_keep_their_characters():
    passage = join_lines([Line("as re-"), Line("ported12 here", superscripts=((6, 8),))])
    assert [passage.text[start:end] for start, end in passage.superscripts] == ["12"]
    assert passage.starts == (0, 5)


def test_a_word_that_the_paper_hyphenates_keeps_its_hyphen():
    lines = mark_compounds([Line("A co-author met a co-"), Line("author in the har-"), Line("bour.")])
    assert join_lines(lines).text == "A co-author met a co-author in the harbour."
