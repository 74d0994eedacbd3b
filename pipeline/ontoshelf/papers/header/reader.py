"""From a layout to the fields of its header."""

import re
from collections.abc import Callable, Sequence

from msgspec.structs import replace

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Record
from ontoshelf.model.text import clean
from ontoshelf.papers.body.headings import parts
from ontoshelf.papers.header import cues, imprint, labeller
from ontoshelf.papers.header.abstract import abstract_under_heading, read_abstract, read_keywords
from ontoshelf.papers.header.credits import read_credits
from ontoshelf.papers.header.labelled import Header
from ontoshelf.papers.header.models import SHIPPED, Models
from ontoshelf.papers.header.title_page import label_title_page, thesis_category, title_page
from ontoshelf.papers.header.venue import venue, venue_category, venue_notes
from ontoshelf.papers.header.words import SIGNS, Word, header_lines, split_words, text_of
from ontoshelf.papers.layout import Layout, Line, join_lines

# A class for each word. A method that parts names itself says "author+" of the first word of each.
Method = Callable[[Sequence[Word], Mappings], list[str]]


def read_header(layout: Layout, mappings: Mappings, method: Method | None = None, models: Models = SHIPPED) -> Record:
    thesis = title_page(layout.lines)
    lines = thesis or _before_bibliography(header_lines(layout), mappings)
    if not (words := split_words(lines)):
        return Record()
    if thesis:
        header = Header(words, label_title_page(words), is_title_page=True)
    else:
        header = Header(words, method(words, mappings) if method else labeller.label(words, layout, models))
    record = replace(
        read_credits(header, layout, mappings, models),
        title=_title(header.runs("title"), placed=bool(layout.pages) and not method),
        abstract=clean(read_abstract(header.runs("abstract")) or abstract_under_heading(layout)),
        keywords=read_keywords(next((run for run in header.runs("keyword") if len(run) > 1), [])),
        notes=tuple(text for text in header.texts("note") if 15 < len(text) < 500)[:10],
    )
    record = _with_imprint(record, header, lines, layout, mappings)
    if thesis:
        degree = " ".join(header.texts("degree"))
        return replace(record, type=thesis_category(degree), degree=degree, venue="")
    return record


def _before_bibliography(lines: list[Line], mappings: Mappings) -> list[Line]:
    """A short paper's references are on its first page, and their journals and years are not its own."""
    headings = parts(mappings).headings(lines)
    starts = (
        n for n, heading in headings.items() if heading.part == "references" and heading.end == len(lines[n].text)
    )
    begun = next((n for n, line in enumerate(lines) if n > 1 and cues.cue(line.text) == "introduction"), len(lines))
    return lines[: next((n for n in starts if n > begun), len(lines))]


def _with_imprint(record: Record, header: Header, lines: list[Line], layout: Layout, mappings: Mappings) -> Record:
    prose = {word.line for word in header.words("abstract", "intro")}
    apart = [line for line in lines if line not in prose]
    margins = [line for line in layout.furniture if lines[0].page <= line.page < lines[0].page + 3]
    above_title = next((word.row for word in header.words("title")), 0)
    notes = [*header.texts("venue"), *venue_notes(lines, above_title, margins)]
    name = venue(notes, record.title, [author.name.family for author in record.authors])
    dated = [rest for note in notes if name and re.search(imprint.YEAR, rest := note.partition(name)[2])]
    dated = dated or [note for note in header.texts("venue") if len(note) < 300] + [line.text for line in margins]
    report = next((match for line in apart if len(line.text) < 120 and (match := cues.REPORT.search(line.text))), None)
    arxiv = imprint.arxiv_number(layout, lines)
    return replace(
        record,
        title=_without_line(record.title, name, lines),
        doi=imprint.own_doi(layout, lines, prose),
        venue=name,
        date=imprint.publication_date(dated, header.texts("date"), join_lines(apart).text, mappings),
        type="TechnicalReport" if report else venue_category(name),
        number=report[1] or report[2] if report else "",
        identifiers=(("arxiv", arxiv),) if arxiv else (),
    )


def _title(runs: list[list[Word]], placed: bool) -> str:
    """Without its footnote marks. On a page the runs are one title; in plain text the first long one is."""
    if not runs:
        return ""
    run = [word for run in runs for word in run] if placed else max(runs, key=lambda run: len(run) > 2)
    if len(run) > 1 and run[-1].raised and re.fullmatch(r"[\W\d]{1,3}|[a-z]", run[-1].text):
        run = run[:-1]
    return clean(text_of(run)).strip(f" {SIGNS}")


def _without_line(title: str, name: str, lines: Sequence[Line]) -> str:
    """A journal's name can stand just above the title, in the same type."""
    banner = next((line.text for line in lines if name and line.text.lower() == name.lower()), "")
    return title.removeprefix(banner).strip() or title
