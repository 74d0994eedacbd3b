"""How common a title, a name or an identifier is in the collection."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from msgspec.structs import replace
from rapidfuzz.fuzz import token_set_ratio

from ontoshelf.resolve.documents.profile import Profile
from ontoshelf.resolve.documents.words import Words
from ontoshelf.resolve.evidence import Frequencies

# A few titles say little about how rare a word is, so a collection counts as having at least 2 ** this many.
_SMALLEST = 11
_COMMON_NAME = 5
_RARITIES = ((45, "very rare"), (28, "rare"), (15, "plain"), (0, "brief"))  # by the bits in a title's words


def count(profiles: Sequence[Profile]) -> dict[str, int]:
    """Log2 levels, without those of 0. Words and names are counted once a title, so copies do not make them common."""
    bearers = defaultdict(list)
    for each in profiles:
        if each.title:
            bearers[each.title].append(each)
    words = Counter(word for title in bearers for word in set(title.split()))
    names = Counter(_first_name(group[0]) for group in bearers.values())
    levels = {word: n.bit_length() - 1 for word, n in words.items() if n > 1}
    levels |= {f"name:{name}": n.bit_length() - 1 for name, n in names.items() if n >> _COMMON_NAME}
    levels |= {f"title:{title}": 1 for title, group in bearers.items() if len(group) > 1 and _recurs(group)}
    levels |= {f"id:{identifier}": 1 for identifier in bad_identifiers(profiles)}
    return levels | {"all:": len(bearers).bit_length()}


def weigh(profile: Profile, frequencies: Frequencies, words: Words) -> Profile:
    level = frequencies.get
    if not profile.title:
        rarity = ""
    elif profile.title in words.generic:
        rarity = "generic"
    elif level(f"title:{profile.title}"):
        rarity = "recurring"
    else:
        size = max(level("all:") or 0, _SMALLEST)
        bits = sum(min(size - (level(word) or 0), 10) for word in set(profile.title.split()))
        rarity = next(name for least, name in _RARITIES if bits >= least)
    return replace(
        profile,
        rarity=rarity,
        known_words=" ".join(word for word in profile.title.split() if len(word) > 2 and (level(word) or 0) > 1),
        common_name=bool(profile.authors and level(f"name:{_first_name(profile)}")),
        bad_identifier=any(level(f"id:{identifier}") for identifier in profile.own_ids),
    )


def _first_name(profile: Profile) -> str:
    return profile.authors.partition(",")[0].partition(" ")[0]


def _recurs(bearers: list[Profile]) -> bool:
    """Whether the title heads a column or a serial: it is spread over dates or issues, and none of them prevails."""
    for values in ([each.year for each in bearers], [each.date for each in bearers], [each.number for each in bearers]):
        counts = Counter(filter(None, values))
        if len(counts) > 2 and 2 * max(counts.values()) <= counts.total():
            return True
    if bearers[0].title.count(" ") > 3:
        return False
    years = Counter(each.year for each in bearers if each.year)
    columns = {(each.venue, each.authors, each.year) for each in bearers if each.year and each.venue and not each.page}
    return len(columns) > len({column[:2] for column in columns}) and 3 * max(years.values()) <= 2 * years.total()


def bad_identifiers(profiles: Sequence[Profile]) -> Iterator[str]:
    """Those borne by unlike titles, as when a journal's DOI is put on its articles."""
    first: dict[str, str] = {}
    for each in profiles:
        for identifier in each.own_ids if each.title else ():
            title = first.setdefault(identifier, each.title)
            if title != each.title and token_set_ratio(title, each.title) < 70:
                yield identifier
