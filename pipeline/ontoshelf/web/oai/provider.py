"""The six verbs, over the held canonical documents."""

import re
import sqlite3
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlsplit

from lxml import etree
from starlette.responses import Response

from ontoshelf.model.clock import now
from ontoshelf.model.errors import ShelfError
from ontoshelf.model.identity import Work
from ontoshelf.records.dublin_core import ELEMENTS, OAI_DC
from ontoshelf.store import datestamps
from ontoshelf.store.catalog import Catalog
from ontoshelf.store.datestamps import Header
from ontoshelf.web.oai.arguments import PREFIX, OaiError, Position, check_prefix, checked, position
from ontoshelf.web.options import EMAIL
from ontoshelf.web.rendering import kind
from ontoshelf.web.visit import Visit

Element = etree._Element

_OAI = "http://www.openarchives.org/OAI/2.0/"
_XSI = "http://www.w3.org/2001/XMLSchema-instance"
_SCHEMA = f"{{{_XSI}}}schemaLocation"
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NOBODY = "nobody@example.invalid"  # the protocol requires an address


def endpoint(visit: Visit) -> Response:
    namespaces: Any = {None: _OAI, "xsi": _XSI}
    root = etree.Element(f"{{{_OAI}}}OAI-PMH", {_SCHEMA: f"{_OAI} {_OAI}OAI-PMH.xsd"}, namespaces)
    _add(root, "responseDate", now())
    request = _add(root, "request", f"{visit.address}oai")
    try:
        arguments = checked(visit.arguments())
        request.attrib.update(list(arguments.items()))
        with visit.site.workspace.reading() as db:
            # One snapshot, or a new datestamp could go out with the last edition's record.
            db.execute("BEGIN")
            if not (edition := visit.site.workspace.editions(db).published()):
                raise ShelfError("the workspace has no graph")
            with closing(Catalog(edition.catalog)) as catalog:
                root.append(_Provider(visit, db, catalog, arguments).answer())
    except OaiError as error:
        _add(root, "error", error.message, code=error.code)
    return Response(etree.tostring(root, encoding="UTF-8", xml_declaration=True), media_type="text/xml")


@dataclass
class _Provider:
    visit: Visit
    db: sqlite3.Connection
    catalog: Catalog
    arguments: dict[str, str]

    def __post_init__(self) -> None:
        host = urlsplit(self.visit.published.base).hostname or ""
        self.scheme = f"oai:{re.sub(r'[^a-z0-9.-]', '-', host)}:"

    def answer(self) -> Element:
        verbs = {
            "Identify": self._identify,
            "ListMetadataFormats": self._formats,
            "ListSets": self._list_sets,
            "GetRecord": self._get,
        }
        answer = etree.Element(f"{{{_OAI}}}{self.arguments['verb']}")
        verbs.get(self.arguments["verb"], self._list)(answer)
        return answer

    def _identify(self, answer: Element) -> None:
        settings = self.visit.published.settings
        addresses = (self.visit.site.options.admin_email, settings.harvest.contact, _NOBODY)
        _add(answer, "repositoryName", settings.title)
        _add(answer, "baseURL", f"{self.visit.address}oai")
        _add(answer, "protocolVersion", "2.0")
        _add(answer, "adminEmail", next(filter(EMAIL.fullmatch, addresses)))
        _add(answer, "earliestDatestamp", datestamps.earliest(self.db))
        _add(answer, "deletedRecord", "persistent")
        _add(answer, "granularity", "YYYY-MM-DDThh:mm:ssZ")

    def _formats(self, answer: Element) -> None:
        if "identifier" in self.arguments:
            self._named()
        format = _add(answer, "metadataFormat")
        _add(format, "metadataPrefix", PREFIX)
        _add(format, "schema", f"{_OAI}oai_dc.xsd")
        _add(format, "metadataNamespace", OAI_DC)

    def _list_sets(self, answer: Element) -> None:
        if "resumptionToken" in self.arguments:
            raise OaiError("badResumptionToken", "The sets come in one page.")
        for spec, name in self._sets():
            each = _add(answer, "set")
            _add(each, "setSpec", spec)
            _add(each, "setName", name)

    def _sets(self) -> Iterator[tuple[str, str]]:
        facets = self.visit.published.facets
        yield "type", "By type"
        yield from ((f"type:{category}", kind(category)) for category in facets.types if category)
        yield "source", "By source"
        yield from ((datestamps.source_set(origin), origin) for origin in facets.origins)

    def _get(self, answer: Element) -> None:
        header = self._named()
        check_prefix(self.arguments)
        self._record(answer, header)

    def _named(self) -> Header:
        identifier = self.arguments["identifier"]
        if identifier.startswith(self.scheme) and (found := datestamps.header(self.db, identifier[len(self.scheme) :])):
            return found
        raise OaiError("idDoesNotExist", "No record has this identifier.")

    def _list(self, answer: Element) -> None:
        at, size = position(self.arguments), self.visit.site.options.oai_page
        headers = datestamps.headers(self.db, at.window, at.after, size + 1)
        if not headers:
            raise OaiError("noRecordsMatch", "No record matches.")
        for header in headers[:size]:
            (self._record if self.arguments["verb"] == "ListRecords" else self._header)(answer, header)
        if len(headers) > size:
            total = max(at.size or datestamps.count(self.db, at.window), at.cursor + size + 1)
            token = Position(at.window, headers[size - 1].id, at.cursor + size, total).token()
        else:
            total, token = at.cursor + len(headers), ""
        if token or at.cursor:
            _add(answer, "resumptionToken", token, completeListSize=str(total), cursor=str(at.cursor))

    def _header(self, parent: Element, header: Header) -> None:
        element = _add(parent, "header", status="deleted") if header.deleted else _add(parent, "header")
        _add(element, "identifier", self.scheme + header.id)
        _add(element, "datestamp", header.datestamp)
        for spec in header.sets.split():
            _add(element, "setSpec", spec)

    def _record(self, parent: Element, header: Header) -> None:
        record = _add(parent, "record")
        self._header(record, header)
        if not header.deleted:
            schema, namespaces = {_SCHEMA: f"{OAI_DC} {_OAI}oai_dc.xsd"}, {"oai_dc": OAI_DC, "dc": ELEMENTS}
            dc = etree.SubElement(_add(record, "metadata"), f"{{{OAI_DC}}}dc", schema, namespaces)
            work, published = self.catalog.expect(Work, header.id), self.visit.published
            for name, value in datestamps.metadata(work, published.base, published.contacts):
                etree.SubElement(dc, f"{{{ELEMENTS}}}{name}").text = _NOT_XML.sub(" ", value)


def _add(parent: Element, name: str, text: str = "", /, **attributes: str) -> Element:
    element = etree.SubElement(parent, f"{{{_OAI}}}{name}", attributes)
    element.text = _NOT_XML.sub(" ", text) or None
    return element
