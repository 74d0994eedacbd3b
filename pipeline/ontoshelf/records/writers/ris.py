"""A CSL item as a RIS record."""

from ontoshelf.records.writers.csl import Csl, date_parts

_TYPES = {
    **{"article-journal": "JOUR", "review": "JOUR", "article-newspaper": "NEWS", "paper-conference": "CPAPER"},
    **{"chapter": "CHAP", "book": "BOOK", "thesis": "THES", "report": "RPRT", "webpage": "ELEC", "dataset": "DATA"},
    **{"software": "COMP", "patent": "PAT", "map": "MAP", "manuscript": "MANSCPT", "periodical": "JFULL"},
    **{"article": "UNPB", "motion_picture": "VIDEO", "song": "SOUND", "graphic": "FIGURE", "speech": "SLIDE"},
}
_TAGS = {
    **{"id": "ID", "title": "TI", "container-title": "T2", "collection-title": "T3", "volume": "VL", "issue": "IS"},
    **{"number": "M1", "edition": "ET", "publisher": "PB", "publisher-place": "CY", "genre": "M3", "DOI": "DO"},
    **{"URL": "UR", "PMID": "AN", "language": "LA", "abstract": "AB", "note": "N1"},
}


def to_ris(entry: Csl) -> str:
    date = date_parts(entry)
    first, _, last = entry.get("page", "").partition("-")
    lines = [
        ("TY", _TYPES.get(entry["type"], "GEN")),
        *((tag, _name(name)) for role, tag in (("author", "AU"), ("editor", "A2")) for name in entry.get(role, ())),
        *((tag, entry.get(key, "")) for key, tag in _TAGS.items()),
        ("PY", str(date[0]) if date else ""),
        ("DA", "/".join(f"{part:02}" for part in date) if len(date) > 1 else ""),
        ("SP", first),
        ("EP", last),
        *(("SN", entry.get(key, "")) for key in ("ISBN", "ISSN")),
        ("DB", "PubMed" if "PMID" in entry else ""),  # says what AN is
        ("N1", f"arXiv: {entry['archive_location']}" if "archive_location" in entry else ""),
        *(("KW", keyword) for keyword in entry.get("keyword", "").split(";")),
    ]
    # A line break in a value could begin a tag of its own.
    return "".join(f"{tag}  - {' '.join(value.split())}\n" for tag, value in lines if value.strip()) + "ER  - \n\n"


def _name(name: dict[str, str]) -> str:
    family = " ".join(filter(None, (name.get("non-dropping-particle"), name.get("family"))))
    return name.get("literal") or ", ".join(filter(None, (family, name.get("given"), name.get("suffix"))))
