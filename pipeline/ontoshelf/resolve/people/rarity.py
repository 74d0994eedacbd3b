"""How common names and words are in the collection, in powers of two."""

from collections import Counter
from collections.abc import Collection, Mapping
from functools import lru_cache, partial
from math import log2
from weakref import proxy

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name_form import Form, sound
from ontoshelf.model.name_lexicon import lexicon
from ontoshelf.resolve.evidence import Frequencies

WORKS, NAMES, BREADTH = "#works", "#names", "#breadth"
_FEWEST_NAMES = 13  # levels: a small collection is taken as a sample of a larger one
_FEWEST_WORKS = 10
_NARROW = 3.5  # bits: the breadth of a collection from one field
_INITIAL = 4  # bits: about one name in sixteen has a given first initial
_MIDDLE = 4
_COMMON = 32  # given names that a surname known to be common counts as having, at least


def levels(counts: Mapping[str, int]) -> dict[str, int]:
    """What occurs once has level 0, and is left out."""
    return {key: count.bit_length() - 1 for key, count in counts.items() if count > 1}


def count_names(forms: Collection[Form], mappings: Mappings) -> Counter[str]:
    """A surname counts once for each given name that it has, so a prolific author does not make it common."""
    names = {(form.first, sound(form.surname)) for form in forms if form.family}
    counts = Counter(f"F{surname}" for _, surname in names)
    counts.update(f"G{first}" for first, _ in names if len(first) > 1)
    common = lexicon(mappings).common_surnames
    for key in {f"F{sound(form.surname)}" for form in forms if form.syllabic or form.surname in common}:
        counts[key] = max(counts[key], _COMMON)
    counts[NAMES] = len(names)
    return counts


def breadth(terms: Collection[int], works: int) -> int:
    """Minus log2 of the chance that a term of one work is in another, in halves. `terms` has each term's count."""
    return round(2 * log2(works * sum(terms) / sum(count * count for count in terms))) if terms else 0


def circles_key(form: Form) -> str:
    return f"C{''.join(form.given)} {form.surname}"


def rivals_key(form: Form) -> str:
    return f"R{''.join(form.given)} {form.surname}"


class Rarity:
    def __init__(self, frequencies: Frequencies) -> None:
        self.level = lru_cache(maxsize=200_000)(lambda key: frequencies.get(key) or 0)
        self._frequencies = frequencies
        self.known_circles: dict[str, int] = {}  # filled in block by block
        self._names = max(self.level(NAMES), _FEWEST_NAMES)
        self._works = max(self.level(WORKS), _FEWEST_WORKS)
        self.breadth = min(max(self.level(BREADTH) / 2 - _NARROW, 0), 1)  # 0 for one field, 1 for many
        # Builds seldom collect cycles, so these caches must not hold on to their owner.
        self.of_term = lru_cache(maxsize=200_000)(partial(Rarity._of_term, proxy(self)))
        self.of_coauthor = lru_cache(maxsize=200_000)(partial(Rarity._of_coauthor, proxy(self)))

    def namesakes(self, form: Form) -> int:
        """Log2 of how many other people of this name the collection would hold by chance."""
        surname = self.level(f"F{sound(form.surname)}")
        further = len(form.given) - 1 - (form.first not in form.given[:1])
        return surname - self._bits(form.first) - _MIDDLE * min(max(further, 0), 2)

    def circles(self, form: Form) -> int:
        """In how many separate circles of colleagues the name occurs."""
        return self.known_circles.get(key := circles_key(form)) or self._frequencies.get(key) or 1

    def rivals(self, form: Form) -> int:
        """How many fuller names these initials could stand for."""
        return self.known_circles.get(key := rivals_key(form)) or self._frequencies.get(key) or 1

    def _bits(self, first: str) -> int:
        if len(first) < 2:
            return _INITIAL * len(first)
        return max(self._names - self.level(f"G{first}"), _INITIAL + 1)

    def _of_term(self, term: str) -> int:
        return max(self._works - self.level(term) - 1, 1) ** 2

    def _of_coauthor(self, key: str) -> int:
        first, _, surname = key.partition(" ")
        return min(max(5 + self._bits(first) - self.level(f"F{surname}"), 1), 8)
