"""The people in a reference's list of authors or editors.

Here, unlike in a catalogue's name field, most strings are lists, and one list keeps to one order of name and initials.
"""

import re
from collections.abc import Iterable
from functools import lru_cache

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name import Name
from ontoshelf.model.name_lists import ET_AL
from ontoshelf.model.name_order import is_initials
from ontoshelf.model.name_parser import is_organization, parse_name, tidy
from ontoshelf.model.vocabulary import Vocabulary, vocabulary
from ontoshelf.references.bodies import is_one_body

_ROLE = re.compile(
    r"^(?:[Ii]n\b:?|(?:[Ee]dited|[Ee]d\.|[Hh]r?sg\.) (?:by|von|v\.)|[Ee]ds?\.)\s*"
    r"|\((?i:[eé]ds?|editors?|hrsg|hgg?|dirs?|coords?|orgs?)\.?\)|[ ,](?:[Ee]ds|ed|[Ee]ditors?|Hrsg)\b\.?|\bu\. ?a\.$"
)
_AND = re.compile(
    r"(?<=[ ,.])(?:and the|on behalf of(?: the)?|(?<=, )for the|and|AND|und|et|и)(?= )"
    r"|&|(?<=[.,] )[ye](?= )|…|\. ?\. ?\.|[/·、]"
)
_IBERIAN_AND = re.compile(r" [ye] (?=\S+,? \S)")
_SUFFIX = re.compile(r"(?:[JS]n?r|II|III|IV|[23][nr]d|4th)\.?")
_CAPITAL_PARTICLES = ("DA", "DE", "DEL", "DI", "DOS", "DU", "LA", "LE", "VAN", "VON")
_FAMILY = r"[A-ZÀ-Þ][a-zß-ž]+(?:-[A-Z][a-zß-ž]+)?"
_INITIALS = r"(?:[A-Z]\. ?){0,2}[A-Z]\.?|[A-Z]{2,3}"
_PLAIN = re.compile(rf"({_FAMILY}),? ({_INITIALS})|({_INITIALS})(?:(?<=\.)| )({_FAMILY})")


def people(lists: Iterable[str], mappings: Mappings) -> tuple[Name, ...]:
    words = vocabulary(mappings)
    names: list[Name] = []
    for text in map(_without_roles, lists):
        if is_one_body(text, words):
            names.append(Name(tidy(text), kind="organization"))
        else:
            names += [_name(printed, mappings) for printed in _split(text, words)]
    return tuple(names)


def _without_roles(text: str) -> str:
    text = _ROLE.sub(" ", ET_AL.sub(";" if "(" in text else "", text))
    return text.strip(" ,;:").lstrip(". ").removesuffix(" .").removesuffix(" and")


def _split(text: str, words: Vocabulary) -> list[str]:
    groups = _AND.sub(";", _IBERIAN_AND.sub(";", text) if text.count(" ") > 3 else text).split(";")
    pieces = [[piece for part in group.split(",") if (piece := _bare(part))] for group in groups]
    pieces = [[piece for piece in group if any(map(str.isalpha, piece))] for group in pieces]
    return [name for group in pieces for name in _paired(group, len(groups) == 1 or ";" in text, words)]


def _bare(part: str) -> str:
    part = part.strip(" :")
    return part[1:-1] if part.startswith("(") and part.endswith(")") else part


def _paired(pieces: list[str], alone: bool, words: Vocabulary) -> list[str]:
    """Join each family name to the given names that follow its comma."""
    names: list[str] = []
    waiting = False  # whether the last name may still take given names
    for piece in pieces:
        tokens = piece.replace(".", ". ").split()
        if len(tokens) > 1 and tokens[0] in _CAPITAL_PARTICLES and tokens[1].isupper():  # "LE GALL" has no initials
            tokens.pop(0)
        core = [token for token in tokens if not (token.islower() and len(token) < 4)] or tokens
        initials = list(map(_is_initials, core))
        if names and _SUFFIX.fullmatch(piece) and not (waiting and piece == "IV"):
            names[-1] += ", " + piece
        elif waiting and (
            all(initials)
            or len(core) == 1
            or _is_one_word(names[-1])
            or (initials[-1] and not initials[0] and piece.endswith(".") and len(names) == 1)
            or (alone and len(pieces) == 2 and not initials[0] and _has_double_surname(names[-1], core))
        ):
            names[-1] += ", " + piece
            waiting = False
        elif names and all(initials) and "." in piece:
            names[-1] += " " + piece
        else:
            names.append(piece)
            waiting = (len(core) == 1 or not any(initials)) and piece[0] < "\u2e80"
            waiting = waiting and not (initials[0] and "." in piece and not piece.endswith("."))
            waiting = waiting and not (len(core) > 1 and is_organization(piece, words))
    return names


@lru_cache(maxsize=20_000)
def _is_initials(token: str) -> bool:
    token = token.strip("-")
    return is_initials(token) or (len(token) == 3 and token[2] == "." and token[:2] in ("Yu", "Th", "Ch", "Ph", "Ya"))


def _is_one_word(name: str) -> bool:
    tokens = name.partition(",")[0].split()
    return sum(not (token.islower() or token in ("De", "Van", "Von", "Le", "La", "Di", "Del")) for token in tokens) <= 1


def _has_double_surname(family: str, given: list[str]) -> bool:
    """ "RUIZ SOTO, Ana María" is one person. With no such sign, "Ann Lind, Bo Ek" is two."""
    return (family.isupper() and not given[0].isupper()) or family.endswith("ez") or "ez " in family


@lru_cache(maxsize=50_000)
def _name(printed: str, mappings: Mappings) -> Name:
    if (match := _PLAIN.fullmatch(printed)) and not (match[4] and match[3] in ("US", "UK", "UN", "EU", "WHO")):
        letters = (match[2] or match[3]).replace(".", "").replace(" ", "")
        return Name(printed, given=". ".join(letters) + ".", family=match[1] or match[4])
    return parse_name(printed, mappings)
