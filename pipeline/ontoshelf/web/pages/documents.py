"""A canonical document, and one source's copy of it."""

import json
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from starlette.responses import Response

from ontoshelf.model.identity import Link, Work
from ontoshelf.model.ids import source_id
from ontoshelf.store.search import EXPECTED, origin
from ontoshelf.web.pages.embedded import citation_tags, work_schema
from ontoshelf.web.pages.paging import Paging
from ontoshelf.web.visit import Visit

_ASKED = "SELECT value FROM json_each(?)"


def document(visit: Visit, work: Work) -> Response:
    catalog, paging = visit.catalog, Paging.of(visit, len(work.referenced_by))
    citing = [catalog.expect(Work, id) for id in _newest(visit, work.referenced_by, paging)]
    held = catalog.db.execute(f"SELECT work FROM copy WHERE work IN ({_ASKED})", (json.dumps(work.cited),))
    links: dict[str, list[Link]] = {}
    for link in sorted(work.links, key=lambda link: -link.score):
        links.setdefault(link.other, []).append(link)
    return visit.page(
        "document",
        work=work,
        tags=list(citation_tags(work)),
        schema=work_schema(visit, work),
        organizations=[catalog.get(id) for id in work.organizations[:30]],
        funders=[catalog.get(id) for id in work.funders[:30]],
        references=list(zip_longest(work.record.references, work.cited, fillvalue="")),
        held={id for (id,) in held},
        citing=[(each, list(dict.fromkeys(_sentences(each, work.id)))) for each in citing],
        paging=paging,
        versions=[catalog.expect(Work, id) for id in work.version_of + work.versions],
        similar=[(catalog.expect(Work, id), grounds) for id, grounds in list(links.items())[:12]],
        source_id=source_id,
    )


def copy(visit: Visit, work: Work, key: str) -> Response:
    found = next(copy for copy in work.copies if copy.record.key == key)
    record = found.record
    missing = [field for field in EXPECTED if not getattr(record, field)]
    return visit.page(
        "copy", work=work, copy=found, missing=missing, source=source_id(record.source), origin=origin(record)
    )


def _newest(visit: Visit, ids: Sequence[str], paging: Paging) -> list[str]:
    query = f"""
        SELECT id FROM entity JOIN listing ON number = entity.rowid WHERE id IN ({_ASKED})
        ORDER BY year DESC, id LIMIT ? OFFSET ?
    """
    return [id for (id,) in visit.catalog.db.execute(query, (json.dumps(ids), paging.size, paging.start))]


def _sentences(citing: Work, cited: str) -> Iterator[str]:
    for copy in citing.copies:
        for reference, id in zip(copy.record.references, copy.cited, strict=True):
            if id == cited:
                yield from reference.contexts
