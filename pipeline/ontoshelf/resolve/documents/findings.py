"""What can be found about two profiles. Each function names one finding, or none, and weights.tsv weighs it."""

from collections.abc import Callable

from rapidfuzz.fuzz import partial_ratio, ratio, token_set_ratio

from ontoshelf.resolve.documents.likeness import (
    initials_swapped,
    misspelt,
    shared_authors,
    title_likeness,
    venue_likeness,
)
from ontoshelf.resolve.documents.profile import Profile
from ontoshelf.resolve.documents.weights import Finder, Model, log_odds

ONE_TITLE = ("title same", "title misspelt", "title cluttered", "title printed")
_RARITIES = ("generic", "recurring", "brief", "plain", "rare", "very rare")


def title(a: Profile, b: Profile) -> str:
    likeness = title_likeness(a.title, b.title) if a.title and b.title else "missing"
    if likeness in ("same", "misspelt", "missing"):
        return f"title {likeness}"
    if a.printed and b.printed and _printed_alike(a, b):
        return "title printed"
    if likeness != "different" and (bare := _uncluttered(a, b)) != (a.title, b.title) and all(bare):
        likeness = title_likeness(*bare)
        return "title cluttered" if likeness in ("same", "misspelt") else f"title {likeness}"
    return f"title {likeness}"


def _uncluttered(a: Profile, b: Profile) -> tuple[str, str]:
    """Titles cut from citations often take in some of the authors, the year or the venue."""
    ours, theirs = a.title.split(), b.title.split()
    stray = set(f"{a.authors} {b.authors} {a.clutter} {b.clutter} {a.year} {b.year}".replace(",", " ").split())
    if a.sketchy or b.sketchy:
        stray.update(a.venue.split(), b.venue.split())
        for words in (ours, theirs):
            stray.update(word for word in words[: len(words) // 2] if len(word) == 1 or word[:2] in ("19", "20"))
    stray -= set(ours) & set(theirs)
    return " ".join(word for word in ours if word not in stray), " ".join(word for word in theirs if word not in stray)


def _printed_alike(a: Profile, b: Profile) -> bool:
    """A bad parse cuts a title in the wrong place, but each text still holds what was taken for the other's title."""
    titles = [(ours.title.split(), theirs.printed) for ours, theirs in ((a, b), (b, a))]
    return max(len(words) for words, _ in titles) > 2 and all(word in text for words, text in titles for word in words)


def contrast(a: Profile, b: Profile) -> str:
    if a.known_words == b.known_words:
        return ""
    ours, theirs = _uncluttered(a, b)
    lacking = _lacks(theirs, ours, a.known_words) + _lacks(ours, theirs, b.known_words)
    return ("", "known word added", "known words exchanged")[lacking]


def _lacks(title: str, other: str, known: str) -> bool:
    run_together, words = title.replace(" ", ""), title.split()
    absent = (word for word in known.split() if word not in run_together and word in other)
    return any(not any(misspelt(word, ours) for ours in words) for word in absent)


def rarity(a: Profile, b: Profile) -> str:
    return f"{min(a.rarity, b.rarity, key=_RARITIES.index)} title" if a.rarity and b.rarity else ""


def numbers(a: Profile, b: Profile) -> str:
    if bool(a.part) != bool(b.part) and a.title and b.title:
        part, other = (a.part, b) if a.part else (b.part, a)
        if part not in other.numbers.split():
            return "part in one title"
    return ""


def authors(a: Profile, b: Profile) -> str:
    if not (a.authors and b.authors):
        return "authors missing" if a.authors or b.authors else "no authors"
    shared, fewer, more = shared_authors(a.authors, b.authors)
    if not shared:
        swapped = (a.sketchy or b.sketchy) and initials_swapped(a.authors, b.authors)
        misplaced = swapped or _named_elsewhere(a, b) or _named_elsewhere(b, a)
        return "authors misplaced" if misplaced else "authors different"
    if shared < fewer:
        return "authors mostly" if shared > 1 and 3 * shared >= 2 * fewer else "authors partly"
    if shared == 1 and (a.common_name and b.common_name):
        return "author common"
    return ("authors" if shared > 1 else "author") + (" same" if fewer == more else " among")


def _named_elsewhere(a: Profile, b: Profile) -> bool:
    """In the other's title, printed text or run-together names."""
    names = b.authors if a.sketchy or b.sketchy else " ".join(name for name in b.surnames if len(name) > 9)
    elsewhere = f"{b.title} {b.printed[:60]} {names}"
    return any(len(name) > 2 and name in elsewhere and name not in a.title for name in a.surnames)


def year(a: Profile, b: Profile) -> str:
    if not (a.year and b.year):
        return ""
    if a.year != b.year:
        return "year next" if abs(a.year - b.year) == 1 else "year different"
    return "date different" if dates_differ(a, b) else "year same"


def dates_differ(a: Profile, b: Profile) -> bool:
    return not (a.date.startswith(b.date) or b.date.startswith(a.date))


def venue(a: Profile, b: Profile) -> str:
    return f"venue {venue_likeness(a.venue, b.venue)}" if a.venue and b.venue else ""


def volume(a: Profile, b: Profile) -> str:
    return _agreement("volume", a.volume, b.volume)


def issue(a: Profile, b: Profile) -> str:
    return _agreement("issue", a.issue, b.issue)


def pages(a: Profile, b: Profile) -> str:
    if not (a.page and b.page):
        return ""
    if a.page == b.page:
        return "pages same"
    ends = int(a.last_page or a.page), int(b.last_page or b.page)
    overlap = max(int(a.page), int(b.page)) < min(ends) or (a.last_page and a.last_page == b.last_page)
    return "pages overlap" if overlap else "pages different"


def place(a: Profile, b: Profile) -> str:
    return "place same" if same_place(a, b) else ""


def same_place(a: Profile, b: Profile) -> bool:
    return bool(a.volume and a.page) and (a.volume, a.page) == (b.volume, b.page)


def identifier(a: Profile, b: Profile) -> str:
    if not share_identifier(a, b):
        return ""
    return "identifier bad" if a.bad_identifier and b.bad_identifier else "identifier same"


def share_identifier(a: Profile, b: Profile) -> bool:
    if a.doi and a.doi == b.doi:
        return True
    return bool(a.identifiers and b.identifiers) and not set(a.identifiers.split()).isdisjoint(b.identifiers.split())


def abstract(a: Profile, b: Profile) -> str:
    if not (a.abstract and b.abstract):
        return ""
    if len(a.abstract) > 100 and partial_ratio(a.abstract[:120], b.abstract) >= 90:
        return "abstract same"
    return "abstract different" if token_set_ratio(a.abstract, b.abstract) < 70 else ""


def _agreement(field: str, ours: str, theirs: str) -> str:
    return "" if not (ours and theirs) else f"{field} same" if ours == theirs else f"{field} different"


FINDINGS: tuple[Callable[[Profile, Profile], str], ...] = (
    title,
    contrast,
    rarity,
    numbers,
    authors,
    year,
    venue,
    volume,
    issue,
    pages,
    place,
    identifier,
    abstract,
)
SLOW: dict[Finder, str] = {title: "title", authors: "author", abstract: "abstract", venue: "venue", contrast: "known"}


def findings(a: Profile, b: Profile) -> list[str]:
    return [found for find in FINDINGS if (found := find(a, b))]


def match_odds(a: Profile, b: Profile, model: Model) -> float:
    return log_odds(findings(a, b), model[scale(a, b)])


def scale(a: Profile, b: Profile) -> str:
    return "sketchy" if a.sketchy or b.sketchy else "careful"


def worth_comparing(a: Profile, b: Profile) -> bool:
    """A quick test that most candidates fail."""
    if (a.page and a.page == b.page) or share_identifier(a, b):
        return True
    if a.year and b.year and abs(a.year - b.year) > 1 and not (a.volume and a.volume == b.volume):
        return False
    if a.authors and b.authors and ratio(a.title, b.title) < 85 and not (_name_in(a, b) or _name_in(b, a)):
        return False
    return title(a, b) not in ("title different", "title missing")


def _name_in(a: Profile, b: Profile) -> bool:
    elsewhere = f"{b.authors} {b.title}" if b.sketchy else b.authors
    return any(name[:5] in elsewhere or name[-5:] in elsewhere for name in a.surnames[:4] if len(name) > 1)
