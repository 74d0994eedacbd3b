"""A row, which is a record under our own keys, to a cleaned Record."""

import re
from collections.abc import Callable

from msgspec.structs import replace

from ontoshelf.model import identifiers
from ontoshelf.model.dates import parse_date
from ontoshelf.model.errors import BadInput
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name import Name
from ontoshelf.model.name_lists import split_names
from ontoshelf.model.name_parser import parse_name
from ontoshelf.model.pages import parse_pages
from ontoshelf.model.record import Contributor, Record, Role
from ontoshelf.model.reference import Reference
from ontoshelf.model.text import clean, unescape
from ontoshelf.model.vocabulary import squeeze
from ontoshelf.records import dc_links
from ontoshelf.records.credits import without_emails
from ontoshelf.records.draft import Draft

MAX_VALUES = 100_000  # of one key; the longest bylines have some 15,000 names

ROLES: dict[str, Role] = {
    "authors": "author",
    "editors": "editor",
    "advisors": "advisor",
    "contributors": "contributor",
}
SCHEMES = ("isbn", "issn", "pmid", "pmcid", "arxiv")
_PLAIN = ("venue", "volume", "issue", "publisher", "abstract", "series", "number", "degree")
_TEXTS = ("keywords", "other_titles", "affiliations", "funders", "rights", "notes")
SINGLE = (*_PLAIN, "title", "type", "year", "date", "pages", "doi", "url", "language", "citation")
MANY = (*ROLES, *SCHEMES, *_TEXTS, "identifiers", "references")

_EITHER_WAY = re.compile(r"0?([1-9]|1[0-2])[-/]0?(?!\1[-/])(?:[1-9]|1[0-2])[-/]\d{4}\b")
_GROUPED_YEAR = re.compile(r"^([12])[,.' ](\d{3})(?:[.,]0+)?$")

Row = dict[str, object]


class OneName(str):
    """A name that its format has already told from the next."""


def to_record(row: Row, mappings: Mappings) -> Record:
    draft = Draft(mappings)
    given = {key: text for key in SINGLE if key in row and (text := scalar(row[key], key))}
    draft.offer(title=draft.text(given.pop("title", ""), "any"))
    url = unescape(given.pop("url", ""))
    given = {key: text for key, value in given.items() if (text := draft.text(value))}
    draft.offer(**{key: given[key].rstrip(",;") for key in _PLAIN if key in given})
    _read_coded(given | ({"url": url} if url else {}), draft)
    for key in MANY:
        if key in row:
            _read_many(key, row[key], draft)
    if citation := given.get("citation"):
        dc_links.read_own_citation(citation, draft, is_source=True)
        draft.offer(citation=citation)
    return draft.finish()


def is_ambiguous(date: str) -> bool:
    """03/09/2004 is in March or in September."""
    return bool(_EITHER_WAY.match(date))


def _read_coded(given: dict[str, str], draft: Draft) -> None:
    """The fields that have a fixed form. A value that does not fit is kept as a note."""
    readers: tuple[tuple[str, str, Callable[[str], str]], ...] = (
        ("date", "date", lambda text: parse_date(text, draft.mappings)),
        ("year", "date", lambda text: parse_date(_GROUPED_YEAR.sub(r"\1\2", text), draft.mappings)),
        ("type", "type", lambda text: draft.words.category([text])),
        ("language", "language", draft.words.language),
        ("pages", "pages", parse_pages),
        ("doi", "doi", identifiers.find_doi),
        ("url", "url", identifiers.parse_url),
    )
    for key, field, read in readers:
        if key not in given:
            continue
        if value := read(given[key]):
            draft.offer(**{field: value})
        else:
            _keep_as_note(key, given[key], draft)
    if is_ambiguous(given.get("date", "")):
        draft.repairs.add("ambiguous date cut to its year")
        draft.add("notes", f"date: {given['date']}")
    if url := draft["url"]:
        draft.offer(doi=identifiers.parse_doi(url))
        if identifier := identifiers.identify(url):
            draft.add("identifiers", identifier)


def _read_many(key: str, value: object, draft: Draft) -> None:
    values = listed(value.split(";") if key == "keywords" and isinstance(value, str) else value)
    if len(values) > MAX_VALUES:
        raise BadInput(f'"{key}" has more than {MAX_VALUES:,} values')
    if key in ROLES:
        for entry in values:
            draft.add("authors" if key == "authors" else "contributors", *_people(entry, ROLES[key], draft))
    elif key == "references":
        for entry in values:
            if text := clean(scalar(entry.get("text") if isinstance(entry, dict) else entry, key), draft.repairs):
                draft.add(key, Reference(text))
    elif key == "identifiers":
        dc_links.read_identifiers(draft.texts(scalar(each, key) for each in values), draft)
    elif key in SCHEMES:
        for text in draft.texts(scalar(each, key) for each in values):
            _read_identifier(key, text, draft)
    else:
        texts = draft.texts(scalar(each, key) for each in values)
        draft.add(key, *(filter(None, map(without_emails, texts)) if key == "affiliations" else texts))


def _read_identifier(scheme: str, text: str, draft: Draft) -> None:
    """Exports list several in one value, and give ISBNs and ISSNs in each other's place."""
    words = re.findall(r"\d[\dXx-]{5,}", text) if scheme in ("isbn", "issn") else []
    # A spreadsheet drops an ISSN's leading zeros.
    labelled = [f"isbn {word}" if len(word) > 9 else f"issn {word:0>8}" for word in words]
    if found := list(filter(None, map(identifiers.identify, [*labelled, f"{scheme}: {text}"]))):
        draft.add("identifiers", *found)
    else:
        _keep_as_note(scheme, text, draft)


def _keep_as_note(key: str, text: str, draft: Draft) -> None:
    draft.repairs.add(f"{key} not understood")
    draft.add("notes", f"{key}: {text}")


def _people(entry: object, role: Role, draft: Draft) -> list[Contributor]:
    details = lower_keys(entry) if isinstance(entry, dict) else {"name": entry}
    printed, given, family, kind, orcid, email = (
        clean(scalar(details[key], f"authors.{key}"), draft.repairs) if key in details else ""
        for key in ("name", "given", "family", "kind", "orcid", "email")
    )
    printed = printed or ", ".join(filter(None, (family, given)))
    # "Anonymous" holds its place in the list, which results are matched by.
    is_one = family or kind or isinstance(details.get("name"), OneName)
    names = [printed] if is_one else [name for name in split_names(printed, draft.mappings) if _has_word(name)]
    if len(names) != 1:
        draft.repairs.add("several names in one entry" if names else "empty author dropped")
        return [Contributor(parse_name(name, draft.mappings), role) for name in names]
    name = _as_stated(parse_name(names[0], draft.mappings), given, family, kind)
    if not name.printed:
        draft.repairs.add("empty author dropped")
        return []
    if not isinstance(entry, dict) and "@" not in printed:
        return [Contributor(name, role)]
    places = draft.texts(
        scalar(place, "authors.affiliations")
        for place in listed(details.get("affiliations") or details.get("affiliation"))
    )
    address = identifiers.EMAIL.search(" ".join((email, printed, *places)))
    if orcid and not identifiers.find_orcid(orcid):
        draft.repairs.add("invalid ORCID dropped")
    affiliations = tuple(filter(None, map(without_emails, places)))
    return [Contributor(name, role, affiliations, identifiers.find_orcid(orcid), address[1] if address else "")]


def _has_word(text: str) -> bool:
    return bool(re.search(r"\w", text))


def _as_stated(name: Name, given: str, family: str, kind: str) -> Name:
    """What a row states about a name overrules what its printed form suggests."""
    if kind == "organization":
        return Name(name.printed, kind="organization")
    if family and not (squeeze(given) == squeeze(name.given) and family in (name.family, name.surname)):
        return replace(name, given=given, family=family, particle="", kind="person")
    if kind == "person" and name.kind != "person":
        return Name(name.printed, family=name.printed)
    return name


def lower_keys(row: Row) -> Row:
    return {key.strip().lower(): value for key, value in row.items()}


def listed(value: object) -> list[object]:
    return value if isinstance(value, list) else [] if value in (None, "") else [value]


def scalar(value: object, key: str) -> str:
    if isinstance(value, list) and len(value) < 2:
        value = value[0] if value else None
    if value is None or isinstance(value, str):
        return (value or "").strip()
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise BadInput(f'"{key}" must be text or a number')
    return str(value).removesuffix(".0")
