"""RIS. Read here, since rispy drops a record that lacks its ER line, and all but the first of some repeated tags."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from ontoshelf.model.errors import BadInput
from ontoshelf.model.identifiers import identify
from ontoshelf.model.item import Item, Notice, SetAside
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Record
from ontoshelf.model.text import clean
from ontoshelf.records.readers import fields as shared
from ontoshelf.records.readers.people import listed_name
from ontoshelf.records.readers.text import MAX_LINE
from ontoshelf.records.rows import ROLES, to_record

FORMAT = "ris"
START = re.compile(r"^[ \t]*TY[ \t\xa0]{1,3}[-–][ \t\xa0]*\w", re.M | re.I)

# In lower case, or spaced unlike the record's first, only a known tag counts: prose has "UK - based" too.
_TAG = re.compile(r"[ \t]{0,8}([A-Za-z][A-Za-z0-9])([ \t]{1,3})[-–](?:[ \t]|$)(.*)")
_FIELDS = shared.by_name(
    type="TY",
    genre="M3",
    title="TI T1 CT",
    other_titles="TT",
    authors="AU A1",
    editors="ED A2",
    contributors="A3 A4",
    venue="JF T2 BT JO C3 JA J2 J1",
    series="T3",
    number="M1",
    date="DA",
    year="PY Y1",
    volume="VL",
    issue="IS CP",
    first_page="SP",
    last_page="EP",
    article_number="C7",
    publisher="PB",
    language="LA",
    abstract="AB N2",
    keywords="KW",
    doi="DO DI",
    url="UR LK",
    issn="SN",
    affiliations="AD",
    funders="FU",
    notes="N1",
    references="CR",
    ignore="ID ER Y2 DB DP ST",
)
_TYPES = shared.by_name(
    JournalArticle="JOUR EJOUR ABST INPR",
    ConferencePaper="CPAPER CONF",
    BookArticle="CHAP ECHAP ENCYC DICT",
    Book="BOOK EBOOK EDBOOK",
    Thesis="THES",
    TechnicalReport="RPRT GOVDOC",
    NewspaperArticle="NEWS MGZN",
    WebPage="ELEC WEB BLOG",
    Dataset="DATA DBASE AGGR",
    Software="COMP",
    Patent="PAT",
    Manuscript="MANSCPT UNPB",
    Periodical="JFULL SER",
    Video="VIDEO MPCT ADVS",
    Audio="SOUND MUSIC",
    Image="FIGURE ART CHART",
    Presentation="SLIDE",
    generic="GEN",
)
# EndNote and Zotero give some tags another meaning in these types.
_OF_TYPE = {
    "Book": {"BT": "title", "T2": "series"},
    "Thesis": {"A3": "advisors", "T2": "affiliations", "VL": "genre"},
    "TechnicalReport": {"T2": "series"},
}
# Tags that exporters use as they please are known by their values.
_OF_VALUE = {
    "C2": ("pmcid", re.compile(r"PMC\d+")),
    **dict.fromkeys(("M3", "L3"), ("doi", re.compile(r"(?i)(?:doi: ?|https?://(?:dx\.)?doi\.org/)?10\.\d{4,9}/\S+"))),
}


def split(lines: Iterable[str]) -> Iterator[Item | SetAside | Notice]:
    unused = shared.Unused("tags")
    for number, text in _records(lines):
        tags = _tags(text)
        unused.add(tags.keys() - _FIELDS.keys() - _by_value(tags).keys())
        if tags.keys() - {"TY", "ER", "ID"} and ("TY" in tags or "ER" in tags):
            yield Item(clean(next(iter(tags.get("ID", ())), "")), FORMAT, text.strip().encode())
            if "ER" not in tags:
                yield Notice(f"line {number}", "the record has no ER line, so it may be cut off")
        elif tags.keys() - {"ER"}:
            cause = "the record is empty" if "TY" in tags else "tags outside a record, which runs from TY to ER"
            yield SetAside(f"line {number}", cause, text.encode())
    yield from unused.notices()


def read(raw: bytes, mappings: Mappings) -> Record:
    tags = _tags(raw.decode())
    kind = next(iter(tags.get("TY", ())), "").upper()
    names = _FIELDS | _OF_TYPE.get(_TYPES.get(kind, ""), {}) | _by_value(tags)
    tags["TY"] = [_TYPES.get(kind, kind)]
    fields: shared.Fields = defaultdict(list)
    for tag, field in names.items():
        for value in tags.get(tag, ()):
            if tag == "N1" and value.startswith("References:"):  # Scopus
                fields["references"] += shared.split_references(" ".join(value.split()[1:]))
            elif field in ROLES:
                fields[field] += map(listed_name, value.splitlines())
            elif field in ("keywords", "references", "url", "affiliations"):
                fields[field] += re.split(r"\n|; " if field in ("keywords", "url") else "\n", value)
            elif not (field == "venue" and fields[field]):  # the others abbreviate it
                fields[field].append(value.strip("/") if field in ("date", "year") else value)
    return to_record(shared.to_row(fields, mappings), mappings)


def _records(lines: Iterable[str]) -> Iterator[tuple[int, str]]:
    """Each record, and each stretch between two, with its first line's number."""
    held: list[str] = []
    first = size = 0
    for number, line in enumerate(lines, 1):
        tag = _tag(line)[0]
        if tag == "TY" and held:
            yield first, "".join(held)
            held = []
        if not held:
            first, size = number, 0
        if (size := size + len(line)) > MAX_LINE:
            raise BadInput(f"line {first}: the record is longer than {MAX_LINE >> 20} MB")
        if line.strip():
            held.append(line)
        if tag == "ER":
            yield first, "".join(held)
            held = []
    yield first, "".join(held)


def _tag(line: str, gap: str = "  ") -> tuple[str, str]:
    match = _TAG.match(line.replace("\xa0", " "))
    if match and (match[1].upper() in _FIELDS or (match[1].isupper() and match[2] in ("  ", gap))):
        return match[1].upper(), match[3].strip()
    return "", line.strip()


def _tags(text: str) -> dict[str, list[str]]:
    """The values of each tag. A line without a tag continues the one before."""
    entries: list[tuple[str, list[str]]] = []
    gap = first[2] if (first := _TAG.match(text)) else "  "
    for tag, value in (_tag(line, gap) for line in text.split("\n")):
        if tag:
            entries.append((tag, [value]))
        elif entries:
            entries[-1][1].append(value)
    tags: dict[str, list[str]] = {}
    for tag, lines in entries:
        if (value := "\n".join(lines).strip()) or tag in ("TY", "ER"):
            tags.setdefault(tag, []).append(value)
    return tags


def _by_value(tags: dict[str, list[str]]) -> dict[str, str]:
    """The fields of those tags whose meaning only their record shows."""
    first = defaultdict(str, {tag: values[0] for tag, values in tags.items()})
    found = {tag: field for tag, (field, form) in _OF_VALUE.items() if form.fullmatch(first[tag])}
    if re.search(r"(?i)pubmed|medline|\bNLM\b", f"{first['DB']} {first['DP']}"):
        found["AN"] = "pmid"
    kind = _TYPES.get(first["TY"].upper())
    if kind in ("Book", "Thesis") and first["SP"].isdecimal() and not first["EP"]:
        found["SP"] = shared.IGNORE  # the number of pages
    if kind == "TechnicalReport" and first["SN"] and not identify(first["SN"]):
        found["SN"] = "number"
    return found
