"""The YAML at the head of a Markdown paper, as Pandoc, Quarto and the open journals write it."""

import re

import yaml

from ontoshelf.model.dates import parse_date
from ontoshelf.model.errors import BadInput
from ontoshelf.model.identifiers import find_orcid, parse_doi
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name_lists import parse_names
from ontoshelf.model.name_parser import parse_name
from ontoshelf.model.record import Contributor, Record
from ontoshelf.model.text import clean
from ontoshelf.model.vocabulary import vocabulary
from ontoshelf.papers.readers.stated import person, unique

_FRONT_MATTER = re.compile(r"\s*---[ \t]*\n(?=\s*(?:#.*\n\s*)*[\w\"'-]+ ?:)((?s:.*?))\n(?:---|\.\.\.)[ \t]*(?:\n|\Z)")
_EMPHASIS = re.compile(r"(?<!\w)(\*{1,2}|_{1,2})(\S(?:[^*_]{0,300}\S)?)\1(?!\w)")
_NOTE = re.compile(r"\^\[[^\]]*\]|\^[^\s^]+\^")
_PARTS_OF_AFFILIATION = ("department", "name", "institution", "address", "city", "region", "country")


def split_front_matter(text: str, mappings: Mappings) -> tuple[Record, str]:
    if not (match := _FRONT_MATTER.match(text)):
        return Record(), text
    try:
        fields = yaml.load(match[1], yaml.BaseLoader)  # which builds nothing but strings, lists and dictionaries
    except yaml.MarkedYAMLError as error:
        line = text.count("\n", 0, match.start(1)) + (error.problem_mark.line if error.problem_mark else 0) + 1
        raise BadInput(f"the YAML front matter is not valid, at line {line}: {error.problem}") from error
    except (yaml.YAMLError, RecursionError) as error:
        raise BadInput("the YAML front matter has control characters, or is nested too deeply") from error
    return _record(fields, mappings), text[match.end() :]


def _record(fields: object, mappings: Mappings) -> Record:
    places = _places(_get(fields, "affiliations", "institute", "affiliation"))
    keywords = _list(_get(fields, "keywords", "tags"))
    return Record(
        title=": ".join(filter(None, (_text(fields, "title"), _text(fields, "subtitle")))),
        authors=tuple(
            author for entry in _list(_get(fields, "authors", "author")) for author in _authors(entry, places, mappings)
        ),
        date=parse_date(_text(fields, "date", "year"), mappings),
        venue=_text(fields, "journal", "venue", "container-title"),
        volume=_text(fields, "volume"),
        issue=_text(fields, "issue"),
        publisher=_text(fields, "publisher"),
        language=vocabulary(mappings).language(_text(fields, "lang", "language")),
        abstract=_text(fields, "abstract"),
        keywords=unique(word for entry in keywords for word in re.split("[;,]", _text(entry))),
        doi=parse_doi(_text(fields, "doi")),
    )


def _places(listed: object) -> dict[str, str]:
    """Affiliations by the keys that authors name them with."""
    if isinstance(listed, dict):
        listed = [{key: value} for key, value in listed.items()]
    places: dict[str, str] = {}
    for place, entry in enumerate(_list(listed), 1):
        if isinstance(entry, dict) and len(entry) == 1 and not _affiliation(entry):
            places |= {str(key): _affiliation(value) for key, value in entry.items()}
        else:
            places[_text(entry, "index", "id", "code") or str(place)] = _affiliation(entry)
    return places


def _affiliation(entry: object) -> str:
    return _text(entry) or ", ".join(unique(_text(entry, part) for part in _PARTS_OF_AFFILIATION))


def _authors(entry: object, places: dict[str, str], mappings: Mappings) -> list[Contributor]:
    if isinstance(entry, str):
        return [Contributor(name) for name in parse_names(_text(entry), mappings)]
    if isinstance(entry, dict) and len(entry) == 1 and "name" not in entry:
        ((printed, details),) = entry.items()
        entry = {"name": printed} | (details if isinstance(details, dict) else {})
    parts = name if isinstance(name := _get(entry, "name"), dict) else entry
    if family := _text(parts, "family", "surname", "family-names"):
        parsed = person(_text(parts, "given", "given-names"), family, mappings)
    elif printed := _text(entry, "name") or _text(parts, "literal"):
        parsed = parse_name(printed, mappings)
    else:
        return []
    affiliations: list[str] = []
    for stated in _list(_get(entry, "affiliations", "affiliation", "institute")):
        text = _text(stated, "ref") or _affiliation(stated)
        keys = [key.strip() for key in text.split(",")]
        affiliations += (
            [places.get(key, "") for key in keys] if all(k in places or k.isdecimal() for k in keys) else [text]
        )
    orcid = find_orcid(_text(entry, "orcid"))
    return [Contributor(parsed, affiliations=unique(affiliations), orcid=orcid, email=_text(entry, "email"))]


def _get(fields: object, *keys: str) -> object:
    return next(filter(None, map(fields.get, keys)), None) if isinstance(fields, dict) else None


def _list(value: object) -> list[object]:
    return value if isinstance(value, list) else [value] if value else []


def _text(value: object, *keys: str) -> str:
    value = _get(value, *keys) if keys else value
    return clean(_EMPHASIS.sub(r"\2", _NOTE.sub("", value))) if isinstance(value, str) else ""
