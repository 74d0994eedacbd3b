"""Records out: a JSON line for each source record, with what it was resolved to."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Any, BinaryIO

from msgspec import json

from ontoshelf.graph.privacy import without_contacts
from ontoshelf.model.identity import Authorship, Copy, Entity, Organization, Work

_FIELDS = ("title", "type", "venue", "year", "date", "volume", "issue", "pages", "doi", "publisher", "language")


def write_lines(
    works: Iterable[Work], look_up: Callable[[str], Entity | None], base: str, contacts: bool, out: BinaryIO
) -> None:
    shown: Callable[[str], str] = str if contacts else without_contacts

    @lru_cache(maxsize=50_000)
    def organization(id: str) -> dict[str, str | None]:
        found = look_up(id)
        assert isinstance(found, Organization)
        return {"iri": base + id, "name": shown(found.name), "ror": found.ror or None}

    def author(authorship: Authorship) -> dict[str, Any]:
        who = authorship.contributor
        optional = {"orcid": who.orcid, "email": who.email if contacts else ""}
        return {
            "name": shown(who.name.printed),
            "given": who.name.given,
            "family": who.name.surname,
            "kind": who.name.kind,
            "agent": base + authorship.agent,
            "affiliations": list(map(shown, who.affiliations)),
            "organizations": list(map(organization, authorship.organizations)),
        } | {key: value for key, value in optional.items() if value}

    def line(work: Work, copy: Copy) -> dict[str, Any]:
        record = copy.record
        values = {field: getattr(record, field) for field in _FIELDS}
        return {
            "id": record.id,
            "source": record.source,
            "document": base + work.id,
            **{field: shown(value) if isinstance(value, str) else value for field, value in values.items()},
            "url": record.url,
            "abstract": shown(record.abstract),
            "keywords": list(map(shown, record.keywords)),
            "authors": list(map(author, copy.authorships[: len(record.authors)])),
            "references": [
                {"text": shown(reference.text), "document": base + cited if cited else None}
                for reference, cited in zip(record.references, copy.cited, strict=True)
            ],
        }

    for work in works:
        out.writelines(json.encode(line(work, copy)) + b"\n" for copy in work.copies)
