"""From a layout to the fields of its header."""

import re
from collections.abc import Callable, Sequence
from itertools import groupby

from msgspec.structs import replace

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name import Name
from ontoshelf.model.name_lists import parse_names
from ontoshelf.model.record import Contributor, Record
from ontoshelf.model.text import clean
from ontoshelf.papers.header import contacts, cues, imprint, labeller
from ontoshelf.papers.header.abstract import abstract_under_heading, read_abstract, read_keywords
from ontoshelf.papers.header.affiliation_parts import split_affiliation
from ontoshelf.papers.header.affiliations import link, split_affiliations
from ontoshelf.papers.header.byline import read_byline, with_whole_family
from ontoshelf.papers.header.models import SHIPPED, Models
from ontoshelf.papers.header.title_page import label_title_page, thesis_category, title_page
from ontoshelf.papers.header.words import SIGNS, Word, by_row, header_lines, split_words, text_of
from ontoshelf.papers.layout import Layout, join_lines

# A class for each word. A method that parts names itself says "author+" of the first word of each.
Method = Callable[[Sequence[Word], Mappings], list[str]]

_ON_BEHALF = re.compile(r"^(?:for|on behalf of)(?: the)? ", re.I)
_STATED_ROLES = ("title", "author", "affiliation", "abstract")


class Header:
    """Words with their classes."""

    def __init__(self, words: list[Word], labels: list[str]) -> None:
        self.name_starts = {word for word, label in zip(words, labels, strict=True) if label == "author+"}
        stated = {word.line.role for word in words}.intersection(_STATED_ROLES)
        self.labelled = [
            (word, word.line.role if word.line.role in stated else "other" if label in stated else label)
            for word, label in zip(words, (label.removesuffix("+") for label in labels), strict=True)
        ]

    def words(self, *labels: str) -> list[Word]:
        return [word for word, label in self.labelled if label in labels]

    def runs(self, label: str) -> list[list[Word]]:
        return [
            [word for word, _ in run] for kind, run in groupby(self.labelled, lambda pair: pair[1]) if kind == label
        ]

    def texts(self, label: str) -> list[str]:
        return [text_of(run) for run in self.runs(label)]


def read_header(layout: Layout, mappings: Mappings, method: Method | None = None, models: Models = SHIPPED) -> Record:
    thesis = title_page(layout.lines)
    lines = thesis or header_lines(layout)
    words = split_words(lines)
    if not words:
        return Record()
    labels = (
        label_title_page(words)
        if thesis
        else method(words, mappings)
        if method
        else labeller.label(words, layout, models)
    )
    header = Header(words, labels)
    record = _credits(header, layout, mappings, models)
    title = _title(header.runs("title"), bool(layout.pages) and not method)
    prose = {word.line for word in header.words("abstract", "intro")}
    margins = [line.text for line in layout.furniture if lines[0].page <= line.page < lines[0].page + 3]
    notes = header.texts("venue") + margins
    venue = "" if thesis else imprint.venue(notes, title, [author.name.family for author in record.authors])
    apart = [line for line in lines if line not in prose]
    report = next((match for line in apart if len(line.text) < 120 and (match := cues.REPORT.search(line.text))), None)
    degree = " ".join(header.texts("degree")) if thesis else ""
    arxiv = imprint.arxiv_number(layout, lines)
    return replace(
        record,
        title=title,
        abstract=clean(read_abstract(header.runs("abstract")) or abstract_under_heading(layout)),
        keywords=read_keywords(next((run for run in header.runs("keyword") if len(run) > 1), [])),
        doi=imprint.own_doi(layout, lines, prose),
        venue=venue,
        date=imprint.publication_date(notes, header.texts("date"), join_lines(apart).text, mappings),
        type=thesis_category(degree) if thesis else "TechnicalReport" if report else imprint.venue_category(venue),
        degree=degree,
        number=report[1] or report[2] if report else "",
        notes=tuple(text for text in header.texts("note") if 15 < len(text) < 500)[:10],
        identifiers=(("arxiv", arxiv),) if arxiv else (),
        contributors=record.contributors
        + tuple(
            Contributor(name, "advisor") for text in header.texts("advisor") for name in parse_names(text, mappings)
        ),
    )


def _title(runs: list[list[Word]], placed: bool) -> str:
    """Without its footnote marks. On a page the runs are one title; in plain text the first long one is."""
    if not runs:
        return ""
    run = [word for run in runs for word in run] if placed else max(runs, key=lambda run: len(run) > 2)
    if len(run) > 1 and run[-1].raised and re.fullmatch(r"[\W\d]{1,3}|[a-z]", run[-1].text):
        run = run[:-1]
    return clean(text_of(run)).strip(f" {SIGNS}")


def _credits(header: Header, layout: Layout, mappings: Mappings, models: Models) -> Record:
    authors = read_byline(header.words("author"), mappings, models, header.name_starts)
    groups = [author for author in authors if _ON_BEHALF.match(author.name.printed)]
    authors = [author for author in authors if author not in groups]
    whole = " ".join(line.text for line in (*layout.furniture, *layout.lines))
    affiliations = split_affiliations(header.words("affiliation", "address"))
    linked = [[one.text for one in own] for own in link(authors, affiliations, layout.lines)]
    text = " ".join(row[0].line.text for row in by_row(word for word, _ in header.labelled))
    alone = len(authors) == 1
    credited = (
        Contributor(
            with_whole_family(author.name, whole),
            affiliations=tuple(dict.fromkeys(own)),
            address=split_affiliation(own[0], models).address if own else "",
            email=email,
            orcid=orcid,
            phone=next(iter(header.texts("phone")), "") if alone else "",
        )
        for author, own, email, orcid in zip(
            authors, linked, contacts.emails(authors, text), contacts.orcids(authors, layout), strict=True
        )
    )
    taken = {text for own in linked for text in own}
    return Record(
        authors=tuple(credited),
        contributors=tuple(
            Contributor(Name(_ON_BEHALF.sub("", group.name.printed), kind="organization"), "contributor")
            for group in groups
        ),
        affiliations=tuple(one.text for one in affiliations if one.text not in taken),
    )
