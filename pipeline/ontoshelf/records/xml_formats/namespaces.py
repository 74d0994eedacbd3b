"""The XML formats that can be read, and how much each can say."""

from functools import lru_cache

from ontoshelf.records.dublin_core import NAMESPACES as DUBLIN_CORE
from ontoshelf.records.dublin_core import OAI_DC

ARXIV = "http://arxiv.org/OAI/arXiv/"
DATACITE = "http://datacite.org/schema/kernel-4"
DIM = "http://www.dspace.org/xmlns/dspace/dim"
MARC = "http://www.loc.gov/MARC21/slim"
MODS = "http://www.loc.gov/mods/v3"

# The poorest first. A repository's own format comes after those into which it is converted.
FORMATS = {
    "dublin_core": (OAI_DC, *(namespace for namespace in DUBLIN_CORE if namespace != OAI_DC)),
    "dif": ("http://gcmd.gsfc.nasa.gov/Aboutus/xml/dif/",),
    "thesis": (
        *(f"http://www.ndltd.org/standards/metadata/etdms/{version}/" for version in ("1.0", "1.1", "1-0", "1-1")),
        "http://naca.central.cranfield.ac.uk/ethos-oai/2.0/",
    ),
    "marc": ("http://www.openarchives.org/OAI/1.1/oai_marc", "info:lc/xmlns/marcxchange-v1", MARC),
    "mods": (MODS,),
    "arxiv": ("http://arxiv.org/OAI/arXivOld/", "http://arxiv.org/OAI/arXivRaw/", ARXIV),
    "datacite": (
        *(f"http://datacite.org/schema/kernel-{version}" for version in ("2", "2.0", "2.1", "2.2", "3")),
        DATACITE,
        "http://namespace.openaire.eu/schema/oaire/",
    ),
    "dspace": (DIM, "http://www.lyncode.com/xoai"),
}
NAMESPACES = tuple(namespace for namespaces in FORMATS.values() for namespace in namespaces)


def _key(namespace: str) -> str:
    return namespace.lower().rstrip("/#").replace("https:", "http:")


_KNOWN = {_key(namespace): namespace for namespace in NAMESPACES}
_FAMILIES = {namespace: family for family, namespaces in FORMATS.items() for namespace in namespaces}
_RICHNESS = {namespace: place for place, namespace in enumerate(NAMESPACES, 1)}


@lru_cache(maxsize=1_000)
def known(namespace: str) -> str:
    """The namespace in its proper spelling, or nothing if it has no reader."""
    return _KNOWN.get(_key(namespace), "")


def family(namespace: str) -> str:
    return _FAMILIES.get(known(namespace), "")


def richness(namespace: str) -> int:
    """Higher for a format that says more; 0 for any other."""
    return _RICHNESS.get(known(namespace), 0)
