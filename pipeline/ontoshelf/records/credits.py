"""Who made a work, from free-text creators and contributors."""

import re
from functools import lru_cache

from msgspec.structs import replace

from ontoshelf.model.identifiers import EMAIL, find_orcid, without_orcid
from ontoshelf.model.name_lists import ET_AL, split_names
from ontoshelf.model.name_order import is_initials
from ontoshelf.model.name_parser import LIFE_DATES, is_organization, parse_name, plain_name, tidy
from ontoshelf.model.record import Contributor, Role
from ontoshelf.model.vocabulary import Vocabulary, squeeze
from ontoshelf.records.draft import Draft

_ROLES: dict[str, Role] = {"author": "author", "editor": "editor", "advisor": "advisor"}
_LAST_ASIDE = re.compile(r"[(\[]((?:[^()\[\]]|\([^()]*\)){1,200})[)\]]\.?$")


def read_credits(creators: list[str], contributors: list[str], draft: Draft) -> None:
    seen: set[tuple[str, str, tuple[str, ...]]] = set()
    lists: dict[Role, list[str]] = {"author": creators, "contributor": contributors}
    for default, values in lists.items():
        for value in values:
            name = plain_name(value, draft.words)
            credits = [Contributor(name, default)] if name else _credits(draft.text(value, "name"), default, draft)
            for credit in credits:
                key = credit.name.printed, credit.affiliations
                # Among a collaboration's hundreds of authors, two called "Wang, Y." are two people.
                repeated = (credit.role, *key) in seen and (len(values) < 50 or not _has_only_initials(credit))
                if repeated or (credit.role == "contributor" and ("author", *key) in seen):
                    draft.repairs.add("repeated name dropped")
                else:
                    seen.add((credit.role, *key))
                    draft.add("authors" if credit.role == "author" else "contributors", credit)


def without_emails(text: str) -> str:
    if "@" not in text:
        return text
    text = re.sub(r"\b(?:e-?mail|electronic address) ?:|[<(\[] ?[>)\]]", "", EMAIL.sub("", text), flags=re.I)
    return " ".join(text.split()).strip(" ,;.")


def _has_only_initials(credit: Contributor) -> bool:
    return all(map(is_initials, credit.name.given.split()))


def _credits(text: str, default: str, draft: Draft) -> list[Contributor]:
    if not text:
        return []
    orcid, emails = find_orcid(text), EMAIL.findall(text) if "@" in text else []
    text = without_emails(without_orcid(text).replace("()", "") if "000" in text else text)
    if not re.search(r"[^\W\d_]", text) or text.startswith(("http://", "https://")):
        draft.repairs.add("not a name, dropped")
        return []
    credits: list[Contributor] = []
    for printed, affiliations in _with_affiliations(text, draft.words):
        printed, role, aside = _take_role(printed, draft.words)
        if affiliations or aside:
            draft.repairs.add("affiliation parted from name")
        if _file_organization(printed, role, default, draft):
            continue
        names = [name for name in split_names(printed, draft.mappings) if not draft.words.is_placeholder(name, "name")]
        if len(names) > 1:
            draft.repairs.add("several names in one entry")
        if ET_AL.search(printed):
            draft.repairs.add("et al. dropped")
        for name in (parse_name(name, draft.mappings) for name in names):
            credits.append(Contributor(name, _ROLES.get(role or default, "contributor"), aside + affiliations))
    if len(credits) == 1 and (orcid or emails):
        return [replace(credits[0], orcid=orcid, email=emails[0] if emails else "")]
    return credits


def _file_organization(text: str, role: str, default: str, draft: Draft) -> bool:
    """Put a publisher, funder, affiliation or host where it belongs, and say whether it was one."""
    if not role and default == "contributor" and is_organization(text, draft.words):
        kinds = draft.words.organization_kinds(text, weak=False)
        order = ("funder", "affiliation") if "other" in kinds else ("host", "funder", "affiliation")
        role = "affiliation" if ";" in text else next((kind for kind in order if kind in kinds), "")
    if role == "publisher":
        draft.add("notes", f"Publisher: {text}")
    elif role == "host":
        draft.repairs.add("host dropped from contributors")
    elif role in ("funder", "affiliation"):
        draft.add(f"{role}s", tidy(text))
    return role in ("publisher", "host", "funder", "affiliation")


def _with_affiliations(text: str, words: Vocabulary) -> list[tuple[str, tuple[str, ...]]]:
    """A semicolon parts two names, or a name from its affiliation, or an organization from its parent."""
    if ";" not in text:
        return [(text, ())]
    first, *rest = [piece for piece in map(tidy, text.split(";")) if piece] or [""]
    is_unit = "," not in first and first.endswith(")") and is_organization(text, words)  # a laboratory and its acronym
    if (is_unit or is_organization(first, words)) and not any(plain_name(piece, words) for piece in rest):
        return [("; ".join((first, *rest)), ())]
    named: list[tuple[str, tuple[str, ...]]] = [(first, ())]
    for piece in rest:
        if _is_another_name(piece, first, words):
            named.append((piece, ()))
        elif not words.is_placeholder(piece, "name"):
            named[-1] = named[-1][0], (*named[-1][1], piece)
    return named


def _is_another_name(text: str, first: str, words: Vocabulary) -> bool:
    tokens = LIFE_DATES.sub("", text).replace(",", " ").split()
    capitals = first.isupper() or is_initials(first.split()[-1].strip(",") if first else "")
    acronyms = not capitals and any(word.isupper() and len(word) > 2 and "." not in word for word in tokens)
    same_form = ("," in text) == ("," in first)
    return same_form and 1 < len(tokens) < 8 and not acronyms and " - " not in text and not is_organization(text, words)


@lru_cache(maxsize=50_000)
def _take_role(text: str, words: Vocabulary) -> tuple[str, str, tuple[str, ...]]:
    """The name, any role stated before or after it, and an affiliation in brackets."""
    role, affiliations = "", tuple[str, ...]()
    if text.endswith((")", "]", ").", "].")) and (aside := _LAST_ASIDE.search(text[-250:])):
        before = text.removesuffix(aside[0]).strip(" ,")
        if role := words.roles.get(squeeze(aside[1]), ""):
            text = before
        elif before and not is_organization(before, words) and is_organization(aside[1], words):
            text, affiliations = before, (aside[1],)
    before, _, last = text.rstrip(" ,").rpartition(",")
    # "Roe, Ed" is a name; "Roe, Jane, ed." is an editor.
    if (stated := words.roles.get(squeeze(last))) and before and ("," in before or len(last) > 5 or last.islower()):
        text, role = before, stated
    first, _, after = text.partition(" ")
    if len(first) > 5 and (stated := words.roles.get(squeeze(first))) and (stated == "advisor" or first.endswith(":")):
        text, role = after, stated
    if (
        all(words.name_word(word) == "honorific" or squeeze(word) in words.roles for word in text.split())
        and len(text) > 3
    ):
        text = ""
    return text, role, affiliations
