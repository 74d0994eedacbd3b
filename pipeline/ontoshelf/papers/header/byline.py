"""The individual authors in the words of a byline."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from msgspec.structs import replace

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name import Name
from ontoshelf.model.name_parser import parse_name
from ontoshelf.model.text import fold
from ontoshelf.papers.header.lexicon import kinds
from ontoshelf.papers.header.markers import is_marker, markers
from ontoshelf.papers.header.models import Models
from ontoshelf.papers.header.names import separate
from ontoshelf.papers.header.words import SIGNS, Word, text_of

_SEPARATOR = re.compile(
    r"and|AND|And|&|und|et|ET|with|(?:Dr|Prof|Mr|Mr?s)\.|Professor|[Bb]y:?|BY|[Aa]uthors?(?:\(s\))?:?|al\.?,?|i[Dd]|ID|\W+"
)
_DEGREE = re.compile(
    r"(?:Ph\.? ?D|M\.?D|M\.?Sc?|B\.?Sc?|M\.?A|MPH|[MB]DS|DDS|DMD|DVM|MBBS|MHS|MSN|MBA|RN|Pharm\.?D|D\.?Phil"
    r"|F[RA]C[A-Z]{1,3}|MRC[A-Z]+|IEEE|Member|Fellow|Senior|Student|Life|Graduate)\.?"
)
_POST = re.compile(
    r"\b(?:Lecturer|Associate|Assistant|Consultant|Scholar|Researcher|Resident|Director|Corresponding)\b"
)
_SUFFIX = re.compile(r"(?:Jr|Sr|II|III|IV)\.?")
_TRIM = f" ,;:·•|{SIGNS}"


@dataclass
class Author:
    words: list[Word] = field(default_factory=list)
    markers: list[str] = field(default_factory=list)
    name: Name = field(default_factory=lambda: Name(""))


def read_byline(words: Sequence[Word], mappings: Mappings, models: Models, starts: set[Word]) -> list[Author]:
    """`starts` holds words that are already known to begin a name."""
    listed = _mend_wraps(list(_listed(words, starts)))
    authors: list[Author] = []
    first_blocks: dict[str, int] = {}
    for author in (part for whole in listed for part in ([whole] if starts else _separated(whole, listed, models))):
        printed = re.sub(r"\s*\([^)]*\)?$|\d+$|(?<=[a-z])(?:ID|iD)$", "", text_of(author.words).strip(_TRIM))
        author.name = name = parse_name(printed.strip(_TRIM), mappings)
        # Two authors may share a name, but a name that a footnote repeats is no new author.
        block = author.words[0].line.block
        keys = [fold(printed), fold(f"{name.given[:1]} {name.family}")]
        repeated = keys[0] in first_blocks and (first_blocks[keys[0]] != block or not author.markers)
        repeated = repeated or (
            keys[0].replace(" ", "") == keys[1].replace(" ", "") and first_blocks.get(keys[1], block) != block
        )
        if not repeated and _is_name(name, alone=len(listed) == 1):
            authors.append(author)
            first_blocks = dict.fromkeys(keys, block) | first_blocks
    inverted = [author for author in authors if "," in author.name.printed and not author.name.suffix]
    if 2 * len(inverted) < len(authors):
        authors = [author for author in authors if author not in inverted]
    return _without_strays(authors)


def _without_strays(authors: list[Author]) -> list[Author]:
    """A byline may run on into its towns in another font. Among marked authors, those have no markers."""
    fonts = [author.words[0].line.font for author in authors if author.markers]
    if len(fonts) < 0.75 * len(authors):
        return authors
    return [one for one in authors if one.markers or one.name.kind != "person" or one.words[0].line.font in fonts]


def _is_name(name: Name, alone: bool) -> bool:
    if name.kind == "person" and not re.search(r"[^\W\d_]{2}", name.family + name.given):
        return False
    if _POST.search(name.printed):
        return False
    return " " in name.printed.replace(".", ". ").strip() or (alone and name.printed.isalpha())


def with_whole_family(name: Name, text: str) -> Name:
    """ "Ana Ruiz Soto" is a Ruiz Soto if the paper says so elsewhere, as in "Ruiz Soto et al." or "Ruiz Soto A"."""
    *given, last = name.given.split() or [""]
    if not given or name.particle or len(last) < 3 or "." in last:
        return name
    family = f"{last} {name.family}"
    votes = 0
    for match in re.finditer(rf"{re.escape(name.family)},? (?:et al|{re.escape(given[0][0])}[A-Z]?\b)", text):
        before = text[max(match.start() - 60, 0) : match.start()].rstrip()
        votes += -2 if not before.endswith(last) else not before.removesuffix(last).rstrip().endswith(given[-1])
    return replace(name, given=" ".join(given), family=family) if votes > 0 else name


def _listed(words: Sequence[Word], starts: set[Word]) -> Iterator[Author]:
    """Cut at separators, markers, wide gaps and the ends of lines."""
    leading = bool(words) and is_marker(words[0]) and words[0].start == 0  # markers stand before their names
    author, closed, waiting = Author(), False, list[str]()
    for before, word in pairwise([*words[:1], *words]):
        bare = word.text.strip(_TRIM)
        moved = (word.row, word.cell) != (before.row, before.cell)
        if is_marker(word):
            (waiting if leading else author.markers).extend(markers(word.text))
            closed = True
        elif (_SEPARATOR.fullmatch(word.text) and word.text not in "-'’.") or _is_degree(word, author, closed):
            closed = True
        elif closed and author.words and _SUFFIX.fullmatch(bare):
            author.words.append(word)
        else:
            if (closed or moved or word in starts or word.text[0] in ",;") and author.words:
                yield author
                author = Author()
            author.words.append(word)
            author.markers += waiting + markers("".join(sign for sign in word.text if sign in SIGNS))
            closed, waiting = word.text[-1] in _TRIM, []
    if author.words:
        yield author


def _is_degree(word: Word, author: Author, closed: bool) -> bool:
    """After a whole name, a known degree; or any cluster of capitals that stands alone among names in lower case."""
    bare = word.text.strip(_TRIM)
    if len(author.words) < 2:
        return False
    mixed = not author.words[-1].text.isupper()
    if _DEGREE.fullmatch(bare):
        return closed or (mixed and len(bare) > 2) or bare == "MD"
    alone = word.text[-1] in ",;" or word.end == len(word.line.text)
    return closed and mixed and alone and bool(re.fullmatch(r"[A-Z][a-z]{0,4}[A-Z][A-Za-z]{0,4}", bare))


def _mend_wraps(authors: list[Author]) -> list[Author]:
    """Join what a line's end or the comma of "Roe, J." cut in two."""
    mended = authors[:1]
    for author in authors[1:]:
        last = mended[-1]
        end, start = last.words[-1], author.words[0]
        wrapped = end.end == len(end.line.text) and end.text[-1] not in _TRIM and start[2:4] == (end.row + 1, 0)
        unfinished = len(last.words) == 1 or end.text[-1] in ".-" or (end.text.islower() and "v" in kinds(end.text))
        inverted = end.text.endswith(",") and len(last.words) == 1 and not last.markers and "." not in end.text
        if (wrapped and (unfinished or len(author.words) == 1) and end.line.size == start.line.size) or (
            inverted and (len(author.words) == 1 or all(word.text.rstrip(",;").endswith(".") for word in author.words))
        ):
            mended[-1] = Author(last.words + author.words, last.markers + author.markers)
        else:
            mended.append(author)
    return mended


def _separated(author: Author, listed: list[Author], models: Models) -> list[Author]:
    """A byline that shows its separators is believed. Plain text has lost the gaps that a page would show."""
    line, count = author.words[0].line, len(author.words)
    punctuated = any(other.markers for other in listed) or "," in line.text.rstrip(",")
    if count < (7 if punctuated else 5 if line.size else 4) or any("o" in kinds(word.text) for word in author.words):
        return [author]
    cuts = [*separate([word.text.strip(_TRIM) for word in author.words], models), count]
    return [Author(author.words[start:end], list(author.markers)) for start, end in pairwise(cuts)]
