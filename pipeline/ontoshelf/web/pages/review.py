"""Close calls, one at a time."""

from itertools import islice
from typing import NamedTuple

from starlette.exceptions import HTTPException
from starlette.responses import Response

from ontoshelf.curation.desk import Desk
from ontoshelf.curation.targets import Target
from ontoshelf.model.identity import Work
from ontoshelf.model.text import fold
from ontoshelf.web.rendering import kind
from ontoshelf.web.visit import Visit

MOST_SKIPPED = 100  # then the queue starts again
_RECENT = 5
_VALUES = 6  # in one cell


class Row(NamedTuple):
    label: str
    sides: list[list[str]]
    shared: set[str]  # the values that both sides have


def question(visit: Visit) -> Response:
    skipped = visit.number("skipped") % MOST_SKIPPED
    with Desk.open(visit.site.workspace) as desk:
        asked = next(islice(desk.questions(), skipped, None), None)
        sides = desk.finder.pair(asked.a, asked.b) if asked else ()
        recent = desk.explainer.judgements[::-1] if visit.curator else ()
    own = [each for each in recent if visit.curator and each.author == visit.curator.name][:_RECENT]
    return visit.page("review", question=asked, sides=sides, rows=_rows(*sides), skipped=skipped, recent=own)


def decide(visit: Visit) -> Response:
    author, verdict = visit.require_curator(), visit.argument("verdict")
    if verdict not in ("same", "different"):
        raise HTTPException(400, "“verdict” must be same or different.")
    with Desk.open(visit.site.workspace) as desk:
        desk.decide(verdict, visit.argument("a"), visit.argument("b"), author, visit.argument("note").strip()[:1000])
    return _next(visit)


def undo(visit: Visit) -> Response:
    visit.require_curator()
    visit.site.shelf.withdraw(visit.number("number"), publish=False)
    return _next(visit)


def _next(visit: Visit) -> Response:
    visit.site.rebuilder.request()
    return visit.redirect("review", skipped=visit.number("skipped") or None)


def _rows(*targets: Target) -> list[Row]:
    facts = [_document(each) if isinstance(each.entity, Work) else _person(each) for each in targets]
    rows = []
    for label in facts[0] if facts else ():
        sides = [{fold(value): value for value in each[label] if value} for each in facts]
        common = sides[0].keys() & sides[1].keys()
        # What they share comes first, or a long list would hide it.
        shown = [[side[key] for key in sorted(side, key=lambda key: key not in common)] for side in sides]
        shown = [each[:_VALUES] + [f"and {len(each) - _VALUES:,} more"] * (len(each) > _VALUES) for each in shown]
        if any(shown):
            rows.append(Row(label, shown, {side[key] for side in sides for key in common}))
    return rows


def _document(target: Target) -> dict[str, list[str]]:
    assert isinstance(target.entity, Work)
    records = target.records or (target.entity.record,)
    fields = ("date", "venue", "volume", "issue", "pages", "publisher")
    return {
        "Title": [each.title for each in records],
        "Authors": ["; ".join(who.name.display for who in each.authors) for each in records],
        "Type": [each.type and kind(each.type) for each in records],
        **{field.title(): [getattr(each, field) for each in records] for field in fields},
        "DOI": [each.doi for each in records],
        "Abstract": [each.abstract for each in records],
        "Record": [each.id and f"{each.id} in {each.source}" for each in records],
    }


def _person(target: Target) -> dict[str, list[str]]:
    mentions = [signature.mention for signature in target.signatures]
    forms = [form for mention in mentions for form in mention.forms]
    others = (who for each in mentions for place, who in enumerate(each.record.authors[:50]) if place != each.place)
    return {
        "Printed as": [form.name.printed for form in forms],
        "ORCID": [form.orcid for form in forms],
        "Affiliations": [place for form in forms for place in form.affiliations],
        "Works": [each.record.title + (f" ({each.record.year})" if each.record.year else "") for each in mentions],
        "Co-authors": [who.name.display for who in others],
        "Venues": [each.record.venue for each in mentions],
        "Subjects": [keyword for each in mentions for keyword in each.record.keywords],
    }
