"""The cost of one huge block of names, and of papers with thousands of authors: python -m benchmarks.people_scale"""

from collections.abc import Iterator, Sequence
from random import Random
from resource import RUSAGE_SELF, getrusage
from time import process_time

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name_parser import parse_name
from ontoshelf.model.record import Contributor, Record
from ontoshelf.resolve.options import Options
from ontoshelf.resolve.people.clustering import cluster_people
from ontoshelf.resolve.people.mention import Mention


def word(number: int) -> str:
    return "".join("bdfgklmnprstvz"[number // 14**n % 14] + "aoe"[n % 3] for n in range(4)).title()


def paper(title: str, names: Sequence[str]) -> Record:
    return Record(title=title, authors=tuple(Contributor(parse_name(name, Mappings())) for name in names))


def block(size: int) -> Iterator[Record]:
    """Each J. Lee has ten papers, four colleagues and a subject."""
    random = Random(0)
    for n in range(size):
        person = n // 10
        title = f"{word(person)} {word(random.randrange(2_000))} {word(random.randrange(2_000))}"
        yield paper(title, ("J. Lee", f"Eve {word(4 * person + random.randrange(4))}"))


def collaboration(size: int) -> Iterator[Record]:
    random = Random(0)
    names = [f"{word(random.randrange(500))} {word(n)}{word(random.randrange(10_000)).lower()}" for n in range(size)]
    return (paper(word(n), names) for n in range(2))


def lookalikes(size: int) -> Iterator[Record]:
    """A collaboration in which every surname is one letter from dozens of others, so that blocks run together."""
    return (paper(word(n), [f"Eve {word(author)}" for author in range(size)]) for n in range(2))


def main() -> None:
    print("| input | size | CPU-seconds | peak MB so far |\n" + "| --- " * 4 + "|")
    inputs = {collaboration: (750, 3_000), lookalikes: (750, 3_000), block: (5_000, 20_000)}
    for make, size in ((make, size) for make, sizes in inputs.items() for size in sizes):
        mentions = [
            Mention(str(n), record, place, (author,))
            for n, record in enumerate(make(size))
            for place, author in enumerate(record.authors)
        ]
        start = process_time()
        cluster_people(mentions, Options())
        seconds, megabytes = process_time() - start, getrusage(RUSAGE_SELF).ru_maxrss // 1024
        print(f"| {make.__name__} | {size:,} | {seconds:.1f} | {megabytes} |", flush=True)


if __name__ == "__main__":
    main()
