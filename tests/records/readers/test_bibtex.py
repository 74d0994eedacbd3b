import pytest

from tests.records.saved import names, problems, records

ORCID = "0000-0002-1825-0097"


def entry(fields, kind="article"):
    (record,) = records("a.bib", f"@{kind}{{key, {fields}}}")
    return record


def test_macros_accents_and_names():
    record = records("library.bib")[0]
    assert record.title == "Café soils & DNA: 50% of Carex Curvula—a review"
    assert names(record.authors) == [
        ("Müller", "Jürgen"),
        ("Ruiz Soto", "Ana"),
        ("van der Berg", "Piet"),
        ("Fen and Bog Trust", ""),
        ("Dvořák", "Bjørn"),
    ]
    assert (record.venue, record.date, record.pages) == ("Journal of Fen Ecology", "2004-03", "118-126")
    assert (record.doi, record.url) == ("10.5555/fen_1", "https://example.org/~jm/a%20b")
    assert record.authors[0].orcid == ORCID
    assert problems("library.bib") == ["unknown fields ignored: colour"]


def test_biblatex_eprints_and_cross_references():
    _, _, thesis, preprint, paper = records("library.bib")
    assert (thesis.title, thesis.type, thesis.date) == ("Frost: And thaw", "MastersThesis", "2019-06-02")
    assert (preprint.type, preprint.identifiers) == ("Preprint", (("arxiv", "2101.00001"),))
    assert (paper.venue, paper.date) == ("Proceedings of the Night Workshop", "2010")
    assert paper.authors[0].affiliations == ("Fen Institute, Umeå, Sweden",)


def test_a_jabref_library():
    article, paper, book, *others = records("jabref.bib")
    assert article.title == "A study of α-stable Lévy noise in CO2 in vivo at 37°C: O(n log n)"
    assert article.abstract.startswith("We show 95% of cases with p < 0.05 and x > 3 cost $5 & more.")
    assert names(paper.authors) == [("Wang", "Wei"), ("Müller", "Jean-Pierre"), ("van Beethoven", "Ludwig")]
    assert (book.date, book.authors[0].name.kind) == ("1981", "organization")
    assert [record.title for record in others[-3:]] == ["Same key", "No key", "Spaced key"]


@pytest.mark.parametrize(
    "broken",
    ["@article{b, title = {Lost {brace}, year = 2001}", "@article{b, title = {No comma} year = {2001}}", "@article{b}"],
)
def test_a_broken_entry_costs_only_itself(broken):
    text = f"@article{{a, title = {{First}}}}\n{broken}\n@article{{c, title = {{Last}}}}\n"
    assert [record.title for record in records("a.bib", text)] == ["First", "Last"]
    (problem,) = problems("a.bib", text)
    assert problem.startswith("line 2")


def test_what_is_undefined_is_reported():
    assert problems("a.bib", "@article{a, title = {T}, journal = jfe, crossref = {gone}}") == [
        "a: its cross-reference gone is not in the file",
        "undefined macros, kept as their names: jfe",
    ]


def test_a_readers_annotations_stay_out_of_the_graph():
    assert entry("title = {T}, annote = {Dull}, note = {Reprinted}").notes == ("Reprinted",)
