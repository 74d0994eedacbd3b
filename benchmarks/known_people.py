"""An authority list on `han`: python -m benchmarks.known_people

Every other person is known, with half of their citations. The other citations are to be assigned or called new.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from msgspec.structs import replace

from benchmarks.han import record_of
from benchmarks.shared import DATA, Row, rows
from ontoshelf.model.authority import KnownPerson
from ontoshelf.resolve.options import Options
from ontoshelf.resolve.people.mention import Mention
from ontoshelf.resolve.people.methods import SUPERVISED
from ontoshelf.resolve.people.thesis.recognition import recognize


class Trial(NamedTuple):
    authority: tuple[KnownPerson, ...]
    mentions: list[Mention]
    truth: list[str]  # the known person, or nothing


def trial(citations: Sequence[Row], parity: int = 0) -> Trial:
    """A title that a person has twice counts once, or the list would hold the answer."""
    papers: defaultdict[str, dict[str, Row]] = defaultdict(dict)
    for row in citations:
        papers[row["person"]][row["title"].lower()] = row
    authority, mentions, truth = [], [], []
    for number, (person, titles) in enumerate(sorted(papers.items())):
        own = list(titles.values())
        listed = own[::2] if number % 2 == parity else []
        if listed:
            name = record_of(own[0]).authors[own[0]["position"]].name
            short = replace(name, given=name.given[:1])
            authority.append(KnownPerson(person, short, works=tuple(map(record_of, listed))))
        for row in own[1::2]:
            mentions.append(Mention(row["id"], record_of(row), row["position"], ()))
            truth.append(person if listed else "")
    return Trial(tuple(authority), mentions, truth)


def outcome(trial: Trial, method: str) -> tuple[float, float, float]:
    """The precision and recall of assignments, and the share of strangers' citations that are called new."""
    found = recognize(trial.mentions, Options(authority=trial.authority), method)
    right = sum(trial.truth[place] == person.id for place, person in found.items())
    strangers = [place for place, person in enumerate(trial.truth) if not person]
    new = sum(place not in found for place in strangers)
    return right / max(len(found), 1), right / (len(trial.truth) - len(strangers)), new / len(strangers)


if __name__ == "__main__":
    han = trial(rows(DATA / "names" / "han.jsonl.gz"))
    print(f"{'method':16}{'precision':>10}{'recall':>10}{'new':>10}")
    for method in SUPERVISED:
        print(f"{method:16}" + "".join(f"{figure:10.3f}" for figure in outcome(han, method)))
