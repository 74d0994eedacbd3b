"""Make the word lists of the published reference parsers: python -m training.lexicons"""

import gzip
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

import msgspec
import pycountry

from benchmarks.shared import DATA, Row, rows
from ontoshelf.model.text import fold
from ontoshelf.references.lexicons import PATH, Lexicons

SHIPPABLE = ("anystyle_core", "anystyle_gold", "anystyle_good", "grobid", "grobid_kisti")
RECORDS = ("iridia", "wals", "acl", "plos")
_LABELS = {"title": "title", "container-title": "container", "publisher": "publisher", "publisher-place": "place"}
_LABELS |= {"collection-title": "series"}
_JOINS = {"editor": "author", "institution": "publisher"}
_WORD = re.compile(r"[^\W\d_]{2,}")


def load(kind: str, sources: Iterable[str], split: str) -> list[Row]:
    folder = DATA / "references" / kind
    return [row for source in sources for path in sorted(folder.glob(f"{source}.{split}.*")) for row in rows(path)]


def fields(strings: list[Row], records: list[Row]) -> Iterator[tuple[str, str]]:
    for row in strings:
        for start, end, label in row["spans"]:
            yield _JOINS.get(label, label), row["text"][start:end]
    for record in records:
        yield from ((label, record[key]) for key, label in _LABELS.items() if key in record)
        for person in record.get("author", []) + record.get("editor", []):
            yield "author", f"{person.get('given', '')} {person.get('family', '')}"


def compile_lexicons(labelled: Iterable[tuple[str, str]]) -> Lexicons:
    texts: defaultdict[str, list[str]] = defaultdict(list)
    for label, text in labelled:
        texts[label].append(text)
    words = {label: Counter(w for t in texts[label] for w in _WORD.findall(fold(t))) for label in texts}
    total = sum(words.values(), Counter[str]())

    def typical(label: str, share: float, least: int) -> frozenset[str]:
        return frozenset(w for w, n in words[label].items() if n >= least and n >= share * total[w])

    lower = {fold(w) for text in texts["title"] for w in _WORD.findall(text) if w.islower()}
    dotted = Counter(fold(w) for text in texts["container"] for w in re.findall(r"(\w+)\.(?= ?\w)", text))
    regions = [region for region in pycountry.subdivisions if region.country_code in ("US", "CA")]
    states = frozenset(fold(region.name) for region in regions)
    postcodes = frozenset(fold(region.code[3:]) for region in regions)
    countries = {fold(getattr(country, "common_name", country.name)) for country in pycountry.countries} | {"usa", "uk"}
    places = {fold(part) for text in texts["place"] for part in re.split("[,;:/]", text)}
    cities = {place for place in places if len(place) > 2 and not re.search(r"\d", place)} - states - countries
    return Lexicons(
        names=typical("author", 0.3, 1) - {"and", "et", "al", "ed", "eds", "editor", "editors", "edited"},
        dictionary=frozenset(word for word in lower if words["title"][word] > words["author"][word] / 2),
        venue_words=typical("container", 0.6, 2),
        series_words=typical("series", 0.15, 2),
        publisher_words=typical("publisher", 0.4, 1),
        place_words=typical("place", 0.15, 1) | states | countries | (postcodes - lower),
        abbreviations=frozenset(w for w, n in dotted.items() if n >= 0.1 * total[w] and w.isalpha()),
        publications=frozenset(fold(text) for text in texts["container"] if 2 < len(text) < 80),
        cities=frozenset(cities),
        states=states,
        postcodes=postcodes,
        countries=frozenset(countries),
    )


def save(made: Lexicons) -> None:
    PATH.write_bytes(gzip.compress(msgspec.json.encode(made, order="deterministic"), mtime=0))


if __name__ == "__main__":
    save(compile_lexicons(fields(load("strings", SHIPPABLE, "train"), load("records", RECORDS, "train"))))
    print(f"{PATH.name}: {PATH.stat().st_size:,} bytes")
