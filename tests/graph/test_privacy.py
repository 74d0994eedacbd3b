import pytest

from ontoshelf.graph.privacy import without_contacts


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("Write to {ann,bo}@lakeside.example.", "Write to [e-mail]."),
        ("Lakeside, Tel.: +41 (0)21 555 01 99; fax 555-0100.", "Lakeside, [telephone]; [telephone]."),
        (
            "Tel Aviv 6997801, pages 1021-1044, a 2020 phone survey",
            "Tel Aviv 6997801, pages 1021-1044, a 2020 phone survey",
        ),
    ],
)
def test_only_contacts_are_blanked(text, shown):
    assert without_contacts(text) == shown
