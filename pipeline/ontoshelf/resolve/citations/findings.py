"""What a reference's text shows of a held work. The parse is asked only what else the reference says."""

from collections.abc import Callable
from functools import lru_cache

from rapidfuzz.distance import LCSseq
from rapidfuzz.fuzz import partial_ratio

from ontoshelf.resolve.citations.cited import Citation
from ontoshelf.resolve.documents import findings as records
from ontoshelf.resolve.documents import guards
from ontoshelf.resolve.documents.likeness import abbreviates, shared_authors
from ontoshelf.resolve.documents.profile import Profile
from ontoshelf.resolve.documents.weights import Finder

_SOME_NAMED = ("coauthors named", "coauthors partly")
_NO_DIGITS = str.maketrans("", "", "0123456789 ")


def title(cited: Citation, work: Profile) -> str:
    wanted, text = _letters(work.title), _letters(cited.words)
    if not wanted:
        return "title unknown"
    likeness = 100.0 if wanted in text else partial_ratio(wanted, text) if len(text) >= len(wanted) > 7 else 0
    foreign = _foreign_words(cited, work)
    if likeness >= 88:
        shown = "title printed" if likeness == 100 else "title nearly"
        return shown if not foreign else f"{shown}, a word more" if foreign == 1 else f"{shown}, words more"
    parsed = _letters(cited.parsed.title)
    if 11 < len(parsed) < len(wanted) + 5 and foreign < 2 and partial_ratio(parsed, wanted) >= 88:
        return "title cut short"
    if likeness >= 70 and len(wanted) > 15:
        return "title partly" if foreign < 2 else "title partly, words more"
    spare = _spare_letters(cited, work)
    if spare < 8:
        return "title not given, nothing else" if work.venue else "title and venue not given"
    if foreign > 1:
        return "title different"
    return "title not given" if spare < 20 else "title not given, words more"


def _spare_letters(cited: Citation, work: Profile) -> int:
    """How much of the text is neither the work's authors nor its venue."""
    names = set(work.authors.replace(",", " ").split())
    text = "".join(word for word in cited.words.split() if len(word) > 1 and word not in names)
    return len(text) - LCSseq.similarity(text, "".join(work.surnames) + _letters(work.venue))


def _letters(text: str) -> str:
    return text.translate(_NO_DIGITS)


def _foreign_words(cited: Citation, work: Profile) -> int:
    """How many words of what was parsed as the title have no counterpart in the work."""
    known = f"{work.title}{work.venue}{work.authors}{cited.parsed.clutter}".replace(" ", "")
    words = (word for word in cited.parsed.title.split() if len(word) > 2 and word.isalpha())
    return sum(word not in known and partial_ratio(word, known) < 75 for word in words)


def brevity(cited: Citation, work: Profile) -> str:
    length = work.title.count(" ") + 1
    if not work.title or _letters(work.title) not in _letters(cited.words):
        return ""
    return "brief title" if length < 3 else "long title" if length > 5 else ""


def first_author(cited: Citation, work: Profile) -> str:
    if not work.authors:
        return "author unknown" if cited.parsed.authors else ""
    name = work.authors.partition(",")[0].partition(" ")[0]
    if _names(cited, name):
        leads = name in "".join(cited.words.split()[:5]) or name in cited.parsed.surnames[:1]
        return "first author leads" if leads else "first author named"
    if len(name) > 3 and partial_ratio(name, _letters(cited.words)[: len(name) + 12]) >= 75:
        return "first author nearly"
    return "first author absent" if cited.parsed.authors else ""


def _names(cited: Citation, name: str) -> bool:
    return (
        name in _letters(cited.words)
        if len(name) > 3
        else name in cited.parsed.surnames or f" {name} " in f" {cited.words} "
    )


def coauthors(cited: Citation, work: Profile) -> str:
    others = work.surnames[1:6]
    if not others:
        return "coauthors unknown" if "," in cited.parsed.authors and work.authors else ""
    found = sum(_names(cited, name) for name in others)
    if found == len(others):
        return "coauthors named"
    if "," not in cited.parsed.authors:
        return "coauthors partly" if found else ""
    shared, fewer, _ = shared_authors(cited.parsed.authors, work.authors)
    return "coauthors partly" if found and fewer - shared < 2 else "coauthors different"


def initials(cited: Citation, work: Profile) -> str:
    ours, theirs = (each.authors.partition(",")[0].split() for each in (cited.parsed, work))
    if len(ours) < 2 or len(theirs) < 2 or ours[0] != theirs[0] or ours[1][0].isdigit():
        return ""
    return "initial same" if ours[1][0] == theirs[1][0] else "initial different"


def year(cited: Citation, work: Profile) -> str:
    if work.year and str(work.year) in cited.numbers.replace(" ", ""):
        return "year same"
    if not (work.year and cited.parsed.year):
        return ""
    return "year next" if abs(work.year - cited.parsed.year) == 1 else "year different"


def venue(cited: Citation, work: Profile) -> str:
    if not work.venue:
        return ""
    rest = cited.words.replace(work.title, "", 1)
    name = _letters(work.venue)
    if name in _letters(rest) or (len(rest) > len(name) > 11 and partial_ratio(name, _letters(rest)) >= 82):
        return "long venue same" if len(name) > 30 else "venue same"
    wanted, words = work.venue.split(), rest.split()
    found = sum(any(word[0] == full[0] and _stands_for(word, full) for word in words) for full in wanted)
    parsed = records.venue(cited.parsed, work)
    if found == len(wanted) or parsed in ("venue same", "venue within"):
        return "venue same"
    if 2 * found >= len(wanted) or parsed == "venue partly" or partial_ratio(work.venue, rest) >= 80:
        return "venue partly"
    return "venue different" if parsed else ""


@lru_cache(maxsize=10_000)
def _stands_for(word: str, full: str) -> bool:
    return (len(word) > 1 or word == "j") and (abbreviates(word, full) or (len(full) > 2 and word.startswith(full)))


def volume(cited: Citation, work: Profile) -> str:
    return _number("volume", work.volume, cited.parsed.volume, cited)


def issue(cited: Citation, work: Profile) -> str:
    return _number("issue", work.issue, cited.parsed.issue, cited)


def page(cited: Citation, work: Profile) -> str:
    found = _number("page", work.page, cited.parsed.page, cited)
    if found == "page different" and work.last_page and int(work.page) < int(cited.parsed.page) <= int(work.last_page):
        return "page within"
    return (
        "page range same"
        if found == "page same" and work.last_page and work.last_page == cited.parsed.last_page
        else found
    )


def _number(field: str, wanted: str, parsed: str, cited: Citation) -> str:
    if not wanted:
        return f"{field} unknown" if parsed and field != "issue" else ""
    if wanted == parsed:
        return f"{field} same"
    if wanted in cited.numbers.split():
        return f"{field} elsewhere" if parsed else f"{field} same"
    # A stray space may have split the number. The year's digits are no part of it.
    if len(wanted) > 1 and wanted in cited.numbers.replace(str(cited.parsed.year or "-"), "-").replace(" ", ""):
        return f"{field} elsewhere"
    if parsed and field != "issue" and (wanted.startswith(parsed) or wanted.endswith(parsed)):
        return f"{field} damaged"
    return f"{field} different" if parsed else ""


def identifier(cited: Citation, work: Profile) -> str:
    if records.share_identifier(cited.parsed, work):
        return "identifier bad" if work.bad_identifier else "identifier same"
    ours, theirs = cited.parsed.doi, work.doi
    return "identifier different" if ours and theirs and not (ours in theirs or theirs in ours) else ""


def kind(cited: Citation, work: Profile) -> str:
    """A reference to the conference paper, the preprint, the erratum or the other part is to another work."""
    parsed = cited.parsed
    if records.share_identifier(parsed, work):
        return ""
    titled = records.title(parsed, work) not in ("title different", "title missing")
    if titled and (guards.numbered_apart(parsed, work) or guards.notice(parsed, work)):
        return "another kind"
    if guards.two_genres(parsed, work) and not venue(cited, work).endswith("same"):
        return "another kind"
    return "another version" if guards.preprint(parsed, work) else ""


FINDINGS: tuple[Callable[[Citation, Profile], str], ...] = (
    title,
    brevity,
    first_author,
    initials,
    coauthors,
    year,
    venue,
    volume,
    issue,
    page,
    identifier,
    kind,
)
SLOW: dict[Finder, str] = {title: "title", coauthors: "coauthors", venue: "venue", kind: "another"}


def findings(cited: Citation, work: Profile) -> list[str]:
    return [found for find in FINDINGS if (found := find(cited, work))]


def worth_comparing(cited: Citation, work: Profile) -> bool:
    """A quick test that most candidates fail."""
    if first_author(cited, work) in ("first author leads", "first author named", "first author nearly"):
        return True
    numbers = cited.numbers.split()
    if (work.page in numbers) + (work.volume in numbers) + (str(work.year) in numbers) > 1:
        # Numbers agree by chance, so a word must agree too, unless all three do.
        all_three = {work.page, work.volume, str(work.year)}.issubset(numbers)
        if all_three or venue(cited, work) not in ("", "venue different") or coauthors(cited, work) in _SOME_NAMED:
            return True
    return records.share_identifier(cited.parsed, work) or partial_ratio(work.title, cited.words, score_cutoff=85) > 0
