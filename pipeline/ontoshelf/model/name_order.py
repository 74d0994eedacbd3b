"""Which words of a personal name are the family name."""

import re

from ontoshelf.model.name_lexicon import Lexicon
from ontoshelf.model.text import fold
from ontoshelf.model.vocabulary import Vocabulary

_HAN_OR_HANGUL = re.compile("[\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af]+")
_PATRONYMIC = re.compile(r"(?:вич|ьич|вна|чна|оглы|кызы)$", re.I)
_ROMAN_PATRONYMIC = re.compile(r"\S+(?:[eo]va?|ina?|sk(?:iy|y|ii|aya)|ko|uk) \S+ \S+(?:[eo]v(?:ich|na)|ichna)")
_CHILD_OF = ("qizi", "kizi", "kyzy", "ogli", "o g li", "ugli", "uulu", "ogly")
_ARABIC = ("abd", "abdel", "abdul", "abdal", "abu", "abou", "abo", "ben", "ould", "ait")
_SLAVIC_SURNAME = re.compile(r"(?:[оеё]ва?|[сц]к(?:ий|ая)|енко|[чю]к|ук)$", re.I)
_SYLLABLE = r"(?:[zcs]h|[bpmfdtnlgkhjqxrzcsyw])(?:[iu]?(?:ang|an|ao|ai|a)|i?ong|[ei]ng?|ei|ou|iu|ie|u[ieno]|[eiou])"
_PINYIN = re.compile(f"(?:{_SYLLABLE}|xue|yue|[hjqxy]uan){{1,2}}")
_EAST_ASIAN_GIVEN = re.compile(rf"(?=.*(?:[xqz]|ng|ao|ua|ei|ui)){_SYLLABLE}{_SYLLABLE}|[a-z]{{2,5}} [a-z]{{2,5}}")


def is_initials(word: str) -> bool:
    """ "B", "BE", "B.E.", "J.-P." and the like."""
    if not word.isupper():
        return len(word) == 2 and word[1] == "." and word[0].islower()
    if "." in word or "-" in word:
        return all(len(part) < 2 and not part.isdigit() for part in re.split("[.-]", word)) or (
            len(word) == 3 and word[:2].isalpha()
        )
    return word.isalpha() and (len(word) <= 3 or (len(word) == 4 and not re.search("[aeiouy]", fold(word))))


def is_surname(word: str, words: Vocabulary) -> bool:
    """Whether it is one of the East Asian surnames, which are often printed first."""
    return words.name_word(word).endswith("surname")


def family_and_given(tokens: list[str], words: Vocabulary, known: Lexicon) -> tuple[list[str], list[str]]:
    """Part a name that has no comma."""
    first = tokens[0]
    if _HAN_OR_HANGUL.fullmatch(first):
        if len(tokens) > 1 or not 2 <= len(first) <= 4:
            return tokens[:1], tokens[1:]
        return [first[: len(first) // 2]], [first[len(first) // 2 :]]
    if len(tokens) == 1:
        return tokens, []
    if len(tokens) == 2:
        for family, given in (tokens, tokens[::-1]):
            if _is_short_surname(family, given, words):
                return [family.title()], [given]
    if length := _leading_family(tokens, words):
        return tokens[:length], tokens[length:]
    start = len(tokens) - 1
    if start > 2 and tokens[-2] in ("y", "i", "e") and len(tokens[-3]) > 2 and not first.islower():
        start -= 2  # Ortega y Gasset
    while start > 1 and _is_particle(tokens[start - 1], words):
        start -= 1
    if start > 1 and (fold(tokens[start - 1]) in _ARABIC or _is_first_surname(tokens[start - 1], tokens[-1], known)):
        start -= 1
        while start > 1 and (_is_particle(tokens[start - 1], words) or fold(tokens[start - 1]) == "abd"):
            start -= 1
    if start == 1 and first.islower() and not tokens[-1].islower() and _is_particle(first, words):
        start = 0
    return tokens[start:], tokens[:start]


def _is_short_surname(word: str, other: str, words: Vocabulary) -> bool:
    """In "HU Xiaoling" the capitals mark a surname. In "MA Roe" and "Wang HU" they are initials."""
    if not (word.isupper() and word.isalpha() and len(word) < 4 and other.istitle() and is_surname(word, words)):
        return False
    if len(word) == 3:
        return True
    return not is_surname(other, words) and bool(_PINYIN.fullmatch(fold(other).replace(" ", "")))


def _is_first_surname(word: str, last: str, known: Lexicon) -> bool:
    """In "Ana Ruiz Soto" both are surnames."""
    return known.is_spanish_surname(word) and not is_initials(last)


def split_particle(family: list[str], given: list[str], words: Vocabulary) -> tuple[list[str], list[str], list[str]]:
    """Particle, family and given names. The last word of a family name is never a particle: "Le, Anh"."""
    end = len(given)
    while end > 1 and given[end - 1].islower() and _is_particle(given[end - 1], words):
        end -= 1  # Bergh, W. van den
    while len(family) > 1 and family[-1].islower() and _is_particle(family[-1], words) and not family[0].islower():
        given, family = [*given[:end], family[-1], *given[end:]], family[:-1]  # Bergh van den, W.
    start = 0
    while start < len(family) - 1 and _is_particle(family[start], words):
        start += 1
    return given[end:] + family[:start], family[start:], given[:end]


def _is_particle(word: str, words: Vocabulary) -> bool:
    return "." not in word and (words.name_word(word) == "particle" or word.lower() in ("le", "do", "du", "'t", "’t"))


def _leading_family(tokens: list[str], words: Vocabulary) -> int:
    """How many words at the start are the family name; 0 if the given names come first."""
    first, last = tokens[0], tokens[-1]
    capitals = all(token.isupper() for token in tokens)
    if is_initials(first) and not (first.isalpha() and len(first) > 1 and (capitals or "." in last)):
        return 0
    end = len(tokens)
    while end > 1 and _is_trailing_initials(tokens[end - 1], capitals, words):
        end -= 1
    if end < len(tokens):
        return end
    if first.isupper() and len(first) > 3 and "." not in first and not last.isupper():  # DUPONT Jean
        return next(place for place, token in enumerate(tokens) if not token.isupper())
    if not first.isascii() and len(tokens) > 2 and _PATRONYMIC.search(last) and not _PATRONYMIC.search(tokens[1]):
        return 1
    if not first.isascii() and len(first) > 4 and _SLAVIC_SURNAME.search(first) and not _SLAVIC_SURNAME.search(last):
        return 1
    if len(tokens) > 2 and (_ROMAN_PATRONYMIC.fullmatch(" ".join(tokens).lower()) or fold(last) in _CHILD_OF):
        return 1
    kind = words.name_word(first)
    if is_surname(last, words):
        return 0
    if kind == "Vietnamese surname":
        return int(len(tokens) > 2 and not any(map(is_initials, tokens)))
    if kind == "sure surname" and len(tokens) == 3:  # Wang Xiao Ming
        return int(all(1 < len(token) < 6 and token.isalpha() for token in tokens[1:]))
    return int(is_surname(first, words) and len(tokens) == 2 and bool(_EAST_ASIAN_GIVEN.fullmatch(fold(last))))


def _is_trailing_initials(word: str, capitals: bool, words: Vocabulary) -> bool:
    if not word.isalpha() or len(word) == 1:
        return is_initials(word.upper() if len(word) == 1 else word)
    if capitals and re.search("[aeiouy]", fold(word)):
        return len(word) == 2 and not is_surname(word, words)
    return is_initials(word)
