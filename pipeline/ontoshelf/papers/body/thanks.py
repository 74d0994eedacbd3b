"""Whom an acknowledgment names: people, organizations, funders and the numbers of projects."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name_parser import parse_name
from ontoshelf.model.record import Acknowledgment
from ontoshelf.model.vocabulary import Vocabulary, vocabulary
from ontoshelf.papers.body.proper_names import ProperName, proper_names
from ontoshelf.papers.body.prose import sentences

Role = Literal["person", "organization", "funder"]

_FUNDING = re.compile(
    r"\b(?:fund(?:ed|ing|s)\b|financ|sponsor|grants?\b|fellowship|scholarship|award|apoio|bolsa|beca|gefördert"
    r"|support(?:ed)?(?: \w+){0,3} (?:by|from|through)|(?:the|generous|partial) support of|for (?:\w+ )?supporting)",
    re.I,
)
_DENIAL = re.compile(
    r"\bno (?:\w+ ){0,3}(?:role|fund|grant|financ|support)|^neither\b|^open access funding"
    r"|\bnot (?:\w+ ){0,2}(?:receive|fund|necessarily|involve|have)",
    re.I,
)
_THANKS = re.compile(r"thank|gr(?:ate|eat)ful|gratitude|indebted|acknowledg|appreciat|agrade|remerci|dank", re.I)
_RECEIVES = re.compile(r"(?<!ful )(?<!thanks )(?<!ted )(?<!ude )\bto $")
_GIVES = re.compile(r"\b(?:by|from) (?:the |an? )?$")
_IS_A_THING = re.compile(r"\b(?:in|at|on|the|an?|our|\d+) $")
_EMPLOYS = re.compile(r"(?:\b(?:from|at|of|thanks?|to|acknowledges?)(?: the)?|,|, and) $")
_SPELLED_OUT = re.compile(r" \([A-Z][a-z]+ [A-Z][a-z]+ ")
_ADDRESS = re.compile(r"(?:https?://|www\.)\S*[^\s.,;)]")
_CODE = re.compile(r"(?<![\w./:-])(?:[A-Z]\d\d (?=[A-Z]{2}\d{3}))?\w+(?:[-–/.]\w+)*")
_NO_PROJECT = re.compile(r"(?:19|20)\d\d[-–/](?:19|20)\d\d|[A-Z]{1,3}20\d\d|10\.\d{4}.*|\d+\.\d\d?|000\d-\d{4}-.*")


class Thanks(NamedTuple):
    acknowledgment: Acknowledgment
    funders: tuple[str, ...]


def read_thanks(text: str, mappings: Mappings, *, of_funding: bool = False) -> Thanks:
    """`of_funding` says that the text stands under a heading about funding."""
    named: list[tuple[str, Role]] = []
    projects: list[str] = []
    for sentence in sentences(_ADDRESS.sub("", text)):
        if not _DENIAL.search(sentence):
            funds = bool(_FUNDING.search(sentence)) or (of_funding and not _THANKS.search(sentence))
            named += _roles(sentence, funds, vocabulary(mappings))
            if funds or re.search(r"\b(?:project|contract)", sentence, re.I):
                projects += filter(_is_project, _CODE.findall(re.sub(r"\bNo\.", "No. ", sentence)))

    def those(*roles: Role) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for name, role in named if role in roles))

    people = tuple(name for each in those("person") if len((name := parse_name(each, mappings)).family) > 1)
    found = Acknowledgment(text, people, those("organization", "funder"), tuple(dict.fromkeys(projects)))
    return Thanks(found, those("funder"))


def names_funding(text: str) -> bool:
    return any(_FUNDING.search(sentence) and not _DENIAL.search(sentence) for sentence in sentences(text))


def _roles(sentence: str, funds: bool, words: Vocabulary) -> Iterator[tuple[str, Role]]:
    thanks, last = bool(_THANKS.search(sentence)), ""
    for name in proper_names(sentence, words):
        before = sentence[max(name.start - 200, 0) : name.start]
        abbreviates = bool(last) and before.endswith(f"{last} (")
        spelled_out = name.form == "acronym" and _SPELLED_OUT.match(sentence, name.start + len(name.text))
        if not (abbreviates or spelled_out) and (role := _role(name, before, sentence, funds=funds, thanks=thanks)):
            yield name.text, role
        last = name.text if name.form == "body" else ""


def _role(name: ProperName, before: str, sentence: str, *, funds: bool, thanks: bool) -> Role | None:
    receives = bool(_RECEIVES.search(before))
    if name.form == "body":
        return "funder" if funds and not receives else "organization"
    if receives or (funds and _is_author(name, sentence)):
        return None
    if name.form == "acronym":
        return "funder" if funds else "organization" if thanks and _EMPLOYS.search(before) else None
    if funds and "." not in name.text and _GIVES.search(before):
        return "funder"
    return "person" if thanks and 1 < len(name.text.split()) < 6 and not _IS_A_THING.search(before) else None


def _is_author(name: ProperName, sentence: str) -> bool:
    """As in "MJ is supported by" and "grant 123 (MJ)"."""
    after = sentence[name.start + len(name.text) :]
    subject = re.match(r"(?: and [\w.]+)? (?:is|was|are|were|ha[sd]|holds|acknowledges?|thanks)\b", after)
    return bool(subject) or (len(name.text) < 4 and after.startswith(")"))


def _is_project(code: str) -> bool:
    return sum(map(str.isdecimal, code)) >= 3 and len(code) >= 5 and not _NO_PROJECT.fullmatch(code)
