import csv
import datetime

import pytest

from ontoshelf.model.mappings import Mappings
from ontoshelf.records.readers.text import UnknownFormat
from tests.records.saved import names, problems, records, sample, workbook

ORCID = "0000-0002-1825-0097"
FEN, LAKESIDE = "Fen Institute, Umeå, Sweden", "Dept. of Soil, Lakeside University, Canada"
ROWS = list(csv.reader(sample("ours.csv").splitlines()))


def one(**cells):
    (record,) = records("a.tsv", "\t".join(["title", *cells]) + "\n" + "\t".join(["T", *cells.values()]))
    return record


def test_our_columns():
    first, second, _ = records("ours.csv")
    assert (first.title, first.date, first.keywords) == ("Café soils, under snow", "2004-03-25", ("soil", "moss"))
    assert names(first.authors) == [("Müller", "Jürgen"), ("Poe", "Al")]
    assert (second.title, second.type, second.pages) == ('The "night" shift', "ConferencePaper", "e17")


def test_dspace():
    article, thesis = records("dspace.csv")
    assert (article.date, article.venue, article.other_titles) == (
        "2004-03",
        "Journal of Fen Ecology",
        ("Sols de café",),
    )
    assert (article.authors[0].orcid, article.keywords) == (ORCID, ("soil, wet", "moss"))
    assert (names(thesis.authors), thesis.contributors[0].role) == ([("Okafor", "Ngozi")], "advisor")
    report = one(**{"dc.relation.ispartofseries[en]": "Working Papers;12"})
    assert (report.series, report.number) == ("Working Papers", "12")


def test_zotero():
    chapter, thesis = records("zotero.csv")
    assert (chapter.type, chapter.venue, chapter.date) == ("BookArticle", "The fen book", "2004-03")
    assert chapter.identifiers == (("isbn", "9780306406157"), ("pmid", "123456"))
    assert thesis.type == "DoctoralThesis"
    assert one(Extra="Publisher: Fen Press PMID: 77").identifiers == (("pmid", "77"),)
    assert one(Extra="Erratum in: Bog 3, 1. PMID: 77").identifiers == ()


def test_scopus():
    review, paper = records("scopus.csv")
    assert names(review.authors) == [("Müller", "Jürgen"), ("Poe", "Al B.")]
    assert [each.affiliations for each in review.authors] == [(FEN, LAKESIDE), (FEN,)]
    assert (review.type, review.abstract, len(review.references)) == ("JournalArticle", "", 3)
    assert [each.affiliations for each in paper.authors] == [("Night Clinic, Oslo, Norway",), ()]


def test_web_of_science():
    (record,) = records("web_of_science.txt")
    assert (record.date, record.pages, record.doi) == ("2019-03", "100-112", "10.5555/abc")
    assert names(record.authors) == [("Smith", "John A."), ("Poe", "Al")]
    assert (record.authors[0].orcid, record.authors[1].affiliations) == (ORCID, ("Fen Inst, Umea, Sweden",))


@pytest.mark.parametrize("mark", ["\t", ";", "|"])
def test_a_table_as_people_lay_it_out(mark):
    header = [f" {cell.upper()} " for cell in ROWS[0]]
    rows = [["Our papers, 2020"], [], header, ROWS[1], [""] * 11, *ROWS[2:]]
    text = "\n".join(mark.join('"' + cell.replace('"', '""') + '"' for cell in row) for row in rows)
    assert (records("a.csv", text), problems("a.csv", text)) == (records("ours.csv"), [])


@pytest.mark.parametrize("date", ["25/03/2004", "3/25/2004", "25.3.2004", "25 March 2004", "20040325", "38071"])
def test_dates(date):
    assert one(date=date).date == one(date=date, year="2004").date == "2004-03-25"


@pytest.mark.parametrize("year", ["2004.0", "2004,00", "2,004", "2.004E+03", "２００４"])
def test_years(year):
    assert one(year=year).date == "2004"


def test_what_is_unclear_is_not_guessed_or_lost():
    (problem,) = problems("a.csv", "title,date\nA,03/09/2004\nB,04/09/2004")
    assert problem.startswith("line 2: dates such as 03/09/2004 can be read two ways")
    for date in ("03/09/2004", "3/25/04"):
        record = one(date=date, year="2004")
        assert (record.date, record.notes) == ("2004", (f"date: {date}",))
    assert (one(pages="5-Mar").pages, len(one(pages="5-Mar").notes)) == ("", 1)


def test_a_bad_row_costs_only_itself():
    text = 'title,year,hue\nA,2001,red\n"Open,2002,\nB, and C,2003,red\nD,2004,\n'
    assert [record.title for record in records("a.csv", text)] == ["A", "D"]
    assert [problem.split(":")[0] for problem in problems("a.csv", text)] == [
        "line 3",
        "line 4",
        "unknown columns ignored",
    ]


def test_other_columns_are_named_in_a_table():
    text = "Overskrift;Forfatter\nSne;Roe, Jane\n"
    with pytest.raises(UnknownFormat, match=r"columns\.tsv"):
        records("a.csv", text)
    mappings = Mappings((("columns.tsv", "column\tfield\noverskrift\ttitle\nforfatter\tauthors\n"),))
    (record,) = records("a.csv", text, mappings)
    assert (record.title, names(record.authors)) == ("Sne", [("Roe", "Jane")])


def test_a_workbook_with_typed_cells_and_several_sheets():
    typed = [[*row[:5], float(row[5]), datetime.date.fromisoformat(row[6]), *row[7:]] for row in ROWS[1:]]
    data = workbook(About=[["Made in 2020"]], Old=[["Papers"], [], ROWS[0], typed[0]], New=[ROWS[0], *typed[1:]])
    assert records("A.XLSX", data) == records("download", data) == records("ours.csv")
    (problem,) = problems("a.xlsx", data)
    assert problem.startswith("sheet About: skipped")
