import pytest

from ontoshelf.papers.layout import join_lines
from tests.papers.readers.documents import raised, read, roles


@pytest.mark.parametrize(
    "authors",
    [
        "authors:\n- name: Ada Quill\n  affiliation: '1, 2'\naffiliations:\n"
        "- {name: Harbour College, index: 1}\n- {name: Salt Lab, index: 2}",
        "author:\n- Ada Quill:\n    institute: [hc, sl]\ninstitute:\n- hc: Harbour College\n- sl: {name: Salt Lab}",
        "author:\n- name: {given: Ada, family: Quill}\n  affiliations: [{name: Harbour College}, Salt Lab]",
    ],
)
def test_front_matter(authors):
    stated = read(
        "a.md", f"---\ntitle: Tides of *Ys*\n{authors}\ndate: 4 March 2019\ntags: [sea, no]\n---\nText"
    ).stated
    assert (stated.title, stated.date, stated.keywords) == ("Tides of Ys", "2019-03-04", ("sea", "no"))
    assert [(one.name.family, one.affiliations) for one in stated.authors] == [
        ("Quill", ("Harbour College", "Salt Lab"))
    ]


def test_markdown():
    layout = read(
        "a.md",
        "# Tides\n\nAda Quill^1,2^\n\n## Model {#model}\n\n$$h = t^2 \\tag{1}$$\n\n```\n# code\n```\n\n"
        "![Figure 1. A wave.](wave.png)\n\n| Port | Depth |\n|-|-|\n\n1. Reed, B. *Waves*.\n2. Holm, C. Salt.\n",
    )
    assert roles(layout) == [
        ("title", "Tides"),
        ("paragraph", "Ada Quill1,2"),
        ("heading", "Model"),
        ("equation", "h = t^2 (1)"),
        ("paragraph", "Figure 1. A wave."),
        ("row", "Port Depth"),
        ("item", "1. Reed, B. Waves."),
        ("item", "2. Holm, C. Salt."),
    ]
    assert raised(layout.lines[1]) == ["1,2"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_plain_text(encoding):
    text = "Tides\r\n=====\r\nAda Quill¹     Bo Réed²\r\n\r\n  We mea-\r\n1\r\n\fsured it.\r\n"
    title, authors, *prose = read("a.txt", text.encode(encoding)).lines
    assert (title.text, authors.text, authors.gaps, raised(authors)) == (
        "Tides",
        "Ada Quill1 Bo Réed2",
        (10,),
        ["1", "2"],
    )
    assert (join_lines(prose).text, prose[0].left) == ("We measured it.", 12)
    assert title.block < authors.block < prose[0].block == prose[1].block


@pytest.mark.parametrize("name", ["a.txt", "a.md"])
def test_what_terminals_and_exports_leave_is_dropped(name):
    assert read(name, "The \x1b[32mﬂood\x1b[0m came at noon, as it does on every day.\0").lines[0].text == (
        "The flood came at noon, as it does on every day."
    )


def test_a_superscript_written_with_a_caret():
    (line,) = read("a.txt", "Ada Quill^(1,2) and x^(2)").lines
    assert (line.text, line.superscripts) == ("Ada Quill1,2 and x^(2)", ((9, 12),))
