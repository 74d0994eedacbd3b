import pytest

from tests.records.saved import names, problems, records, sample


def test_continued_lines_references_and_a_missing_end():
    article, thesis = records("library.ris")
    assert (article.title, article.date, article.pages) == ("Café soils under snow", "2004-03-05", "118-126")
    assert names(article.authors) == [("Müller", "Jürgen"), ("Lloyd Webber", "Ana Maria")]
    assert (article.keywords, len(article.references)) == (("soil", "moss"), 2)
    assert (thesis.type, thesis.date) == ("DoctoralThesis", "2019-06-02")
    assert problems("library.ris") == [
        "line 25: the record has no ER line, so it may be cut off",
        "unknown tags ignored: ZZ",
    ]


def test_tags_mean_what_endnote_means_by_them():
    article, book, chapter, thesis, report, ovid = records("endnote.txt")
    assert {("pmid", "12345678"), ("pmcid", "PMC1234567"), ("issn", "0378-5955")} < set(article.identifiers)
    assert (book.pages, book.identifiers) == ("", (("isbn", "9780306406157"),))
    assert (chapter.venue, chapter.series, chapter.pages) == ("The fen book", "Fen series", "1-20")
    assert (thesis.venue, thesis.volume, thesis.contributors[0].role) == ("", "", "advisor")
    assert thesis.authors[0].affiliations == ("Department of Soil",)
    assert (report.series, report.number) == ("Fen Reports", "TR-12")
    assert ovid.doi == "10.5555/ovid"


@pytest.mark.parametrize("mark", ["\xa0\xa0-\xa0", "  – ", " - "])
def test_tags_as_pasted_from_a_page(mark):
    assert records("a.txt", sample("library.ris").replace("  - ", mark)) == records("library.ris")
