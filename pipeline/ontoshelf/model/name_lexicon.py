"""What is known of single names: which are given names, which are common, and what nicknames stand for."""

import re
from collections import defaultdict
from functools import lru_cache

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.text import fold

_SPANISH_PATRONYMIC = re.compile(r"[a-z]{2,}[^aeio]ez")


class Lexicon:
    def __init__(self, mappings: Mappings) -> None:
        from nicknames import NickNamer

        formal = defaultdict(set, {nickname: set(names) for nickname, names in NickNamer().canonical_lookup.items()})
        for row in mappings.rows("nicknames.tsv"):
            formal[fold(row.get("nickname", ""))].add(fold(row.get("name", "")))
        kinds = defaultdict(set)
        for row in mappings.rows("common_names.tsv"):
            kinds[row.get("kind", "")].add(fold(row.get("word", "")))
        self.formal = dict(formal)
        self.common_surnames = kinds["common surname"]
        self._given = kinds["given"].union(*formal.values())
        self._spanish = kinds["Spanish surname"]

    def is_given(self, word: str) -> bool:
        key = fold(word).partition(" ")[0]
        return key in self._given or key in self.formal

    def is_spanish_surname(self, word: str) -> bool:
        key = fold(word)
        return key in self._spanish or bool(_SPANISH_PATRONYMIC.fullmatch(key))


@lru_cache(maxsize=8)
def lexicon(mappings: Mappings) -> Lexicon:
    return Lexicon(mappings)
