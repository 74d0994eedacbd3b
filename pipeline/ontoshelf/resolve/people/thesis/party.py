"""What holds under any method: the thesis's models know nothing of ORCIDs, full names or shared papers."""

from collections.abc import Iterable, Sequence

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name_form import Form, name_form
from ontoshelf.model.name_match import match
from ontoshelf.resolve.people.mention import Mention


class Party:
    """Mentions that can all be one person."""

    def __init__(self, mentions: Sequence[Mention], mappings: Mappings, orcid: str = "") -> None:
        self._mentions, self._mappings = mentions, mappings
        self.places: list[int] = []
        self.orcid = orcid
        self._works: set[str] = set()
        self._forms: set[Form] = set()

    def admits(self, place: int, any_name: bool = False) -> bool:
        mention = self._mentions[place]
        who = mention.contributor
        if (who.role == "author" and mention.work in self._works) or (self.orcid and who.orcid not in ("", self.orcid)):
            return False
        form = name_form(who.name, self._mappings)
        return any_name or form in self._forms or all(match(form, other, self._mappings) for other in self._forms)

    def add(self, *places: int) -> None:
        for place in places:
            mention = self._mentions[place]
            self.places.append(place)
            self.orcid = self.orcid or mention.contributor.orcid
            self._forms.add(name_form(mention.contributor.name, self._mappings))
            if mention.contributor.role == "author":
                self._works.add(mention.work)


def parties(groups: Iterable[Sequence[int]], mentions: Sequence[Mention], mappings: Mappings) -> list[list[int]]:
    """Each group split as little as it must be; then the parts that share an ORCID, joined."""
    found: list[Party] = []
    bearers: dict[str, Party] = {}
    for group in groups:
        parts: list[Party] = []
        for place in sorted(group, key=lambda place: _vagueness(mentions[place])):
            part = next((part for part in parts if part.admits(place)), None)
            if part is None:
                parts.append(part := Party(mentions, mappings))
            part.add(place)
        for part in parts:
            bearer = bearers.setdefault(part.orcid, part) if part.orcid else part
            if bearer is not part and all(bearer.admits(place, any_name=True) for place in part.places):
                bearer.add(*part.places)
            else:
                found.append(part)
    return [part.places for part in found]


def _vagueness(mention: Mention) -> tuple[bool, int]:
    return not mention.contributor.orcid, -len(mention.contributor.name.given)


def content(mention: Mention) -> tuple[str | int, ...]:
    """An order that depends neither on the input's nor on history."""
    record, who = mention.record, mention.contributor
    authors = "; ".join(author.name.printed for author in record.authors[:10])
    details = record.venue, record.date, record.doi, record.url, who.orcid, *who.affiliations
    return who.name.display, record.title, authors, mention.place, *details
