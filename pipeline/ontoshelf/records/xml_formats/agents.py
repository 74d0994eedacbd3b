"""People and organizations, where a format gives each an element of its own."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from msgspec.structs import replace

from ontoshelf.model.identifiers import EMAIL, find_orcid
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name import Name
from ontoshelf.model.name_lists import ET_AL, split_names
from ontoshelf.model.name_parser import parse_name, tidy
from ontoshelf.model.record import Contributor, Role
from ontoshelf.model.vocabulary import squeeze
from ontoshelf.records.credits import without_emails
from ontoshelf.records.draft import Draft

_ROLES: dict[str, Role] = {"author": "author", "editor": "editor", "advisor": "advisor"}
_PRECEDENCE = ("author", "editor", "advisor", "funder", "affiliation", "publisher", "host")
_LETTER = re.compile(r"[^\W\d_]")


def role_of(terms: Iterable[str], draft: Draft, default: str) -> str:
    """The chief role among codes, words or URIs. `default` is for a name that has none."""
    keys = [key for term in terms if (key := squeeze(term.rstrip("/").rpartition("/")[2]))]
    roles = {_relators(draft.mappings).get(key) or draft.words.roles.get(key) for key in keys}
    return next((role for role in _PRECEDENCE if role in roles), "contributor") if keys else default


def credit(
    draft: Draft,
    role: str,
    printed: str = "",
    *,
    given: str = "",
    family: str = "",
    suffix: str = "",
    life_dates: str = "",
    is_organization: bool = False,
    affiliations: Sequence[str] = (),
    ids: Sequence[str] = (),
) -> None:
    """Add one agent to the record. `ids` may hold an ORCID and an e-mail address among others."""
    printed, given, family = draft.text(printed, "name"), _part(given, draft), _part(family, draft)
    whole = printed or draft.text(f"{given} {family}", "name")
    if ET_AL.fullmatch(whole) or not _LETTER.search(without_emails(whole)):
        if whole:
            draft.repairs.add("not a name, dropped")
        return
    if role in ("funder", "affiliation"):
        draft.add(f"{role}s", tidy(whole))
    elif role == "publisher":
        draft.add("notes", f"Publisher: {whole}")
    elif role == "host":
        draft.repairs.add("host dropped from contributors")
    else:
        if is_organization:
            names = [Name(tidy(whole), kind="organization")]
        elif given and family:
            names = [_from_parts(given, family, draft.text(suffix), draft)]
        else:
            names = [parse_name(name, draft.mappings) for name in split_names(whole, draft.mappings)]
        places = draft.texts(affiliations)
        employers = tuple(filter(_LETTER.search, map(without_emails, places)))
        if len(names) > 1:
            draft.repairs.add("several names in one entry")
        for name in names:
            agent = Contributor(name, _ROLES.get(role, "contributor"), employers)
            if len(names) == 1:
                agent = _identified(agent, life_dates, ids, places)
            draft.add("authors" if role == "author" else "contributors", agent)


def add_sponsor(statement: str, draft: Draft) -> None:
    """A field for funding holds a funder's name, or else a sentence or the title of a project."""
    if text := draft.text(statement):
        is_sentence = len(text) > 120 or re.search(r"\d{3}|\b(?:by|is|was|are|were|thanks?)\b", text)
        if not is_sentence and draft.words.organization_kinds(text, weak=False):
            draft.add("funders", tidy(text))
        else:
            draft.add("notes", f"Funding: {text}")


def _part(raw: str, draft: Draft) -> str:
    """Null, Na and No are real names, so a part alone is never a placeholder."""
    return without_emails(draft.text(raw, "name") or (raw if raw.istitle() and raw != "Unknown" else "")) if raw else ""


def _from_parts(given: str, family: str, suffix: str, draft: Draft) -> Name:
    name = parse_name(", ".join(filter(None, (family, given, suffix))), draft.mappings)
    if name.kind == "person":
        return replace(name, suffix=name.suffix or suffix, given=name.given.removesuffix(f" {suffix}."))
    # Forms force "The ATLAS Collaboration" into two parts as well.
    if draft.words.organization_kinds(f"{given} {family}", weak=False):
        return Name(tidy(f"{given} {family}"), kind="organization")
    return Name(name.printed, given=given, family=family, suffix=suffix)


def _identified(agent: Contributor, life_dates: str, ids: Sequence[str], places: list[str]) -> Contributor:
    if life_dates and agent.name.kind == "person":
        agent = replace(agent, name=replace(agent.name, life_dates=life_dates.strip(" ,.()")))
    if not (ids or places):
        return agent
    address = EMAIL.search(" ".join((*ids, *places)))
    return replace(agent, orcid=next(filter(None, map(_orcid, ids)), ""), email=address[1] if address else "")


def _orcid(text: str) -> str:
    """An ISNI has the same form and check digit, but lies outside the blocks that ORCID gives out."""
    orcid = find_orcid(text)
    return orcid if "0000-0001-5" <= orcid < "0000-0003-5" or orcid.startswith("0009") else ""


@lru_cache(maxsize=8)
def _relators(mappings: Mappings) -> dict[str, str]:
    return {squeeze(row.get("term", "")): row.get("role", "") for row in mappings.rows("relators.tsv")}
