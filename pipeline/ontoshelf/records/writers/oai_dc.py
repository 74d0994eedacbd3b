"""A record as unqualified Dublin Core, in the manner of the OpenAIRE guidelines."""

from collections.abc import Callable

from ontoshelf.model.name import Name
from ontoshelf.model.record import Record

_LINKS = {
    "arxiv": "https://arxiv.org/abs/",
    "handle": "https://hdl.handle.net/",
    "pmid": "pmid:",
    "pmcid": "pmcid:",
    "isbn": "urn:isbn:",
}


def to_dublin_core(record: Record, iri: str, shown: Callable[[str], str] = str) -> list[tuple[str, str]]:
    """Elements and their values. Prose goes through `shown`; identifiers do not."""
    prose = {
        "title": (record.title, *record.other_titles),
        "creator": [inverted(who.name) for who in record.authors],
        "contributor": [inverted(who.name) for who in record.contributors],
        "subject": record.keywords,
        "description": (record.abstract,),
        "publisher": (record.publisher,),
        "source": (_source(record),),
        "rights": record.rights,
    }
    links = [_LINKS[scheme] + value for scheme, value in record.identifiers if scheme in _LINKS]
    codes = {
        "date": (record.date,),
        "type": (record.type,),
        "language": (record.language,),
        "identifier": (record.url, record.doi and f"https://doi.org/{record.doi}", *links, record.fulltext_url, iri),
        "source": [f"ISSN {value}" for scheme, value in record.identifiers if scheme == "issn"],
        "relation": [f"https://doi.org/{doi}" for doi in record.related_dois],
    }
    elements = [(name, shown(value)) for name, values in prose.items() for value in values if value]
    return elements + [(name, value) for name, values in codes.items() for value in dict.fromkeys(values) if value]


def inverted(name: Name) -> str:
    """Family name first."""
    if name.kind == "organization" or not name.family:
        return name.printed
    return ", ".join(filter(None, (name.surname, name.given, name.suffix)))


def _source(record: Record) -> str:
    """As Open Journal Systems writes it, which is what most harvesters can take apart."""
    numbers = " ".join(
        filter(None, (record.volume and f"Vol. {record.volume}", record.issue and f"No. {record.issue}"))
    )
    if numbers and record.date:
        numbers += f" ({record.date[:4]})"
    return record.venue and "; ".join(filter(None, (record.venue, numbers, record.pages)))
