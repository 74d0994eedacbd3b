"""A CSL item as a BibTeX entry."""

import re

from ontoshelf.records.writers.csl import Csl, date_parts

_TYPES = {
    **dict.fromkeys(("article-journal", "article-newspaper", "review"), "article"),
    **{"paper-conference": "inproceedings", "chapter": "incollection", "book": "book", "report": "techreport"},
    **{"thesis": "phdthesis", "manuscript": "unpublished"},
}
_CONTAINERS = {"article": "journal", "inproceedings": "booktitle", "incollection": "booktitle"}
_PUBLISHERS = {"phdthesis": "school", "mastersthesis": "school", "techreport": "institution"}
_FIELDS = {
    **{"collection-title": "series", "volume": "volume", "edition": "edition", "publisher-place": "address"},
    **{"genre": "type", "ISBN": "isbn", "ISSN": "issn", "PMID": "pmid", "language": "language"},
    **{"abstract": "abstract", "keyword": "keywords", "note": "note"},
}
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
# BibTeX counts even escaped braces, so they are written by name.
_ESCAPES = str.maketrans(
    {mark: "\\" + mark for mark in "%&$#_"}
    | {"{": r"\textbraceleft{}", "}": r"\textbraceright{}", "\\": r"\textbackslash{}"}
    | {"~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
)
_IN_ADDRESS = str.maketrans({"{": "%7B", "}": "%7D", "\\": "%5C"})


def to_bibtex(entry: Csl) -> str:
    kind = _TYPES.get(entry["type"], "misc")
    if kind == "phdthesis" and re.search(r"(?i)master|mestrado|maestr|\bM\.? ?(?:Sc?|A)\b", entry.get("genre", "")):
        kind = "mastersthesis"
    year, month, *_ = [*date_parts(entry), 0, 0]
    fields = {
        **{role: " and ".join(map(_name, entry.get(role, ()))) for role in ("author", "editor")},
        "title": _with_capitals_kept(_escaped(entry.get("title", ""))),
        _CONTAINERS.get(kind, "howpublished"): _escaped(entry.get("container-title", "")),
        "year": str(year or ""),
        "number": _escaped(entry.get("issue") or entry.get("number", "")),
        "pages": re.sub("-+", "--", _escaped(entry.get("page", ""))),
        _PUBLISHERS.get(kind, "publisher"): _escaped(entry.get("publisher", "")),
        **{field: _escaped(entry.get(key, "")) for key, field in _FIELDS.items()},
        **{key.lower(): entry.get(key, "").translate(_IN_ADDRESS) for key in ("DOI", "URL")},
        "archiveprefix": entry.get("archive", ""),
        "eprint": _escaped(entry.get("archive_location", "")),
    }
    lines = [f"  {field} = {{{value}}}" for field, value in fields.items() if value]
    if month:
        lines.append(f"  month = {_MONTHS[month - 1]}")
    return f"@{kind}{{{entry['id']},\n" + ",\n".join(lines or ["  note = {}"]) + "\n}\n\n"


def _escaped(text: str) -> str:
    """Doubled hyphens and quotes are parted, or TeX would make one mark of them."""
    return re.sub(r"([-`'])(?=\1)", r"\1{}", " ".join(text.split()).translate(_ESCAPES))


def _with_capitals_kept(title: str) -> str:
    """Styles put titles in lower case, which would spoil DNA and McKay."""
    return title if title.isupper() else re.sub(r"(?<![\w\\])\w+", _protected, title)


def _protected(word: re.Match[str]) -> str:
    return f"{{{word[0]}}}" if any(map(str.isupper, word[0][1:])) else word[0]


def _name(name: dict[str, str]) -> str:
    if "literal" in name:
        return f"{{{_escaped(name['literal'])}}}"
    family = " ".join(filter(None, (name.get("non-dropping-particle"), name["family"])))
    parts = map(_escaped, filter(None, (family, name.get("suffix"), name.get("given"))))
    return ", ".join(f"{{{part}}}" if re.search(r"(?i),|\band\b", part) else part for part in parts)
