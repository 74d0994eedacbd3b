"""How authors print registered organizations, counted in labelled strings."""

from collections.abc import Iterator, Sequence
from math import log1p

from ontoshelf.model.value import Value
from ontoshelf.resolve.organizations.segments import Segment, is_acronym


class Usage(Value, frozen=True):
    organizations: dict[str, tuple[int, int]]  # strings labelled with it; strings that spell it out yet are not
    phrases: dict[str, tuple[int, dict[str, int]]]  # strings with the phrase; of those, how many have each label

    def of_organization(self, id: str) -> tuple[float, ...]:
        labelled, passed_over = self.organizations.get(id, (0, 0))
        return log1p(labelled), labelled > 0, log1p(passed_over), passed_over / (labelled + passed_over + 1)

    def of_phrase(self, phrase: str, id: str) -> tuple[float, ...]:
        total, labels = self.phrases.get(phrase, (0, {}))
        ours = labels.get(id, 0)
        return log1p(ours), ours / (total + 1), (total - ours) / (total + 1)


def phrases(parts: Sequence[Segment]) -> Iterator[tuple[int, str, str]]:
    """The place of each segment that may be a name, its words, and its words with the next town."""
    for place, part in enumerate(parts):
        if part.rank > 2 or (not part.rank and part.town and (place == 0 or is_acronym(part.text))):
            name = " ".join(part.stems)
            town = next((later.town for later in parts[place + 1 : place + 2] if later.town), ())
            yield place, name, f"{name}, {' '.join(town)}" if town else ""
