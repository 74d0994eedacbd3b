import textwrap

import pytest

from ontoshelf.references.lists import split_bibliography, split_lines

ENTRIES = [
    "Ito, K., & Roe, J. (2008). A monitor for sensor networks in salt marshes and rivers. Computer Networks, 52, 11.",
    "Lind, P. (2001). Tides. Oslo: Weir Press.",
    "van der Wal, M. (1998). Soil heat flux under clover, measured over three summers. Field Notes, 7, 33-40.",
]


def wrapped(entry, indent=""):
    return textwrap.fill(entry, 56, subsequent_indent=indent)


@pytest.mark.parametrize(
    "text",
    [
        "\n".join(ENTRIES),
        "References\r\n\r\n" + "\r\n".join(ENTRIES),
        "\n".join(map(wrapped, ENTRIES)),
        "\n\n".join(map(wrapped, ENTRIES)),
        "\n".join(wrapped(entry, "    ") for entry in ENTRIES),
        "\n".join(wrapped(f"• {entry}") for entry in ENTRIES),
        "\n".join(f"- {entry}" for entry in ENTRIES),
    ],
)
def test_layouts(text):
    assert split_bibliography(text) == ENTRIES


@pytest.mark.parametrize("joint", ["\n", " "])
@pytest.mark.parametrize("form", ["[{}] {}", "{}. {}", "({}) {}"])
def test_numbers_stay_with_their_entries(form, joint):
    entries = [form.format(*pair) for pair in enumerate(ENTRIES, 1)]
    assert split_bibliography(joint.join(map(wrapped if joint == "\n" else str, entries))) == entries


def test_a_number_that_opens_a_wrapped_line_opens_no_entry():
    assert (
        len(split_bibliography("1. Ito K. Tides. Nature 2001;4:\n33. Reprinted.\n2. Roe J. Sand. Cell 2002;5:1.")) == 2
    )


def test_broken_words_ranges_and_addresses_are_joined():
    text = "[1] Ito K. Estima-\ntion of tides. Nature 2001;4:33-\n40. https://example.org/\ntides"
    assert split_bibliography(text) == [
        "[1] Ito K. Estimation of tides. Nature 2001;4:33-40. https://example.org/tides"
    ]


def test_only_line_feeds_end_lines():
    assert split_lines("a\x0cb\u2028c\r\n\nd\n") == ["a\x0cb\u2028c", "", "d"]
