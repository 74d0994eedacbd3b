"""Take an ill-formed OAI-PMH response apart, so that one bad record costs no other."""

import html
import re
from hashlib import blake2b
from itertools import pairwise
from typing import NamedTuple
from xml.sax.saxutils import quoteattr

from lxml import etree

from ontoshelf.model.errors import BadInput
from ontoshelf.model.item import SetAside
from ontoshelf.model.xml import parse_xml
from ontoshelf.model.xml_repair import PREFIX, mend, to_utf8, trim

NAMELESS = "record without identifier "

# Closed CDATA sections and comments are stepped over. A header tells an OAI record from a MARC one inside it.
_LANDMARK = re.compile(
    rb"<!\[CDATA\[(?:(?!<!\[CDATA\[).)*?\]\]>|<!--(?:(?!<!--).)*?-->"
    rb"|(?P<record><%(p)brecord(?:\s[^<>]*)?>\s*(?:<!--[^<>]*-->\s*)*<%(p)bheader[\s>])"
    rb"|(?P<end><%(p)bresumptionToken[\s/>]|</%(p)b(?:ListRecords|GetRecord)\s*>)" % {b"p": PREFIX},
    re.S,
)
_IDENTIFIER = re.compile(
    rb"<%(p)bheader[\s>](?:(?!<%(p)b(?:metadata|header)).)*?"
    rb"<%(p)bidentifier\s*>\s*(?:<!\[CDATA\[(?P<literal>[^<]*)\]\]>\s*|(?P<text>[^<]*))</" % {b"p": PREFIX},
    re.S,
)


class Part(NamedTuple):
    """An element whose children are records, and the repairs that they needed."""

    parent: etree._Element
    repairs: tuple[str, ...]


def salvage(data: bytes) -> tuple[etree._Element, tuple[str, ...], list[Part | SetAside]]:
    """The response without its records, the repairs made to that, and the records. The response must be whole."""
    if b"OAI-PMH" not in data and re.search(rb"(?i)<(?:!doctype html|html|body)", data):
        raise BadInput("not an OAI-PMH response but an HTML page")
    data, recodings = to_utf8(data)
    data, cuts = trim(data)
    envelope, records = _split(data)
    envelope, repairs = mend(envelope)
    root = parse_xml(envelope)
    body = next(root.iterchildren("{*}ListRecords", "{*}GetRecord"), root)
    namespaces = " ".join(f"xmlns{f':{name}' if name else ''}={quoteattr(iri)}" for name, iri in body.nsmap.items())
    opening = f"<records {namespaces}>".encode()
    return root, recodings + cuts + repairs, [part for record in records for part in _read(record, opening)]


def nameless(raw: bytes) -> str:
    """A stable place under which to report a record that has no readable identifier."""
    return NAMELESS + blake2b(raw, digest_size=4).hexdigest()


def _split(data: bytes) -> tuple[bytes, list[bytes]]:
    marks = [mark for mark in _LANDMARK.finditer(data) if mark.lastgroup]
    envelope, records, kept = [], [], 0
    for mark, following in pairwise(marks):
        if mark["record"]:
            envelope.append(data[kept : mark.start()])
            records.append(data[mark.start() : following.start()])
            kept = following.start()
    return b"".join(envelope) + data[kept:], records


def _read(record: bytes, opening: bytes) -> list[Part | SetAside]:
    mended, repairs = mend(record)
    try:
        return [Part(parse_xml(opening + mended + b"</records>"), repairs)]
    except BadInput as error:
        # Positions in the message would count from the wrapper, and so mislead.
        cause = re.sub(r",? line \d+(?:, column \d+)?", "", str(error))
        # Every header counts: a record with a damaged start tag sticks to the one before it.
        places = [_identifier(match) for match in _IDENTIFIER.finditer(mended)] or [""]
        return [SetAside(place or nameless(record), cause, record) for place in places]


def _identifier(match: re.Match[bytes]) -> str:
    return (match["literal"].decode() if match["literal"] else html.unescape((match["text"] or b"").decode())).strip()
