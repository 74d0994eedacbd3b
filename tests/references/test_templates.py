import pytest

from ontoshelf.model.errors import BadInput, WrongCall
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.reference import Reference
from ontoshelf.references.templates.alignment import align
from ontoshelf.references.templates.grammar import KINDS, grammar
from ontoshelf.references.templates.matching import Matcher
from ontoshelf.references.templates.notation import End, merge, read
from ontoshelf.references.templates.style import check_style, detect_style

MAPPINGS = Mappings()
ARTICLES = {
    "apa": "Hale, J., & Lind, P. (2014). {T}. {J}, 23(2), 118–126.",
    "ieee": "[4] J. Hale and P. Lind, “{T},” {J}, vol. 23, no. 2, pp. 118–126, 2014.",
    "acm": "Jane Hale and Per Lind. 2014. {T}. {J} 23, 2 (2014), 118–126.",
    "misq": "Hale, J., and Lind, P. 2014. “{T},” {J} (23:2), pp. 118–126.",
    "jmis": "4. Hale, J.; Roy, K.; and Lind, P. {T}. {J}, 23, 2 (2014), 118–126.",
    "isr": "Hale J, Lind P (2014) {T}. {J} 23(2):118–126.",
    "jcb": "Hale, J., and P. Lind. 2014. {T}. {J}. 23:118–126.",
    "bioinformatics": "Hale,J. and Lind,P. (2014) {T}. {J}, 23, 118–126.",
    "chicago": "Hale, Jane, and Per Lind. 2014. “{T}.” {J} 23 (2): 118–126.",
    "mla": "Hale, Jane, and Per Lind. “{T}.” {J}, vol. 23, no. 2, 2014, pp. 118–126.",
    "ama": "4. Hale J, Lind P. {T}. {J}. 2014;23(2):118–126.",
    "turabian": "Hale, Jane, and Per Lind. “{T}.” {J} 23, no. 2 (2014): 118–126.",
}


def fields(text, mappings=MAPPINGS):
    return {label: text[start:end] for start, end, label in align(text, mappings)[0]}


def checked(text, style, mappings=MAPPINGS):
    reference = Reference(text, tuple(align(text, mappings)[0]), "JournalArticle")
    return [(d.start, text[d.start : d.end], d.message) for d in check_style(reference, style, mappings)]


@pytest.mark.parametrize("style", ARTICLES)
def test_an_article_in_each_style(style):
    text = ARTICLES[style].format(T="Sleep, memory and work", J="Nursing Quarterly")
    wanted = {"title": "Sleep, memory and work", "container": "Nursing Quarterly", "volume": "23", "pages": "118–126"}
    assert fields(text).items() >= wanted.items()
    assert detect_style(text, align(text, MAPPINGS)[0], MAPPINGS) == style
    assert checked(text, style) == []
    assert checked(text, "ieee" if style == "apa" else "apa")
    assert {template[-1].kind for template in grammar(MAPPINGS).styles[style].templates} == set(KINDS)


@pytest.mark.parametrize(
    ("text", "kind", "wanted"),
    [
        (
            "Lind, P. (2009). Soil (2nd ed.). Geneva: Lake Press.",
            "book",
            {"edition": "2nd", "place": "Geneva"},
        ),
        (
            "P. Lind, “Soil heat,” in Proceedings of the Soil Workshop, J. Hale, Ed., Oslo: Weir Press, 2009, pp. 3–9.",
            "conference",
            {"container": "Proceedings of the Soil Workshop", "editor": "J. Hale", "pages": "3–9"},
        ),
        (
            "Lind, Per. 2009. “Soil Heat.” PhD thesis, Lakeside University.",
            "thesis",
            {"genre": "PhD thesis", "institution": "Lakeside University"},
        ),
        ("Lind, P. (2009). Is soil warm? Soil News. https://example.org/a", "web", {"title": "Is soil warm?"}),
        (
            "World Reading Council. Literacy in Rural Schools. Geneva: Lakeside Press, 2009.",
            "book",
            {"author": "World Reading Council"},
        ),
        (
            "JR Hale, MT van der Wal. Soil heat flux. Agric Meteorol 7, 33-40 (1998).",
            "article",
            {"author": "JR Hale, MT van der Wal"},
        ),
        (
            "Okafor N, Lind P. Sleep in nurses. J Sleep Res. mars 2014;23(2):118-26.",
            "article",
            {"container": "J Sleep Res"},
        ),
        # The kinds of error in Day's section 5.4.
        ('"From the Editor," Soil Review (43:1), Jan/Feb 1965, pp. 42–48.', "article", {"title": "From the Editor"}),
        (
            'Wu, Mei-Ling; Mei-Ling Chan, Ann "ON SOIL HEAT," Soil Science (35:9), May 1989, pp. 11–14.',
            "article",
            {"author": "Wu, Mei-Ling; Mei-Ling Chan, Ann"},
        ),
        (
            'Lind, Per "Soil Heat," Soil Science (44:12), December 98 Part 1 of 2, pp. 1595–1607.',
            "article",
            {"date": "December 98", "pages": "1595–1607"},
        ),
        ('"Soil Heat," Soil Review (20:3), Spring 1979, pp. 82, 1/6.', "article", {"pages": "82, 1/6"}),
    ],
)
def test_kinds_of_work_and_hard_cases(text, kind, wanted):
    assert fields(text).items() >= wanted.items()
    assert align(text, MAPPINGS)[1].end.kind == kind


def test_departures_say_where_and_what():
    text = "Hale, J. and Lind, P. (2014). Soil heat. Soil Science, vol. 23(2), 118–126"
    assert checked(text, "APA") == [
        (0, "Hale, J. and Lind, P", "APA writes authors as Okafor, N., & Lind, P."),
        (text.index("vol."), "vol.", "APA does not have ‘vol.’ after the journal or book"),
        (len(text), "", "APA wants ‘.’ after the pages"),
    ]


def test_a_common_lapse_is_recognised_and_reported():
    text = "J. Hale, “Soil heat.” Soil Science, vol. 23, pp. 118–126, 2014."
    assert detect_style(text, align(text, MAPPINGS)[0], MAPPINGS) == "ieee"
    assert checked(text, "ieee") == [(text.index(".”"), ".", "IEEE wants ‘,’ after the title, not ‘.’")]


def test_ibid_is_one_departure():
    assert checked("Ibid., p. 7.", "apa") == [(0, "Ibid., p. 7.", "APA wants each entry of a bibliography in full")]


def test_an_unknown_style_names_those_on_offer():
    with pytest.raises(WrongCall, match=r"'harvard'.*acm, ama, apa"):
        check_style(Reference("x"), "harvard", MAPPINGS)


def test_a_user_adds_a_style_with_no_code():
    ours = Mappings((("styles/house.toml", "[templates]\narticle = ['<date> = <journal> = <title> = <author>']"),))
    text = "2014 = Soil Science = Heat in wet soil = Per Lind"
    wanted = {"date": "2014", "container": "Soil Science", "title": "Heat in wet soil", "author": "Per Lind"}
    assert fields(text) != wanted == fields(text, ours)
    assert detect_style(text, align(text, ours)[0], ours) == "house"
    assert checked(text, "house", ours) == []


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("templates = ", "Invalid value"),
        ("name = 'x'", "no .templates"),
        ("[template]", "unknown field"),
        ("[templates]\npoem = ['<title>']", "'poem' is not a kind of work"),
        ("[templates]\nbook = ['<titel>']", "no concept <titel>"),
        ("[templates]\nbook = ['[<title>']", "] is missing"),
        ("[concepts]\nLoop = 'a <Loop>'", "<Loop> contains itself"),
        ("[concepts]\nshelf = 'a'", "<shelf> is not a field"),
        ("[patterns]\nbad = '('", "unterminated"),
    ],
)
def test_a_faulty_style_is_named_with_its_fault(text, cause):
    with pytest.raises(BadInput, match=f"mappings/styles/house.toml: .*{cause}"):
        grammar(Mappings((("styles/house.toml", text),)))


def test_repetition_options_and_all_and_longest_matches():
    templates = [(read("<A(2..3)> [b]"), End("short")), (read("<+1> <A(1..-1)> {b | c}"), End("long"))]
    matcher, words = Matcher(merge(templates), {"A": read("a")}, {}), grammar(MAPPINGS).classifier.words
    for text, styles in {"a": [], "a a": ["short"], "a a b": ["short", "long"], "a a a a b": ["long"]}.items():
        assert [match.end.style for match in matcher.all(words(text))] == styles
    longest = matcher.best(words("a a a a x b"))
    assert (len(longest.labels), longest.end) == (4, None)
