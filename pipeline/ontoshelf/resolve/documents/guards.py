"""What keeps two records apart, however alike they are otherwise. Each guard gives its reason, or nothing."""

from collections.abc import Callable

from ontoshelf.resolve.documents.findings import (
    ONE_TITLE,
    abstract,
    authors,
    dates_differ,
    identifier,
    issue,
    numbers,
    pages,
    same_place,
    title,
    venue,
    volume,
    year,
)
from ontoshelf.resolve.documents.likeness import venue_likeness
from ontoshelf.resolve.documents.profile import Profile

# Sources give these kinds to one and the same work.
_CONFUSED = ({"chapter", "conference paper"}, {"presentation", "conference paper"}, {"book", "report"})
_SAME_AUTHORS = ("authors same", "author same", "author common")
_TALKS = ("conference paper", "presentation")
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
    if a.numbers and b.numbers and a.numbers != b.numbers and not same_place(a, b) and not _cited_within(a, b):
        ours, theirs = set(a.numbers.split()), set(b.numbers.split())
        if ours - theirs and theirs - ours:
            return "their titles have different numbers or years"
    if a.number and b.number and a.series == b.series and a.number != b.number:
        return "they have different numbers in one series"
    return ""


def _cited_within(a: Profile, b: Profile) -> bool:
    """The numbers may be those of a citation that ran into the title."""
    return title(a, b) == "title cluttered" and bool(a.clutter or b.clutter)


def notice(a: Profile, b: Profile) -> str:
    if a.notice == b.notice or not (a.title and b.title) or a.title == b.title:
        return ""
    if same_place(a, b) and a.last_page and b.last_page and a.surnames[:1] == b.surnames[:1]:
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
    if a.outlet and b.outlet and a.outlet != b.outlet and not _pinned(a, b) and volume(a, b) != "volume same":
        return "one appeared at a conference and the other in a journal"
    return ""


def two_places(a: Profile, b: Profile) -> str:
    if identifier(a, b) == "identifier same":
        return ""
    misfiled = a.volume in (b.issue, str(b.year)) or b.volume in (a.issue, str(a.year))
    same_range = a.last_page and a.year == b.year and (a.page, a.last_page) == (b.page, b.last_page)
    if volume(a, b) == "volume different" and not (misfiled or same_range):
        return "they are in different volumes"
    other_issue = issue(a, b) == "issue different"
    if pages(a, b) == "pages different" and (other_issue or (a.last_page and b.last_page)):
        return "they are on different pages"
    if other_issue and venue(a, b) == "venue different" and not _pinned(a, b) and volume(a, b) != "volume same":
        return "they are in different issues of different venues"
    return "one is the book or journal that holds the other" if _holds(a, b) or _holds(b, a) else ""


def _holds(whole: Profile, part: Profile) -> bool:
    return bool(whole.title) and not whole.venue and whole.title == part.venue != part.title


def one_page(a: Profile, b: Profile) -> str:
    """Letters and meeting abstracts are printed several to a page."""
    if not same_place(a, b) or identifier(a, b) == "identifier same":
        return ""
    likeness, signed = title(a, b), authors(a, b)
    may_be_translated = signed in _SAME_AUTHORS and any(each.last_page not in ("", each.page) for each in (a, b))
    if (likeness in ("title partly", "title different") and not may_be_translated) or (
        likeness in ("title reworded", "title word changed") and signed in ("authors partly", "authors different")
    ):
        return "they share a page, but not their title and authors"
    return ""


def two_years(a: Profile, b: Profile) -> str:
    if not (a.year and b.year) or a.year == b.year or identifier(a, b) == "identifier same":
        return ""
    if abs(a.year - b.year) > 1:
        return "" if same_place(a, b) else "they are years apart, and share no volume and page, and no identifier"
    # An article is often online a year before it is in print.
    personal = " " in a.authors and "report" not in f"{a.title} {a.genre}" and "annual" not in a.title
    online_first = personal and (venue(a, b) == "venue same" or abstract(a, b) == "abstract same")
    if online_first or _pinned(a, b) or volume(a, b) == "volume same":
        return ""
    return "their years differ, and they share no venue, volume, page, abstract or identifier"


def two_subjects(a: Profile, b: Profile) -> str:
    if _pinned(a, b) or a.sketchy or b.sketchy:
        return ""
    likeness = title(a, b)
    if likeness in ("title word changed", "title reworded", "title partly"):
        return "each title has a word of its own that is no slip, and they share no page or identifier"
    if numbers(a, b):
        return "only one title names a part, and they share no page or identifier"
    if abstract(a, b) == "abstract different" and not (
        likeness in ONE_TITLE and year(a, b) == "year same" and authors(a, b) not in ("author among", "authors partly")
    ):
        return "their abstracts differ, and title, authors and year do not prove them one"
    # Cataloguers copy a title with care, though they may leave off a subtitle.
    shortened = likeness == "title cut short" and a.authors and b.authors and year(a, b) == "year same"
    if a.identifiers and b.identifiers and likeness not in ONE_TITLE and not shortened:
        return "they were catalogued under different titles, each at an address of its own"
    return ""


def two_occasions(a: Profile, b: Profile) -> str:
    """A repository may hold a work twice, but it also lists each sitting of a course and each outing of a talk."""
    if not (a.identifiers and b.identifiers and a.site and a.site == b.site) or _pinned(a, b):
        return ""
    if dates_differ(a, b):
        return "one repository holds both, under different dates"
    talks = a.genre in _TALKS and b.genre in _TALKS and not (a.venue or b.venue)
    if talks and abstract(a, b) != "abstract same":
        return "one repository lists both talks, and nothing shows that they were given at one meeting"
    return ""


def other_authors(a: Profile, b: Profile) -> str:
    if authors(a, b) != "authors different" or _pinned(a, b) or abstract(a, b) == "abstract same":
        return ""
    garbled = (a.sketchy or b.sketchy) and venue(a, b) in ("venue same", "venue within")
    return "" if garbled else "they share no author, page or identifier"


def _pinned(a: Profile, b: Profile) -> bool:
    """Whether something besides their words says that they are one. Much begins on page 1."""
    if same_place(a, b) or identifier(a, b) == "identifier same":
        return True
    return pages(a, b) == "pages same" and a.page != "1" and not (volume(a, b) and a.year != b.year)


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
        return _two_of_many(a, b)
    if issue(a, b) == "issue different" and not (a.authors or b.authors or a.last_page):
        return "they are unsigned, and in different issues"
    if a.identifiers and b.identifiers and not (a.authors or b.authors or same_page):
        return "they are unsigned, and each has an address of its own"
    return ""


def _two_of_many(a: Profile, b: Profile) -> str:
    signed = authors(a, b)
    if same_place(a, b) and signed == "authors same" and issue(a, b) != "issue different":
        return ""
    years_differ = a.year and b.year and a.year != b.year
    if years_differ or dates_differ(a, b) or any(find(a, b).endswith("different") for find in (volume, issue, pages)):
        return "many works have this title, and these differ in date, volume, issue or page"
    if pages(a, b) == "pages same" or (issue(a, b) == "issue same" and signed in _SAME_AUTHORS):
        return ""
    # A column keeps its editor, but guests change.
    if "generic" not in (a.rarity, b.rarity) and signed in ("authors same", "authors among", "authors mostly"):
        return ""
    return "many works have this title, and these share no issue, page or identifier"


GUARDS: tuple[Callable[[Profile, Profile], str], ...] = (
    two_identifiers,
    numbered_apart,
    notice,
    preprint,
    two_genres,
    two_places,
    one_page,
    two_years,
    two_subjects,
    two_occasions,
    other_authors,
    nothing_particular,
)


def is_guarded(a: Profile, b: Profile) -> bool:
    return any(guard(a, b) for guard in GUARDS)
