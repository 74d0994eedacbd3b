import pytest

from ontoshelf.model.errors import BadInput
from ontoshelf.model.record import Equation, Figure
from tests.papers.readers.documents import read

ARTICLE = """<?xml version="1.0"?>
<!DOCTYPE article PUBLIC "-//NLM//DTD JATS (Z39.96) Journal Publishing DTD v1.1 20151215//EN" "{dtd}">
<article xmlns:mml="http://www.w3.org/1998/Math/MathML" xml:lang="en"><front>
<journal-meta><journal-title>Sea Notes</journal-title></journal-meta>
<article-meta><article-id pub-id-type="doi">10.5555/YS</article-id>
<title-group><article-title>Tides of <italic>Ys</italic><xref rid="n">*</xref></article-title></title-group>
<contrib-group>
<contrib><contrib-id>https://orcid.org/0000-0002-1825-0097</contrib-id>
<name><surname>van Quill</surname><given-names>Ada</given-names></name><xref rid="a1">1</xref></contrib>
<contrib><collab>The Tide Group</collab></contrib>
<contrib contrib-type="editor"><name><surname>Marsh</surname></name></contrib></contrib-group>
<aff id="a1"><label>1</label><institution>Harbour College</institution><country>Malta</country>;
<email>a@b.org</email></aff>
<pub-date pub-type="pmc-release"><year>2001</year></pub-date><pub-date><month>3</month><year>2019</year></pub-date>
<abstract abstract-type="highlights"><p>Wet.</p></abstract>
<abstract><title>Abstract</title><sec><title>Aim</title><p>To measure.</p></sec></abstract>
<funding-group><award-group><funding-source>Salt Trust</funding-source></award-group></funding-group>
</article-meta></front>
<body><p>Seas move. Reed et al. saw <fig><label>Figure 1.</label><caption><p>A wave.</p></caption></fig>it
[<xref rid="r1">1</xref>–<xref rid="r3">3</xref>]. We agree.</p>
<table-wrap><label>Table 1</label><table><thead><tr><th>Port</th><th>Depth</th></tr></thead></table></table-wrap>
<disp-formula><label>(1)</label><alternatives><tex-math>h=2t</tex-math><mml:math><mml:mi>h</mml:mi><mml:mo>=</mml:mo
><mml:mn>2</mml:mn><mml:mi>t</mml:mi></mml:math></alternatives></disp-formula></body>
<back><ref-list>
<ref id="r1"><label>1.</label><element-citation publication-type="journal"><name><surname>Reed</surname>
<given-names>B</given-names></name><article-title>Waves</article-title><source>Foam</source><year>2001</year>
<fpage>118</fpage><lpage>26</lpage></element-citation></ref>
<ref id="r2"><mixed-citation publication-type="book"><name><surname>Holm</surname><given-names>C</given-names></name>.
<source>Salt</source>. <year>1999</year>.</mixed-citation></ref>
<ref id="r3"><mixed-citation>Dunn, E. 1990. Sand. Foam 3: 1-2.</mixed-citation></ref>
<ref id="r4"><mixed-citation>Eyre, F. 1980. Never cited.</mixed-citation></ref>
</ref-list></back>
<sub-article><body><fig><label>Review figure</label></fig></body></sub-article></article>"""


@pytest.fixture(scope="module")
def stated():
    return read("a.xml", ARTICLE).stated


def test_front_matter(stated):
    assert (stated.title, stated.venue, stated.doi, stated.date, stated.abstract, stated.funders) == (
        "Tides of Ys", "Sea Notes", "10.5555/ys", "2019-03", "Aim To measure.", ("Salt Trust",),
    )  # fmt: skip
    ada, group = stated.authors
    assert (ada.name.particle, ada.name.family, ada.orcid) == ("van", "Quill", "0000-0002-1825-0097")
    assert ada.affiliations == ("Harbour College, Malta",)
    assert (group.name.kind, group.affiliations) == ("organization", ())
    assert [one.role for one in stated.contributors] == ["editor"]


def test_references_and_the_sentences_that_cite_a_range(stated):
    assert [(one.text, one.title) for one in stated.references[:3]] == [
        ("B Reed. 2001. Waves. Foam, 118-126.", "Waves"),
        ("Holm C. Salt. 1999.", "Salt"),
        ("Dunn, E. 1990. Sand. Foam 3: 1-2.", ""),
    ]
    assert [one.contexts for one in stated.references] == [("Reed et al. saw it [1–3].",)] * 3 + [()]


def test_figures_tables_and_equations(stated):
    assert stated.figures == (
        Figure("figure", "Figure 1", "A wave."),
        Figure("table", "Table 1", "", ("Port", "Depth")),
    )
    assert stated.equations == (Equation("1", "h=2t", ("h", "t")),)


def test_named_characters_need_no_dtd():
    assert read("a.xml", ARTICLE.replace("Tides of", "Mar&eacute;es&nbsp;of")).stated.title == "Marées of Ys"


def test_the_dtd_is_never_loaded(tmp_path):
    dtd = tmp_path / "own.dtd"
    dtd.write_text('<!ENTITY word "LOADED">')
    title = read("a.xml", ARTICLE.format(dtd=dtd.as_uri()).replace("Tides of", "&word;")).stated.title
    assert title == "&word; Ys"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (ARTICLE[:900], "cut off"),
        ("<feed/>", "not a JATS article"),
        ("<pmc-articleset><article/><article/></pmc-articleset>", "2 articles"),
    ],
)
def test_what_is_not_one_whole_article(content, cause):
    with pytest.raises(BadInput, match=cause):
        read("a.xml", content)


def test_a_marker_is_no_part_of_a_name_in_one_string():
    collab, name = "<collab>The Tide Group</collab>", "<string-name>Bo Reed<sup>1,2</sup></string-name>"
    reed = read("a.xml", ARTICLE.replace(collab, name)).stated.authors[1].name
    assert (reed.given, reed.family) == ("Bo", "Reed")
