"""What keeps two records apart, however alike they are otherwise. Each guard gives its reason, or nothing."""

from collections.abc import Callable

from ontoshelf.resolve.documents.findings import dates_differ, identifier, same_place
from ontoshelf.resolve.documents.likeness import venue_likeness
from ontoshelf.resolve.documents.profile import Profile

# Sources give these kinds to one and the same work.
_CONFUSED = ({"chapter", "conference paper"}, {"presentation", "conference paper"}, {"book", "report"})
_NOT_TEXTS = ("picture or recording", "data set or program", "periodical")


def two_identifiers(a: Profile, b: Profile) -> str:
    if a.doi and b.doi and a.doi != b.doi and not (same_place(a, b) and _damaged(a.doi, b.doi)):
        return "they have different DOIs"
    if a.identifiers and b.identifiers and not (a.doi and a.doi == b.doi):
        ours, theirs = (dict(each.split(":", 1) for each in x.identifiers.split() if ":" in each) for x in (a, b))
        for scheme in ("arxiv", "pmid", "pmcid"):
            if scheme in ours and scheme in theirs and ours[scheme] != theirs[scheme]:
                return "they have different numbers in arXiv or PubMed"
    return ""


def _damaged(a: str, b: str) -> bool:
    return a.startswith(b) or b.startswith(a)


def numbered_apart(a: Profile, b: Profile) -> str:
    if a.part and b.part and a.part != b.part:
        return "their titles name different parts"
    if a.numbers and b.numbers and a.numbers != b.numbers and not same_place(a, b):
        ours, theirs = set(a.numbers.split()), set(b.numbers.split())
        if ours - theirs and theirs - ours:
            return "their titles have different numbers or years"
    if a.number and b.number and a.series == b.series and a.number != b.number:
        return "they have different numbers in one series"
    return ""


def notice(a: Profile, b: Profile) -> str:
    if a.notice == b.notice or not (a.title and b.title) or a.title == b.title:
        return ""
    if same_place(a, b) and a.last_page == b.last_page and a.surnames[:1] == b.surnames[:1]:
        return ""
    return "one is an erratum, a reply, a comment, a review or a supplement, and the other is not the same"


def preprint(a: Profile, b: Profile) -> str:
    if (a.genre == "preprint") == (b.genre == "preprint"):
        return ""
    other = b if a.genre == "preprint" else a
    return "one is a preprint and the other was published" if other.genre or other.venue or other.doi else ""


def two_genres(a: Profile, b: Profile) -> str:
    if same_place(a, b) or identifier(a, b) == "identifier same":
        return ""
    if a.venue and b.venue and venue_likeness(a.venue, b.venue) == "same":
        return ""
    if a.genre and b.genre and a.genre != b.genre and {a.genre, b.genre} not in _CONFUSED:
        return "they are different kinds of document"
    if a.outlet and b.outlet and a.outlet != b.outlet and not (a.page and a.page == b.page):
        return "one appeared at a conference and the other in a journal"
    return ""


def two_places(a: Profile, b: Profile) -> str:
    if a.page and b.page and a.page != b.page and a.volume and b.volume and a.volume != b.volume:
        return "" if identifier(a, b) == "identifier same" else "they are in different volumes, on different pages"
    return ""


def nothing_particular(a: Profile, b: Profile) -> str:
    """Some records agree in every field and still describe different things."""
    if identifier(a, b) == "identifier same":
        return ""
    same_page = bool(a.page) and a.page == b.page
    if not (a.title and b.title):
        return (
            "" if same_page and a.authors and b.authors else "a title is missing, and no page or identifier is shared"
        )
    if a.genre in _NOT_TEXTS or b.genre in _NOT_TEXTS:
        return "pictures, recordings, data sets and serials often share a title, and these share no identifier"
    if not {a.rarity, b.rarity}.isdisjoint(("generic", "recurring")):
        other_issue = a.issue and b.issue and a.issue != b.issue
        clash = dates_differ(a, b) or (a.page and b.page and not same_page) or (a.year and b.year and a.year != b.year)
        if clash or (other_issue and not (same_page and a.rarity == "recurring")):
            return "many works have this title, and these differ in date, issue or page"
        if "generic" in (a.rarity, b.rarity) and not (same_page or (a.issue and a.issue == b.issue and a.authors)):
            return "many works have this title, and these share no issue, page or identifier"
    return ""


GUARDS: tuple[Callable[[Profile, Profile], str], ...] = (
    two_identifiers,
    numbered_apart,
    notice,
    preprint,
    two_genres,
    two_places,
    nothing_particular,
)


def is_guarded(a: Profile, b: Profile) -> bool:
    return any(guard(a, b) for guard in GUARDS)
