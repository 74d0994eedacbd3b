"""RIS. Read here, since rispy drops a record that lacks its ER line, and all but the first of some repeated tags."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from ontoshelf.model.errors import BadInput
from ontoshelf.model.item import Item, Notice, SetAside
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Record
from ontoshelf.model.text import clean
from ontoshelf.records.readers import fields as shared
from ontoshelf.records.readers.people import listed_name
from ontoshelf.records.readers.text import MAX_LINE
from ontoshelf.records.rows import ROLES, to_record

FORMAT = "ris"
START = re.compile(r"^[ \t]*TY[ \t]{1,3}- ?[ \t]*\w", re.M | re.I)

# With one space before the dash, or in lower case, only a known tag counts: prose has "UK - based" too.
_TAG = re.compile(r"[ \t]{0,8}([A-Za-z][A-Za-z0-9])([ \t]{1,3})-(?:[ \t]|$)(.*)")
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


def split(lines: Iterable[str]) -> Iterator[Item | SetAside | Notice]:
    unused = shared.Unused("tags")
    for number, text in _records(lines):
        tags = _tags(text)
        unused.add(tags.keys() - _FIELDS.keys() - ({"AN"} if _pmid(tags) else set()))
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
    tags["TY"] = [_TYPES.get(kind, kind)]
    # Of a book, the secondary title is its series.
    names = _FIELDS | ({"BT": "title", "T2": "series"} if tags["TY"] == ["Book"] else {})
    fields: shared.Fields = defaultdict(list, pmid=_pmid(tags))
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


def _tag(line: str) -> tuple[str, str]:
    match = _TAG.match(line)
    if match and (match[1].upper() in _FIELDS or (match[1].isupper() and match[2] == "  ")):
        return match[1].upper(), match[3].strip()
    return "", line.strip()


def _tags(text: str) -> dict[str, list[str]]:
    """The values of each tag. A line without a tag continues the one before."""
    entries: list[tuple[str, list[str]]] = []
    for tag, value in map(_tag, text.split("\n")):
        if tag:
            entries.append((tag, [value]))
        elif entries:
            entries[-1][1].append(value)
    tags: dict[str, list[str]] = {}
    for tag, lines in entries:
        if (value := "\n".join(lines).strip()) or tag in ("TY", "ER"):
            tags.setdefault(tag, []).append(value)
    return tags


def _pmid(tags: dict[str, list[str]]) -> list[str]:
    """An accession number is PubMed's only where the record says so."""
    origin = " ".join(value for tag in ("DB", "DP") for value in tags.get(tag, ()))
    return tags.get("AN", [])[:1] if re.search(r"(?i)pubmed|medline|\bNLM\b", origin) else []
