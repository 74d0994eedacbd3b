"""Whether a reference's whole author field names one corporate body."""

import re

from ontoshelf.model.name_order import is_initials
from ontoshelf.model.name_parser import is_organization
from ontoshelf.model.text import fold
from ontoshelf.model.vocabulary import Vocabulary
from ontoshelf.references.lexicons import lexicons

_ACRONYM = re.compile(r"(?P<known>U\. ?[SKN]\.|(?:US|UK|UN|EU|WHO)\b) |[A-Z]{2,3} (?=(?:\d+|[A-Z][a-z]+) )")
_JOINT = re.compile(r",| (?:and|AND|und|et|и|&) |[/·、]")
_PREPOSITION = re.compile(r" (?:of|for|on|für|pour|para) ")
_INITIALS = re.compile(r"\b[A-Z](?:\.|[A-Z]?(?:,|$))")


def is_one_body(text: str, words: Vocabulary) -> bool:
    """ "Food and Drug Administration" is one name, but "Ann Lind, Bo Ek and the Sleep Study Group" is three."""
    if ";" in text:
        return False
    if acronym := _ACRONYM.match(text):  # or initials, as in "JR Hale"
        text = text[acronym.end() :]
        if acronym["known"] and text.isalpha() and (_is_acronym(text) or _is_common(fold(text))):
            return True
    if _INITIALS.search(text) or any(map(is_initials, text.replace(",", " ").split())):
        return False
    first = _JOINT.split(text, maxsplit=1)[0]
    if _has_only_common_words(first) or (acronym and first[:1].isdigit()):
        return "," not in text or is_organization(text[:140], words)
    if not is_organization(first if acronym else text[:140], words):
        return False
    if "," in text:
        first = text.partition(",")[0]
        return is_organization(first, words) and (" and " not in first or bool(words.organization_kinds(first)))
    if text.startswith(" and the ", len(first)) and " " in first and not is_organization(first, words):
        return False
    return first == text or bool(words.organization_kinds(text) or _PREPOSITION.search(text))


def _is_acronym(word: str) -> bool:
    return word.isupper() and 2 < len(word) < 5 and word.lower() not in lexicons().names


def _has_only_common_words(text: str) -> bool:
    """As "Human Rights Watch" has. Short words, such as "Long" and "Pan", are too often names as well."""
    keys = [key for key in fold(text).split() if not key.isdigit()]
    if len(keys) < 2 or not lexicons().names.isdisjoint(keys):
        return False
    common = list(filter(_is_common, keys))
    return len(common) >= max(2, len(keys) - 1) and max(map(len, common)) > 4


def _is_common(key: str) -> bool:
    known = lexicons()
    return key not in known.names and (key in known.dictionary or key in known.countries)
