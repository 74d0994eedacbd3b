"""What the formats share: their values, filed under our names, become a row."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from ontoshelf.model.dates import parse_date
from ontoshelf.model.errors import BadInput
from ontoshelf.model.identifiers import parse_doi
from ontoshelf.model.item import Notice
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name_lists import split_names
from ontoshelf.model.text import clean, fold
from ontoshelf.model.vocabulary import vocabulary
from ontoshelf.records.readers.people import with_affiliations, with_orcids
from ontoshelf.records.rows import MANY, MAX_VALUES, SINGLE, Row

IGNORE = "ignore"
# These are folded into the keys of a row.
PARTS = ("id", "subtitle", "month", "day", "first_page", "last_page", "article_number", "genre")
LISTS = (*MANY, "orcids", "authors_with_affiliations")
NAMES = (*SINGLE, *PARTS, *LISTS, IGNORE)

_NO_TYPE = ("document", "misc", "generic", "other")
_FIRM = ("JournalArticle", "ConferencePaper", "BookArticle", "Book", "TechnicalReport")
_NARROWER = {
    "JournalArticle": ("NewspaperArticle", "ConferencePaper", "Preprint"),
    "ConferencePaper": ("WorkshopPaper",),
    "TechnicalReport": ("WorkingPaper",),
}
_NOTED = ("venue", "volume", "issue", "pages", "publisher", "abstract", "doi", "url", "series", "number", "year")
_LABELLED = re.compile(r"\b(PMID|PMCID|arXiv|DOI): ?(\S+)", re.I)
# Other notes, such as "Erratum in: ...", name other works.
_OWN_NOTE = re.compile(r"(?i)(?:PMID|PMCID|arXiv|DOI|Publisher|Place|Number|ISBN|ISSN|Citation Key|_?eprint):")

Fields = defaultdict[str, list[Any]]


class Unused:
    """The names in a file whose values go nowhere."""

    def __init__(self, what: str) -> None:
        self._what = what
        self._names: set[str] = set()

    def add(self, names: Iterable[str]) -> None:
        self._names.update(islice(names, max(100 - len(self._names), 0)))

    def notices(self, advice: str = "") -> Iterator[Notice]:
        if self._names:
            names = clean(", ".join(sorted(name[:60] for name in self._names)))
            yield Notice("", f"unknown {self._what} ignored: {names}{advice}")


def by_name(**fields: str) -> dict[str, str]:
    """From each field's names in a format, best first, to the field of each name."""
    return {name: field for field, names in fields.items() for name in names.split()}


def split_keywords(text: str) -> list[str]:
    return re.split(r"[;\n]" if ";" in text else r",(?!\d)", text)


def split_references(text: str) -> list[str]:
    """A semicolon also stands between a reference's authors, and before its year or volume."""
    references: list[list[str]] = []
    is_open = False
    for piece in filter(None, map(str.strip, re.split(r";\s", text))):
        goes_on = re.match(
            r"(?!10\.\d{4})\d[^A-Za-z]*(?:[A-Za-z]{1,4}[^A-Za-z]*)?$|\d{4}\b[.,;]|(?:pp?|vol|doi)\b", piece
        )
        if references and (is_open or goes_on):
            references[-1].append(piece)
        else:
            references.append([piece])
        is_open = len(piece.split()) < 5 and not re.search(r"\d", piece)
    return ["; ".join(pieces) for pieces in references]


def to_row(fields: Fields, mappings: Mappings) -> Row:
    """Of several values for a single field the first counts, and the others become notes."""
    for name, values in fields.items():
        if len(values) > MAX_VALUES:
            raise BadInput(f'"{name}" has more than {MAX_VALUES:,} values')
    one = defaultdict(str, {name: fields[name][0] for name in (*SINGLE, *PARTS) if fields[name]})
    fields["other_titles"] += [title for title in fields["title"][1:] if title != one["title"]]
    for name in _NOTED:
        fields["notes"] += [f"{name}: {value}" for value in fields[name][1:] if value != one[name]]
    if one["subtitle"]:
        one["title"] = ": ".join(filter(None, (one["title"].rstrip(": "), one["subtitle"])))
    span = "-".join(filter(None, (one["first_page"], one["last_page"])))
    one["pages"] = one["pages"] or (one["first_page"] if "-" in one["first_page"] else span) or one["article_number"]
    if (numbered := re.fullmatch(r"([^;]+); ?([^;]*\d[^;]*)", one["series"])) and not one["number"]:  # DSpace
        one["series"], one["number"] = numbered.groups()
    _settle_date(one, fields, mappings)
    _settle_type(one, fields, mappings)
    _find_identifiers(one, fields)
    if fields["authors_with_affiliations"] or fields["affiliations"] or fields["orcids"]:
        fields["authors"] = [each for entry in fields["authors"] for each in _apart(entry, mappings)]
    with_affiliations(fields)
    with_orcids(fields)
    return {**{name: one[name] for name in SINGLE}, **{name: fields[name] for name in MANY if fields[name]}}


def _apart(entry: object, mappings: Mappings) -> Iterable[object]:
    return split_names(entry, mappings) if type(entry) is str else [entry]


def _settle_date(one: dict[str, str], fields: Fields, mappings: Mappings) -> None:
    """A date of another year than the stated one is that of something else, such as a meeting or a deposit."""
    year, date = parse_date(one["year"], mappings), parse_date(one["date"], mappings)
    if len(year) == 4 and not date and re.fullmatch(r"\d\d?|.*[^\W\d].*", one["date"]):  # "Mar 5" beside a year
        one["month"], one["date"] = one["month"] or one["date"], ""
    elif year and date and year[:4] != date[:4]:
        fields["notes"].append(f"date: {one.pop('date')}")
    if len(year) == 4 and one["month"] and len(one["date"]) <= 4:
        form = "{0}-{1}-{2}" if one["month"].isdecimal() else "{2} {1} {0}"
        one["date"] = form.format(year, one["month"], one["day"])


def _settle_type(one: dict[str, str], fields: Fields, mappings: Mappings) -> None:
    """Formats have few types, and say the rest in a free "genre"."""
    words = vocabulary(mappings)
    terms = [term for term in fields["type"] if fold(term) not in _NO_TYPE]
    kind, genre = words.category(terms), words.category(fields["genre"])
    if kind.endswith("Thesis"):
        one["degree"] = one["degree"] or ("" if genre else one["genre"])
        kind = genre if genre.endswith("Thesis") else kind
    elif genre and (kind not in _FIRM or genre in _NARROWER.get(kind, ())):
        kind = genre
    elif one["genre"] and not genre:
        fields["notes"].append(f"genre: {one['genre']}")
    one["type"] = kind or "; ".join(terms)


def _find_identifiers(one: dict[str, str], fields: Fields) -> None:
    """Reference managers keep in a note those that they have no field for."""
    for note in fields["notes"]:
        for label, value in _LABELLED.findall(note) if _OWN_NOTE.match(note) else ():
            if label.lower() != "doi":
                fields[label.lower()].append(value)
            elif not one["doi"]:
                one["doi"] = parse_doi(value)
