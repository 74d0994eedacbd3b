"""Cut an affiliation into its names and the pieces of its address."""

import re
from typing import NamedTuple

from ontoshelf.model.text import fold
from ontoshelf.resolve.organizations.words import Stems, Words

MAX_LENGTH = 2_000

RANKS = {"group": 1, "department": 2, "faculty": 3, "school": 3, "institution": 4}

_NOISE = re.compile(r"#(?:R|N|TAB)#|https?://\S+|\S{1,64}@\S+")
_FOOTNOTE = re.compile(
    r"\b(Medicine|Universit[yé]|Hospital|Laboratory|Institute|Cent(?:er|re)|Clinic) \d{1,2} (?=,)"
    r"|(?<=[a-z]) \d{1,2} (?=(?:Department|Division) of)"
)
# Where a line break was lost: "theRoyal Academy", "HarbourUniversity".
_RUN_TOGETHER = re.compile(r"\b(?:the|and|of|at|for)(?=[A-Z])|[A-Za-z]{4}(?=Universi|Institut|Department|Academ)")
_UNIT = r"(?:Department|Dept\.?|Division|Faculty|(?:Graduate )?School|College|Institute|Cent(?:er|re)) (?:of|for) "
# A full stop parts two names only where it can hardly end an abbreviation.
_STOP = (
    r"(?:(?<=[^\W\d_]{8})|(?<=\)))\. (?=[A-Z])"
    r"|(?<=[^\W\d_]{4})(?<!Dept|Univ|Inst|Natl|Govt|Coll)\. (?=Dep|Div|Facul|School|Instit|Office|Labor|Universi)"
)
_BREAK = re.compile(rf"(;|\||[,:()\[\]，、]| [-–—/]+ |{_STOP})")
_INSIDE = re.compile(
    rf"(?<=University) (?={_UNIT}|(?!of |at )[\w &]{{1,60}} Department$)|(?<!\bthe) (?=(?:Department|Dept\.?) of )",
    re.IGNORECASE,
)
_BEFORE_UNIVERSITY = re.compile(r" (?:at |of )?(?:[Tt]he )?(?=Universi(?:ty of|dade? |t[éeà] ))")
_AND = re.compile(r" (?:and|&) (?:[Tt]he )?|/")
_MARK = re.compile(
    r"^(?:\d{1,2}(?= ?[A-Z][a-z]{2})|[\W_]+|and |[Ff]rom the "
    r"|(?i:(?:\w+ ){0,2}(?:also|now|currently|professor|student|researcher|fellow) (?:at|with|in) )(?:the )?)\s*"
)
_CODE = re.compile(r"([A-Z]{2,3})(?:[ .-]+[A-Z]?\d[\dA-Z -]*)?(?: USA)?\.?")
_TRAILING_CODE = re.compile(r" ([A-Z]{2,3})(?: \d[\d-]+)?$")


class Segment(NamedTuple):
    text: str
    stems: Stems
    before: str  # the mark that parts it from the one before
    clause: int  # one string may list several affiliations
    rank: int  # of RANKS, or 0 if no word says that it is an organization
    country: str
    region: str
    town: Stems  # the words that are left, if this is a piece of an address


def segments(text: str, words: Words) -> list[Segment]:
    found: list[Segment] = []
    clause = 0
    text = _RUN_TOGETHER.sub(r"\g<0> ", _FOOTNOTE.sub(r"\1,", _NOISE.sub(",", text[:MAX_LENGTH])))
    pieces = ["", *_BREAK.split(text)]
    mark = ""
    for before, piece in zip(pieces[::2], pieces[1::2], strict=True):
        mark = before if mark in ("", ",", ")") or before == ";" else mark
        if piece.lstrip().startswith("and ") and found and (found[-1].country or found[-1].rank == 4):
            mark = ";"
        for joint, name in _names(piece, words):
            if stems := words.stems(name):
                mark = joint or mark
                clause += bool(found) and (
                    mark in (";", "|") or (mark == "and" and _stands_alone(found[-1], name, words))
                )
                rank = rank_of(name, stems, words)
                place = ("", "", ()) if rank else _place(name, stems, words)
                found.append(Segment(name, stems, mark, clause, rank, *place))
                mark = ""
    return found


def rank_of(text: str, stems: Stems, words: Words) -> int:
    """A "Department of Hospital Medicine" is a department, and a "University College" an institution."""
    kinds = [kind for stem in stems if (kind := words.kinds.get(stem))]
    if "street" in kinds and (words.kinds.get(stems[-1]) == "street" or any(map(str.isdigit, stems))):
        return 0
    ranks = [RANKS[kind] for kind in kinds if kind in RANKS]
    if not ranks:
        return 4 if _has_legal_form(text, words) else 0
    if stems in (("univ", "park"), ("coll", "park"), ("coll", "station"), ("state", "coll")):
        return 0
    if "univ" in stems or "polytech" in stems:
        return 4
    if words.kinds.get(stems[-1]) == "department":
        return RANKS["department"]
    if ranks[0] < 3 or "institution" not in kinds:
        return 4 if _is_institute_of_technology(stems) or _has_legal_form(text, words) else ranks[0]
    return ranks[0] if words.kinds.get(stems[0]) in RANKS else 4


def _is_institute_of_technology(stems: Stems) -> bool:
    return "inst" in stems[1:-1] and stems[stems.index("inst") + 1] == "tech"


def _has_legal_form(text: str, words: Words) -> bool:
    last = text.rpartition(" ")[2]
    return " " in text and last != "CO" and fold(last).replace(" ", "") in words.legal


def _stands_alone(last: Segment, name: str, words: Words) -> bool:
    """Whether "and" parts two affiliations, rather than two departments of one institution."""
    return last.rank in (0, 4) or (last.rank == 3 and words.kinds.get(last.stems[0]) not in RANKS)


def _names(piece: str, words: Words) -> list[tuple[str, str]]:
    """The names that run on without a comma, each with the word that joins it to the last."""
    piece = _MARK.sub("", piece.strip()).strip(" .*†‡\"'")
    if piece.count(" ") < 2:
        return [("", piece)]
    for joint in _AND.finditer(piece):
        left, right = piece[: joint.start()], piece[joint.end() :]
        if (
            _is_whole(left, words)
            and _is_whole(right, words)
            and not (left.isupper() and right.isupper() and " " in left)
        ):
            (_, second), *others = _names(right, words)
            return [*_names(left, words), ("and", second), *others]
    parts = _INSIDE.split(piece)
    if re.match(_UNIT, parts[-1]):
        parts[-1:] = _BEFORE_UNIVERSITY.split(parts[-1], maxsplit=1)
    if len(parts) > 1 and not rank_of(parts[0], words.stems(parts[0]) or ("",), words):
        return [("", piece)]
    return [(" " if place else "", part) for place, part in enumerate(parts)]


def is_acronym(text: str) -> bool:
    return 2 < len(text) < 12 and " " not in text and sum(map(str.isupper, text)) > len(text) / 2


def _is_whole(name: str, words: Words) -> bool:
    """Unlike the "Technology Institute" of "Science and Technology Institute"."""
    stems = words.stems(name)
    if len(stems) < 2:
        return is_acronym(name)
    opens = words.kinds.get(stems[0]) in RANKS
    named = stems[0] not in words.kinds and rank_of(name, stems, words) == 4
    return opens or named


def _place(text: str, stems: Stems, words: Words) -> tuple[str, str, Stems]:
    if (coded := _CODE.fullmatch(text)) and (region := words.region_codes.get(coded[1])):
        return "", region, ()
    left = tuple(stem for stem in stems if stem.isalpha() and stem not in ("province", "city"))
    country = region = ""
    for start in range(len(left)):
        if left[start:] in words.regions:
            break
        if country := words.countries.get(left[start:], ""):
            left = left[:start]
            break
    if left in words.regions:
        return country, words.regions[left], ()
    if (coded := _TRAILING_CODE.search(text)) and (region := words.region_codes.get(coded[1], "")):
        left = tuple(stem for stem in left if stem != coded[1].lower())
    is_other = any(words.kinds.get(stem) in ("street", "post") for stem in stems)
    return country, region, () if is_other else tuple(stem for stem in left if len(stem) > 2)
