"""The one XML parser. It is strict: lxml's `recover` accepts cut-off documents and drops entities after an error."""

from lxml import etree

from ontoshelf.model.errors import BadInput
from ontoshelf.model.xml_repair import mend, to_utf8, trim

NEEDS_DTD = "the XML depends on entities of a DTD, which are never expanded"

_PARSER = etree.XMLParser(resolve_entities=False, load_dtd=False, no_network=True, collect_ids=False)


def parse_xml(raw: bytes) -> etree._Element:
    """The root of a well-formed document that needs no DTD."""
    try:
        root = etree.fromstring(raw, _PARSER)
    except etree.XMLSyntaxError as error:
        raise BadInput(f"not well-formed XML: {error.msg}" if raw.strip() else "the document is empty") from error
    if root.getroottree().docinfo.doctype:  # type: ignore[union-attr]
        _refuse_entities(root)
    return root


def serialise(element: etree._Element) -> bytes:
    """The element as a document of its own."""
    return etree.tostring(element, encoding="utf-8", with_tail=False)


def _refuse_entities(root: etree._Element) -> None:
    dtd = root.getroottree().docinfo.internalDTD
    if dtd is not None and (dtd.entities() or next(root.iter(etree.Entity), None) is not None):  # type: ignore[attr-defined]
        raise BadInput(NEEDS_DTD)


def parse_repaired(raw: bytes) -> tuple[etree._Element, tuple[str, ...]]:
    """The root, and the kinds of repair that it took to make the document well-formed."""
    try:
        return parse_xml(raw), ()
    except BadInput:
        recoded, recodings = to_utf8(raw)
        trimmed, cuts = trim(recoded)
        mended, repairs = mend(trimmed)
        return parse_xml(mended), recodings + cuts + repairs
