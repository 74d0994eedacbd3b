"""One printed name to its parts."""

import re
from functools import lru_cache
from itertools import dropwhile, pairwise

from ontoshelf.model.identifiers import EMAIL
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name import Name
from ontoshelf.model.name_lexicon import Lexicon, lexicon
from ontoshelf.model.name_order import family_and_given, is_initials, is_surname, split_particle
from ontoshelf.model.text import clean, fold
from ontoshelf.model.vocabulary import Vocabulary, vocabulary

LONGEST_PERSON = 150
LIFE_DATES = re.compile(
    r"\(?\b(?:(?:b|d|fl|ca|born|died|active|approximately)\.? ?\d{3,4}\??(?: ?[-–] ?\d{0,4})?"
    r"|[12]\d{3}\?? ?[-–] ?(?:(?:ca\. )?\d{2,4}\??|\.{4})?)\)?|(?<=, )-\d{4}"
)
_BRACKETS = re.compile(r"[(\[（]([^()\[\]（）]*)[)\]）]|[\"“]([^\"“”]*)[\"”]")
# Class years, homonym numbers and footnote marks.
_NUMBER = re.compile(r" ['’]?\d+\b|(?<=[a-z]{2})\d+$|(?<=[A-Z]\.)\d$|[*†‡]\d?")
_OTHER_SCRIPT = re.compile("[\u0370-\u1cff\u2e80-\ud7ff]")
_WORD = r"[A-Z][a-zß-ÿ]+(?:-[A-Z][a-zß-ÿ]+)?"
_PLAIN = re.compile(rf"({_WORD}), ((?:{_WORD}|[A-Z]\.)(?: (?:{_WORD}|[A-Z]\.)){{0,3}})")
_WITH_INITIALS = re.compile(rf"{_WORD},(?: ?[A-Z]\.| [A-Z]\b){{1,3}}")
# The Chinese for college and university are romanized like two given names. In an institution's name they come last.
_HOMOPHONE = re.compile(r"(?:xueyuan|daxue) \w+|\w+, (?:xueyuan|daxue)|(\w+) (?:xueyuan|daxue)", re.IGNORECASE)
_RUN_ON = re.compile(r"\.(?=[^\W\d_]{2})")
_PHRASE = re.compile(r"^The | (?:of|Of|for|For|on|and|und|für|pour|et|en|in|&) ")
_NOT_PERSONAL = re.compile(r"\w ?: ?\w.* |\s.*\w: ?\w|\b\d{5} \w|\b(?:of|for) the\b")  # a label, a postcode, a clause


@lru_cache(maxsize=100_000)
def parse_name(printed: str, mappings: Mappings) -> Name:
    """The parts of one name. `printed` is kept, but for damage, e-mail addresses and stray punctuation."""
    words = vocabulary(mappings)
    if name := plain_name(printed, words):
        return name
    printed = tidy(printed)
    if is_organization(printed, words) and not _is_titled_or_affiliated(printed, words, lexicon(mappings)):
        return Name(printed, kind="organization")
    text, life_dates = printed, ""
    if dates := LIFE_DATES.search(text):
        text, life_dates = text.replace(dates[0], " "), dates[0].strip("() ")
    asides = [first or second for first, second in _BRACKETS.findall(text)]
    text = _NUMBER.sub("", _BRACKETS.sub(" ", text).strip(" ,") or text.strip('()[]"“”'))
    text, native = _take_native(text, asides)
    parts, honorific, suffix = _take_titles(text, words)
    if not parts:
        return Name(printed, family=printed)
    if len(parts) > 1:
        family, given = parts[0], [word for part in parts[1:] for word in part]
    else:
        family, given = family_and_given(parts[0], words, lexicon(mappings))
        if given == parts[0][-1:] and len(given[0]) == 2 and given[0].isalpha() and given[0].isupper():
            given = list(given[0])  # in "KLEIN BE" the place, not the case, shows initials
    particle, family, given = split_particle(family, given, words)
    one_case = text.isupper() or text.islower()
    given_names = " ".join(
        word.lower()
        if one_case and 0 < place < len(given) - 1 and words.name_word(word) == "particle"
        else _spell_given(word, one_case)
        for place, word in enumerate(given)
    )
    return Name(
        printed,
        given=_fuller_form(given_names, asides),
        family=" ".join(
            word if word in ("y", "i", "e") and len(family) > 2 else _recase(word, one_case) for word in family
        ),
        particle=" ".join(particle).lower() if one_case else " ".join(particle),
        suffix=suffix,
        honorific=honorific,
        life_dates=life_dates,
        native=native,
    )


def plain_name(text: str, words: Vocabulary) -> Name | None:
    """A short cut for "Family, Given I.", the form of most names, when no word of it is in any table."""
    match = _PLAIN.fullmatch(text)
    if match and words.is_ordinary(match[1]) and all(map(words.is_ordinary, match[2].split())):
        return Name(text, given=match[2], family=match[1])
    return None


def tidy(printed: str) -> str:
    text = clean(printed).replace("‐", "-").replace("‑", "-")
    if "@" in text:
        text = " ".join(re.sub(r"[<(\[] ?[>)\]]", "", EMAIL.sub("", text)).split())
    text = text.replace(" ,", ",").strip(" ,;:").removeprefix("and ").removesuffix(" And").removesuffix(" and")
    closes_sentence = text.endswith(".") and re.search(r"(?:[^\W\d_]{5}|\d|\))\.$", text[-6:])
    return text[:-1] if closes_sentence else text


@lru_cache(maxsize=50_000)
def is_organization(text: str, words: Vocabulary) -> bool:
    if _WITH_INITIALS.fullmatch(text):  # "Center, D. M." is a person
        return False
    if (homophone := _HOMOPHONE.fullmatch(text)) and (not homophone[1] or is_surname(homophone[1], words)):
        return False
    if len(text) > LONGEST_PERSON or words.organization_kinds(text, weak=False):
        return True
    if _NOT_PERSONAL.search(_BRACKETS.sub("", text)):
        return True
    tokens = text.split()
    if len(tokens) == 1:
        return text.isascii() and text.isalpha() and text.isupper() and 2 < len(text) < 5 and not words.name_word(text)
    if "," in text or any(is_initials(token) and (len(token) == 1 or "." in token) for token in tokens):
        return len(tokens) > 4 and bool(_PHRASE.search(text))
    return len(tokens) > 2 and bool(_PHRASE.search(text) or words.organization_kinds(text) or _is_prose(text, words))


def _is_titled_or_affiliated(text: str, words: Vocabulary, known: Lexicon) -> bool:
    """Whether the corporate words only go with a person: "Univ.-Prof. Jane Roe", "Jane Roe (Harbour College)"."""
    printed = _BRACKETS.sub("", text).split()
    tokens = list(dropwhile(lambda word: _is_honorific(word, words), printed))
    if not 1 < len(tokens) < 5 or is_organization(" ".join(tokens), words):
        return False
    given = tokens[1] if tokens[0].endswith(",") else tokens[0]
    return tokens != printed or known.is_given(given) or (given.endswith(".") and is_initials(given))


def _is_prose(text: str, words: Vocabulary) -> bool:
    """Whether common nouns follow a capital, as in "Recyclage et risque"."""
    tokens = _BRACKETS.sub("", text).split()
    nouns = (
        word for before, word in pairwise(tokens) if word.islower() and len(word) > 4 and not words.name_word(before)
    )
    return len(tokens) > 2 and text[0].isupper() and any(not words.name_word(noun) for noun in nouns)


def _take_native(text: str, asides: list[str]) -> tuple[str, str]:
    """Part a name in Latin letters from the same in another script, whichever of them is in brackets."""
    if not _OTHER_SCRIPT.search(text):
        return text, next((aside for aside in asides if _OTHER_SCRIPT.search(aside)), "")
    if latin := next((aside for aside in asides if " " in aside and not _OTHER_SCRIPT.search(aside)), ""):
        return latin, text
    tokens = text.split()
    plain = [token for token in tokens if not _OTHER_SCRIPT.search(token)]
    if len(plain) > 1 and not all(map(is_initials, plain)):
        return " ".join(plain), " ".join(token for token in tokens if token not in plain)
    return text, ""


def _take_titles(text: str, words: Vocabulary) -> tuple[list[list[str]], str, str]:
    """The words of each comma-parted piece, less the honorifics, the suffix and any degrees."""
    text = text.replace(". -", ".-").replace("，", ",")
    pieces = [tokens for piece in text.split(",") if (tokens := _tokens(piece, words))]
    parts: list[list[str]] = []
    honorifics: list[str] = []
    suffix, has_degree = "", False
    for tokens in pieces:
        if parts and all(_is_degree(token, parts, words) for token in tokens):
            has_degree = True
            continue
        if has_degree and len(parts[0]) > 1 and len(tokens) == 1 and tokens[0].count(".") > 1:
            continue  # one more, which the table lacks
        while tokens and _is_honorific(tokens[0], words) and (parts or len(tokens) > 1):
            honorifics.append(tokens.pop(0))
        while len(tokens) > 2 and _is_degree(tokens[-1], [tokens[:-1]], words):
            tokens.pop()
        if tokens and _is_suffix(tokens, len(parts), len(pieces), words):
            suffix = tokens.pop()
        if tokens:
            parts.append(tokens)
    return parts, " ".join(honorifics), suffix


def _tokens(piece: str, words: Vocabulary) -> list[str]:
    """ "J.Roe" is two words, but "M.Sc." is one."""
    spaced = (word if words.name_word(word) == "degree" else _RUN_ON.sub(". ", word) for word in piece.split())
    return [word for word in " ".join(spaced).split() if fold(word)]


def _is_degree(word: str, before: list[list[str]], words: Vocabulary) -> bool:
    """After "Li," comes the name Ma or the initials M.D.; after a whole name, both are degrees."""
    if words.name_word(word) != "degree" or (
        word.istitle() and "." not in word[:-1] and len(word) < 4 and word != "Esq"
    ):
        return False
    whole = len(before) > 1 or any(len(part) > 1 and any(map(is_initials, part)) for part in before)
    return whole or not (is_initials(word) or word.islower())


def _is_honorific(word: str, words: Vocabulary) -> bool:
    kind = words.name_word(word)
    if kind == "abbreviation":  # Ing and Nat are also names
        return word.endswith(".") and not is_initials(word)
    return kind == "honorific" and not is_initials(word) and not (word.islower() and len(word) == 2)


def _is_suffix(tokens: list[str], parts_before: int, pieces: int, words: Vocabulary) -> bool:
    """ "Smith JR" has initials and "Ana Neto" a surname: a suffix needs a whole name before it."""
    word = tokens[-1]
    if words.name_word(word) != "suffix" or "." in word[:-1]:
        return False
    if word.rstrip(".") in ("Jr", "Sr", "III") or word[0].isdigit():
        return len(tokens) + parts_before > 1
    whole = len(tokens) + parts_before > 2 or (len(tokens) == 2 and pieces > 1)
    return (
        whole and word not in ("JR", "SR") and not all(map(is_initials, tokens[:-1] or ["word"]))
    ) or parts_before > 1


def _spell_given(word: str, one_case: bool) -> str:
    """ "BE", "B.E." and "B E" all become "B. E."."""
    if one_case and word.isalpha() and len(word) > 1:
        # With no case to go by, a syllable is a name: "WANG, LI", but "KLEIN, BK".
        letters = fold(word)
        if re.search("[aeiouy]", letters[1:] if len(word) == 2 else letters):
            return _recase(word, one_case)
    if not is_initials(word.upper() if one_case else word):
        return _recase(word, one_case)
    return "-".join(" ".join(f"{letter.upper()}." for letter in part if letter != ".") for part in word.split("-"))


def _recase(word: str, one_case: bool) -> str:
    word = word.rstrip(".") if len(word) > 4 and word.count(".") == 1 else word
    if one_case or (word.isupper() and len(word) > 3):
        return re.sub(r"^Mc(\w)", lambda match: f"Mc{match[1].upper()}", word.title())
    return word


def _fuller_form(given: str, asides: list[str]) -> str:
    """ "Emily M. (Emily Marie)" is Emily Marie, but a nickname in brackets is no given name."""
    initials = [word[0] for word in fold(given).split()]
    for aside in asides:
        if "." in given and len(aside) >= len(given) and [word[0] for word in fold(aside).split()] == initials:
            return aside
    return given
