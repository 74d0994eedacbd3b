"""Where the parts of each picture go. The templates draw them in SVG."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import combinations
from math import cos, inf, log2, pi, sin, sqrt
from typing import NamedTuple

MOST_YEARS, FEWEST_YEARS = 60, 12
MOST_COAUTHORS = 14

# The lines come from the ontology, but boxes that are placed by hand keep them from crossing.
PLACES = {
    "Document": (500, 350),
    "Acknowledgment": (690, 50),
    "Agent": (900, 190),
    "Authorship": (800, 350),
    "Person": (1080, 350),
    "Organization": (900, 550),
    "DocumentCopy": (630, 570),
    "Source": (630, 680),
    "CanonicalDocument": (420, 570),
    "CitedWork": (420, 680),
    "CitationContext": (170, 570),
    "Sentence": (170, 680),
    "BibliographyEntry": (100, 390),
    "Equation": (80, 240),
    "Exhibit": (120, 100),
    "Link": (300, 50),
    "Venue": (490, 50),
}
_LINE = 17  # the height of a line of text


class Bar(NamedTuple):
    """In hundredths of the chart, so that it fills any width without stretching its labels."""

    year: int
    works: int
    x: float
    height: float
    labelled: bool


class Chart(NamedTuple):
    bars: list[Bar]
    width: float
    outside: int  # dated works that it leaves out


def chart(years: dict[int, int]) -> Chart | None:
    """The fullest stretch of years, so that one old book does not squeeze the rest."""
    dated = sorted(year for year in years if year)
    if len(dated) < 2:
        return None
    stretches = (
        [year for year in dated[place : place + MOST_YEARS] if year < start + MOST_YEARS]
        for place, start in enumerate(dated)
    )
    kept = max(stretches, key=lambda stretch: sum(years[year] for year in stretch))
    span = range(min(kept[0], kept[-1] - FEWEST_YEARS + 1), kept[-1] + 1)
    most = max(3, *(years[year] for year in kept))
    step = 10 if len(span) > 30 else 5 if len(span) > 14 else 2
    bars = [
        Bar(year, years.get(year, 0), 100 * place / len(span), 100 * years.get(year, 0) / most, not year % step)
        for place, year in enumerate(span)
    ]
    return Chart(bars, 100 / len(span), sum(years[year] for year in dated if year not in span))


class Dot(NamedTuple):
    id: str
    works: int
    x: float
    y: float
    radius: float


class Network(NamedTuple):
    """Around a person at the origin, on a circle of radius 100."""

    dots: list[Dot]
    ties: list[tuple[Dot, Dot, float]]  # two co-authors who also wrote together, and the width of their line


def network(teams: Sequence[set[str]]) -> Network:
    """Given the co-authors on each work. Those who write together become neighbours."""
    counts = Counter(id for team in teams for id in team)
    waiting = sorted(counts, key=lambda id: (-counts[id], id))[:MOST_COAUTHORS]
    together = Counter(frozenset(pair) for team in teams for pair in combinations(team.intersection(waiting), 2))
    ring = [waiting.pop(0)] if waiting else []
    while waiting:
        ring.append(max(waiting, key=lambda id: together[frozenset((id, ring[-1]))]))
        waiting.remove(ring[-1])
    most = max(counts.values(), default=1)
    dots = [
        Dot(id, counts[id], *_on_circle(place, len(ring)), round(3 + 6 * sqrt(counts[id] / max(most, 4)), 1))
        for place, id in enumerate(ring)
    ]
    pairs = ((a, b, together[frozenset((a.id, b.id))]) for a, b in combinations(dots, 2))
    return Network(dots, [(a, b, round(min(1 + log2(works) / 2, 3), 1)) for a, b, works in pairs if works])


def _on_circle(place: int, count: int) -> tuple[float, float]:
    """Down the right side and up the left, evenly in height, so that no two labels share a line."""
    right = (count + 1) // 2
    side, place, rows = (1, place, right) if place < right else (-1, place - right, count - right)
    angle = pi * ((place + 0.5) / rows - 0.5)
    height = (sin(angle) + 2 * angle / pi) / 2
    return round(side * 100 * max(cos(angle), sqrt(1 - height**2)), 1), round(side * 100 * height, 1)


class Box(NamedTuple):
    name: str
    loops: list[str]  # its relations to its own kind
    x: int
    y: int

    @property
    def width(self) -> int:
        return 30 + 8 * max(map(len, (self.name, *self.loops)))

    @property
    def height(self) -> int:
        return 36 + _LINE * len(self.loops)

    def edge(self, other: "Box") -> tuple[int, int]:
        """Where a line to the other box leaves this one."""
        across, down = other.x - self.x, other.y - self.y
        share = min(size / 2 / abs(way) if way else inf for size, way in ((self.width, across), (self.height, down)))
        return round(self.x + share * across), round(self.y + share * down)


class Arrow(NamedTuple):
    names: list[str]  # none from a class to its superclass
    start: tuple[int, int]
    end: tuple[int, int]


def diagram(
    relations: Iterable[tuple[str, str, str]], kinds: Iterable[tuple[str, str]]
) -> tuple[list[Box], list[Arrow]]:
    """Between two classes, only the direction that is declared first."""
    names: dict[tuple[str, str], list[str]] = {pair: [] for pair in kinds}
    for start, name, end in relations:
        if start == end or (end, start) not in names:
            names.setdefault((start, end), []).append(name)
    boxes = {name: Box(name, names.pop((name, name), []), *place) for name, place in PLACES.items()}
    drawn = ((each, boxes[a], boxes[b]) for (a, b), each in names.items() if a in boxes and b in boxes)
    return list(boxes.values()), [Arrow(each, a.edge(b), b.edge(a)) for each, a, b in drawn]
