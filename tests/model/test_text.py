import pytest
from hypothesis import given
from hypothesis import strategies as st

from ontoshelf.model.encoding import decode
from ontoshelf.model.text import clean, fold


@pytest.mark.parametrize(
    ("raw", "expected"),
    [
        ("Growth of <i>Salix</i>\n  in CO<sub>2</sub>", "Growth of Salix in CO2"),
        ("&lt;p&gt;One.&lt;/p&gt;&lt;p&gt;Two&amp;eacute;", "One. Twoé"),
        ("BjÃ¶rn", "Björn"),
        (r"Schr\"odinger, G{\"o}del and Dvo\v{r}\'ak", "Schrödinger, Gödel and Dvořák"),
        (r"The $\alpha$ decay of {DNA} \emph{in vivo} \& more", "The α decay of DNA in vivo & more"),
        (r"Spaces over $\Rr$", "Spaces over Rr"),
        ("e\u0301\x00\ud800", "é"),
    ],
)
def test_clean_mends(raw, expected):
    assert clean(raw) == expected


@pytest.mark.parametrize(
    "text", ["p < 0.05", "a<b and c>d", "From $5 to $10", "$5-$10", "R&D; x&copy=1", "SÃO PAULO", r"C:\data"]
)
def test_clean_leaves_sound_text(text):
    assert clean(text) == text


@given(st.text("\\${}&<>;#a1 Ã©\ud800^_", max_size=30))
def test_clean_gives_text_that_can_be_stored(text):
    assert "\ud800" not in clean(text)


def test_fold():
    assert fold(" Ångström’s  LAW, Иван-2 ") == "angstrom s law ivan 2"


@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_decode(codec):
    assert decode("café “x”\r\nb\rc".encode(codec)) == "café “x”\nb\nc"
