"""A layout to its references, figures, equations and acknowledgments."""

from collections.abc import Sequence

from msgspec.structs import asdict, replace

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Acknowledgment, Equation, Figure
from ontoshelf.model.reference import Reference
from ontoshelf.model.value import Value
from ontoshelf.papers.body.acknowledgments import acknowledgments
from ontoshelf.papers.body.bibliography import bibliographies
from ontoshelf.papers.body.captions import captions, figure
from ontoshelf.papers.body.contexts import with_contexts
from ontoshelf.papers.body.entries import Entry
from ontoshelf.papers.body.equations import equations
from ontoshelf.papers.body.headings import parts
from ontoshelf.papers.body.prose import paragraphs
from ontoshelf.papers.layout import Layout, Passage, join_lines
from ontoshelf.references.parser import parse_each, resolved


class Body(Value, frozen=True):
    """The fields of a Record that come from below the header."""

    references: tuple[Reference, ...] = ()
    figures: tuple[Figure, ...] = ()
    equations: tuple[Equation, ...] = ()
    acknowledgments: tuple[Acknowledgment, ...] = ()
    funders: tuple[str, ...] = ()


def read_body(layout: Layout, mappings: Mappings) -> Body:
    """What the file states is kept, and the lines give the rest."""
    lines, stated = layout.lines, layout.stated
    headings = parts(mappings).headings(lines)
    lists = bibliographies(lines, headings)
    listed = {place for entries in lists for entry in entries for place in range(entry.first, entry.last + 1)}
    floats = captions(lines, listed, parts(mappings))
    apart = {*headings, *(caption.first for caption in floats)}
    titles = {place for place, heading in headings.items() if heading.end == len(lines[place].text)}
    prose = {
        places[0]: join_lines(lines[place] for place in places) for places in paragraphs(lines, listed | titles, apart)
    }
    if stated.references:
        references = _completed(stated.references, list(prose.values()), mappings)
    else:
        references = _cited(lists, prose, mappings)
    thanks = acknowledgments(lines, headings, listed, list(prose.values()), mappings)
    return Body(
        tuple(references),
        stated.figures or tuple(figure(lines, caption) for caption in floats),
        stated.equations or equations(lines, listed),
        stated.acknowledgments or tuple(each.acknowledgment for each in thanks),
        stated.funders or tuple(dict.fromkeys(funder for each in thanks for funder in each.funders)),
    )


def _cited(lists: Sequence[Sequence[Entry]], prose: dict[int, Passage], mappings: Mappings) -> list[Reference]:
    """Each list answers to the text since the one before it, and the last also to what follows."""
    references: list[Reference] = []
    start = 0
    for entries in lists:
        end = float("inf") if entries is lists[-1] else entries[0].first
        parsed = _parsed([Reference(entry.text, marker=entry.marker) for entry in entries], mappings)
        references += with_contexts(parsed, [passage for place, passage in prose.items() if start <= place < end])
        start = entries[-1].last
    return references


def _completed(stated: Sequence[Reference], passages: Sequence[Passage], mappings: Mappings) -> list[Reference]:
    parsed = _parsed(stated, mappings)
    return parsed if any(reference.contexts for reference in parsed) else with_contexts(parsed, passages)


def _parsed(references: Sequence[Reference], mappings: Mappings) -> list[Reference]:
    """A bare string is parsed, and keeps what was known of it."""
    fresh = parse_each((known.text for known in references if not known.confidence), mappings)
    return list(resolved(known if known.confidence else _overruled(next(fresh), known) for known in references))


def _overruled(parsed: Reference, known: Reference) -> Reference:
    return replace(parsed, **{key: value for key, value in asdict(known).items() if value})
