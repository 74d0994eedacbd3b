"""What the readers of stated metadata share."""

from collections.abc import Iterable

from msgspec.structs import replace

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name import Name
from ontoshelf.model.name_parser import parse_name
from ontoshelf.model.reference import Reference
from ontoshelf.model.text import fold


def unique(texts: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, map(str.strip, texts))))


def person(given: str, family: str, mappings: Mappings, suffix: str = "") -> Name:
    """A name whose parts are stated. The parser may only find the particle and mend the capitals."""
    printed = " ".join(filter(None, (given, family, suffix)))
    parsed = parse_name(f"{family}, {given}", mappings)
    if parsed.kind == "person" and fold(parsed.surname) == fold(family):
        return replace(parsed, printed=printed, suffix=suffix or parsed.suffix)
    return Name(printed, given, family, suffix=suffix) if family else Name(printed, family=given)


def written_out(reference: Reference) -> str:
    """A text for a reference that came as fields alone."""
    issue = f"({reference.issue})" if reference.issue else ""
    parts = (
        ", ".join(name.printed for name in reference.authors or reference.editors),
        reference.date[:4],
        reference.title,
        ", ".join(filter(None, (reference.container, reference.volume + issue, reference.pages))),
        ": ".join(filter(None, (reference.place, reference.publisher or reference.institution))),
        reference.note,
    )
    sentences = [part if part.endswith((".", "?", "!")) else f"{part}." for part in parts if part]
    return " ".join([*sentences, f"doi:{reference.doi}" if reference.doi else reference.url]).strip()
