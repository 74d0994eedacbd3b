"""One OAI-PMH response, from the network or from a file, as values."""

import gzip
import re
import zlib
from collections.abc import Iterator
from datetime import UTC, datetime
from io import BytesIO

from lxml import etree

from ontoshelf.model.errors import BadInput
from ontoshelf.model.item import Item, Notice, SetAside
from ontoshelf.model.value import Value
from ontoshelf.model.xml import parse_xml, serialise
from ontoshelf.records.salvage import Part, nameless, salvage
from ontoshelf.records.xml_formats.finding import describe

VERBS = ("Identify", "ListMetadataFormats", "ListSets", "GetRecord", "ListIdentifiers", "ListRecords")
MAX_BYTES = 256 << 20

_DATESTAMP = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ")


class TooLarge(BadInput):
    """A response exceeds the cap on its size."""


class OaiError(Value, frozen=True):
    code: str
    message: str = ""


class Header(Value, frozen=True):
    id: str
    datestamp: str = ""
    deleted: bool = False
    sets: tuple[str, ...] = ()


class Identity(Value, frozen=True):
    """The answer to Identify. The defaults are what is safe to assume without one."""

    name: str = ""
    base_url: str = ""
    protocol_version: str = ""
    admin_emails: tuple[str, ...] = ()
    earliest_datestamp: str = ""
    deleted_record: str = "no"
    granularity: str = "YYYY-MM-DD"


class MetadataFormat(Value, frozen=True):
    prefix: str
    schema: str = ""
    namespace: str = ""


class Set(Value, frozen=True):
    spec: str
    name: str = ""


class Response(Value, frozen=True):
    verb: str  # empty if there are only errors
    repository: str = ""
    date: str = ""
    errors: tuple[OaiError, ...] = ()
    items: tuple[Item, ...] = ()
    problems: tuple[SetAside | Notice, ...] = ()
    repairs: tuple[str, ...] = ()  # those that belong to no one record
    token: str = ""
    size: int | None = None  # completeListSize
    headers: tuple[Header, ...] = ()
    sets: tuple[Set, ...] = ()
    formats: tuple[MetadataFormat, ...] = ()
    identity: Identity | None = None


def read_response(data: bytes, repository: str = "", max_bytes: int = MAX_BYTES) -> Response:
    """Read a response, repairing it if need be. Raises BadInput if it is no whole OAI-PMH document."""
    data = gunzip(data, max_bytes)
    try:
        root, repairs, parts = parse_xml(data), tuple[str, ...](), list[Part | SetAside]()
    except BadInput:
        root, repairs, parts = salvage(data)
    name = etree.QName(root).localname
    if name != "OAI-PMH":
        raise BadInput(f"not an OAI-PMH response: its root element is <{name}>")
    ns = root.tag.removesuffix(name)
    errors = tuple(OaiError(e.get("code", "").strip(), _words(e)) for e in root.iterchildren(ns + "error"))
    body = next(root.iterchildren(*(ns + verb for verb in VERBS)), None)
    repository = repository or _base_url(_text(root, ns + "request"))
    date = datestamp(_text(root, ns + "responseDate"))
    if body is None:
        if not errors:
            raise BadInput("the OAI-PMH response holds neither an answer nor an error")
        return Response("", repository, date, errors, repairs=repairs)
    verb = body.tag.removeprefix(ns)
    records = list(_records([Part(body, ()), *parts], ns, repository, date)) if "Record" in verb else []
    # The token belongs inside the list, but one that stands after it must not be taken for the end.
    token = next((t for parent in (body, root) for t in parent.iterchildren("{*}resumptionToken")), None)
    size = "" if token is None else token.get("completeListSize", "").strip()
    return Response(
        verb,
        repository,
        date,
        errors,
        items=tuple(record for record in records if isinstance(record, Item)),
        problems=tuple(record for record in records if isinstance(record, SetAside)),
        repairs=repairs,
        token="" if token is None else _content(token),
        size=int(size) if size.isdecimal() and len(size) < 16 else None,
        headers=tuple(_header(header, ns, date) for header in body.iterchildren(ns + "header")),
        sets=tuple(Set(_text(s, ns + "setSpec"), _text(s, ns + "setName")) for s in body.iterchildren(ns + "set")),
        formats=tuple(_format(element, ns) for element in body.iterchildren(ns + "metadataFormat")),
        identity=_identity(body, ns) if verb == "Identify" else None,
    )


def gunzip(data: bytes, max_bytes: int = MAX_BYTES) -> bytes:
    """Undo gzip, known by its first two bytes. Twice, since a web server may compress what a script already has."""
    for _ in range(2):
        if data.startswith(b"\x1f\x8b") and len(data) <= max_bytes:
            try:
                data = gzip.GzipFile(fileobj=BytesIO(data)).read(max_bytes + 1)
            except (OSError, EOFError, zlib.error) as error:
                raise BadInput(f"damaged gzip: {error}") from error
    if len(data) > max_bytes:
        raise TooLarge(f"the response is larger than {max_bytes / 2**20:g} MB")
    return data


def datestamp(text: str) -> str:
    """An ISO 8601 day or time as YYYY-MM-DDThh:mm:ssZ, or empty. A time without a zone is in UTC."""
    try:
        moment = datetime.fromisoformat(text.removesuffix("Z"))
        if _DATESTAMP.fullmatch(text):
            return text
        moment = moment.astimezone(UTC).replace(tzinfo=None) if moment.tzinfo else moment
    except (ValueError, OverflowError):
        return ""
    return moment.isoformat(timespec="seconds") + "Z"


def _base_url(request: str) -> str:
    # Some servers echo the query here, and some lose a slash of the scheme.
    return re.sub(r"^(https?):/+", r"\1://", request.partition("?")[0])


def _records(parts: list[Part | SetAside], ns: str, repository: str, date: str) -> Iterator[Item | SetAside]:
    for part in parts:
        if isinstance(part, SetAside):
            yield part
        else:
            # A record in the wrong namespace is matched too, so that it is reported and not overlooked.
            for record in part.parent.iterchildren("{*}record"):
                yield _record(record, ns, repository, date, part.repairs)


def _record(record: etree._Element, ns: str, repository: str, date: str, repairs: tuple[str, ...]) -> Item | SetAside:
    head, content = Header(""), []
    for child in record:
        tag = child.tag
        if tag == ns + "header":
            head = _header(child, ns, date)
        elif tag == ns + "metadata":
            content += [element for element in child if isinstance(element.tag, str)]
    if not head.id:
        raw = serialise(record)
        return SetAside(nameless(raw), "the record has no identifier", raw)
    if head.deleted:
        return Item(head.id, "", b"", repository, head.datestamp, True, head.sets, repairs)
    if len(content) != 1:
        cause = "the record's metadata has more than one root" if content else "the record has no metadata"
        return SetAside(head.id, cause, serialise(record))
    format = describe(content[0]).format
    return Item(head.id, format, serialise(content[0]), repository, head.datestamp, False, head.sets, repairs)


def _header(header: etree._Element, ns: str, date: str) -> Header:
    identifier, stamp, sets = "", "", []
    for child in header:
        tag = child.tag
        if tag == ns + "setSpec":
            sets.append(_content(child))
        elif tag == ns + "identifier":
            identifier = _content(child)
        elif tag == ns + "datestamp":
            stamp = datestamp(_content(child))
    deleted = header.get("status", "").strip().lower() == "deleted"
    # Without a datestamp, the response's own lets this version replace an older one.
    return Header(identifier, stamp or date, deleted, tuple(filter(None, sets)))


def _format(element: etree._Element, ns: str) -> MetadataFormat:
    return MetadataFormat(*(_text(element, ns + name) for name in ("metadataPrefix", "schema", "metadataNamespace")))


def _identity(body: etree._Element, ns: str) -> Identity:
    assumed = Identity()
    return Identity(
        name=_text(body, ns + "repositoryName"),
        base_url=_text(body, ns + "baseURL"),
        protocol_version=_text(body, ns + "protocolVersion"),
        admin_emails=tuple(_content(email) for email in body.iterchildren(ns + "adminEmail")),
        earliest_datestamp=_text(body, ns + "earliestDatestamp"),
        deleted_record=_text(body, ns + "deletedRecord") or assumed.deleted_record,
        granularity=_text(body, ns + "granularity") or assumed.granularity,
    )


def _text(parent: etree._Element, tag: str) -> str:
    return next((_content(child) for child in parent.iterchildren(tag)), "")


def _content(element: etree._Element) -> str:
    return ("".join(map(str, element.itertext())) if len(element) else element.text or "").strip()


def _words(element: etree._Element) -> str:
    return " ".join(_content(element).split())
