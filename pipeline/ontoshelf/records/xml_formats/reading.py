"""One item of any XML format to its record."""

from collections import defaultdict
from collections.abc import Callable

from ontoshelf.model.errors import BadInput
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Record
from ontoshelf.model.xml import parse_xml
from ontoshelf.records import dublin_core
from ontoshelf.records.draft import Draft
from ontoshelf.records.dublin_core import Fields
from ontoshelf.records.xml_formats import arxiv, datacite, dif, marc, mods, namespaces, qualified
from ontoshelf.records.xml_formats.elements import Element, attribute, children, local_name
from ontoshelf.records.xml_formats.finding import describe
from ontoshelf.records.xml_formats.links import offer_fulltext

# Each puts in the draft what its format states exactly, and in the fields what is cleaned as Dublin Core is.
_READERS: dict[str, Callable[[Element, Fields, Draft], None]] = {
    "arxiv": arxiv.read,
    "datacite": datacite.read,
    "dif": dif.read,
    "dspace": qualified.read_dspace,
    "marc": marc.read,
    "mods": mods.read,
    "thesis": qualified.read_thesis,
}


def read_xml(raw: bytes, mappings: Mappings) -> Record:
    root, draft = parse_xml(raw), Draft(mappings)
    element, format = describe(root)
    if element is not root:
        _offer_packaged_file(root, draft)
    if read := _READERS.get(namespaces.family(format)):
        fields: Fields = defaultdict(list)
        read(element, fields, draft)
        fields = defaultdict(list, {name: list(filter(None, values)) for name, values in fields.items()})
    elif namespaces.family(format) or dublin_core.is_description(element):
        fields = dublin_core.read_fields(element)
    else:
        raise BadInput(f"no reader for the metadata format {format or '(no namespace)'}")
    return dublin_core.to_record(fields, draft)


def _offer_packaged_file(package: Element, draft: Draft) -> None:
    """METS and DIDL list the work's files beside its description."""
    for file in package.iter("{*}file", "{*}Resource"):
        if "application/pdf" in (attribute(file, "MIMETYPE"), attribute(file, "mimeType")):
            places = [child for child in children(file) if local_name(child) == "FLocat"]
            for address in (file.get("ref"), *(place.get("{http://www.w3.org/1999/xlink}href") for place in places)):
                offer_fulltext(address or "", draft)
