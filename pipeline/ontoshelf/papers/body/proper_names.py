"""The proper names in a sentence of thanks: runs of capitalised words, cut so that each is one name."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from ontoshelf.model.vocabulary import Vocabulary

_CAPITAL = r"[^\W\d_a-zß-ÿ]"
_WORD = (
    rf"(?:(?:{_CAPITAL}\.-?)+(?!\w\w)|(?:Drs?|Dra|Profs?|Mrs?|Ms|St)\."
    rf"|(?:[dl]['’]|al-)?{_CAPITAL}(?:[^\W\d_]|['’&‐-](?=[^\W\d]))*(?![\w/-]*\d))"
)
_JOINT = r"(?:of|for|and|&|on|in|the|de[lnrs]?|della|di|d[aou]s?|l[ae]|[eyà]|et|para|pour|v[ao]n|für|und|och|zur)"
_RUN = re.compile(rf"(?<![\w/-]){_WORD}(?:(?: {_JOINT}){{0,2}}(?: |(?<=\.)){_WORD}){{0,40}}(?: foundation| fund\b)?")
_LINK = re.compile(r" (and|&|[ey]|und|et|of|in|for|on) (the )?")
_OPENING = re.compile(
    r"(?:(?:The|This|These|We|I|Our|All|Special|Many|Thanks|Finally|Also|In|At|Neither|Additional|Financial|Part"
    r"|Open Access|Work|Funding|Support|Grants?(?= )|Professors?|Profs?|Drs?|Dra|Mrs?|Ms|Miss|Assoc|Associate|Assistant"
    r"|Vice|Chancellor|Director|Dean|Head|President|Principal|Editor|Chair(?:man)?)\b\.? ?)+"
)
_NUMBERING = re.compile(r"(?:(?:^| )(?:Grants?|Awards?|Project|Contract|Agreement|Nos?|Numbers?|ID|Ref|PhD))+$")
_BODY = re.compile(r"(?:Trust|Union|Fellowship|Scholarship|Pharma\w*|Facility|Service|Stiftelse|Co|\w+fonden)s?")
# Words that hint at an organization, but do not end its name as "Council" does.
_FIELD = re.compile(
    r"Research|Sciences?|Technolog\w+|Engineering|Stud(?:y|ies)|International|National|Federal|European|Education"
    r"|Health|Mathematics|Physics|Chemistry|Biology|Economics|Management|Psychology|Systems|Cooperative"
)


class ProperName(NamedTuple):
    text: str
    start: int
    form: Literal["body", "acronym", "plain"]


def proper_names(sentence: str, words: Vocabulary) -> Iterator[ProperName]:
    for run in _RUN.finditer(sentence):
        start = run.start()
        for part in _split(run[0], words):
            start = sentence.index(part, start)
            opening = _OPENING.match(part)
            name = _NUMBERING.sub("", re.sub(rf"^(?:{_JOINT} )+", "", part[opening.end() if opening else 0 :]))
            if len(name) < 3:
                continue
            if _is_acronym(name) and " " not in name:
                yield ProperName(name, start, "acronym")
            elif _has_head(name, words) or _FIELD.search(name):
                if " " in name or len(name) > 12:
                    yield ProperName(name, start, "body")
            elif start or " " in name:
                yield ProperName(name, start, "acronym" if _is_acronym(name) else "plain")


def _split(run: str, words: Vocabulary) -> list[str]:
    for link in _LINK.finditer(run):
        left, right = run[: link.start()], run[link.end() :]
        if _parts_names(left, link, _LINK.split(right)[0], _has_head(right, words), words):
            return [left, *_split(right, words)]
    return [run]


def _parts_names(left: str, link: re.Match[str], following: str, head_follows: bool, words: Vocabulary) -> bool:
    """One name is "Ministry of Science and Technology"; two are "Cancer Society and Ann Lee", "Ann Lee of MIT"."""
    plain = not _has_head(left, words) and not _FIELD.search(left)
    if link[1] in ("of", "in", "for", "on"):
        return plain and " " in left and (head_follows or _is_acronym(following))
    if link[2] or _OPENING.match(following) or _is_acronym(following) or _is_acronym(left.rpartition(" ")[2]):
        return True
    if plain:
        return sum(word[0].isupper() for word in left.split()) == 2 or not head_follows
    return _has_head(left.rpartition(" ")[2], words) or (_has_head(left, words) and _has_head(following, words))


def _has_head(name: str, words: Vocabulary) -> bool:
    return any(
        _BODY.fullmatch(word) or (words.organization_kinds(word, weak=False) and not _FIELD.fullmatch(word))
        for word in name.split()
    )


def _is_acronym(name: str) -> bool:
    first = name.partition(" ")[0]
    return "." not in first and sum(map(str.isupper, first)) >= max(2, 0.6 * len(first))
