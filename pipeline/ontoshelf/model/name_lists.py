"""Several names in one string."""

import re

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name import Name
from ontoshelf.model.name_lexicon import Lexicon, lexicon
from ontoshelf.model.name_order import is_initials
from ontoshelf.model.name_parser import LIFE_DATES, is_organization, parse_name, plain_name, tidy
from ontoshelf.model.text import fold
from ontoshelf.model.vocabulary import Vocabulary, vocabulary

ET_AL = re.compile(r"(?:\bet\.? ?al(?:ii)?|\band others|\bи др)\b\.?", re.I)
_AND = re.compile(r" (?:and|AND|&|und|et|и) (?![^()]{0,80}\))")
_COMMA = re.compile(r",(?![^()]{0,80}\))")
_ASIDE = re.compile(r"\([^()]*\)")


def parse_names(text: str, mappings: Mappings) -> tuple[Name, ...]:
    return tuple(parse_name(name, mappings) for name in split_names(text, mappings))


def split_names(text: str, mappings: Mappings) -> list[str]:
    """The printed names in a list, without "et al.". What could be one name stays one."""
    words = vocabulary(mappings)
    if plain_name(text, words):
        return [text]
    pieces = (tidy(piece) for piece in ET_AL.sub("", tidy(text)).split(";"))
    return [name for piece in pieces if piece for name in _split(piece, words, lexicon(mappings))]


def _split(text: str, words: Vocabulary, known: Lexicon) -> list[str]:
    groups = [group for piece in _AND.split(text) if (group := piece.strip(" ,"))]
    first, comma, rest = text.partition(",")
    if len(groups) == 1 and (not comma or (first.isalpha() and "," not in rest)):
        return [text]
    names = [name for group in groups for name in _split_at_commas(group, len(groups) > 1, words, known)]
    if len(names) < 2:
        return [text]
    corporate = [is_organization(name, words) for name in names]
    if any(corporate):
        # "Food and Drug Administration" is one name; "Ito K, Roe J, Trial Group" is three.
        initialled = sum(
            any(len(word.strip(".,")) < 3 and is_initials(word.strip(",")) for word in name.split())
            for name in names[: corporate.index(True)]
        )
        return names if initialled > 1 or (initialled and len(groups) > 1) else [text]
    if any(" " not in name and "." not in name and "," not in name for name in names) and len(names) == 2:
        return names if len(text.split()) == 3 and "&" not in text else [text]
    return names


def _split_at_commas(text: str, in_list: bool, words: Vocabulary, known: Lexicon) -> list[str]:
    parts: list[list[str]] = []  # each piece, with the suffixes and dates that trail it
    for piece in filter(None, map(str.strip, _COMMA.split(text))):
        if parts and _trails(piece, words):
            parts[-1].append(piece)
        else:
            parts.append([piece])
    tokens = [
        [
            word
            for word in _ASIDE.sub("", part[0]).split()
            if words.name_word(word) not in ("particle", "honorific", "suffix") or is_initials(word)
        ]
        for part in parts
    ]
    if in_list and parts and (piece := parts[-1][0]).istitle() and known.is_given(piece):
        tokens[-1] = _ASIDE.sub("", piece).split()  # the Al of "Jane Roe, Al Poe and ..." is no particle
    whole = [len(part) > 1 and not all(map(is_initials, part)) for part in tokens]
    if len(parts) < 2 or (
        len(parts) == 2
        and not (all(whole) and (in_list or parts[0][0].endswith(")") or _are_two(tokens[0], tokens[1], known)))
    ):
        return [text]
    names: list[list[str]] = []
    place = 0
    while place < len(parts):
        last = place == len(parts) - 1
        if names and ((last and not whole[place]) or all(map(is_initials, tokens[place]))):
            names[-1] += parts[place]
        elif last or (whole[place] and whole[place + 1] and not _ends_name(tokens[place], tokens[place + 1])):
            names.append(parts[place])
        else:
            names.append(parts[place] + parts[place + 1])
            place += 1
        place += 1
    return [", ".join(name) for name in names]


def _trails(piece: str, words: Vocabulary) -> bool:
    if LIFE_DATES.match(piece) or not re.search(r"[^\W\d_]", piece):
        return True
    is_title = words.name_word(piece) in ("suffix", "degree", "honorific")
    return piece in ("Jr", "Sr", "II", "III") or (is_title and len(piece) > 2 and not is_initials(piece))


def _ends_name(first: list[str], second: list[str]) -> bool:
    """Whether the second piece is the given names of the first, as in "Ruiz Soto, Ana M."."""
    return is_initials(second[-1]) and not any(map(is_initials, first))


def _are_two(first: list[str], second: list[str], known: Lexicon) -> bool:
    """ "M. Roe, R. Poe" and "Roe M, Poe R" are two people, but "Ruiz Soto, Ana Maria" is one."""
    if is_initials(first[-1]) and not first[0].isupper():
        return is_initials(second[-1])
    if not is_initials(second[-1]) and not known.is_given(second[-1]):
        # A surname seldom opens with a given name, and given names seldom close with a surname.
        surname_last = known.is_spanish_surname(second[-1]) or fold(second[-1]) in known.common_surnames
        if not any(map(known.is_spanish_surname, first)) and (surname_last or known.is_given(first[0])):
            return fold(first[0]) not in known.common_surnames or known.is_given(second[0])
    inner = first[:-1] + (second[1:-1] if not is_initials(second[0]) else [])
    return any(is_initials(word) and (len(word) == 1 or "." in word) for word in inner) and not is_initials(second[-1])
