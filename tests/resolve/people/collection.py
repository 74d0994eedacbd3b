"""Invented works, and the people found in them."""

from msgspec.structs import replace

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name_parser import parse_name
from ontoshelf.model.record import Contributor, Record
from ontoshelf.resolve.options import Options
from ontoshelf.resolve.people.clustering import cluster_people
from ontoshelf.resolve.people.mention import Mention


def who(printed, **details):
    return Contributor(parse_name(printed, Mappings()), **details)


def work(title, *authors, **fields):
    return Record(title=title, authors=tuple(who(a) if isinstance(a, str) else a for a in authors), **fields)


def word(number):
    return "".join("bdfgklmnprstvz"[number // 14**n % 14] + "aoe"[n % 3] for n in range(4))


def mentions_of(works, cites=None):
    return [
        Mention(f"w{n}", record, place, (contributor,), (cites or {}).get(n, ()))
        for n, record in enumerate(works)
        for place, contributor in enumerate(record.credited)
    ]


def first_authors(*works, cites=None):
    """The works' numbers, grouped by who their first author is."""
    mentions = mentions_of(works, cites)
    clusters = cluster_people(mentions, Options()).clusters
    groups = (sorted(int(mentions[i].work[1:]) for i in cluster if mentions[i].place == 0) for cluster in clusters)
    return sorted(filter(None, groups))


def library(size=300):
    """Works on as many subjects, by as many people, none of them first."""
    works = (work(f"{word(n)} {word(n + 999)} {word(n + 5000)}", venue=word(n + 9000)) for n in range(size))
    return [replace(each, authors=(who("Anonymous"), who(f"Eve {word(n).title()}"))) for n, each in enumerate(works)]
