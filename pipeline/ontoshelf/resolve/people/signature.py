"""What is known of a mention, as plain words that can travel to a worker."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple
from zlib import crc32

from ontoshelf.model.ids import short_hash
from ontoshelf.model.name import Name
from ontoshelf.model.name_form import Form, sound
from ontoshelf.model.record import Record
from ontoshelf.model.text import fold
from ontoshelf.resolve.people.blocking import short_key
from ontoshelf.resolve.people.mention import Mention

MOST_COAUTHORS = 16
_ABSTRACT = 300  # characters
_STEM = 6
_EMPTY = frozenset((
    "an", "and", "are", "as", "at", "be", "by", "for", "from", "has", "have", "in", "into", "is", "it", "its", "of",
    "on", "or", "our", "that", "the", "their", "these", "this", "to", "towards", "using", "via", "was", "we", "were",
    "which", "with", "de", "del", "der", "des", "die", "du", "el", "en", "et", "la", "le", "les", "und", "von",
))  # fmt: skip


class Setting(NamedTuple):
    """One work. Each term of `words` and `venue` starts with a letter for its field; spaces part them."""

    digest: str  # of its content, for a fixed order
    year: int
    words: str
    venue: str
    authors: tuple[str, ...]


class Signature(NamedTuple):
    form: Form
    setting: Setting
    place: int
    affiliation: str
    orcid: str
    emails: tuple[str, ...]
    is_author: bool
    work: str  # for equality only
    cites: tuple[str, ...]


Texts = tuple[str, str]


def texts(record: Record) -> Texts:
    about = " ".join((record.title, *record.keywords[:8], record.abstract[:_ABSTRACT]))
    return about, record.venue or record.series or record.publisher


def terms(texts: Texts) -> Texts:
    return _terms("w", texts[0]), _venue_terms(texts[1])


def setting(record: Record, terms: Texts, forms: Mapping[Name, Form]) -> Setting:
    """A long list of authors is sampled by hash, so that two papers of one collaboration keep the same few."""
    names = [who.name for who in record.credited]
    people = [form for name in names if (form := forms.get(name)) and form.family]
    if len(people) > MOST_COAUTHORS:
        people = sorted(people, key=lambda form: (crc32(form.surname.encode()), form))[:MOST_COAUTHORS]
    digest = short_hash(record.title, record.date, record.venue, record.doi, *(name.printed for name in names))
    keys = tuple(dict.fromkeys(key for form in people for key in name_keys(form)))
    return Setting(digest, record.year or 0, *terms, keys)


def signature(mention: Mention, form: Form, setting: Setting) -> Signature:
    who = mention.contributor
    emails = tuple(sorted({each.email.lower() for each in mention.forms if each.email}))
    affiliation = affiliation_terms(affiliations(mention))
    is_author = who.role == "author"
    return Signature(
        form, setting, mention.place, affiliation, who.orcid, emails, is_author, mention.work, mention.cites
    )


def affiliations(mention: Mention) -> tuple[str, ...]:
    record = mention.record
    if len(record.authors) == 1 and mention.place == 0:
        return record.authors[0].affiliations or record.affiliations
    return mention.contributor.affiliations


@lru_cache(maxsize=50_000)
def affiliation_terms(affiliations: Sequence[str]) -> str:
    return _terms("a", " ".join(affiliations)[:500])


@lru_cache(maxsize=100_000)
def name_keys(form: Form) -> tuple[str, ...]:
    """As a co-author: initial and surname, and then the first name in full."""
    short = short_key(form)
    return (short, f"{form.first} {sound(form.surname)}") if len(form.first) > 1 else (short,)


@lru_cache(maxsize=50_000)
def _venue_terms(venue: str) -> str:
    return _terms("v", venue)


def _terms(field: str, text: str) -> str:
    return " ".join(sorted({field + word[:_STEM] for word in _telling(fold(text).split())}))


def _telling(words: Iterable[str]) -> list[str]:
    return [word for word in words if word not in _EMPTY and len(word) > 1 and not word[0].isdigit()]
