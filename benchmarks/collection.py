"""A seeded, invented collection of any size: python -m benchmarks.collection COUNT FILE [SEED]

Names, words and venues have long tails. People write in groups, a tenth of the records repeat a work in another
form, one work in twenty has references, and one in 20,000 has thousands of authors.
"""

import json
import sys
import zlib
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from random import Random
from tempfile import gettempdir
from typing import Any

Row = dict[str, Any]

_SYLLABLES = [a + b + c for a in "bdfghklmnprstvz" for b in "aeiou" for c in ("", "n", "r", "l", "s")]
_SURNAMES = ("Wang", "Li", "Zhang", "Smith", "Kim", "Chen", "Müller", "García", "Nguyen", "Silva", "Lee", "Singh")
_LITTLE = ("of", "in", "and", "for", "the", "with")


def _rank(random: Random, size: int, steepness: float = 1) -> int:
    """Zipf's law; a lower steepness flattens the head."""
    return int(size ** (random.random() ** steepness)) - 1


@lru_cache(maxsize=500_000)
def _word(kind: str, rank: int) -> str:
    random = Random(f"{kind} {rank}")
    return "".join(random.choices(_SYLLABLES, k=2 if rank < 500 else 3))


class Collection:
    """Each work follows from its number alone, so nothing is held in memory."""

    def __init__(self, count: int, seed: int = 0) -> None:
        self.count, self.seed = count, seed
        self.person = lru_cache(maxsize=200_000)(self._person)

    def _person(self, number: int) -> tuple[str, str]:
        random = Random(f"{self.seed} person {number}")
        rank = _rank(random, 400_000, 0.6)
        family = _SURNAMES[rank] if rank < len(_SURNAMES) else _word("family", rank).title()
        return _word("given", _rank(random, 5000, 0.6)).title(), family

    def work(self, number: int) -> Row:
        random = Random(f"{self.seed} work {number}")
        group = _rank(random, max(self.count // 5, 2), 0.3)
        topic = Random(f"{self.seed} group {group}")
        jargon = [_rank(topic, 200_000, 0.5) for _ in range(30)]
        ranks = (random.choice(jargon) if random.random() < 0.3 else _rank(random, 200_000, 0.7) for _ in range(90))
        words = [random.choice(_LITTLE) if random.random() < 0.2 else _word("word", rank) for rank in ranks]
        members = random.sample(range(group * 8, group * 8 + 10), random.choice((1, 2, 2, 3, 3, 4, 5, 7)))
        if number % 20_000 == 9_999:
            members = [-n for n in range(1, 3001)]
        venue = _rank(topic if random.random() < 0.6 else random, 8000, 0.6)
        page = random.randint(1, 900)
        return {
            "id": str(number),
            "title": " ".join(words[: random.randint(5, 13)]).capitalize(),
            "authors": [" ".join(self.person(member)) for member in members],
            "affiliation": f"Department of {_word('field', group % 40).title()}, University of "
            + _word("town", _rank(topic, 3000, 0.6)).title(),
            "type": "article",
            "venue": f"Journal of {_word('venue', venue).title()} {_word('field', venue % 40).title()}",
            "year": topic.randint(1985, 2010) + random.randint(0, 15),
            "volume": str(random.randint(1, 80)),
            "pages": f"{page}-{page + random.randint(1, 25)}",
            "doi": f"10.5555/{self.seed}.{number}" if random.random() < 0.5 else "",
            "abstract": " ".join(words[13:]).capitalize() + "." if random.random() < 0.5 else "",
        }

    def record(self, number: int) -> Row:
        random = Random(f"{self.seed} record {number}")
        repeat = number % 10 == 5
        row = self.work(number - random.randint(1, 4) if repeat else number) | {"id": str(number)}
        affiliation = row.pop("affiliation")
        if repeat or random.random() < 0.3:
            row["authors"] = [f"{name.split()[1]}, {name[0]}." for name in row["authors"]]
        if repeat:
            row |= {"title": random.choice((str.upper, str.title, str))(row["title"]), "doi": "", "abstract": ""}
        elif random.random() < 0.4:
            row["authors"] = [{"name": name, "affiliations": [affiliation]} for name in row["authors"]]
        if number % 20 == 0:
            cited = (_rank(random, 2 * self.count, 0.4) for _ in range(20))
            row["references"] = [_citation(self.work(work), random) for work in cited]
        return row

    def __iter__(self) -> Iterator[Row]:
        return map(self.record, range(self.count))


def _citation(work: Row, random: Random) -> str:
    names = [name.split() for name in work["authors"][:6]]
    if random.random() < 0.5:
        people = ", ".join(f"{family} {given[0]}" for given, family in names)
        return "{}. {title}. {venue}. {year};{volume}:{pages}.".format(people, **work)
    people = ", ".join(f"{family}, {given[0]}." for given, family in names)
    return "{} ({year}). {title}. {venue}, {volume}, {pages}.".format(people, **work)


def write(rows: Iterator[Row], path: Path) -> Path:
    with path.open("w", encoding="utf-8") as out:
        out.writelines(json.dumps(row, ensure_ascii=False) + "\n" for row in rows)
    return path


def saved(count: int) -> Path:
    """Kept among the temporary files, since a million records take minutes to invent."""
    version = zlib.crc32(Path(__file__).read_bytes())
    path = Path(gettempdir(), f"ontoshelf-{version:x}-{count}.jsonl")
    return path if path.exists() else write(iter(Collection(count)), path.with_suffix(".part")).rename(path)


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    write(iter(Collection(int(sys.argv[1]), *map(int, sys.argv[3:]))), Path(sys.argv[2]))
