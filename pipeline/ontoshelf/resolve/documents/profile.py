"""A record reduced to what identifies a work."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from msgspec import Struct

from ontoshelf.model.name import Name
from ontoshelf.model.record import Record
from ontoshelf.model.text import fold
from ontoshelf.resolve.documents.words import Words

MAX_AUTHORS = 25
MAX_TITLE = 600

# What databases append to a title: "[Review] [45 refs]", "[Erratum appears in ...]", "(Provisional abstract)".
_ANNOTATION = re.compile(
    r"(?<=\S)[ .]*(?:\[(?:erratum appears|review|\d+ refs|in \w+\]|[a-z]+(?:ese|ish|ian|an|ch)\]|abstract|\d\d?\]$)"
    r".*|\((?:\w+ )?abstract(?: only)?\)\.?$)",
    re.I,
)
# How Web of Science and Embase title an erratum: "(vol 12, pg 34, 2009)", "(Journal (2009) 12 (34-56))".
_CORRECTED = re.compile(r"\(vol\.? \d+, pg \w+, \d{4}\)|\(\d{4}\) \d+[^()]{0,9}\([\w-]+\)\)", re.I)
_GIVEN = re.compile(r"\w+ (?=\w{4})\w?\w?[aeiouy]")  # spelt out, where a citation has initials
_RANGE = re.compile(r"(?<!\d)\d{1,9}-[A-Za-z]{0,3}\d+")
_DIGITS = re.compile(r"\d{1,9}")
_SUPPLEMENT = re.compile(r"\(?\bsuppl.*", re.I)
_VOLUME_NOTE = re.compile(r"(?:\S+:)?(?:v|vol|volume|bd|band|t|tome|tomo)\.? ?(\d+)\b(?!\.\d)", re.I)
_PREPRINT_DOI = re.compile(r"10\.(?:48550/|1101/\d|21203/rs|2139/ssrn|20944/|26434/|3123[45]/|36227/)")
_OWN_SCHEMES = ("arxiv", "pmid", "pmcid", "handle")
_GENRES = {
    **dict.fromkeys(("JournalArticle", "Review"), "article"),
    **dict.fromkeys(("ConferencePaper", "WorkshopPaper"), "conference paper"),
    **dict.fromkeys(("Thesis", "DoctoralThesis", "MastersThesis", "BachelorsThesis"), "thesis"),
    **dict.fromkeys(("TechnicalReport", "WorkingPaper"), "report"),
    **dict.fromkeys(("Presentation", "Poster"), "presentation"),
    **dict.fromkeys(("Image", "Map", "Audio", "Video"), "picture or recording"),
    **dict.fromkeys(("Dataset", "Software"), "data set or program"),
    **{kind: kind.lower() for kind in ("Preprint", "Book", "Periodical", "Patent")},
    "BookArticle": "chapter",
}


class Profile(Struct, frozen=True, order=True, array_like=True, gc=False):
    """Folded text throughout, so that profiles are small and sort by content alone."""

    title: str = ""  # without fillers
    authors: str = ""  # "family given,family given", with the words of a family name run together
    year: int = 0
    venue: str = ""
    volume: str = ""
    page: str = ""
    last_page: str = ""
    issue: str = ""
    date: str = ""  # only if it has a month
    clutter: str = ""  # words of the title that may have strayed in from a citation
    numbers: str = ""  # those in the title
    part: str = ""  # the number or letter that the title gives as its part, or ends with
    notice: str = ""  # erratum, reply ...
    genre: str = ""  # as the source states it
    outlet: str = ""  # meeting or journal, by the venue's name
    series: str = ""
    number: str = ""
    doi: str = ""
    identifiers: str = ""  # "scheme:value scheme:value"
    abstract: str = ""  # its opening
    printed: str = ""  # a reference's whole text, without spaces
    # Filled in from the collection's frequencies.
    rarity: str = ""  # of the title
    known_words: str = ""  # those that other titles have too, and so are no slips
    common_name: bool = False  # the first author's
    bad_identifier: bool = False  # unlike works bear it too

    @property
    def surnames(self) -> list[str]:
        return [name.partition(" ")[0] for name in self.authors.split(",")] if self.authors else []

    @property
    def sketchy(self) -> bool:
        """Such records were mostly read by machine from citations, so their differences mean less."""
        return not (
            self.year or self.abstract or self.doi or self.identifiers or self.genre or _GIVEN.match(self.authors)
        )

    @property
    def site(self) -> str:
        """The host of its own address. A resolver serves many repositories, so there the prefix counts too."""
        host, _, path = self.identifiers.partition("url:")[2].partition("/")
        return f"{host}/{path.partition('/')[0]}" if host.endswith("handle.net") else host

    @property
    def own_ids(self) -> list[str]:
        return [self.doi, *self.identifiers.split()] if self.doi else self.identifiers.split()


def profile(record: Record, words: Words, printed: str = "") -> Profile:
    title = _title_words(record.title[:MAX_TITLE])
    venue, outlet = _venue(record.venue[:MAX_TITLE], words)
    pages = _DIGITS.findall(match[0] if (match := _RANGE.search(record.pages)) else record.pages)
    identifiers = [f"{scheme}:{value}" for scheme, value in record.identifiers if scheme in _OWN_SCHEMES]
    if record.url.count("/") > 3 and "doi.org/" not in record.url:
        identifiers.append(f"url:{record.url.partition('//')[2]}")
    numbers, part = _numbers(title, words)
    if part and not words.parts.isdisjoint(title):
        title = [
            words.numerals.get(word, word) if before in words.parts else word for before, word in pairwise(["", *title])
        ]
    return Profile(
        title=" ".join(words.content(title)),
        authors=",".join(filter(None, (_name(author.name) for author in record.authors[:MAX_AUTHORS]))),
        year=record.year or 0,
        venue="" if outlet == "preprint" else venue,
        volume=_volume(record.volume, words) if record.volume else _noted_volume(record.notes),
        page=pages[0].lstrip("0") if pages else "",
        last_page=pages[1].lstrip("0") if len(pages) > 1 else "",
        issue=_number(record.issue),
        date=record.date if len(record.date) > 4 and not record.date.endswith("-01-01") else "",
        clutter=" ".join(sorted(words.clutter.intersection(title))),
        numbers=numbers,
        part=part,
        notice="erratum" if ")" in record.title and _CORRECTED.search(record.title) else _notice(title, words),
        genre="preprint" if is_preprint(record, words) else _GENRES.get(record.type, ""),
        outlet="" if outlet == "preprint" else outlet,
        series=fold(record.series) if record.number else "",
        number=" ".join(_DIGITS.findall(record.number)),
        doi=record.doi,
        identifiers=" ".join(sorted(identifiers)),
        abstract=fold(record.abstract[:240]),
        printed=fold(printed[: 2 * MAX_TITLE]).replace(" ", ""),
    )


def is_preprint(record: Record, words: Words) -> bool:
    on_server = _venue(record.venue[:MAX_TITLE], words)[1] == "preprint" or _PREPRINT_DOI.match(record.doi)
    return record.type == "Preprint" or bool(on_server)


def _title_words(title: str) -> list[str]:
    return fold(_ANNOTATION.sub("", title) if "[" in title or "bstract" in title else title).split()


def _name(name: Name) -> str:
    if name.kind == "organization" or not name.family:
        return fold(name.printed).replace(" ", "")
    return f"{fold(name.family).replace(' ', '')} {fold(name.given)}".strip()


def _volume(text: str, words: Words) -> str:
    text = _SUPPLEMENT.sub("", text)
    return _number(text) or words.numerals.get(fold(text).rpartition(" ")[2], "")


def _noted_volume(notes: Sequence[str]) -> str:
    """Libraries describe the volumes of a set alike, but for a note such as "v. 2"."""
    return next((_number(match[1]) for note in notes if len(note) < 40 and (match := _VOLUME_NOTE.match(note))), "")


def _number(text: str) -> str:
    return match[0].lstrip("0") if text and (match := _DIGITS.search(text)) else ""


@lru_cache(maxsize=20_000)
def _venue(name: str, words: Words) -> tuple[str, str]:
    name = re.split(r"\. ?Conference: ", name)[0]  # Embase names the meeting whose abstracts a journal printed
    found = [word for word in fold(name).split() if word not in words.fillers and not word[0].isdigit()]
    kinds = (("preprint", words.preprints), ("meeting", words.meetings), ("journal", words.journals))
    return " ".join(found), next((kind for kind, signs in kinds if not signs.isdisjoint(found)), "")


def _numbers(title: Sequence[str], words: Words) -> tuple[str, str]:
    numbers: set[str] = set()
    part = before = ""
    for word in title:
        number = words.numerals.get(word, "")
        if not word.isalpha():
            numbers.update(digits.lstrip("0") for digits in _DIGITS.findall(word))
            number = word.lstrip("0") if word.isdigit() else ""
        elif number:
            numbers.add(number)
        if before in words.parts and (number or (len(word) == 1 and (word not in words.fillers or before == "part"))):
            part = number or word
        before = word
    if part and len(title) > 2 and title[-3] in words.parts and before.isdigit() and len(before) < 3:
        part = f"{part}.{before}"  # an instalment, as in "Part II (2)"
    if not part and len(title) > 1 and len(before) < 4 and not title[-2].isdigit():
        part = before.lstrip("0") if before.isdigit() and int(before) < 30 else words.numerals.get(before, "")
    return " ".join(sorted(numbers - {""})), part


def _notice(title: Sequence[str], words: Words) -> str:
    if "reply" in title:
        return "reply"
    if not title or (title[0] not in words.notice_ends and title[-1] not in words.notice_ends):
        return ""
    ends = (" ".join(end) for length in (3, 2, 1) for end in (title[:length], title[-length:]))
    return next((words.notices[end] for end in ends if end in words.notices), "")
