import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ontoshelf import BadInput, WrongCall
from ontoshelf.references.methods import LABELS
from ontoshelf.references.parser import LONGEST, parse_each, parse_reference, parse_references, resolved

CASES = [
    (
        "Okafor N, Lind P. Sleep and recall in nurses. J Sleep Res. mars 2014;23(2):118-26.",
        {"container": "J Sleep Res", "date": "2014-03", "volume": "23", "issue": "2", "pages": "118-126"},
    ),
    (
        "Perrin A, Roux B. Le sommeil des internes. Rev Med Interne. août 2011;32(8):471-7.",
        {"container": "Rev Med Interne", "date": "2011-08", "pages": "471-477", "type": "JournalArticle"},
    ),
    (
        "Dupont A, Meyer C. Le diabète. Presse Med. 12 févr 2019;48(1):1021-9.",
        {"title": "Le diabète", "container": "Presse Med", "date": "2019-02-12", "pages": "1021-1029"},
    ),
    (
        "García L, Soto M. Sueño y memoria. Rev Neurol. enero de 2015;60(1):17-24.",
        {"container": "Rev Neurol", "date": "2015-01"},
    ),
    (
        "World Reading Council. Literacy in Rural Schools. Geneva: Lakeside Press, 2009.",
        {"authors": ["World Reading Council"], "title": "Literacy in Rural Schools", "place": "Geneva", "type": "Book"},
    ),
    (
        "Office of Rivers and Canals. (2012). Flood defences in small towns. London: Weir Press.",
        {"authors": ["Office of Rivers and Canals"], "publisher": "Weir Press"},
    ),
    ("OECD. Education at a Glance. Paris: OECD Publishing, 2020.", {"authors": ["OECD"], "year": 2020}),
    (
        "Huber K. Schlaf im Alter. Dtsch Med Wochenschr. Oktober 2010;135(40):1968-72.",
        {"authors": ["K. Huber"], "title": "Schlaf im Alter", "date": "2010-10"},
    ),
    ("K. Ito, phys. stat. sol. 12, 33 (1998).", {"authors": ["K. Ito"], "title": "", "volume": "12"}),
    (
        "Smith, J. (n.d.). About tides. Retrieved March 3, 2020, from https://example.org/tides",
        {"title": "About tides", "date": "", "type": "WebPage"},
    ),
    (
        "JR Hale, MT van der Wal. Soil heat flux. Agric Meteorol 7, 33-40 (1998).",
        {"authors": ["J. R. Hale", "M. T. van der Wal"], "title": "Soil heat flux", "pages": "33-40"},
    ),
    # The kinds of error that Day lists: no author, a name's end, a page like a year, an entity, missing fields.
    (
        '"From the Careful Workshop," Harbour Business Review (41:2), Jan/Feb 1963, pp. 12–18.',
        {"authors": [], "title": "From the Careful Workshop", "volume": "41", "issue": "2", "year": 1963},
    ),
    (
        'Lo, Kin-Wah; Winter, John R.; Mei-Ling Lo, Ada "ON MEASURING DRIFT IN BOND PRICES," '
        "Management Science (31:4), April 1985, pp. 139–142.",
        {"authors": ["Kin-Wah Lo", "John R. Winter", "Ada Mei-Ling Lo"], "title": "ON MEASURING DRIFT IN BOND PRICES"},
    ),
    (
        'Stolz, Karl L.; Moran, Dana C. "Queues and Morale in Assembly Lines," Management Science (44:12), December 98 '
        "Part 1 of 2, pp. 1595–1607.",
        {"date": "1998-12", "pages": "1595-1607"},
    ),
    (
        'Holt, Clara E. "Slow paths in mining firm R &amp; D," Management Science (40:12), '
        "December 1994, pp. 1720– 1746.",
        {"title": "Slow paths in mining firm R & D", "pages": "1720-1746", "date": "1994-12"},
    ),
    (
        '"Managerial Habits," Harbour Management Review (20:3), Spring 1979, pp. 82, 1/6.',
        {"container": "Harbour Management Review", "year": 1979, "pages": "82, 1/6"},
    ),
    (
        'Holt, C. E. "Slow paths in mining," Management Science, 1994, pp. 17-46.',
        {"container": "Management Science", "volume": "", "issue": "", "pages": "17-46"},
    ),
    # Those that Wei lists: a colon, a title of two sentences, an unknown journal, numbers like years, an unknown place.
    (
        "Ito, K., Roe, J.: Tidewatch: A monitor for sensor networks. Computer Networks 52(3), 11–29 (2008)",
        {"authors": ["K. Ito", "J. Roe"], "title": "Tidewatch: A monitor for sensor networks"},
    ),
    (
        "Ito, K. (2008). Do nurses sleep? A survey of night shifts. Zorblatt, 12(3), 44-51.",
        {"title": "Do nurses sleep? A survey of night shifts", "container": "Zorblatt"},
    ),
    (
        "Ito K, Roe J. Lipids of the inner membrane. Biochim Biophys Acta. 2012;1998(4):2001-2010.",
        {"date": "2012", "volume": "1998", "pages": "2001-2010"},
    ),
    (
        "Ito, K. (2008). Sleep in nurses. <i>Journal of Sleep Research</i>, <i>12</i>(3), 44-51.",
        {"container": "Journal of Sleep Research", "volume": "12", "issue": "3"},
    ),
    ("Ito, K. (1999). Mapping the marsh. Ottersbeck: Weir Press.", {"place": "Ottersbeck"}),
    (
        "Brandt, Ute: Die Stadt als Bühne, in: Karl Moser (Hrsg.): Räume der Moderne, München 2003, S. 45–67.",
        {"editors": ["Karl Moser"], "container": "Räume der Moderne", "place": "München", "pages": "45-67"},
    ),
    (
        "Marie Perrin, « Les ports du Levant », Revue d'histoire maritime, vol. 12, n° 3, 2004, p. 15-38.",
        {"title": "Les ports du Levant", "volume": "12", "issue": "3", "pages": "15-38"},
    ),
    (
        "SOUZA, M. A.; LIMA, J. P. Leitura na escola. Revista de Educação, São Paulo, v. 8, n. 2, p. 10-25, 2010.",
        {"authors": ["M. A. Souza", "J. P. Lima"], "container": "Revista de Educação", "issue": "2"},
    ),
    (
        "Gómez Ruiz, A. y Soto, L. (2005). La lectura en el campo. Madrid: Ediciones del Río.",
        {"authors": ["A. Gómez Ruiz", "L. Soto"], "publisher": "Ediciones del Río"},
    ),
    (
        "[7] K. M¨uller and J. Pe˜na, Eﬃcient estima- tion of drift, J. Stat. Phys. 12 (1999), 1--9, hep-th/9901001.",
        {"authors": ["K. Müller", "J. Peña"], "title": "Efficient estimation of drift", "marker": "7"}
        | {"identifiers": (("arxiv", "hep-th/9901001"),)},
    ),
    (
        "Ito K. Night work. Sleep. 2019;42(1):1-9. doi: 10.1234/Sleep. 2019.77. PMID: 12345678.",
        {"doi": "10.1234/sleep.2019.77", "identifiers": (("pmid", "12345678"),)},
    ),
    (
        "Ito, K. (1999). Mapping the marsh (2nd ed.). Leiden: Weir Press. ISBN 978-0-306-40615-7.",
        {"identifiers": (("isbn", "9780306406157"),), "title": "Mapping the marsh", "type": "Book"},
    ),
    (
        "K. Ito. Mapping the marsh. PhD thesis, University of Leeds, 1999.",
        {"type": "DoctoralThesis", "institution": "University of Leeds"},
    ),
    (
        "K. Ito. Fast maps. In Proceedings of the 3rd Conference on Maps, pages 1-8, 1999. https://example.org/a_(b).",
        {"type": "ConferencePaper", "url": "https://example.org/a_(b)"},
    ),
]


@pytest.mark.parametrize(("text", "fields"), CASES, ids=lambda case: case[:25] if isinstance(case, str) else "")
def test_fields(text, fields):
    reference = parse_reference(text)
    found = {field: getattr(reference, field) for field in fields}
    found |= {role: [name.display for name in found[role]] for role in ("authors", "editors") if role in found}
    assert found == fields


def test_a_corporate_author_is_an_organization_and_a_particle_stands_apart():
    assert (
        parse_reference("World Reading Council. Literacy. Geneva: Lakeside Press, 2009.").authors[0].kind
        == "organization"
    )
    wal = parse_reference("JR Hale, MT van der Wal. Soil heat flux. Agric Meteorol 7, 33-40 (1998).").authors[1]
    assert (wal.given, wal.particle, wal.family) == ("M. T.", "van der", "Wal")


def test_blank_text_gives_nothing():
    assert parse_references(" \n") == []
    assert [(each.text, each.spans) for each in parse_references("\n \n", lines=True)] == [("", ()), (" ", ())]


def test_prose_is_not_trusted():
    assert parse_reference("thanks for coming, see you all next week").confidence < 0.5
    assert parse_reference(CASES[0][0]).confidence > 0.8


def test_limits_are_named():
    with pytest.raises(BadInput, match="20,000 characters"):
        parse_references(["x" * (LONGEST + 1)])
    with pytest.raises(WrongCall, match="templates"):
        parse_references("", method="guess")


def test_dashes_and_ibid_lean_on_the_entry_before():
    first, dash, same, other = parse_references(
        "Lind, Petra. 2001. “Tides of the North.” Coastal Studies 4 (2): 10–30.\n"
        "———. 2003. “Tides of the South.” Marine Letters 6 (1): 1–9.\n"
        "Ibid., p. 7.\n"
        "K. Ito, ibid. 8, 112 (2005).\n"
    )
    assert dash.authors == first.authors == same.authors
    assert (dash.title, dash.year) == ("Tides of the South", 2003)
    assert (same.title, same.pages, same.text) == (dash.title, "7", "Ibid., p. 7.")
    assert (other.container, other.volume, other.authors[0].family) == ("Marine Letters", "8", "Ito")


def test_the_same_people_may_be_editors():
    first, edited, third, written = parse_references(
        [
            "Lind, Petra. 2001. Tides. Oslo: Weir.",
            "———, ed. 2003. Sands. Oslo: Weir.",
            "Ders. (Hg.): Watt, Kiel 2005.",
            "———. 2007. Dunes. Oslo: Weir.",
        ]
    )
    assert (edited.authors, edited.editors, third.editors) == ((), first.authors, first.authors)
    assert (written.authors, written.editors) == (first.authors, ())


def test_ibid_does_not_reach_past_a_refused_entry():
    *_, ibid = resolved(parse_each([CASES[0][0], "x" * (LONGEST + 1), "Ibid., p. 4"]))
    assert (ibid.title, ibid.pages) == ("", "4")


def test_a_dash_with_nothing_before_it_names_nobody():
    assert parse_references(["———. 2003. Tides of the South. Oslo: Weir."])[0].authors == ()


PIECES = st.sampled_from(
    [*'()[]“”".,;:-—/ \n', "Ibid.", "———", "Ito", "K.", "1999", "pp.", "doi:10.1234/", "www.", "²", "٣"]
)


@settings(max_examples=300)
@given(st.text() | st.lists(PIECES | st.text(max_size=3), max_size=30).map("".join))
def test_any_text_gives_ordered_spans_inside_it(text):
    for reference in parse_references([text]) + parse_references(text):
        place = 0
        for start, end, label in reference.spans:
            assert place <= start < end <= len(reference.text)
            assert label in LABELS
            place = end
        assert 0 <= reference.confidence <= 1
