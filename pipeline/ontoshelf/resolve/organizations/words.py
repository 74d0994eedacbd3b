"""The words of organizations' names and addresses, reduced to what counts when they are compared."""

import re
from functools import lru_cache

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.text import fold

Stems = tuple[str, ...]

_UMLAUT = re.compile(r"(?<=[aou])e(?=.)")
_COMPOUND = re.compile(
    r"(universitat|universitet|universitaet)s?(klinik(?:um)?|medizin|spital|sykehus|sjukhus|hospital)"
)
_VETERANS = re.compile(r"(?:department of )?veterans (?:affairs|administration)")
# Only these countries' addresses name a state or province so regularly that it can stand for the country.
_FEDERAL = ("IN", "CN", "AU", "CA", "US")
_CODED = ("AU", "CA", "US")


class Words:
    def __init__(self, mappings: Mappings) -> None:
        self._listed: dict[str, str] = {}
        self.kinds: dict[str, str] = {}
        self.legal: set[str] = set()
        for row in mappings.rows("affiliation_words.tsv"):
            stem, kind = fold(row.get("stem", "")), row.get("kind", "")
            listed = [fold(word) + "*" * word.endswith("*") for word in row.get("words", "").split()]
            self._listed |= dict.fromkeys(listed, stem)
            if kind == "legal":
                self.legal.update(listed)
            elif stem:
                self.kinds[stem] = kind
        self._openings = tuple(word[:-1] for word in self._listed if word.endswith("*"))
        self.stem = lru_cache(maxsize=400_000)(self._stem)
        self.countries: dict[Stems, str] = {}
        self.regions: dict[Stems, str] = {}  # to a code such as US-MA
        self._learn_places(mappings)

    def stems(self, text: str) -> Stems:
        folded = fold(text)
        if "universit" in folded:
            folded = _COMPOUND.sub(r"\1 \2", folded)
        if "veterans" in folded:
            folded = _VETERANS.sub("va", folded)
        return tuple(filter(None, map(self.stem, folded.split())))

    def _stem(self, word: str) -> str:
        if word in self._listed:
            return self._listed[word]
        if word.startswith(self._openings):
            return self._listed[max(filter(word.startswith, self._openings), key=len) + "*"]
        return _UMLAUT.sub("", word).removesuffix("s") if len(word) > 4 else word

    def _learn_places(self, mappings: Mappings) -> None:
        import pycountry

        for country in pycountry.countries:
            for field in ("name", "common_name", "official_name"):
                self.countries[self.stems(getattr(country, field, country.name))] = country.alpha_2
        for row in mappings.rows("countries.tsv"):
            self.countries |= {self.stems(name): row.get("country", "") for name in row.get("names", "").split(";")}
        for region in sorted(pycountry.subdivisions, key=lambda region: region.code):
            if region.code[:2] in _FEDERAL:
                name = re.sub(r" (Sheng|Shi|\w+ Zizhiqu|Zizhiqu|SAR)$", "", region.name)
                self.regions[self.stems(name)] = region.code
        codes = sorted(code for code in self.regions.values() if code[:2] in _CODED)
        self.region_codes = {code[3:]: code for code in codes}
        # Far more affiliations are in the state than in the country.
        del self.countries[self.stems("Georgia")]
        self.countries.pop((), None)


@lru_cache(maxsize=4)
def words_of(mappings: Mappings) -> Words:
    return Words(mappings)
