"""Rule-based word clusters (Han 2004, section 3.3.2): a word is replaced by what lists and its spelling say of it."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import groupby, pairwise

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.text import fold
from ontoshelf.model.vocabulary import vocabulary
from ontoshelf.references.lexicons import lexicons

_EMAIL = re.compile(r"[^@\s]+@[\w-]+\.\w")
_URL = re.compile(r"(?i)(?:https?|ftp)://|www\.")
_EDGES = ".,;:!?()[]{}\"'“”‘’"
_CUES = {"abstract": ":abstract:", "introduction": ":intro:"}
_CUES |= dict.fromkeys(("keyword", "keywords", "key word", "key words"), ":keyword:")
_CUES |= dict.fromkeys(("tel", "fax", "telephone"), ":phone:")
_CUES |= dict.fromkeys(("at", "in", "of"), ":prep:")


def domain_words(texts: Mapping[str, Iterable[str]], least: int, share: float = 0.5) -> dict[str, list[str]]:
    """For each class, the words and bigrams in at least `least` of its texts, and with that share of all their uses."""
    counts = {name: Counter(term for text in texts[name] for term in _terms(text)) for name in texts}
    total = sum(counts.values(), Counter[str]())
    return {
        name: sorted(term for term, n in found.items() if n >= least and n >= share * total[term])
        for name, found in counts.items()
    }


class WordClusters:
    def __init__(self, mappings: Mappings, domains: Mapping[str, Collection[str]] | None = None) -> None:
        """`domains` are word lists drawn from training data, such as those of "affi", "degree" and "pubnum"."""
        self._months = vocabulary(mappings).months
        self._known = lexicons()
        self._domains = {name: frozenset(words) for name, words in sorted((domains or {}).items())}
        self.of_word = lru_cache(maxsize=50_000)(self._of_word)
        self._fold = lru_cache(maxsize=50_000)(fold)

    def of(self, words: Sequence[str]) -> list[str]:
        """One cluster for each word. The two words of a listed bigram, such as "New York", share its cluster."""
        clusters = [self.of_word(word) for word in words]
        for at, (first, second) in enumerate(pairwise(map(self._fold, words))):
            if first and second and (cluster := self._listed(f"{first} {second}", words[at][0].isupper())):
                clusters[at] = clusters[at + 1] = cluster
        return clusters

    def _of_word(self, printed: str) -> str:
        """From the specific to the general, as in the thesis's Table 3.4."""
        word = printed.strip(_EDGES)
        key, capital = fold(word), word[:1].isupper()
        if not any(map(str.isalnum, word)):
            return printed
        if _EMAIL.match(word):
            return ":email:"
        if _URL.match(word):
            return ":url:"
        if len(word) == 1 and capital:
            return ":singleCap:"
        if word.isupper() and key in self._known.postcodes:
            return ":postcode:"
        if word.isdecimal():
            return f":Dig[{min(len(word), 9)}]:"
        if capital and key in self._months:
            return ":month:"
        if listed := self._listed(key, capital):
            return listed
        if not word.isalpha():
            return _spelling(word)
        if capital and key in self._known.names:
            return ":NameWord:"
        if word.isupper():
            return _spelling(word)
        return f":{'Cap1' * capital}{'' if key in self._known.dictionary else 'Non'}DictWord:"

    def _listed(self, key: str, capital: bool) -> str:
        if key in _CUES:
            return _CUES[key]
        within = [name for name, words in self._domains.items() if key in words]
        if len(within) > 1:  # a digit for each list, so that an overlap loses nothing
            return f":{''.join(str(int(name in within)) for name in self._domains)}:"
        if within:
            return f":{within[0]}:"
        known = self._known
        places = ((":country:", known.countries), (":state:", known.states), (":city:", known.cities))
        return next((cluster for cluster, names in places if capital and key in names), "")


def _terms(text: str) -> set[str]:
    words = [word for word in fold(text).split() if word.isalpha()]
    return {*words, *map(" ".join, pairwise(words))}


def _spelling(word: str) -> str:
    """BU-cs-93 is :CapWord2-LowerWord2-Digs2:."""

    def kind(letter: str) -> str:
        return "Digs" if letter.isdigit() else "CapWord" if letter.isupper() else "LowerWord" * letter.isalpha() or "-"

    runs = [name if name == "-" else f"{name}{min(len(list(run)), 5)}" for name, run in groupby(word[:40], kind)]
    return f":{''.join(runs[:7])}:"
