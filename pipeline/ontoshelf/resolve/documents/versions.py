"""Which article a preprint became."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations

from ontoshelf.model.record import Record
from ontoshelf.resolve.documents import findings, guards
from ontoshelf.resolve.documents.clustering import profiles_of
from ontoshelf.resolve.documents.profile import Profile, is_preprint, profile
from ontoshelf.resolve.documents.words import Words, document_words
from ontoshelf.resolve.options import Options

_PUBLISHED = ("JournalArticle", "ConferencePaper", "WorkshopPaper", "BookArticle")
_TITLES = ("title same", "title misspelt", "title cluttered", "title cut short", "title word added")
_AUTHORS = ("authors same", "authors among", "authors mostly", "author same", "author among")
_LONGEST_WAIT = 6  # years
_BLOCK = 20  # preprints under one key; more, and the key says nothing


def find_versions(works: Sequence[Record], options: Options) -> list[tuple[int, int]]:
    """The places of a preprint and of what it was published as."""
    words = document_words(options.mappings)
    preprints = {place: profile(work, words) for place, work in enumerate(works) if is_preprint(work, words)}
    if not preprints:
        return []
    blocks = defaultdict(list)
    for place, preprint in preprints.items():
        for key in set(_keys(preprint, works[place])):
            blocks[key].append(place)
    versions = []
    published = [place for place, work in enumerate(works) if place not in preprints and _is_published(work)]
    for place, article in zip(published, profiles_of((works[i] for i in published), options), strict=True):
        keys = _keys(article, works[place])
        for i in {i for key in keys if len(block := blocks.get(key, ())) <= _BLOCK for i in block}:
            if _became(preprints[i], article, _named(works[i], works[place]), words):
                versions.append((i, place))
    return sorted(versions)


def _is_published(work: Record) -> bool:
    return work.type in _PUBLISHED if work.type else bool(work.venue or work.doi)


def _keys(each: Profile, work: Record) -> Iterator[str]:
    yield from filter(None, (each.doi, *work.related_dois, each.title[:24]))
    yield from (f"{name},{each.title[:6]}" for name in each.surnames[:2])
    yield from map(",".join, combinations(sorted(each.surnames[:3]), 2))


def _named(preprint: Record, article: Record) -> bool:
    """A preprint server gives the article's DOI once it is out, and some publishers return the favour."""
    return bool(article.doi and article.doi in (preprint.doi, *preprint.related_dois)) or (
        preprint.doi in article.related_dois
    )


def _became(preprint: Profile, article: Profile, named: bool, words: Words) -> bool:
    if (
        guards.numbered_apart(preprint, article)
        or findings.numbers(preprint, article)
        or guards.notice(preprint, article)
    ):
        return False
    title, same_authors = findings.title(preprint, article), findings.authors(preprint, article) in _AUTHORS
    if named:
        return same_authors or title in _TITLES
    if preprint.year and article.year and not -1 <= article.year - preprint.year <= _LONGEST_WAIT:
        return False
    if not same_authors or article.title in words.generic:
        return False
    return title in _TITLES or (title != "title different" and findings.abstract(preprint, article) == "abstract same")
